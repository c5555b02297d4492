"""Sorting and removing repeats with flat memory. SQLite keeps a small cache and spills the rest to disk."""

import contextlib
import pickle
import sqlite3
from collections.abc import Callable, Iterable, Iterator
from typing import Final, TypeVar

import pyarrow as pa

from wirecoder.errors import WirecoderError

T = TypeVar("T")
SortKey = tuple[str | int, ...]

_CACHE_KIB: Final = 16_384
_INTEGER_SHIFT: Final = 1 << 63


def distinct(batches: Iterable[pa.RecordBatch]) -> Iterator[pa.RecordBatch]:
    """The first row of each id, which is the first column."""
    with _scratch() as database:
        database.execute("CREATE TABLE seen (id TEXT PRIMARY KEY) WITHOUT ROWID")
        insert = database.cursor().execute
        for batch in batches:
            ids = batch.column(0).to_pylist()
            is_new = [insert("INSERT OR IGNORE INTO seen VALUES (?)", (key,)).rowcount == 1 for key in ids]
            yield batch if all(is_new) else batch.filter(pa.array(is_new))


def in_order(items: Iterable[T], key: Callable[[T], SortKey]) -> Iterator[T]:
    """As `sorted`. Nothing is yielded until every item has been read."""
    with _scratch() as database:
        database.execute("CREATE TABLE items (key BLOB, item BLOB)")
        rows = ((_comparable(key(item)), pickle.dumps(item)) for item in items)
        database.executemany("INSERT INTO items VALUES (?, ?)", rows)
        for (item,) in database.execute("SELECT item FROM items ORDER BY key, rowid"):
            yield pickle.loads(item)


def _comparable(key: SortKey) -> bytes:
    """Bytes that sort as the tuple does."""
    return b"".join(
        [
            part.encode("utf-8", "surrogatepass").replace(b"\0", b"\0\xff") + b"\0\0"
            if isinstance(part, str)
            else (part + _INTEGER_SHIFT).to_bytes(8)
            for part in key
        ]
    )


@contextlib.contextmanager
def _scratch() -> Iterator[sqlite3.Connection]:
    """A database with no name is private, and is gone when it closes or the process dies."""
    try:
        with contextlib.closing(sqlite3.connect("")) as database:
            database.execute(f"PRAGMA cache_size = -{_CACHE_KIB}")
            database.execute("PRAGMA journal_mode = OFF")
            yield database
    except sqlite3.OperationalError as error:
        raise WirecoderError(
            f"the temporary folder cannot take the rows ({error}); free space, or set TMPDIR to a larger disk"
        ) from None
