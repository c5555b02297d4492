"""RSS and Atom. feedparser knows their dialects; it gets one item at a time, as checked bytes."""

import functools
import io
import re
from collections.abc import Iterator
from typing import Any

import feedparser

from wirecoder.feeds import reasons
from wirecoder.feeds.chunks import Chunks
from wirecoder.feeds.drafts import Draft, read_record
from wirecoder.feeds.encodings import decode_leniently
from wirecoder.feeds.faults import BadRecord
from wirecoder.feeds.framing import frames
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.text import html_to_text, plain
from wirecoder.feeds.xml_records import Entities, declared_entities, first, parse, repair
from wirecoder.schemas.records import Rejected, Story

_ITEMS = ("item", "entry", "deleted-entry")
_FIRST_ITEM = re.compile(rb"<(?:\w+:)?(?:item|entry|deleted-entry)[\s>]")
_NAMESPACE = re.compile(r"""\sxmlns(:[\w.-]{1,40})?\s*=\s*["']([^"'<>&]{1,200})["']""")
# feedparser takes a picture's caption for the item's own text, and gathers categories in quadratic time.
_UNREAD_TAG = re.compile(
    r"<(/?)(?:media:|itunes:|(?:\w{1,40}:)?(?=(?:category|subject|tags|keywords)[\s/>]))", re.IGNORECASE
)


def read_syndicated(
    chunks: Chunks, name: str, options: ReadOptions, head: bytes, root: str
) -> Iterator[Story | Rejected]:
    feed = _Feed(_FIRST_ITEM.split(head, maxsplit=1)[0], root, declared_entities(head))
    for line, raw in frames(chunks, _ITEMS, root):
        yield read_record(raw, f"{name}:{line}", options, feed.draft)


class _Feed:
    """What the start of a feed says of all its items."""

    def __init__(self, start: bytes, root: str, entities: Entities) -> None:
        self._text = decode_leniently(start)
        self._is_atom = root == "feed"
        self._entities = entities
        namespaces = dict(_NAMESPACE.findall(self._text)[:50]) | {":unread": "urn:unread"}
        self._namespaces = "".join(f' xmlns{prefix}="{uri}"' for prefix, uri in namespaces.items())

    @functools.cached_property
    def _title(self) -> str | None:
        return self._value("title")

    @functools.cached_property
    def _language(self) -> str | None:
        attribute = re.search(r"""<(?:\w+:)?feed\s[^<>]{0,4000}?xml:lang=["']([\w-]+)""", self._text)
        return attribute[1] if attribute else self._value("language")

    def _value(self, tag: str) -> str | None:
        found = re.search(rf"<((?:\w+:)?{tag})(?:\s[^<>]*)?>.{{0,1000}}?</\1>", self._text, re.DOTALL)
        try:
            return plain(first(parse(repair(found[0], self._entities)), ".") or "") if found else None
        except BadRecord:
            return None

    def draft(self, text: str) -> Draft:
        text = repair(text, self._entities)
        item = parse(text)
        if item.tag == "deleted-entry":  # RFC 6721
            return Draft("", first(item, "@ref"), version=first(item, "@when"), withdrawn=True)
        entry = self._entry(text)
        title = _text_of(entry.get("title_detail"))
        bodies = [*entry.get("content", ()), entry.get("summary_detail")]
        return Draft(
            # Many feeds give only a headline, and a headline reports an event too.
            text=next(filter(None, map(_text_of, bodies)), title),
            id=entry.get("id") or entry.get("link"),
            date=entry.get("published") or entry.get("created") or entry.get("updated"),
            title=title,
            source=entry.get("source", {}).get("title") or self._title,
            url=entry.get("feedburner_origlink") or entry.get("link"),
            language=first(item, "@lang", "language", "content@lang") or self._language,
            version=first(item, "updated", "modified"),
        )

    def _entry(self, item: str) -> dict[str, Any]:
        item = _UNREAD_TAG.sub(r"<\1unread:", item)
        if self._is_atom:
            document = f"<feed{self._namespaces}>{item}</feed>"
        else:
            document = f'<rss version="2.0"{self._namespaces}><channel>{item}</channel></rss>'
        # Given a string or bytes, feedparser would open them as a URL or a path.
        stream = io.BytesIO(document.encode("utf-8", "replace"))
        try:
            return dict(feedparser.parse(stream, sanitize_html=False, resolve_relative_uris=False).entries[0])
        except Exception as error:  # it promises none, yet raises many kinds on elements out of place
            raise BadRecord(
                reasons.MALFORMED, f"this is no RSS item or Atom entry ({error!r}); correct it, or remove it"
            ) from error


def _text_of(detail: dict[str, Any] | None) -> str:
    value = detail and detail.get("value")
    if not detail or not isinstance(value, str):
        return ""
    return html_to_text(value) if "xhtml" in detail.get("type", "") else plain(value)
