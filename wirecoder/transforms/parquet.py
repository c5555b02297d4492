"""Month-partitioned Parquet that opens at any moment: a file is written hidden, then renamed.

Beam's own sinks cannot serve: they have no dynamic destinations, or leave drafts that pyarrow reads as data.
"""

import itertools
import posixpath
from collections.abc import Iterable, Iterator
from typing import Any, Final

import pyarrow as pa
import pyarrow.parquet as pq

from wirecoder.schemas.arrow import arrow_schema, from_batch, to_batch
from wirecoder.schemas.tables import STORY_TABLES, TABLES, UNKNOWN_MONTH, Row
from wirecoder.transforms import files

_BATCH_ROWS: Final = 1024
_ROW_GROUP_BYTES: Final = 16 * 2**20


def partition_path(table: str, month: str, name: str) -> str:
    """The path of a table's file, from the output folder."""
    return f"{table}/month={month}/{name}.parquet"


def write_rows(path: str, record: Any, rows: Iterable[Row]) -> None:
    """Write any number of rows of one record class, with one row group in memory."""
    schema = arrow_schema(record)
    with files.create_file(path) as stream, pq.ParquetWriter(stream, schema, compression="zstd") as writer:
        for group in _row_groups(record, iter(rows)):
            writer.write_table(group)


def read_rows(path: str, record: Any) -> Iterator[Any]:
    with files.open_file(path) as stream:
        for batch in pq.ParquetFile(stream, pre_buffer=False).iter_batches(_BATCH_ROWS, use_threads=False):
            yield from from_batch(record, batch)


def empty_file_path(table: str) -> str:
    return partition_path(table, UNKNOWN_MONTH, "empty")


def ensure_tables(folder: str, tables: Iterable[str] = STORY_TABLES, drafts: str = "") -> None:
    """Give each table a file of no rows, without which DuckDB fails on an empty one.

    It stays when rows arrive, since a reader that had just listed it would fail if it went. The draft
    is written in the subfolder `drafts`, so that a table's folder does not appear before its file.
    """
    for table in tables:
        path = f"{folder}/{empty_file_path(table)}"
        if not files.exists(path):
            move = files.Move(files.hidden_beside(posixpath.join(folder, drafts, table)), path)
            write_rows(move.hidden, TABLES[table], ())
            files.publish([move])


def _row_groups(record: Any, rows: Iterator[Row]) -> Iterator[pa.Table]:
    batches, size = [], 0
    while some := list(itertools.islice(rows, _BATCH_ROWS)):
        batches.append(to_batch(record, some))
        size += batches[-1].get_total_buffer_size()
        if size >= _ROW_GROUP_BYTES:
            yield pa.Table.from_batches(batches)
            batches, size = [], 0
    if batches:
        yield pa.Table.from_batches(batches)
