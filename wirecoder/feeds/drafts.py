"""What a reader found in one record, and the checks that make it a story."""

import re
from collections.abc import Callable
from typing import NamedTuple

from wirecoder.feeds import reasons
from wirecoder.feeds.dates import read_date, read_version
from wirecoder.feeds.encodings import decode
from wirecoder.feeds.faults import BadRecord, record_too_large
from wirecoder.feeds.limits import MAX_RECORD_BYTES, MAX_STORY_CHARS
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.text import normalised, storable
from wirecoder.schemas.records import Rejected, Story, record_id

_ENGLISH_OR_UNKNOWN = frozenset(
    {
        "en",
        "eng",
        "english",
        "anglais",
        "englisch",
        "inglés",
        "und",
        "mul",
        "unknown",
        "na",
        "nan",
        "none",
        "null",
    }
)


class Draft(NamedTuple):
    text: str  # free of markup
    id: str | None = None
    date: object = None
    title: str | None = None
    source: str | None = None
    url: str | None = None
    language: str | None = None
    version: object = None
    withdrawn: bool = False
    rest: str = ""  # the record's other fields, for the hash that stands in for a missing id
    if_empty: str = "the story has no text; remove it from the input, or add its text"


def read_record(
    raw: bytes, origin: str, options: ReadOptions, parse: Callable[[str], Draft]
) -> Story | Rejected:
    """Decode, parse and check one record of a text format."""
    text = None
    try:
        if len(raw) > MAX_RECORD_BYTES:
            raise record_too_large()
        text = decode(raw)
        return story_from(parse(text), origin, options)
    except BadRecord as fault:
        return fault.row(origin, text or raw)


def checked(parse: Callable[[], Draft], raw: str, origin: str, options: ReadOptions) -> Story | Rejected:
    """As `read_record`, for a record that is already text."""
    try:
        return story_from(parse(), origin, options)
    except BadRecord as fault:
        return fault.row(origin, raw)


def story_from(draft: Draft, origin: str, options: ReadOptions) -> Story:
    story_id = storable(draft.id) if draft.id and not draft.id.isprintable() else draft.id
    date = None
    try:
        check_language(draft.language)
        date = read_date(draft.date, options.date_order)
        _check_text(draft)
    except BadRecord as fault:
        fault.story_id, fault.date = story_id or None, date
        raise
    text = normalised(draft.text)
    title, source, url = _one_line(draft.title), _one_line(draft.source), _one_line(draft.url)
    title = title and normalised(title)
    if not story_id or story_id.isspace():
        story_id = record_id(text, date, title, source, url, draft.rest)
    version = read_version(draft.version)
    return Story(story_id, text, date, title, source, url, origin, version, draft.withdrawn)


def check_language(language: str | None) -> None:
    if not language or language == "en":
        return
    names = set(re.findall(r"(?<![\w/-])[^\W\d_]{2,}", language.lower()))
    if names and not names & _ENGLISH_OR_UNKNOWN:
        raise BadRecord(
            reasons.NOT_ENGLISH,
            f"the story is marked as {language.strip()[:40]!r}, and only English is coded; "
            "translate it, or correct the mark",
        )


def _check_text(draft: Draft) -> None:
    if len(draft.text) > MAX_STORY_CHARS:
        raise BadRecord(
            reasons.TOO_LARGE,
            f"the text has {len(draft.text):,} characters and the limit is {MAX_STORY_CHARS:,}; "
            "split it into stories",
        )
    if not draft.text and not (draft.withdrawn and draft.id):
        raise BadRecord(reasons.NO_TEXT, draft.if_empty)


def _one_line(value: str | None) -> str | None:
    if not value:
        return None
    return " ".join((value if value.isprintable() else storable(value)).split()) or None
