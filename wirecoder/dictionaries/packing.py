"""Named byte strings in one checked byte string. Unpacking runs no code, as unpickling would."""

import json
import struct
import zlib
from collections.abc import Mapping
from typing import Final

_MAGIC: Final = b"wirecoder"
_HEAD: Final = struct.Struct(f"<{len(_MAGIC)}sII")  # magic, CRC-32 of the rest, length of the index


def pack(parts: Mapping[str, bytes]) -> bytes:
    names = sorted(parts)
    index = json.dumps([(name, len(parts[name])) for name in names]).encode()
    body = b"".join([index, *(parts[name] for name in names)])
    return _HEAD.pack(_MAGIC, zlib.crc32(body), len(index)) + body


def unpack(data: bytes) -> dict[str, bytes]:
    """Raises ValueError for anything but the whole of what `pack` made."""
    if len(data) < _HEAD.size:
        raise ValueError("it is cut short")
    magic, checksum, index_length = _HEAD.unpack_from(data)
    if magic != _MAGIC or checksum != zlib.crc32(memoryview(data)[_HEAD.size :]):
        raise ValueError("its checksum is wrong")
    start = _HEAD.size + index_length
    parts = {}
    for name, length in json.loads(data[_HEAD.size : start]):
        parts[name] = data[start : start + length]
        start += length
    return parts
