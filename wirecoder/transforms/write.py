"""From coded stories to few, large Parquet files.

Stories arrive in any order of months. Their rows are packed into small pieces, one for each table and
month; when a table's month has all its pieces, they become one staged file, which a commit then shows.
"""

import dataclasses
import time
import uuid
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Final, NamedTuple, Protocol

from apache_beam.metrics import Metrics

from wirecoder.schemas.records import CodedStory
from wirecoder.schemas.tables import TABLES, UNKNOWN_MONTH, Row, month_of, rows_by_table
from wirecoder.transforms.ledger import Entry
from wirecoder.transforms.packing import Packer
from wirecoder.transforms.parquet import write_rows
from wirecoder.transforms.tally import Tally

LEDGER: Final = "ledger"
_FULL_ROWS: Final = 5000
# Also the most work that a killed worker loses.
_FULL_SECONDS: Final = 1.0


class Sink(Protocol):
    """A second home for the rows, such as Kafka."""

    @property
    def topics(self) -> Mapping[str, str]:
        """The tables that it takes, and where each goes."""

    def check(self) -> None: ...

    def send(self, table: str, rows: Iterable[Any]) -> None:
        """Return only when every row is delivered."""


class Piece(NamedTuple):
    table: str  # or LEDGER
    month: str
    data: bytes


class Staged(NamedTuple):
    table: str
    month: str
    shard: int
    name: str  # in the staging folder


class Pieces:
    """Gathers rows. Each drain holds whole stories, with their ledger entries and their counts."""

    def __init__(self) -> None:
        self._packer = Packer()
        self._start()

    def _start(self) -> None:
        self._rows: dict[tuple[str, str], list[Row]] = {}
        self._tally = Tally()
        self._size = 0
        self._due = time.monotonic() + _FULL_SECONDS

    @property
    def full(self) -> bool:
        return self._size >= _FULL_ROWS or time.monotonic() >= self._due

    def add_story(self, entry: Entry, undated: bool, coded: CodedStory) -> None:
        self._rows.setdefault((LEDGER, UNKNOWN_MONTH), []).append(entry)
        self._size += 1
        self._tally.count_story(coded, undated)
        for table, records in rows_by_table(coded).items():
            if records:
                self.add_records(table, records)

    def add_records(self, table: str, records: Any) -> None:
        """Add records that have one story date."""
        self._rows.setdefault((table, month_of(records[0].story_date)), []).extend(records)
        self._size += len(records)

    def drain(self) -> tuple[list[Piece], Tally]:
        drained = [Piece(*key, self._packer.pack(rows)) for key, rows in self._rows.items()], self._tally
        self._start()
        return drained


@dataclasses.dataclass(frozen=True)
class Stager:
    folder: str
    sink: Sink | None = None

    def stage(self, table: str, month: str, shard: int, pieces: Iterable[bytes]) -> Staged:
        """A runner may call this twice for the same pieces, so each call writes a file of its own."""
        name = f"_{uuid.uuid4().hex}.tmp"
        write_rows(
            f"{self.folder}/{name}", Entry if table == LEDGER else TABLES[table], self._rows(table, pieces)
        )
        Metrics.counter("wirecoder.write", f"files_{table}").inc()
        return Staged(table, month, shard, name)

    def _rows(self, table: str, pieces: Iterable[bytes]) -> Iterator[Row]:
        packer = Packer()
        written = Metrics.counter("wirecoder.write", f"rows_{table}")
        unsent: list[Row] = []
        for piece in pieces:
            rows = packer.unpack(piece)
            written.inc(len(rows))
            yield from rows
            if self.sink is not None and table in self.sink.topics:
                unsent += map(TABLES[table]._make, rows)
                if len(unsent) >= _FULL_ROWS:
                    self.sink.send(table, unsent)
                    unsent = []
        if self.sink is not None and unsent:
            self.sink.send(table, unsent)
