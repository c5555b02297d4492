"""Input as an iterator of byte strings.

Unlike a buffered file, such an iterator hands over all that came before a fault and only then raises.
"""

import contextlib
import io
import tempfile
from collections.abc import Iterator
from typing import IO, Any

from wirecoder.feeds.faults import BadFile
from wirecoder.feeds.limits import MAX_RECORD_BYTES

CHUNK_BYTES = 1 << 16
HEAD_BYTES = 1 << 18  # how much of a file decides its format
Chunks = Iterator[bytes]


def chunks_of(stream: IO[bytes]) -> Chunks:
    try:
        while chunk := stream.read(CHUNK_BYTES):
            yield chunk
    except (OSError, EOFError) as error:
        raise BadFile(f"reading failed ({error}); check the file and its storage, and run again") from error


def peek(chunks: Chunks, size: int = CHUNK_BYTES) -> tuple[bytes, Chunks]:
    """The first `size` bytes, and the whole input again."""
    head = bytearray()
    fault = None
    try:
        while len(head) < size and (chunk := next(chunks, None)) is not None:
            head += chunk
    except BadFile as error:
        if not head:
            raise
        fault = error
    start = bytes(head)

    def again() -> Chunks:
        yield start
        if fault:
            raise fault
        yield from chunks

    return start[:size], again()


def lines(chunks: Chunks) -> Iterator[bytes]:
    """Lines without their ends (LF, CRLF or CR). One past the record limit is cut, but stays past it."""
    pending = bytearray()
    after_return = False
    for chunk in chunks:
        if not chunk:
            continue
        if after_return and chunk.startswith(b"\n"):
            chunk = chunk[1:]
        after_return = chunk.endswith(b"\r")
        if b"\r" in chunk:
            chunk = chunk.replace(b"\r\n", b"\n").replace(b"\r", b"\n")
        first, *others = chunk.split(b"\n")
        if len(pending) <= MAX_RECORD_BYTES:
            pending += first
        if others:
            yield bytes(pending)
            pending = bytearray(others.pop())
            yield from others
    if pending:
        yield bytes(pending)


def whole(chunks: Chunks) -> bytes:
    """All of the input, or only as much as shows that it is past the record limit."""
    data = bytearray()
    for chunk in chunks:
        data += chunk
        if len(data) > MAX_RECORD_BYTES:
            break
    return bytes(data)


@contextlib.contextmanager
def spooled(chunks: Chunks) -> Iterator[IO[bytes]]:
    """The input as a file that can seek. A fault in the input is raised after the file has been used."""
    with tempfile.SpooledTemporaryFile(MAX_RECORD_BYTES) as file:
        fault = None
        try:
            for chunk in chunks:
                file.write(chunk)
        except BadFile as error:
            fault = error
        file.seek(0)
        yield file
        if fault:
            raise fault


class ChunkFile(io.RawIOBase):
    """The input as a file, for libraries that want one."""

    def __init__(self, chunks: Chunks) -> None:
        self._chunks = chunks
        self._rest = memoryview(b"")
        self._position = 0

    def readable(self) -> bool:
        return True

    def tell(self) -> int:
        return self._position

    def readinto(self, buffer: Any) -> int:
        while not self._rest:
            if (chunk := next(self._chunks, None)) is None:
                return 0
            self._rest = memoryview(chunk)
        size = min(len(buffer), len(self._rest))
        buffer[:size], self._rest = self._rest[:size], self._rest[size:]
        self._position += size
        return size


class LastByte:
    """Passes chunks on, and remembers whether they ended with a line."""

    def __init__(self, chunks: Chunks) -> None:
        self._chunks = chunks
        self.ends_line = True

    def chunks(self) -> Chunks:
        for chunk in self._chunks:
            if chunk:
                self.ends_line = chunk.endswith((b"\n", b"\r"))
                yield chunk
