"""Files on any Beam file system, with the guarantees that Beam's own calls leave out.

A path is local unless it has a scheme, such as `gs://`.
"""

import contextlib
import os
import uuid
from collections.abc import Iterable, Iterator, Sequence
from typing import BinaryIO, NamedTuple

from apache_beam.io.filesystem import CompressionTypes
from apache_beam.io.filesystems import FileSystems

from wirecoder.errors import WirecoderError


class Move(NamedTuple):
    """A finished file that readers do not see yet, and the name under which they will."""

    hidden: str
    final: str


def is_local(path: str) -> bool:
    return FileSystems.get_scheme(path) is None


def absolute(path: str) -> str:
    """The form of a path that means the same in a worker's process."""
    return os.path.abspath(os.path.expanduser(path)) if is_local(path) else path.rstrip("/")


def exists(path: str) -> bool:
    return bool(FileSystems.exists(path))


def check_reachable(path: str, write: bool = False) -> None:
    """Name a remote path's missing client library, bucket or permission before any work is done."""
    if is_local(path):
        return
    try:
        exists(path)
        if write:
            probe = hidden_beside(f"{path}/probe")
            FileSystems.create(probe).close()
            delete([probe])
    except Exception as error:  # each file system has exceptions of its own
        raise WirecoderError(
            f"{path} cannot be reached: {error}\nCheck the address and your access to it. gs:// needs "
            "`pip install apache-beam[gcp]`, s3:// `apache-beam[aws]`, and azfs:// `apache-beam[azure]`."
        ) from None


def open_file(path: str) -> BinaryIO:
    """Open the bytes as they lie: Beam would decompress them by the file's name."""
    stream: BinaryIO = FileSystems.open(path, compression_type=CompressionTypes.UNCOMPRESSED)
    return stream


def files_under(folder: str) -> list[str]:
    """Every file below a folder, which need not exist, by its path from there."""
    if is_local(folder):
        # Beam would read brackets and stars in the folder's name as a pattern.
        walk = os.walk(folder, followlinks=True)
        paths = [os.path.join(parent, name) for parent, _, names in walk for name in names]
    else:
        paths = [found.path for found in FileSystems.match([f"{folder}/**"])[0].metadata_list]
    return sorted(path[len(folder) + 1 :] for path in paths if not path.endswith("/"))


def hidden_beside(path: str) -> str:
    """A new name that pyarrow and pandas skip for its start, and DuckDB for its end."""
    folder, name = FileSystems.split(path)
    return str(FileSystems.join(folder, f"_{name}.{uuid.uuid4().hex}.tmp"))


@contextlib.contextmanager
def create_file(path: str) -> Iterator[BinaryIO]:
    """When the block ends, the file is on the disk. If the block fails, the file is gone."""
    try:
        with FileSystems.create(path, compression_type=CompressionTypes.UNCOMPRESSED) as stream:
            yield stream
            if is_local(path):
                stream.flush()
                os.fsync(stream.fileno())
    except BaseException:
        with contextlib.suppress(OSError):
            delete([path])
        raise


def replace_file(path: str, data: bytes) -> None:
    """Readers see the old content or the new, never a part."""
    move = Move(hidden_beside(path), path)
    with create_file(move.hidden) as stream:
        stream.write(data)
    publish([move])


def publish(moves: Sequence[Move]) -> None:
    """Give files their final names. After a crash, call it again: finished moves are passed over."""
    left = [move for move in moves if exists(move.hidden)]
    if not left:
        return
    if not is_local(left[0].final):
        FileSystems.rename([move.hidden for move in left], [move.final for move in left])
        return
    for move in left:
        os.makedirs(os.path.dirname(move.final) or ".", exist_ok=True)
        os.replace(move.hidden, move.final)
    for folder in {os.path.dirname(move.final) or "." for move in left}:
        sync_folder(folder)


def delete(paths: Iterable[str]) -> None:
    """Delete files, and pass over those that are gone."""
    for path in paths:
        if is_local(path):
            with contextlib.suppress(FileNotFoundError):
                os.remove(path)
        elif exists(path):
            FileSystems.delete([path])


def sync_folder(folder: str) -> None:
    # Some network file systems cannot sync a folder, and have no need to.
    with contextlib.suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)
