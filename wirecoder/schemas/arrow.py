"""Records as Arrow data."""

import datetime
import functools
from collections.abc import Sequence
from typing import Any, Final

import pyarrow as pa

from wirecoder.schemas.records import SCHEMA_VERSION
from wirecoder.schemas.tables import Row, columns_of, storable

VERSION_KEY: Final = b"wirecoder.schema_version"


@functools.cache
def arrow_schema(record: Any) -> pa.Schema:
    """The schema of a record class, such as `TABLES["events"]`."""
    types = {
        str: pa.string(),
        int: pa.int64(),
        float: pa.float64(),
        bool: pa.bool_(),
        bytes: pa.binary(),
        datetime.date: pa.date32(),
        # Parquet gives the item this name, and a schema should read back equal.
        list[str]: pa.list_(pa.field("element", pa.string())),
    }
    fields = [pa.field(column.name, types[column.kind], column.nullable) for column in columns_of(record)]
    return pa.schema(fields, metadata={VERSION_KEY: str(SCHEMA_VERSION)})


def to_batch(record: Any, rows: Sequence[Row]) -> pa.RecordBatch:
    schema = arrow_schema(record)
    columns = zip(*rows, strict=True) if rows else [()] * len(schema)
    arrays = [_array(values, kind) for values, kind in zip(columns, schema.types, strict=True)]
    return pa.RecordBatch.from_arrays(arrays, schema=schema)


def from_batch(record: Any, batch: pa.RecordBatch) -> list[Any]:
    columns = [batch.column(name).to_pylist() for name in record._fields]
    return list(map(record._make, zip(*columns, strict=True)))


def _array(values: Sequence[Any], kind: pa.DataType) -> pa.Array:
    try:
        return pa.array(values, kind)
    except (UnicodeEncodeError, OverflowError):
        return pa.array([storable(value) for value in values], kind)
