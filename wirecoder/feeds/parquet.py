"""Parquet, a few rows at a time."""

import json
from collections.abc import Iterator
from typing import IO, Any

import pyarrow as pa
import pyarrow.parquet as pq

from wirecoder.feeds.columns import columns_among, unmatched_flag
from wirecoder.feeds.compression import Budget
from wirecoder.feeds.drafts import story_from
from wirecoder.feeds.encodings import decode
from wirecoder.feeds.faults import BadFile, BadRecord
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.records import draft_from
from wirecoder.schemas.records import Rejected, Story

_BATCH_ROWS = 128
_FAULTS = (pa.ArrowException, OSError, ValueError, ArithmeticError, LookupError)


def read_parquet(
    file: IO[bytes], name: str, options: ReadOptions, budget: Budget
) -> Iterator[Story | Rejected]:
    try:
        table = pq.ParquetFile(file, buffer_size=1 << 20, pre_buffer=False, coerce_int96_timestamp_unit="us")
        names = tuple(table.schema_arrow.names)
    except _FAULTS as error:
        raise _damaged("its footer, without which no row can be found,", error) from error
    if complaint := unmatched_flag(names, options):
        raise BadFile(complaint)
    columns = columns_among(names, options)
    # Other columns, which may be large, matter only to the hash that stands in for an id.
    wanted = [*(column for part in columns for column in part), "content_type"] if columns.id else names
    first_row, fault = 1, None
    for index in range(table.num_row_groups):
        group = table.metadata.row_group(index)
        budget.spend(max(group.total_byte_size, 0))
        number = first_row
        try:
            for batch in table.iter_batches(
                _BATCH_ROWS, [index], [column for column in names if column in wanted], use_threads=False
            ):
                budget.spend(batch.nbytes)
                for record in _records(batch):
                    yield _story(record, f"{name}:row {number}", options)
                    number += 1
        except _FAULTS as error:
            fault = fault or _damaged(f"the row group that holds row {number}", error)
        first_row += group.num_rows
    if fault:
        raise fault


def _damaged(what: str, error: Exception) -> BadFile:
    return BadFile(f"{what} is damaged ({str(error).strip()[:200]}); copy or write the file again")


def _records(batch: Any) -> Iterator[dict[str, Any]]:
    batch.validate()
    values = [_values(column) for column in batch.columns]
    return (dict(zip(batch.schema.names, row, strict=True)) for row in zip(*values, strict=True))


def _values(column: Any) -> list[Any]:
    if pa.types.is_timestamp(column.type):
        # Python's datetime has no nanoseconds.
        column = column.cast(pa.timestamp("us", column.type.tz), safe=False)
    try:
        return list(column.to_pylist())
    except UnicodeDecodeError:
        return list(column.cast(pa.large_binary()).to_pylist())
    except OverflowError:
        return [_in_range(value) for value in column]


def _in_range(value: Any) -> Any:
    try:
        return value.as_py()
    except OverflowError:
        return f"out of range: {value.value}"


def _story(record: dict[str, Any], origin: str, options: ReadOptions) -> Story | Rejected:
    try:
        columns = columns_among(tuple(record), options)
        for column, value in record.items():
            if isinstance(value, bytes):
                record[column] = _from_bytes(
                    value, any(column in part for part in columns if part != columns.id)
                )
        return story_from(draft_from(record, options), origin, options)
    except BadRecord as fault:
        return fault.row(origin, json.dumps(record, default=str, ensure_ascii=False))


def _from_bytes(value: bytes, is_text: bool) -> str:
    if is_text:
        return decode(value)
    try:
        return value.decode()
    except UnicodeDecodeError:
        return value.hex()
