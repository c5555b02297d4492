"""gzip, bzip2, xz and Zstandard, a bounded piece at a time."""

import bz2
import contextlib
import lzma
import re
import zlib
from collections.abc import Callable, Generator

from wirecoder.feeds.chunks import CHUNK_BYTES, Chunks
from wirecoder.feeds.faults import BadFile
from wirecoder.feeds.limits import FREE_EXPANSION_BYTES, MAX_EXPANSION

# Unpacks one member from a first piece and the chunks after it; returns what it did not use.
Member = Generator[bytes, None, bytes]
Unpacker = Callable[[bytes, Chunks], Member]

_BZIP2 = re.compile(rb"BZh[1-9](?:1AY&SY|\x17rE8P\x90)")
_ZSTANDARD = re.compile(rb"\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18")
# Small steps in bound what comes out of each.
_ZLIB_STEP = 8192
_ZSTANDARD_STEP = 512


class Budget:
    """Counts bytes in and out over all the wrappings of one file, to stop a decompression bomb."""

    def __init__(self) -> None:
        self._left = FREE_EXPANSION_BYTES

    def earning(self, chunks: Chunks) -> Chunks:
        for chunk in chunks:
            self.earn(len(chunk))
            yield chunk

    def earn(self, size: int) -> None:
        self._left += size * MAX_EXPANSION

    @property
    def is_spent(self) -> bool:
        return self._left < 0

    def spending(self, chunks: Chunks) -> Chunks:
        for chunk in chunks:
            self.spend(len(chunk))
            yield chunk

    def spend(self, size: int) -> None:
        self._left -= size
        if self.is_spent:
            raise BadFile(
                f"it unpacks to more than {MAX_EXPANSION} times its size, which news does not; "
                "if it is sound, unpack it first"
            )


def unpacker_for(head: bytes) -> Unpacker | None:
    if head.startswith(b"\x1f\x8b"):
        return inflate
    if _BZIP2.match(head):
        return lambda data, chunks: _drain(bz2.BZ2Decompressor(), data, chunks)
    if head.startswith(b"\xfd7zXZ\0"):
        return lambda data, chunks: _drain(lzma.LZMADecompressor(memlimit=1 << 30), data, chunks)
    return _zstandard if _ZSTANDARD.match(head) else None


def unpack(unpacker: Unpacker, chunks: Chunks) -> Chunks:
    """Every member in turn, as `cat a.gz b.gz` and parallel compressors write them."""
    data: bytes | None = b""
    while data is not None:
        data = data.lstrip(b"\0")  # tape padding
        data = (yield from unpacker(data, chunks)) if data else next(chunks, None)


def inflate(data: bytes, chunks: Chunks, window_bits: int = 31) -> Member:
    decompressor = zlib.decompressobj(window_bits)
    while True:
        for start in range(0, len(data), _ZLIB_STEP):
            step, before = data[start : start + _ZLIB_STEP], decompressor.copy()
            try:
                yield decompressor.decompress(step)
            except zlib.error as error:
                # The call that meets the damage drops its output, so go over its input again, byte by byte.
                with contextlib.suppress(zlib.error):
                    for index in range(len(step)):
                        yield before.decompress(step[index : index + 1])
                raise damaged(error) from error
            if decompressor.eof:
                return decompressor.unused_data + data[start + _ZLIB_STEP :]
        data = more(chunks)


def _drain(decompressor: bz2.BZ2Decompressor | lzma.LZMADecompressor, data: bytes, chunks: Chunks) -> Member:
    while True:
        try:
            piece = decompressor.decompress(data, CHUNK_BYTES)
        except (OSError, lzma.LZMAError) as error:
            raise damaged(error) from error
        yield piece
        if decompressor.eof:
            return decompressor.unused_data
        data = more(chunks) if decompressor.needs_input and not piece else b""


def _zstandard(data: bytes, chunks: Chunks) -> Member:
    import zstandard

    # Public dumps are often packed with `zstd --long=31`.
    decompressor = zstandard.ZstdDecompressor(max_window_size=1 << 31).decompressobj()
    while True:
        for start in range(0, len(data), _ZSTANDARD_STEP):
            try:
                yield decompressor.decompress(data[start : start + _ZSTANDARD_STEP])
            except zstandard.ZstdError as error:
                raise damaged(error) from error
            if decompressor.eof:
                return decompressor.unused_data + data[start + _ZSTANDARD_STEP :]
        data = more(chunks)


def more(chunks: Chunks) -> bytes:
    data = next(chunks, None)
    if data is None:
        raise BadFile("the packed data ends early; copy or download the file again")
    return data


def damaged(error: object) -> BadFile:
    return BadFile(f"the packed data is damaged ({error}); copy or download the file again")
