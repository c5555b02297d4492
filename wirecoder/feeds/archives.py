"""The members of zip and tar files. Nothing is written under a member's name."""

import struct
import tarfile
import zipfile
import zlib
from collections.abc import Iterator
from typing import IO

from wirecoder.feeds.chunks import CHUNK_BYTES, ChunkFile, Chunks, chunks_of, peek
from wirecoder.feeds.compression import damaged, inflate, unpack, unpacker_for
from wirecoder.feeds.faults import BadFile, cut_short

ZIP_MEMBER = b"PK\x03\x04"
_LOCAL_HEADER = struct.Struct("<4s2xHH4xLL4xHH")
_ENCRYPTED, _SIZES_FOLLOW = 1, 8
_SELF_DESCRIBING_METHODS = (zipfile.ZIP_BZIP2, 93, 95)  # with Zstandard and xz

Members = Iterator[tuple[str, Chunks]]


def zip_names(file: IO[bytes]) -> list[str]:
    return [entry.filename for entry in _directory(file) or ()]


def zip_members(file: IO[bytes]) -> Members:
    """`zipfile` lists them. It does not unpack them, as it neither bounds nor salvages its output."""
    entries = _directory(file)
    if entries is None:
        yield from _salvage(file)
        raise BadFile("the zip file has no directory, so it was cut short; copy or download it again")
    for entry in entries:
        if not entry.filename.endswith("/"):
            yield entry.filename, _checked(file, entry)


def _directory(file: IO[bytes]) -> list[zipfile.ZipInfo] | None:
    try:
        with zipfile.ZipFile(file) as archive:
            return archive.infolist()
    except (zipfile.BadZipFile, OSError, ValueError, NotImplementedError, struct.error):
        return None


def _local_header(file: IO[bytes], offset: int) -> tuple[str, int, int, int] | None:
    """A member's name, flags, method and packed size. The file is left at its data."""
    if not 0 <= offset < file.seek(0, 2):
        return None
    file.seek(offset)
    header = file.read(_LOCAL_HEADER.size)
    if len(header) < _LOCAL_HEADER.size or not header.startswith(ZIP_MEMBER):
        return None
    _, flags, method, _, size, name_size, extra_size = _LOCAL_HEADER.unpack(header)
    return file.read(name_size + extra_size)[:name_size].decode("utf-8", "replace"), flags, method, size


def _checked(file: IO[bytes], entry: zipfile.ZipInfo) -> Chunks:
    if _local_header(file, entry.header_offset) is None:
        raise damaged("a member is not where the directory says")
    checksum = 0
    for chunk in _unpacked(_span(file, entry.compress_size), entry.flag_bits, entry.compress_type):
        checksum = zlib.crc32(chunk, checksum)
        yield chunk
    if checksum != entry.CRC:
        raise damaged("wrong checksum")


def _span(file: IO[bytes], size: int) -> Chunks:
    for chunk in chunks_of(file) if size else ():
        yield chunk[:size]
        size -= len(chunk)
        if size <= 0:
            return
    if size:
        raise cut_short("a member")


def _unpacked(chunks: Chunks, flags: int, method: int) -> Chunks:
    if flags & _ENCRYPTED:
        raise BadFile("it is encrypted; unpack the zip file with its password first")
    if method == zipfile.ZIP_STORED:
        return chunks
    if method == zipfile.ZIP_DEFLATED:
        return inflate(b"", chunks, -zlib.MAX_WBITS)
    head, chunks = peek(chunks)
    if method in _SELF_DESCRIBING_METHODS and (unpacker := unpacker_for(head)):
        return unpack(unpacker, chunks)
    raise BadFile(f"it is packed with zip method {method}, which is not read; unpack the zip file first")


def _salvage(file: IO[bytes]) -> Members:
    """Walk from header to header, as far as the file goes."""
    offset = 0
    while header := _local_header(file, offset):
        name, flags, method, size = header
        start = file.tell()
        if flags & _SIZES_FOLLOW or size == 0xFFFFFFFF:
            size = _next_member(file, start) - start
            file.seek(start)
        if not name.endswith("/"):
            yield name, _lazily_unpacked(file, size, flags, method)
        offset = start + size


def _lazily_unpacked(file: IO[bytes], size: int, flags: int, method: int) -> Chunks:
    # A fault then belongs to the member, not to the archive.
    yield from _unpacked(_span(file, size), flags, method)


def _next_member(file: IO[bytes], position: int) -> int:
    tail = b""
    for chunk in chunks_of(file):
        if (found := (tail + chunk).find(ZIP_MEMBER)) >= 0:
            return position - len(tail) + found
        tail, position = chunk[-3:], position + len(chunk)
    return position


def tar_members(chunks: Chunks) -> Members:
    source = ChunkFile(chunks)
    try:
        with tarfile.open(fileobj=source, mode="r|", bufsize=tarfile.BLOCKSIZE) as archive:
            while entry := archive.next():
                archive.members.clear()  # type: ignore[attr-defined]
                if entry.isfile() and (member := archive.extractfile(entry)):
                    yield entry.name, _tar_chunks(member.raw)  # type: ignore[attr-defined]
            # tarfile takes a missing or damaged header for the end; a sound end is two blocks of zeros.
            rest = source.read(tarfile.BLOCKSIZE)
    except (tarfile.TarError, ValueError, OverflowError, RecursionError) as error:
        raise damaged(error) from error
    if not rest or rest.strip(b"\0"):
        raise damaged("the tar file has no proper end")
    while source.read(CHUNK_BYTES):  # to reach the checksum of any compression around it
        pass


def _tar_chunks(member: IO[bytes]) -> Chunks:
    try:
        while chunk := member.read(8 * tarfile.BLOCKSIZE):
            yield chunk
    except tarfile.TarError as error:
        raise damaged(error) from error
