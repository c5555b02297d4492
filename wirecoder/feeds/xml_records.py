"""One XML record as a tree with lower-case names and no namespaces.

The parser never sees a document type, so it can neither fetch nor expand anything.
"""

import html
import re
from collections.abc import Iterable, Mapping
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from wirecoder.feeds import reasons
from wirecoder.feeds.encodings import decode_leniently
from wirecoder.feeds.faults import BadRecord, nested_too_deep, record_too_large
from wirecoder.feeds.limits import MAX_ENTITY_CHARS, MAX_NESTING, MAX_RECORD_BYTES
from wirecoder.feeds.text import TextCollector, plain, storable, unescape

# The text of each entity that a file declares, or None for one that will not be expanded.
Entities = Mapping[str, str | None]

_DECLARATION = re.compile(rb"""<!ENTITY\s+([\w.-]+)\s+(?:"([^"]*)"|'([^']*)')?""")
_REPAIRABLE = re.compile(
    r"<!\[CDATA\[.*?(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)|<!(?i:DOCTYPE)|&(?:(#?[\w.-]{1,40});)?|[\ufffe\uffff\v\f]",
    re.DOTALL,
)
_PREDEFINED = frozenset({"amp", "lt", "gt", "quot", "apos"})


def declared_entities(head: bytes) -> Entities:
    entities: dict[str, str | None] = {}
    for found in _DECLARATION.finditer(head):
        value = found[2] if found[2] is not None else found[3]
        text = None if value is None else unescape(decode_leniently(value))
        is_flat = text is not None and len(text) <= MAX_ENTITY_CHARS and not re.search(r"&[\w.-]+;", text)
        entities.setdefault(found[1].decode(), text if is_flat else None)
    return entities


def repair(text: str, entities: Entities) -> str:
    """Mend what real feeds get wrong: bare ampersands, HTML's entities and control characters."""
    size = len(text)

    def mended(found: re.Match[str]) -> str:
        nonlocal size
        token, name = found[0], found[1]
        if name in _PREDEFINED or token.startswith("<!["):
            return token
        if not token.startswith("&"):
            return "" if token.startswith("<!--") else html.escape(token) if len(token) > 1 else " "
        value = entities.get(name, unescape(token))
        if value is None:
            raise BadRecord(
                reasons.TOO_LARGE,
                f"the entity {token} is external, holds other entities or is longer than "
                f"{MAX_ENTITY_CHARS:,} characters, and is not expanded; write its text in its place",
            )
        size += len(value) - len(token)
        if size > MAX_RECORD_BYTES:
            raise record_too_large()
        return html.escape(value)

    return _REPAIRABLE.sub(mended, storable(text))


def parse(text: str) -> Element:
    builder = TreeBuilder()
    depth = 0

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        if depth > MAX_NESTING:
            raise nested_too_deep()
        builder.start(_local(name), {_local(key): value for key, value in attributes.items()})

    def end(name: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(_local(name))

    parser = expat.ParserCreate("utf-8")
    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = builder.data
    try:
        parser.Parse(text, True)
    except expat.ExpatError as error:
        raise BadRecord(
            reasons.MALFORMED,
            f"the record is not well-formed XML ({error} of the record); correct it, or remove it",
        ) from None
    return builder.close()


def _local(name: str) -> str:
    return name.rpartition(":")[2].lower()


def first(element: Element, *paths: str) -> str | None:
    """The first value there is at any of the paths. One that ends in `@name` means an attribute."""
    for path in paths:
        where, _, attribute = path.partition("@")
        for found in element.iterfind(where or "."):
            value = found.get(attribute, "") if attribute else "".join(found.itertext())
            if value := value.strip():
                return value
    return None


def headline(element: Element, *paths: str) -> str | None:
    return plain(first(element, *paths) or "") or None


def body_text(elements: Iterable[Element]) -> str:
    texts = []
    for element in elements:
        collector = TextCollector(keeps_blank_lines=element.find(".//p") is None)
        _replay(element, collector)
        texts.append(plain(collector.close()))
    return "\n\n".join(filter(None, texts))


def _replay(element: Element, collector: TextCollector) -> None:
    collector.start(element.tag, {})
    collector.data(element.text or "")
    for child in element:
        _replay(child, collector)
        collector.data(child.tail or "")
    collector.end(element.tag)
