"""Nexis exports, in the classic layout ("1 of 10 DOCUMENTS") and in Nexis Uni's ("End of Document")."""

import re
from collections.abc import Iterable, Iterator

from wirecoder.feeds import reasons
from wirecoder.feeds.drafts import Draft
from wirecoder.feeds.exports import DATE_LINE, blocks, body_of, documents, read_document
from wirecoder.feeds.faults import BadRecord, cut_short
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.text import plain
from wirecoder.schemas.records import Rejected, Story

_NUMBERING = r"(?:FOCUS - )?\d+ of \d+ DOCUMENTS?|Do[ck]ument \d+ (?:of|von|de) \d+"
CLASSIC_MARK = re.compile(rf"^[ \t]*+(?:{_NUMBERING})[ \t]*+\r?$".encode(), re.MULTILINE)
UNI_MARK = re.compile(rb"^[ \t]*+(?:End of Document[ \t]*+\r?$|Client/Matter:)", re.MULTILINE)
_UNI_END = re.compile(rb"End of Document")
_FIELD = re.compile(r"([A-Z][A-Za-z-]{2,24}): ?(.*)")
_LEADING = frozenset({"BYLINE", "SECTION", "LENGTH", "DATELINE", "HIGHLIGHT", "HEADLINE", "SERIES", "SOURCE"})
_TRAILING = frozenset(
    {
        "LOAD-DATE",
        "LANGUAGE",
        "GRAPHIC",
        "URL",
        "PUBLICATION-TYPE",
        "DOCUMENT-TYPE",
        "JOURNAL-CODE",
        "SUBJECT",
    }
)
_UNI_TRAILING = re.compile(r"(?:Classification|Graphic)\Z|Load-Date:")


def read_classic(rows: Iterable[bytes], name: str, options: ReadOptions) -> Iterator[Story | Rejected]:
    found = documents(rows, CLASSIC_MARK)
    next(found)  # the cover page
    for line, raw, is_closed in found:
        if not is_closed and not re.search(rb"LOAD-DATE:|LANGUAGE:|Copyright ", raw):
            yield _incomplete().row(f"{name}:{line}", raw)
            raise cut_short("a document")
        yield read_document(raw, f"{name}:{line}", options, _classic_draft)


def read_uni(rows: Iterable[bytes], name: str, options: ReadOptions) -> Iterator[Story | Rejected]:
    for line, raw, is_closed in documents(rows, _UNI_END):
        if is_closed:
            yield read_document(raw, f"{name}:{line}", options, _uni_draft)
        elif raw.strip(b" \t\n\f\x1a\xc2\xa0"):
            yield _incomplete().row(f"{name}:{line}", raw)
            raise cut_short("a document")


def _incomplete() -> BadRecord:
    return BadRecord(reasons.MALFORMED, "the document lacks its heading or its end; export it again")


def _field(block: str) -> tuple[str, str]:
    found = _FIELD.match(block)
    return (found[1], found[2]) if found else ("", "")


def _classic_draft(rows: list[str]) -> Draft:
    parts = [block for block in blocks(rows) if not re.fullmatch(_NUMBERING, block)]
    names = [_field(block)[0] for block in parts]
    dated = next((index for index, block in enumerate(parts[:5]) if DATE_LINE.match(block)), None)
    leading = [index for index, name in enumerate(names[:14]) if name in _LEADING]
    if dated is None and not leading:
        raise _incomplete()
    after_date = 1 if dated is None else dated + 1
    heading_end = leading[0] if leading else after_date + 1
    start = names.index("LENGTH") if "LENGTH" in names[:14] else heading_end - 1
    start = next(
        (index for index in range(start + 1, len(parts)) if names[index] not in _LEADING), len(parts)
    )
    end = next((index for index in range(start, len(parts)) if names[index] in _TRAILING), len(parts))
    if end > start and end == len(parts) and parts[-1].startswith("Copyright "):
        end -= 1
    fields = dict(map(_field, parts[:start] + parts[end:]))
    date = None if dated is None else DATE_LINE.match(parts[dated])
    return Draft(
        text=plain("\n\n".join(parts[start:end])),
        date=date[1] if date else None,
        title=fields.get("HEADLINE") or plain("".join(parts[after_date:heading_end][-1:])),
        source=parts[dated - 1 if dated else 0],
        url=fields.get("URL"),
        language=fields.get("LANGUAGE"),
    )


def _uni_draft(rows: list[str]) -> Draft:
    if "Body" not in rows:
        raise _incomplete()
    start = rows.index("Body") + 1
    end = next((index for index in range(start, len(rows)) if _UNI_TRAILING.match(rows[index])), None)
    # The first document comes after the cover page, so its heading is found from the body backwards.
    heading = [row for row in rows[:start] if row][-20:]
    dates = [
        (index, found[1])
        for index, row in enumerate(heading)
        if index >= 2 and not row.startswith("Copyright") and (found := DATE_LINE.fullmatch(row))
    ]
    if not dates:
        raise _incomplete()
    dated, date = dates[-1]
    body = [row for row in rows[start:end] if row != "End of Document"]
    return Draft(
        text=plain("\n\n".join(body_of(body))),
        date=date,
        title=plain(heading[dated - 2]),
        source=heading[dated - 1],
        language=dict(map(_field, rows[end:])).get("Language") if end else None,
    )
