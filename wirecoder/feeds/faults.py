"""How readers give up on a record or a file, and the rows that say so."""

import datetime

from wirecoder.feeds import reasons
from wirecoder.feeds.limits import MAX_NESTING, MAX_RECORD_BYTES, OVERSIZE_RAW_CHARS
from wirecoder.schemas.records import Rejected, record_id


class BadFile(Exception):
    """The rest of the file cannot be read. The message gives the cause and the remedy."""


class UnknownFormat(BadFile):
    """The file holds no stories in any format that is read."""


class BadRecord(Exception):
    """One record cannot be read. Those after it can."""

    def __init__(
        self, reason: str, detail: str, story_id: str | None = None, date: datetime.date | None = None
    ) -> None:
        super().__init__(detail)
        self.reason = reason
        self.story_id = story_id
        self.date = date

    def row(self, origin: str, raw: str | bytes) -> Rejected:
        if self.reason == reasons.TOO_LARGE:
            raw = raw[:OVERSIZE_RAW_CHARS]
        text = _escaped(raw)
        return Rejected(
            rejected_id=record_id(origin, self.reason, text),
            origin=origin,
            story_id=self.story_id,
            sentence_index=None,
            story_date=self.date,
            reason=self.reason,
            detail=_escaped(str(self)),
            raw=text,
        )


def record_too_large() -> BadRecord:
    return BadRecord(
        reasons.TOO_LARGE,
        f"the record is larger than {MAX_RECORD_BYTES >> 20} MiB; put each story in a record of its own",
    )


def nested_too_deep() -> BadRecord:
    return BadRecord(reasons.TOO_LARGE, f"the record is nested more than {MAX_NESTING} deep; flatten it")


def cut_short(what: str) -> BadFile:
    return BadFile(f"it ends inside {what}, so it was cut short; copy or download the file again")


def missing_extra(what: str, extra: str) -> BadFile:
    return BadFile(f'{what} needs the `{extra}` extra; install it with: pip install ".[{extra}]"')


def _escaped(raw: str | bytes) -> str:
    """Keep in sight, as backslash escapes, what Arrow and databases cannot hold."""
    data = raw.encode("utf-8", "backslashreplace") if isinstance(raw, str) else raw
    return data.decode("utf-8", "backslashreplace").replace("\0", "\\x00")
