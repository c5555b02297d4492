"""Everything that a worker needs, compiled, as one immutable value."""

import json
from collections.abc import Iterable, Mapping
from types import MappingProxyType
from typing import Final

from wirecoder.dictionaries.faults import SourceFile
from wirecoder.dictionaries.packing import pack, unpack
from wirecoder.errors import WirecoderError

# Part of every version. Raise it when the same files come to mean something else, or a part's layout changes.
FORMAT: Final = 1


class Bundle:
    def __init__(self, version: str, parts: Mapping[str, bytes]) -> None:
        self._version = version
        self._parts = MappingProxyType(dict(parts))

    @property
    def version(self) -> str:
        """A hash of the files that were compiled, the same wherever they lie."""
        return self._version

    def part(self, name: str) -> bytes:
        return self._parts[name]

    def files(self, kind: str) -> tuple[SourceFile, ...]:
        """The files of a kind that workers read as text, lowest layer first."""
        rows = json.loads(self._parts[f"files/{kind}"])
        return tuple(SourceFile(name, name, text, layer) for name, text, layer in rows)

    def to_bytes(self) -> bytes:
        return pack({**self._parts, "format": b"%d" % FORMAT, "version": self._version.encode()})

    @classmethod
    def from_bytes(cls, data: bytes) -> "Bundle":
        try:
            parts = unpack(data)
        except ValueError as error:
            raise WirecoderError(f"the compiled bundle is damaged: {error}; submit the job again") from None
        if parts.pop("format", None) != b"%d" % FORMAT:
            raise WirecoderError(
                "the bundle was compiled by another release of wirecoder; "
                "install the same release on the launcher and the workers"
            )
        return cls(parts.pop("version").decode(), parts)

    def __reduce__(self) -> tuple[type["Bundle"], tuple[str, dict[str, bytes]]]:
        return Bundle, (self._version, dict(self._parts))

    def __repr__(self) -> str:
        return f"<Bundle {self._version}>"


def text_part(kind: str, files: Iterable[SourceFile]) -> dict[str, bytes]:
    """The part that `Bundle.files` reads. It leaves paths out, which differ between machines."""
    return {f"files/{kind}": json.dumps([(file.name, file.text, file.layer) for file in files]).encode()}
