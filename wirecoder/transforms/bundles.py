"""How the compiled bundle reaches workers, and becomes one coder in each process."""

import time
from collections.abc import Iterable
from typing import Any, Final

import apache_beam as beam
import zstandard
from apache_beam.metrics import Metrics
from apache_beam.utils.shared import Shared

from wirecoder.coding.options import CodingOptions
from wirecoder.coding.story import StoryCoder
from wirecoder.dictionaries.bundle import Bundle
from wirecoder.errors import WirecoderError
from wirecoder.transforms import files

CHECK_SECONDS: Final = 5.0


def publish_bundle(bundle: Bundle, path: str) -> None:
    """Put a bundle where workers can read it: its version on the first line, then its bytes."""
    files.replace_file(path, bundle.version.encode() + b"\n" + bundle.to_bytes())


def published_version(path: str) -> str:
    with files.open_file(path) as stream:
        return stream.readline(200).decode("ascii", "replace").strip()


def _published_bytes(path: str) -> bytes:
    with files.open_file(path) as stream:
        stream.readline(200)
        return stream.read()


class CoderSupply:
    """Where workers get the bundle. Pipelines that are given the same supply share one coder a process.

    `broadcast` is sent as a side input: a bundle, or the path of a published one. A path keeps the bundle
    out of the job's graph, which Beam is slow to compress. `follow` is the path of a published bundle that
    workers watch and switch to. With `follow` alone there is no side input, as Flink needs in streaming.
    """

    def __init__(
        self, options: CodingOptions, broadcast: Bundle | str | None = None, follow: str | None = None
    ) -> None:
        if broadcast is None and follow is None:
            raise ValueError("a supply needs a bundle to broadcast or a path to follow")
        version = published_version(broadcast) if isinstance(broadcast, str) else None
        self._broadcast = broadcast
        self.source = CoderSource(
            options, broadcast.version if isinstance(broadcast, Bundle) else version, follow
        )

    def side_inputs(self, pipeline: beam.Pipeline, label: str) -> list[Any]:
        """The extra arguments of a ParDo, which hands them on to `source.coder`."""
        if self._broadcast is None:
            return []
        if isinstance(self._broadcast, str):
            fetch = beam.Map(_read, self._broadcast)
        else:
            fetch = beam.Map(_unpack, zstandard.compress(self._broadcast.to_bytes()))
        data = pipeline | f"{label}Start" >> beam.Impulse() | label >> fetch
        # AsIter is lazy, so only the one call that builds the coder fetches the bytes.
        return [beam.pvalue.AsIter(data)]


def _read(_: bytes, path: str) -> bytes:
    return _published_bytes(path)


def _unpack(_: bytes, packed: bytes) -> bytes:
    return zstandard.decompress(packed)


class _Loaded:
    """Shared holds its value by a weak reference, which a compiled class may not allow."""

    def __init__(self, data: bytes, options: CodingOptions) -> None:
        self.coder = StoryCoder(Bundle.from_bytes(data), options)
        Metrics.counter("wirecoder.bundle", "loads").inc()


class CoderSource:
    """The workers' half of a supply, small enough to travel in each DoFn."""

    def __init__(self, options: CodingOptions, broadcast_version: str | None, follow: str | None) -> None:
        self._options = options
        self._broadcast_version = broadcast_version
        self._follow = follow
        self._shared = Shared()
        self._loaded: _Loaded | None = None
        self._next_check = 0.0

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_loaded": None, "_next_check": 0.0}

    def coder(self, side_input: Iterable[bytes] = ()) -> StoryCoder:
        if self._loaded is None or (self._follow is not None and time.monotonic() >= self._next_check):
            self._next_check = time.monotonic() + CHECK_SECONDS
            self._loaded = self._load(side_input)
        return self._loaded.coder

    def _load(self, side_input: Iterable[bytes]) -> _Loaded:
        loaded: _Loaded
        if (path := self._follow) is not None:
            try:
                version = published_version(path)
                if version != self._broadcast_version:
                    loaded = self._shared.acquire(
                        lambda: _Loaded(_published_bytes(path), self._options), tag=version
                    )
                    return loaded
            except (OSError, WirecoderError) as error:
                Metrics.counter("wirecoder.bundle", "failed_loads").inc()
                if self._loaded is not None:
                    return self._loaded
                if self._broadcast_version is None:
                    raise WirecoderError(
                        f"{path}: cannot load the bundle: {error}; publish it where every worker can read it"
                    ) from error
        loaded = self._shared.acquire(
            lambda: _Loaded(next(iter(side_input)), self._options), tag=self._broadcast_version
        )
        return loaded
