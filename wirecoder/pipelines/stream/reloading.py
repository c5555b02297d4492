"""How edited dictionaries reach a stream that is running."""

import contextlib
import logging
import queue
import threading
from collections.abc import Iterator

from wirecoder.dictionaries.bundle import Bundle
from wirecoder.dictionaries.sources import Selection, Sources, find_sources
from wirecoder.errors import WirecoderError
from wirecoder.pipelines.stream.job import compile_bundle, writing_to
from wirecoder.transforms import files
from wirecoder.transforms.bundles import publish_bundle, published_version
from wirecoder.transforms.streaming.offsets import STATE_FOLDER

log = logging.getLogger(__name__)

_SECONDS_BETWEEN_LOOKS = 1.0


def bundle_path(out: str, name: str = "current") -> str:
    """Where a cluster's workers find the bundle."""
    return f"{out}/{STATE_FOLDER}/bundles/{name}.bundle"


def republish(bundle: Bundle, out: str) -> bool:
    """Returns whether the bundle is new to the stream."""
    path = bundle_path(files.absolute(out))
    with writing_to(out):
        if not files.exists(path):
            raise WirecoderError(
                f"{out}: no stream on a cluster has written there. Give the --out of the running job; "
                "a local stream finds edits by itself"
            )
        if published_version(path) == bundle.version:
            return False
        publish_bundle(bundle, path)
    return True


class EditWatcher:
    """Compiles the dictionaries again when their files have changed."""

    def __init__(self, selection: Selection) -> None:
        self._selection = selection
        self._compiled = self._seen = self._read()

    def look(self) -> Bundle | None:
        previous, self._seen = self._seen, self._read()
        # A file that is still changing may be half saved.
        if self._seen != previous or self._seen == self._compiled:
            return None
        self._compiled = self._seen
        try:
            return compile_bundle(self._selection)
        except WirecoderError as error:
            log.error("The edited dictionaries cannot be used, so the old ones stay in use: %s", error)
            return None

    def _read(self) -> Sources | str:
        try:
            return find_sources(self._selection)
        except WirecoderError as error:
            return str(error)


@contextlib.contextmanager
def watching(watcher: EditWatcher) -> Iterator["queue.SimpleQueue[Bundle]"]:
    """New bundles, from a thread of their own: compiling must not hold up the stories."""
    bundles: queue.SimpleQueue[Bundle] = queue.SimpleQueue()
    done = threading.Event()

    def watch() -> None:
        while not done.wait(_SECONDS_BETWEEN_LOOKS):
            if (bundle := watcher.look()) is not None:
                bundles.put(bundle)

    threading.Thread(target=watch, name="dictionaries", daemon=True).start()
    try:
        yield bundles
    finally:
        done.set()
