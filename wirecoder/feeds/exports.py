"""What the exports of Nexis and Factiva have in common: numbered lines, cut into documents."""

import re
from collections.abc import Callable, Iterable, Iterator

from wirecoder.feeds.drafts import Draft, read_record
from wirecoder.feeds.limits import MAX_RECORD_BYTES
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.text import storable
from wirecoder.schemas.records import Rejected, Story

# "January 11, 2010 Monday", "29 December 2011", "5. Juli 2019"; or, to be rejected, a month alone.
DATE_LINE = re.compile(
    r"(?:[^\W\d]{3,9},? )?((?:\d\d?\.? (?:de )?)?[^\W\d]{3,10}\.?,? (?:de |\d\d?,? )?(?:19|20)\d\d)\b.{0,60}"
)


def documents(rows: Iterable[bytes], boundary: re.Pattern[bytes]) -> Iterator[tuple[int, bytes, bool]]:
    """The lines up to and including each boundary, then those after the last: line, bytes, whether closed."""
    document, start = bytearray(), 1
    for number, row in enumerate(rows, 1):
        is_boundary = len(row) < 300 and bool(boundary.fullmatch(row.replace(b"\xc2\xa0", b" ").strip()))
        if not document:
            start = number
        if (document or row.strip()) and len(document) <= MAX_RECORD_BYTES:
            document += row + b"\n"
        if is_boundary:
            yield start, bytes(document), True
            document = bytearray()
    yield start, bytes(document), False


def read_document(
    raw: bytes, origin: str, options: ReadOptions, draft: Callable[[list[str]], Draft]
) -> Story | Rejected:
    return read_record(raw, origin, options, lambda text: draft(_trimmed_lines(text)))


def _trimmed_lines(text: str) -> list[str]:
    return [" ".join(row.split()) for row in storable(text).split("\n")]


def blocks(rows: Iterable[str]) -> list[str]:
    """The paragraphs that blank lines part."""
    return [block.replace("\n", " ").strip() for block in "\n".join(rows).split("\n\n") if block.strip()]


def body_of(rows: list[str]) -> list[str]:
    """Paragraphs, whether the export wraps its lines or gives each paragraph one."""
    return blocks(rows) if max(map(len, rows), default=0) <= 100 else list(filter(None, rows))
