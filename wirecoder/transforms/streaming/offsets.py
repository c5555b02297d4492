"""Puts each message's rows in Parquet once, whatever crashes and whoever else writes.

Each partition has a chain of numbered entries. An entry gives the offset up to which the tables hold the
partition's messages, and the hidden files that brought them that far. A roll writes its files hidden,
creates the next entry, and renames the files. Creating the entry is the commit: of two writers only one
can, and after a crash anyone finishes the renames.
"""

import contextlib
import json
import os
import re
import uuid
from typing import NamedTuple

from wirecoder.errors import WirecoderError
from wirecoder.kafka.topics import Topic
from wirecoder.schemas.tables import TABLES
from wirecoder.transforms import files
from wirecoder.transforms.parquet import partition_path, write_rows
from wirecoder.transforms.streaming.spool import Spool

STATE_FOLDER = "_stream"
_FORMAT = 1
_ATTEMPTS = 20
# Entries are NUMBER.json. A draft starts with the number of the entry that it is meant for.
_NUMBERED = re.compile(r"_?(\d{12})\b")
_ENTRY = re.compile(r"(\d{12})\.json")


class _Entry(NamedTuple):
    number: int
    next_offset: int
    moves: dict[str, str]  # a draft's name, and its path from the output folder


class OffsetLog:
    def __init__(self, out: str, topic: Topic, partition: int) -> None:
        self._out = out
        self._folder = f"{out}/{STATE_FOLDER}/offsets/{topic.name[:100]}-{topic.identity}/{partition}"
        self._stem = f"stream-{topic.identity}-{partition}"

    def settle(self) -> int:
        """Finish the last roll, and return the first offset that the tables do not hold."""
        return self._settled().next_offset

    def publish(self, spool: Spool) -> int:
        """Write those of the spool's messages that the tables do not hold. Returns the number of files."""
        for _ in range(_ATTEMPTS):
            last = self._settled()
            start = max(spool.start, last.next_offset)
            if start >= spool.end:
                return 0
            # A rival that has won the entry deletes our drafts, even as we write them.
            with contextlib.suppress(FileNotFoundError):
                entry = self._write_drafts(last.number + 1, spool, start)
                if self._commit(entry):
                    self._finish(entry)
                    self._sweep(entry)
                    return len(entry.moves)
                files.delete(f"{self._folder}/{draft}" for draft in entry.moves)
        raise self._contended()

    def _settled(self) -> _Entry:
        for _ in range(_ATTEMPTS):
            # Another writer may be finishing the same entry, or may have swept it away.
            with contextlib.suppress(FileNotFoundError):
                number = self._last_number()
                entry = self._read(number) if number else _Entry(0, 0, {})
                # If a later entry has come, this one may be a sleeper's that took a swept number.
                if self._last_number() == number:
                    self._finish(entry)
                    return entry
        raise self._contended()

    def _write_drafts(self, number: int, spool: Spool, start: int) -> _Entry:
        moves = {}
        for table, month in spool.groups(start):
            draft = _draft_name(number)
            write_rows(f"{self._folder}/{draft}", TABLES[table], spool.rows(table, month, start))
            moves[draft] = partition_path(table, month, f"{self._stem}-{start:012}-{spool.end - 1:012}")
        return _Entry(number, spool.end, moves)

    def _commit(self, entry: _Entry) -> bool:
        content = {"format": _FORMAT, "next_offset": entry.next_offset, "files": entry.moves}
        draft = f"{self._folder}/{_draft_name(entry.number)}"
        with files.create_file(draft) as stream:
            stream.write(json.dumps(content).encode())
        created = _rename_unless_taken(draft, self._path(entry.number))
        files.delete([draft])
        # A writer that was long asleep finds its number free because that entry has been swept away.
        return created and self._last_number() == entry.number

    def _finish(self, entry: _Entry) -> None:
        files.publish(
            [
                files.Move(f"{self._folder}/{draft}", f"{self._out}/{path}")
                for draft, path in entry.moves.items()
            ]
        )

    def _sweep(self, entry: _Entry) -> None:
        """Delete older entries, and the drafts of rolls that can no longer commit."""
        files.delete(
            f"{self._folder}/{name}"
            for name in files.files_under(self._folder)
            if (numbered := _NUMBERED.match(name))
            and int(numbered[1]) <= entry.number
            and f"{self._folder}/{name}" != self._path(entry.number)
        )

    def _last_number(self) -> int:
        entries = map(_ENTRY.fullmatch, files.files_under(self._folder))
        return max((int(entry[1]) for entry in entries if entry), default=0)

    def _read(self, number: int) -> _Entry:
        path = self._path(number)
        with files.open_file(path) as stream:
            data = stream.read()
        try:
            content = json.loads(data)
            if content["format"] > _FORMAT:
                raise WirecoderError(f"{path}: a later release of wirecoder wrote this; upgrade to it")
            return _Entry(number, int(content["next_offset"]), dict(content["files"]))
        except (ValueError, KeyError, TypeError):
            raise WirecoderError(
                f"{path}: this record of the offsets in Parquet is damaged; restore it, or delete it "
                "and accept that the rows of the last roll may be repeated"
            ) from None

    def _path(self, number: int) -> str:
        return f"{self._folder}/{number:012}.json"

    def _contended(self) -> WirecoderError:
        return WirecoderError(
            f"{self._folder}: others keep changing it; stop the other streams that share --out"
        )


def _draft_name(number: int) -> str:
    return f"_{number:012}-{uuid.uuid4().hex}.tmp"


def _rename_unless_taken(draft: str, path: str) -> bool:
    if files.is_local(path):
        try:
            os.link(draft, path)
        except FileExistsError:
            return False
        except FileNotFoundError:
            raise
        except OSError:
            pass  # the file system has no hard links
        else:
            files.sync_folder(os.path.dirname(path))
            return True
    # Beam's file systems have no atomic form of this, so two writers in the same instant could both win.
    if files.exists(path):
        return False
    files.publish([files.Move(draft, path)])
    return True
