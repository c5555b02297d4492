"""Decides which records of a backfill are coded, which are set aside, and which the folder already holds.

The ledger has an entry for every record written, stored in the same commit as its rows. So resuming a run,
repeating one and adding to one are the same thing: skip what the ledger has.
"""

import hashlib
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from typing import Annotated, Final, NamedTuple

from wirecoder.feeds.reasons import UNREADABLE_FILE
from wirecoder.feeds.records import story_to_json
from wirecoder.schemas.records import Rejected, Story, record_id
from wirecoder.transforms.tally import Tally

REPEAT: Final = "repeat"
SUPERSEDED: Final = "superseded"
WITHDRAWN: Final = "withdrawn"
_CODED: Final = ""


class Entry(NamedTuple):
    """Stored in users' folders: what goes into these hashes must never change."""

    story: Annotated[bytes, "A hash of the story's id"]
    text: Annotated[bytes, "A hash of its text"]
    copy: Annotated[str, "Empty if it was coded; else its version and which copy of the text it was"]


class Mark(NamedTuple):
    """What judging needs to know of a record."""

    story: bytes
    text: bytes
    kind: str  # "story", "withdrawal", "rejected" (by its reader) or "file" (a file's fault)
    version: int | None
    origin: str
    place: tuple[int, ...]  # orders the records as they lie in the input


class Verdict(NamedTuple):
    place: tuple[int, ...]
    entry: Entry
    reason: str = ""  # why the story is set aside, if it is
    detail: str = ""


def mark_of(record: Story | Rejected, place: tuple[int, ...]) -> Mark:
    if isinstance(record, Story):
        kind = "withdrawal" if record.withdrawn else "story"
        return Mark(
            _digest("id", record.id), _digest(kind, record.text), kind, record.version, record.origin, place
        )
    # Known by its content, since the same file may come again by another path.
    content = record.raw or record.origin.rpartition("/")[2]
    digest = _digest(record.reason, content)
    kind = "file" if record.reason == UNREADABLE_FILE else "rejected"
    return Mark(digest, digest, kind, None, record.origin, place)


def judge(marks: Iterable[Mark], held: Collection[Entry], tally: Tally) -> Iterator[Verdict]:
    """A verdict on each record of one story id, but for those that the folder holds."""
    ordered = sorted(marks, key=lambda mark: (mark.version is None, -(mark.version or 0), mark.place))
    if not ordered:
        return
    latest = ordered[0]
    withdrawal = next(
        (mark for mark in ordered if mark.kind == "withdrawal" and mark.version in (None, latest.version)),
        None,
    )
    id_is_taken = any(entry.copy == _CODED for entry in held)
    copies: Counter[bytes] = Counter()
    firsts: dict[bytes, Mark] = {}
    for mark in ordered:
        first = firsts.setdefault(mark.text, mark)
        as_coded = Entry(mark.story, mark.text, _CODED)
        as_set_aside = Entry(mark.story, mark.text, f"{mark.version} {copies[mark.text]}")
        copies[mark.text] += 1
        if as_set_aside in held or (mark is first and as_coded in held):
            tally.counts["held"] += mark.kind != "file"
        elif mark.kind in ("rejected", "file"):
            yield Verdict(mark.place, as_set_aside)
        elif why := _why_set_aside(mark, first, latest, withdrawal):
            yield Verdict(mark.place, as_set_aside, *why)
        else:
            if id_is_taken:
                tally.count_shared_id(mark.origin)
            id_is_taken = True
            yield Verdict(mark.place, as_coded)


def carry_out(verdict: Verdict, record: Story | Rejected) -> tuple[tuple[Entry, bool], Story | Rejected]:
    """The record as it goes on to be coded, keyed by its entry and by whether it lacks a date."""
    if isinstance(record, Story) and verdict.reason:
        record = Rejected(
            rejected_id=record_id(record.id, verdict.entry.text.hex(), verdict.entry.copy, verdict.reason),
            origin=record.origin,
            story_id=record.id,
            sentence_index=None,
            story_date=record.date,
            reason=verdict.reason,
            detail=verdict.detail,
            raw=story_to_json(record).decode(),
        )
    return (verdict.entry, isinstance(record, Story) and record.date is None), record


def _why_set_aside(mark: Mark, first: Mark, latest: Mark, withdrawal: Mark | None) -> tuple[str, str] | None:
    if withdrawal is not None:
        return WITHDRAWN, f"the story is cancelled at {withdrawal.origin}"
    if mark is not first:
        return REPEAT, f"the same id and text as at {first.origin}"
    if mark.version is not None and mark.version != latest.version:
        return SUPERSEDED, f"a later version is at {latest.origin}"
    return None


def _digest(kind: str, text: str) -> bytes:
    return hashlib.blake2b(f"{kind}\x1f{text}".encode("utf-8", "surrogatepass"), digest_size=16).digest()
