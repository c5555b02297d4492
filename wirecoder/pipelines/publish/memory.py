"""What has been published to a topic, so that nothing is sent twice."""

import contextlib
import os
import sqlite3
from collections.abc import Iterable, Iterator
from pathlib import Path

from wirecoder.errors import WirecoderError

_FORMAT = 1
_TABLES = f"""
    CREATE TABLE IF NOT EXISTS sent (topic, story, PRIMARY KEY (topic, story)) WITHOUT ROWID;
    CREATE TABLE IF NOT EXISTS inputs (topic, name, mark, PRIMARY KEY (topic, name)) WITHOUT ROWID;
    PRAGMA user_version = {_FORMAT};
"""


def default_path() -> Path:
    base = os.environ.get("XDG_STATE_HOME") or os.path.expanduser("~/.local/state")
    return Path(base, "wirecoder", "published.sqlite")


class Memory:
    def __init__(self, database: sqlite3.Connection, topic: str) -> None:
        self._database = database
        self._topic = topic

    def has(self, key: str) -> bool:
        query = "SELECT 1 FROM sent WHERE topic = ? AND story = ?"
        return self._database.execute(query, (self._topic, key)).fetchone() is not None

    def add(self, keys: Iterable[str]) -> None:
        with self._database:
            self._database.executemany(
                "INSERT OR IGNORE INTO sent VALUES (?, ?)", [(self._topic, key) for key in keys]
            )

    def mark_of(self, name: str) -> str | None:
        """How a file or feed looked when it was last published in full."""
        query = "SELECT mark FROM inputs WHERE topic = ? AND name = ?"
        row = self._database.execute(query, (self._topic, name)).fetchone()
        return None if row is None else str(row[0])

    def set_mark(self, name: str, mark: str) -> None:
        with self._database:
            self._database.execute(
                "INSERT OR REPLACE INTO inputs VALUES (?, ?, ?)", (self._topic, name, mark)
            )


@contextlib.contextmanager
def open_memory(path: Path | None, topic: str) -> Iterator[Memory]:
    """Without a path, the memory lasts for this run."""
    try:
        if path is not None:
            with contextlib.suppress(OSError):  # SQLite then says that it cannot open the file
                path.parent.mkdir(parents=True, exist_ok=True)
        with contextlib.closing(sqlite3.connect(path or "", timeout=60)) as database:
            if database.execute("PRAGMA user_version").fetchone()[0] > _FORMAT:
                raise WirecoderError(f"{path}: a later release of wirecoder wrote this; upgrade to it")
            database.executescript(_TABLES)
            yield Memory(database, topic)
    except sqlite3.Error as error:
        raise WirecoderError(
            f"{path or 'a temporary file'}: cannot keep the record of what was sent: {error}; "
            "give --state a file that you can write"
        ) from None
