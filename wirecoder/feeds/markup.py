"""Tells the XML, SGML and HTML formats apart."""

import re
from collections.abc import Callable, Iterator

from wirecoder.feeds import corpora, newsml
from wirecoder.feeds.chunks import Chunks
from wirecoder.feeds.drafts import Draft, read_record
from wirecoder.feeds.factiva import factiva_xml_draft
from wirecoder.feeds.faults import UnknownFormat
from wirecoder.feeds.framing import frames
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.petrarch import parse_record, petrarch_draft
from wirecoder.feeds.xml_records import declared_entities, parse, repair
from wirecoder.schemas.records import Rejected, Story

FEED_ROOTS = ("rss", "rdf", "feed")
_NOT_TAGS = re.compile(
    rb"""<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|<!ENTITY(?:[^"'>]++|"[^"]*+"|'[^']*+')*+""", re.DOTALL
)
_START_TAG = re.compile(rb"<(?:[\w.-]++:)?([A-Za-z_][\w.-]*+)[\s/>]")
_KNOWN = (
    *newsml.ITEMS,
    "newsml",
    "newsmessage",
    "nitf",
    "reuters",
    "doc",
    "sentence",
    "sentences",
    "accessionno",
)


def element_names(head: bytes) -> list[str]:
    """The names of the elements that the file starts with, in order."""
    return [name.decode().lower() for name in _START_TAG.findall(_NOT_TAGS.sub(b"", head))]


def is_news_markup(names: list[str]) -> bool:
    return (
        bool(names) and names[0] != "html" and (names[0] in FEED_ROOTS or not set(names).isdisjoint(_KNOWN))
    )


def read_markup(chunks: Chunks, name: str, options: ReadOptions, head: bytes) -> Iterator[Story | Rejected]:
    names = element_names(head)
    if not is_news_markup(names):
        raise UnknownFormat(
            f"it is XML (<{names[0][:40] if names else '?'}>), but no whole document of "
            "NewsML, NITF, RSS, Atom, Factiva or PETRARCH; convert it to JSON Lines"
        )
    root = names[0]
    if root in FEED_ROOTS:
        from wirecoder.feeds.syndication import read_syndicated

        yield from read_syndicated(chunks, name, options, head, root)
        return
    records, draft = _format(names, head)
    # A <NewsComponent> may hold whole news items.
    for line, raw in frames(chunks, records, None if root in records else root, nests=root == "newsml"):
        yield read_record(raw, f"{name}:{line}", options, draft)


def _format(names: list[str], head: bytes) -> tuple[tuple[str, ...], Callable[[str], Draft]]:
    """The names of a format's records, and how to read one."""
    entities = declared_entities(head)
    known = [name for name in names if name in _KNOWN]
    # <doc> is also what many a wrapper is called.
    kind = known[1] if known[0] == "doc" and known[1:2] == names[1:2] != [] else known[0]
    if kind == "reuters":
        return ("reuters",), corpora.reuters_draft
    if kind == "doc":
        return ("doc",), corpora.gigaword_draft
    if kind == "nitf":
        return ("nitf",), lambda text: newsml.nitf_draft(parse(repair(text, entities)))
    if kind == "accessionno":
        return ("article",), lambda text: factiva_xml_draft(parse(repair(text, entities)))
    if kind in ("sentence", "sentences"):
        return ("sentence",), lambda text: petrarch_draft(parse_record(text, entities))
    return newsml.ITEMS, lambda text: newsml.newsml_draft(parse(repair(text, entities)))
