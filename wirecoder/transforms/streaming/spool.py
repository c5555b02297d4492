"""One partition's rows, waiting on disk for their Parquet files to roll."""

import pickle
import sqlite3
import time
from collections import defaultdict
from collections.abc import Iterator

from wirecoder.schemas.records import CodedStory
from wirecoder.schemas.tables import Row, month_of, rows_by_table

# One message's rows, pickled for each table and month.
Packed = list[tuple[str, str, bytes]]


def pack(coded: CodedStory) -> Packed:
    groups: defaultdict[tuple[str, str], list[Row]] = defaultdict(list)
    for table, rows in rows_by_table(coded).items():
        for row in rows:
            groups[table, month_of(row.story_date)].append(tuple(row))  # type: ignore[attr-defined]
    return [(table, month, pickle.dumps(rows)) for (table, month), rows in groups.items()]


def size_of(packed: Packed) -> int:
    return sum(len(data) for _, _, data in packed)


class Spool:
    """Holds every message from `start` up to `end`. It is lost with its process; Kafka still has them."""

    def __init__(self, start: int) -> None:
        self.start = self.end = start
        self.size = 0
        self.opened_at = time.monotonic()
        # With no name, SQLite uses a temporary file that no crash can leave behind.
        self._database = sqlite3.connect("")
        self._database.executescript(
            """
            PRAGMA journal_mode = OFF;
            PRAGMA cache_size = -512;
            CREATE TABLE waiting (table_name, month, message, data);
            CREATE INDEX by_file ON waiting (table_name, month, message);
            """
        )

    def add(self, offset: int, packed: Packed) -> None:
        self._database.executemany(
            "INSERT INTO waiting VALUES (?, ?, ?, ?)",
            [(table, month, offset, data) for table, month, data in packed],
        )
        self.end = offset + 1
        self.size += size_of(packed)

    def groups(self, start: int) -> list[tuple[str, str]]:
        """Each table and month that has rows from offset `start` on."""
        query = "SELECT DISTINCT table_name, month FROM waiting WHERE message >= ?"
        return self._database.execute(query, (start,)).fetchall()

    def rows(self, table: str, month: str, start: int) -> Iterator[Row]:
        query = (
            "SELECT data FROM waiting WHERE table_name = ? AND month = ? AND message >= ? ORDER BY message"
        )
        for (data,) in self._database.execute(query, (table, month, start)):
            yield from pickle.loads(data)

    def close(self) -> None:
        self._database.close()
