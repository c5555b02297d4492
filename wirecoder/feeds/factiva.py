"""Factiva exports: XML, and the article layouts of its HTML, RTF and text, with or without field labels."""

import re
from collections.abc import Iterable, Iterator
from xml.etree.ElementTree import Element

from wirecoder.feeds import reasons
from wirecoder.feeds.drafts import Draft
from wirecoder.feeds.exports import DATE_LINE, body_of, documents, read_document
from wirecoder.feeds.faults import BadRecord, cut_short
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.text import plain
from wirecoder.feeds.xml_records import body_text, first, headline
from wirecoder.schemas.records import Rejected, Story

MARK = re.compile(rb"^[ \t]*+(?:AN\s++)?Do[ck]umento? [A-Za-z0-9]{25}[ \t]*+\r?$", re.MULTILINE)
_WORD_COUNT = r"[\d,. ]{1,9} (?:words|mots|Wörter|palabras|parole)"
_LABEL = re.compile(
    r"(SE|HD|BY|CR|WC|PD|ET|SN|SC|ED|PG|VOL|LA|CY|LP|TD|CT|RF|ART|CO|IN|NS|RE|IPC|IPD|PUB|AN)(?: (.*))?"
)
_COPYRIGHT = re.compile(r"©|\(c\)|copyright|all rights reserved", re.IGNORECASE)
_LANGUAGE = re.compile(
    r"English|Anglais|Englisch|French|Français|German|Deutsch|Spanish|Español|Italian|Russian"
)


def factiva_xml_draft(article: Element) -> Draft:
    return Draft(
        text=body_text([*article.iter("leadparagraph"), *article.iter("tailparagraphs")]),
        id=first(article, ".//accessionno"),
        date=first(article, ".//publicationdate"),
        title=headline(article, ".//headline"),
        source=first(article, ".//sourcename", ".//publishername"),
        language=first(article, ".//baselanguage"),
    )


def read_factiva(rows: Iterable[bytes], name: str, options: ReadOptions) -> Iterator[Story | Rejected]:
    for line, raw, is_closed in documents(rows, MARK):
        if is_closed:
            yield read_document(raw, f"{name}:{line}", options, _draft)
        elif re.search(rf"(?m)^ *+(?:WC\s++)?{_WORD_COUNT}".encode(), raw):
            yield _incomplete().row(f"{name}:{line}", raw)
            raise cut_short("an article")


def _incomplete() -> BadRecord:
    return BadRecord(reasons.MALFORMED, "the article lacks its heading or its end; export it again in full")


def _draft(rows: list[str]) -> Draft:
    while not rows[-1]:
        rows.pop()
    story_id = rows.pop().rpartition(" ")[2]
    is_labelled = any(row == "PD" or row.startswith("PD ") for row in rows) and any(
        row == "SN" or row.startswith("SN ") for row in rows
    )
    return (_labelled(rows) if is_labelled else _unlabelled(rows))._replace(id=story_id)


def _labelled(rows: list[str]) -> Draft:
    fields: dict[str, list[str]] = {}
    current: list[str] = []
    for row in rows:
        found = _LABEL.fullmatch(row)
        # In the text, "IN THE NORTH..." is no label; index fields hold `code : name`.
        in_text = current is fields.get("LP") or current is fields.get("TD")
        if found and found[1] not in fields and not (in_text and _is_prose(found)):
            current = fields[found[1]] = [found[2] or ""]
        else:
            current.append(row)
    one_line = {label: " ".join(value).strip() for label, value in fields.items()}
    text = "\n\n".join([*body_of(fields.get("LP", [])), *body_of(fields.get("TD", []))])
    title = plain(one_line.get("HD", ""))
    return Draft(
        plain(text), None, one_line.get("PD"), title, one_line.get("SN"), language=one_line.get("LA")
    )


def _is_prose(label: re.Match[str]) -> bool:
    if label[1] in ("TD", "CT", "RF", "ART", "IPC", "IPD", "PUB") or not label[2]:
        return False
    return " : " not in label[2]


def _unlabelled(rows: list[str]) -> Draft:
    """Headline, byline, word count, date, time, source, codes, language, copyright, text."""
    filled = [(index, row) for index, row in enumerate(rows) if row]
    counted = next((at for at, (_, row) in enumerate(filled) if re.fullmatch(_WORD_COUNT, row)), None)
    heading = [] if counted is None else filled[counted + 1 : counted + 13]
    if counted is None or len(heading) < 3 or not DATE_LINE.fullmatch(heading[0][1]):
        raise _incomplete()
    language = next(((index, row) for index, row in heading if _LANGUAGE.fullmatch(row)), None)
    ends = [index for index, row in heading if _COPYRIGHT.search(row) and len(row) < 300]
    if not ends and not language:
        raise _incomplete()
    start = ends[0] if ends else max(index for index, row in heading if (index, row) == language)
    # Above the count stand a section, the headline and a byline, of which the headline is the longest.
    above = [row for _, row in filled[max(counted - 3, 0) : counted] if not row.lower().startswith("by ")]
    return Draft(
        text=plain("\n\n".join(body_of(rows[start + 1 :]))),
        date=heading[0][1],
        title=plain(max(above, key=len, default="")),
        source=next((row for _, row in heading[1:] if not re.match(r"\d\d?:\d\d", row)), None),
        language=language[1] if language else None,
    )
