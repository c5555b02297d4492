"""Lists of plain tuples as compact bytes, for data on its way through a run."""

import datetime
import io
import pickle
from collections.abc import Iterable
from typing import Any

import zstandard

from wirecoder.schemas.tables import Row


class Packer:
    """For one thread. It keeps its compression contexts, which cost more to make than to use."""

    def __init__(self) -> None:
        self._compressor = zstandard.ZstdCompressor(level=1, write_checksum=True)
        self._decompressor = zstandard.ZstdDecompressor()

    def pack(self, rows: Iterable[Row]) -> bytes:
        return self._compressor.compress(pickle.dumps(list(map(tuple, rows)), protocol=5))

    def unpack(self, data: bytes) -> list[Row]:
        rows: list[Row] = _DataUnpickler(io.BytesIO(self._decompressor.decompress(data))).load()
        return rows


class _DataUnpickler(pickle.Unpickler):
    """An output folder may come from anyone, so what lies in it must not be able to name code."""

    def find_class(self, module: str, name: str) -> Any:
        if (module, name) != ("datetime", "date"):
            raise pickle.UnpicklingError(f"{module}.{name} is not data")
        return datetime.date
