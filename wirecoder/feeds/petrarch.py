"""PETRARCH's XML: its input files, and the looser form of its validation records."""

import re
from collections.abc import Iterator
from typing import BinaryIO, NamedTuple
from xml.etree.ElementTree import Element

from wirecoder.feeds import reasons
from wirecoder.feeds.chunks import chunks_of
from wirecoder.feeds.dates import full_year
from wirecoder.feeds.drafts import Draft
from wirecoder.feeds.encodings import as_utf8, decode
from wirecoder.feeds.faults import BadFile, BadRecord, record_too_large
from wirecoder.feeds.framing import frames
from wirecoder.feeds.limits import MAX_RECORD_BYTES
from wirecoder.feeds.text import paragraphs
from wirecoder.feeds.xml_records import Entities, body_text, declared_entities, first, parse, repair
from wirecoder.schemas.records import Rejected

_LEAF = re.compile(r"\((?!-NONE-)[^\s()]++\s++([^\s()]++)\s*+\)")
_PENN_MARKS = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "``": "“", "''": "”"}
_SPACE_OF_TOKENS = re.compile(r" (?=[,.;:!?%)\]”](?!\d)|n't\b|'(?:s|re|ve|ll|d|m)?(?!\w))|(?<=[(\[$“]) ")


class PetrarchRecord(NamedTuple):
    """A `<Sentence>`. The names of all attributes are in lower case."""

    attributes: dict[str, str]
    text: str
    codings: tuple[dict[str, str], ...]  # the attributes of each `<EventCoding>`
    skip: bool  # it holds a `<Skip>`
    origin: str


class Config(NamedTuple):
    """A `<Config option=... value=...>`, which holds for the records after it."""

    attributes: dict[str, str]


def read_petrarch_records(stream: BinaryIO, name: str) -> Iterator[PetrarchRecord | Config | Rejected]:
    """Records and switches in the file's order. `<Parse>` only stands in for an empty `<Text>`."""
    try:
        head, chunks = as_utf8(chunks_of(stream), None)
        entities = declared_entities(head)
        for line, raw in frames(chunks, ("sentence", "config"), "sentences"):
            origin = f"{name}:{line}"
            try:
                if len(raw) > MAX_RECORD_BYTES:
                    raise record_too_large()
                yield from _records(parse_record(decode(raw), entities), origin)
            except BadRecord as fault:
                yield fault.row(origin, raw)
    except BadFile as fault:
        yield BadRecord(reasons.UNREADABLE_FILE, str(fault)).row(name, "")


def _records(element: Element, origin: str) -> Iterator[PetrarchRecord | Config]:
    yield from (Config(dict(config.attrib)) for config in element.iter("config"))
    if element.tag == "sentence":
        codings = tuple(dict(coding.attrib) for coding in element.iter("eventcoding"))
        skip = element.find("skip") is not None
        yield PetrarchRecord(dict(element.attrib), _text(element), codings, skip, origin)


def parse_record(record: str, entities: Entities) -> Element:
    # Parse trees are often pasted in with their `<` and `&` unescaped.
    start, end = record.rfind("<Parse>") + len("<Parse>"), record.rfind("</Parse>")
    if len("<Parse>") <= start <= end and "<![CDATA[" not in record[start:end]:
        record = record[:start] + record[start:end].replace("<", "&lt;") + record[end:]
    return parse(repair(record, entities))


def petrarch_draft(sentence: Element) -> Draft:
    date = first(sentence, "@date")
    if date and len(date) == 6 and date.isdecimal():
        date = f"{full_year(date[:2])}{date[2:]}"
    return Draft(_text(sentence), first(sentence, "@id"), date, source=first(sentence, "@source"))


def _text(sentence: Element) -> str:
    text = body_text(sentence.iterfind("text")) or _words_of(first(sentence, "parse") or "")
    is_one_sentence = (first(sentence, "@sentence") or "").lower() == "true"
    return paragraphs([text]) if is_one_sentence else text


def _words_of(tree: str) -> str:
    """The sentence that a Penn tree was made from."""
    words = " ".join(_PENN_MARKS.get(word, word) for word in _LEAF.findall(tree))
    return _SPACE_OF_TOKENS.sub("", words)
