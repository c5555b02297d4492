"""Research corpora as they ship: Reuters-21578, Gigaword-style SGML and MUC."""

import re
from collections.abc import Iterator

from wirecoder.feeds import reasons
from wirecoder.feeds.chunks import Chunks, lines
from wirecoder.feeds.dates import full_year
from wirecoder.feeds.drafts import Draft, read_record
from wirecoder.feeds.faults import BadRecord
from wirecoder.feeds.limits import MAX_RECORD_BYTES
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.text import paragraphs, storable, unescape, unwrap
from wirecoder.schemas.records import Rejected, Story

MUC_ID = re.compile(rb"\s*+((?:DEV|TST\d)-MUC\d-\d{4})(?: ++\([^()]*+\))?\s*+\Z", re.IGNORECASE)
_MUC_DATELINE = re.compile(r"[^\[\]\n]{1,200}? --(?= |\Z)")
_MUC_DATE = re.compile(
    r"\b\d\d? (?:JAN|FEB|MAR|APR|MAY|JUN|JUL|AUG|SEP|OCT|NOV|DEC)[A-Z]* (?:19)?\d\d\b", re.I
)
_MUC_LABELS = re.compile(r"(?:\s*+\[[^\[\]]*+\])*+\s*")
_TAG = re.compile(r"</?[A-Za-z_][^<>]*+>")
_NOTE_TO_EDITORS = re.compile(r"<ANNOTATION>[^<]*+</ANNOTATION>", re.IGNORECASE)
_PARAGRAPH_TAG = re.compile(r"</?P>", re.IGNORECASE)
# AFP_ENG_19940512.0003, APW19980429.1258, AP880212-0001
_DOC_ID = re.compile(r"([A-Z]{2,4})(?:_([A-Z]{3})_)?((?:19|20)\d{6}|(?:(?<=AP)|(?<=WSJ))\d{6})[._-]", re.I)


def reuters_draft(record: str) -> Draft:
    _check_closed(record, "REUTERS")
    title = _clean(_inner(record, "TITLE"))
    if body := _inner(record, "BODY"):
        # The first line of a body carries on from its dateline.
        text = unwrap(_without_signature(_clean(_inner(record, "DATELINE")).lstrip() + _clean(body)))
    else:
        # A brief is a headline alone. An unprocessed story has no parts.
        text = paragraphs([title]) or unwrap(_without_signature(_clean(_inner(record, "TEXT"))))
    # Some dates have noise after the day.
    date = _clean(_inner(record, "DATE")).split()
    return Draft(text, _attribute(record, "NEWID"), date[0] if date else None, title, "Reuters")


def _without_signature(text: str) -> str:
    rest, _, last = text.rstrip().rpartition("\n")
    return rest if last.strip().lower() in ("reuter", "reuters") else text


def gigaword_draft(record: str) -> Draft:
    _check_closed(record, "DOC")
    story_id = _attribute(record, "id") or _clean(_inner(record, "DOCNO") or _inner(record, "DOCID")).strip()
    body = _NOTE_TO_EDITORS.sub("\n", "\n\n".join(_inners(record, "TEXT")))
    parts = _PARAGRAPH_TAG.split(body)
    text = paragraphs(map(_clean, parts)) if len(parts) > 1 else unwrap(_clean(body))
    title = _clean(_inner(record, "HEADLINE") or _inner(record, "HEAD") or _inner(record, "HL"))
    # The id comes first, since it says which number is the month and <DATE_TIME> does not.
    if named := _DOC_ID.match(story_id):
        source, language, date = named.groups()
        date = f"{full_year(date[:-4])}{date[-4:]}"
    else:
        source, language, date = None, None, _clean(_inner(record, "DATE_TIME") or _inner(record, "DATE"))
    return Draft(text, story_id, date, title, source, language=language)


def _check_closed(record: str, tag: str) -> None:
    if not re.match(rf"<{tag}\b", record, re.IGNORECASE) or f"</{tag}" not in record[-100:].upper():
        raise BadRecord(reasons.MALFORMED, f"the record lacks <{tag}> or </{tag}>; correct it, or remove it")


def _inners(record: str, tag: str) -> list[str]:
    return re.findall(rf"<{tag}(?:\s[^<>]*+)?>(.*?)(?:</{tag}>|\Z)", record, re.IGNORECASE | re.DOTALL)


def _inner(record: str, tag: str) -> str:
    return next(iter(_inners(record, tag)), "")


def _attribute(record: str, name: str) -> str | None:
    found = re.search(rf"""\s{name}\s*+=\s*+["']?([^"'\s>]+)""", record.partition(">")[0], re.IGNORECASE)
    return found[1] if found else None


def _clean(sgml: str) -> str:
    return unescape(_TAG.sub("", sgml))


def read_muc(chunks: Chunks, name: str, options: ReadOptions) -> Iterator[Story | Rejected]:
    record, start = bytearray(), 1
    for number, line in enumerate(lines(chunks), 1):
        if MUC_ID.match(line):
            if record.strip():
                yield read_record(bytes(record), f"{name}:{start}", options, _muc_draft)
            record, start = bytearray(), number
        if len(record) <= MAX_RECORD_BYTES:
            record += line + b"\n"
    yield read_record(bytes(record), f"{name}:{start}", options, _muc_draft)


def _muc_draft(record: str) -> Draft:
    heading, _, body = storable(record).partition("\n")
    if not (named := MUC_ID.match(heading.encode())):
        raise BadRecord(reasons.MALFORMED, "this text stands before the first story's id; remove it")
    text = unwrap(body)
    dateline = found[0] if (found := _MUC_DATELINE.match(text)) else ""
    # Labels such as [TEXT] and [EXCERPTS] follow the dateline.
    story = _MUC_LABELS.sub("", text[len(dateline) :], count=1)
    date = _MUC_DATE.search(dateline)
    source = re.search(r"\(([^()]+)\) --", dateline)
    text = f"{dateline} {story}".strip() if story else ""
    return Draft(text, named[1].decode(), date and date[0], source=source[1] if source else None)
