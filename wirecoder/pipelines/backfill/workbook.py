"""A local run's work in progress, in one SQLite file that its processes share.

It does what a cluster's shuffle does, on disk, so memory stays flat. Its transactions make the work last:
whenever the run dies, the file holds whole stories.
"""

import contextlib
import itertools
import json
import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from typing import Any, Final

from wirecoder.transforms.ledger import Entry, Mark, Verdict
from wirecoder.transforms.tally import Tally, total
from wirecoder.transforms.write import Piece, Staged

_TABLES: Final = """
CREATE TABLE IF NOT EXISTS inputs (id INTEGER PRIMARY KEY, key TEXT UNIQUE, tally TEXT);
CREATE TABLE IF NOT EXISTS chunks (id INTEGER PRIMARY KEY, input INTEGER, data BLOB);
CREATE TABLE IF NOT EXISTS marks (story, text, kind, version, origin, input, chunk, position);
CREATE TABLE IF NOT EXISTS verdicts (chunk, position, story, text, copy, reason, detail);
CREATE TABLE IF NOT EXISTS pieces (name TEXT, month TEXT, data BLOB);
CREATE INDEX IF NOT EXISTS pieces_by_file ON pieces (name, month);
CREATE TABLE IF NOT EXISTS tallies (tally TEXT);
CREATE TABLE IF NOT EXISTS purpose (name TEXT);
CREATE TABLE IF NOT EXISTS staged (name, month, shard, file);
CREATE TABLE IF NOT EXISTS tasks (id INTEGER PRIMARY KEY, task TEXT);
CREATE TABLE IF NOT EXISTS progress (id INTEGER PRIMARY KEY, done INTEGER);
"""
_BUSY_SECONDS: Final = 3600


class Workbook:
    """Each process, and each copy that Beam makes, opens its own connection. Close it before a fork."""

    def __init__(self, path: str) -> None:
        self._path = path
        self._connection: sqlite3.Connection | None = None

    def __reduce__(self) -> tuple[type["Workbook"], tuple[str]]:
        return Workbook, (self._path,)

    def close(self) -> None:
        if self._connection is not None:
            self._connection.close()
            self._connection = None

    def create(self) -> None:
        self._db.execute("PRAGMA page_size = 16384")
        self._db.execute("PRAGMA journal_mode = WAL")
        self._db.executescript(f"BEGIN; {_TABLES} COMMIT;")

    # Tasks, which workers take one at a time

    def set_tasks(self, tasks: Iterable[Any]) -> None:
        with self._transaction() as db:
            for table in ("tasks", "staged"):
                db.execute(f"DELETE FROM {table}")
            db.executemany("INSERT INTO tasks (task) VALUES (?)", ((json.dumps(task),) for task in tasks))
            db.execute("REPLACE INTO progress VALUES (0, 0)")

    def take_tasks(self) -> Iterator[Any]:
        while True:
            with self._transaction() as db:
                row = db.execute("SELECT id, task FROM tasks ORDER BY id LIMIT 1").fetchone()
                if row is None:
                    return
                db.execute("DELETE FROM tasks WHERE id = ?", row[:1])
            yield json.loads(row[1])

    def progress(self) -> int:
        return int(self._db.execute("SELECT done FROM progress").fetchone()[0])

    # The spool: the input in chunks that any worker can take

    def keep_inputs(self, keys: Sequence[str]) -> list[tuple[int, bool]]:
        """Drop all but these inputs' whole spools. For each key: its id, and whether it is spooled."""
        wanted = set(keys)
        with self._transaction() as db:
            rows = db.execute("SELECT id, key, tally IS NULL FROM inputs").fetchall()
            stale = [(number,) for number, key, partial in rows if partial or key not in wanted]
            if stale:
                db.executemany("DELETE FROM inputs WHERE id = ?", stale)
                for table in ("chunks", "marks"):
                    db.execute(f"DELETE FROM {table} WHERE input NOT IN (SELECT id FROM inputs)")
            db.executemany("INSERT OR IGNORE INTO inputs (key) VALUES (?)", ((key,) for key in keys))
            rows = db.execute("SELECT key, id, tally IS NOT NULL FROM inputs").fetchall()
        found = {key: (number, bool(whole)) for key, number, whole in rows}
        return [found[key] for key in keys]

    def add_chunk(self, source: int, data: bytes, marks: Sequence[Mark]) -> None:
        with self._transaction() as db:
            chunk = db.execute("INSERT INTO chunks (input, data) VALUES (?, ?)", (source, data)).lastrowid
            db.executemany(
                "INSERT INTO marks VALUES (?, ?, ?, ?, ?, ?, ?, ?)",
                (
                    # As text, since a version may be wider than SQLite's integers.
                    (
                        mark.story,
                        mark.text,
                        mark.kind,
                        _text(mark.version),
                        mark.origin,
                        source,
                        chunk,
                        position,
                    )
                    for position, mark in enumerate(marks)
                ),
            )
            db.execute("UPDATE progress SET done = done + ?", (len(marks),))

    def finish_input(self, source: int, tally: Tally) -> None:
        self._db.execute("UPDATE inputs SET tally = ? WHERE id = ?", (json.dumps(tally.to_json()), source))

    def input_tally(self) -> Tally:
        return self._total("SELECT tally FROM inputs")

    def chunk(self, chunk: int) -> bytes:
        return bytes(self._db.execute("SELECT data FROM chunks WHERE id = ?", (chunk,)).fetchone()[0])

    # Verdicts

    def stories(self, held: Iterable[Entry], order: Sequence[int]) -> Iterator[tuple[list[Mark], set[Entry]]]:
        """Each story id's marks and entries. A place is (the input's rank in `order`, chunk, position)."""
        ranks = {source: rank for rank, source in enumerate(order)}
        self._db.execute("CREATE TEMP TABLE held (story, text, copy)")
        self._db.executemany("INSERT INTO held VALUES (?, ?, ?)", held)
        rows = self._db.execute(
            "SELECT * FROM marks UNION ALL "
            "SELECT story, text, NULL, copy, NULL, NULL, NULL, NULL FROM held ORDER BY story"
        )
        for story, group in itertools.groupby(rows, key=lambda row: row[0]):
            marks, entries = [], set()
            for _, text, kind, extra, origin, source, chunk, position in group:
                if kind is None:
                    entries.add(Entry(story, text, extra))
                else:
                    version = None if extra is None else int(extra)
                    marks.append(Mark(story, text, kind, version, origin, (ranks[source], chunk, position)))
            yield marks, entries

    def set_verdicts(self, verdicts: Iterable[Verdict]) -> list[tuple[int, int]]:
        """Returns each chunk that has records to write, with their number."""
        with self._transaction() as db:
            db.execute("DROP INDEX IF EXISTS verdicts_by_chunk")
            db.execute("DELETE FROM verdicts")
            db.executemany(
                "INSERT INTO verdicts VALUES (?, ?, ?, ?, ?, ?, ?)",
                (
                    (*verdict.place[1:], *verdict.entry, verdict.reason, verdict.detail)
                    for verdict in verdicts
                ),
            )
            db.execute("CREATE INDEX verdicts_by_chunk ON verdicts (chunk, position)")
        return db.execute("SELECT chunk, count(*) FROM verdicts GROUP BY chunk ORDER BY chunk").fetchall()

    def verdicts(self, chunk: int) -> list[Verdict]:
        """A place is (position,)."""
        rows = self._db.execute("SELECT * FROM verdicts WHERE chunk = ? ORDER BY position", (chunk,))
        return [Verdict(row[1:2], Entry(*row[2:5]), *row[5:]) for row in rows]

    # Pieces: rows that wait for a commit

    def keep_pieces_for(self, purpose: str) -> None:
        """Drop the pieces unless they were made for this. Incidents are made all at once, so theirs go."""
        with self._transaction() as db:
            if db.execute("SELECT name FROM purpose").fetchall() != [(purpose,)]:
                for table in ("pieces", "tallies", "purpose"):
                    db.execute(f"DELETE FROM {table}")
                db.execute("INSERT INTO purpose VALUES (?)", (purpose,))
            db.execute("DELETE FROM pieces WHERE name = 'incidents'")

    def add_pieces(self, pieces: Sequence[Piece], tally: Tally) -> None:
        with self._transaction() as db:
            db.executemany("INSERT INTO pieces VALUES (?, ?, ?)", pieces)
            db.execute("INSERT INTO tallies VALUES (?)", (json.dumps(tally.to_json()),))
            db.execute("UPDATE progress SET done = done + ?", (tally.stories,))

    def pieces_tally(self) -> Tally:
        return self._total("SELECT tally FROM tallies")

    def partitions(self) -> list[tuple[str, str]]:
        return self._db.execute("SELECT DISTINCT name, month FROM pieces").fetchall()

    def pieces(self, table: str, month: str) -> Iterator[bytes]:
        query = "SELECT data FROM pieces WHERE name = ? AND month = ? ORDER BY rowid"
        return (data for (data,) in self._db.execute(query, (table, month)))

    def add_staged(self, staged: Staged) -> None:
        with self._transaction() as db:
            db.execute("INSERT INTO staged VALUES (?, ?, ?, ?)", staged)
            db.execute("UPDATE progress SET done = done + 1")

    def staged(self) -> list[Staged]:
        return [Staged(*row) for row in self._db.execute("SELECT * FROM staged")]

    @property
    def _db(self) -> sqlite3.Connection:
        if self._connection is None:
            # Beam may use and collect a DoFn in different threads, though never at once.
            self._connection = sqlite3.connect(
                self._path, timeout=_BUSY_SECONDS, isolation_level=None, check_same_thread=False
            )
            # A power cut may then undo the last transactions, but cannot tear one.
            self._connection.execute("PRAGMA synchronous = NORMAL")
        return self._connection

    @contextlib.contextmanager
    def _transaction(self) -> Iterator[sqlite3.Connection]:
        with self._db as db:
            db.execute("BEGIN IMMEDIATE")
            yield db

    def _total(self, query: str) -> Tally:
        return total(Tally.from_json(json.loads(text)) for (text,) in self._db.execute(query))


def grouped_on_disk(items: Iterable[tuple[str, bytes]]) -> Iterator[list[bytes]]:
    """The values of each key, sorted in a temporary file that the system deletes."""
    with contextlib.closing(sqlite3.connect("")) as db:
        db.execute("CREATE TABLE items (key, value)")
        db.executemany("INSERT INTO items VALUES (?, ?)", items)
        rows = db.execute("SELECT key, value FROM items ORDER BY key")
        for _, group in itertools.groupby(rows, key=lambda row: row[0]):
            yield [value for _, value in group]


def _text(version: int | None) -> str | None:
    return None if version is None else str(version)
