"""A story's text, free of markup and of characters that cannot be stored. Blank lines part paragraphs."""

import html
import re
import unicodedata
from collections.abc import Iterable, Mapping

from wirecoder.feeds import reasons
from wirecoder.feeds.faults import BadRecord, nested_too_deep
from wirecoder.feeds.limits import MAX_ATTRIBUTES, MAX_NESTING

_BLOCK_NAMES = (
    "address article aside blockquote body caption center dd div dl dt footer h1 h2 h3 h4 h5 h6 header hr "
    "html li main ol p pre section table tr ul"
)
_HIDDEN_NAMES = "figcaption figure head iframe nav noscript script style svg template title"
_INLINE_NAMES = "a abbr b br cite code em font i img mark q small span strong sub sup td th time u"
# With the elements of NITF and of Factiva's XML.
_BLOCKS = frozenset({*_BLOCK_NAMES.split(), "block", "bq", "hl1", "hl2", "note", "paragraph"})
_HIDDEN = frozenset({*_HIDDEN_NAMES.split(), "media", "body.head", "body.end"})
FRAGMENT_TAGS = frozenset(f"{_BLOCK_NAMES} {_INLINE_NAMES}".split())
_NAMES = "|".join(f"{_BLOCK_NAMES} {_HIDDEN_NAMES} {_INLINE_NAMES}".split())
# Wires write tickers and company names as <BP.L>, <A> or <Main Street Bank>, and those are not markup.
_TAG = re.compile(
    rf"</(?:{_NAMES})\s*>|<(?:{_NAMES})\s+[\w:-]{{1,40}}\s*=|<(?:(?-i:p|li|div)|br|hr)\s*/?>", re.IGNORECASE
)
_PARAGRAPH_TAG = re.compile(r"<p[\s>]", re.IGNORECASE)
_ENTITY = re.compile(r"&(?:[A-Za-z][A-Za-z0-9]{1,31}|#[0-9]{1,7}|#[xX][0-9A-Fa-f]{1,6});")
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n")
_BREAK, _PARAGRAPH = "\x01", "\x02"  # `storable` has taken both out of the text
_LONG_FOREIGN_RUN = re.compile("[^\0-\u02ff]{100}")
_COLOUR_CODE = re.compile(rb"\x1b\[[0-9;]*+m")
_CONTROLS = bytes([*range(9), *range(14, 32), 127])


def storable(text: str) -> str:
    """Without lone surrogates, control characters and byte-order marks, and with LF for line ends."""
    try:
        data = text.encode()
    except UnicodeEncodeError:
        data = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace").encode()
        text = data.decode()
    if len(data.translate(None, _CONTROLS)) < len(data):
        text = _COLOUR_CODE.sub(b"", data).translate(None, _CONTROLS).decode()
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.replace("\ufeff", "")


def normalised(text: str) -> str:
    """Without the differences that editors make and no reader sees, so that they change no row or id."""
    if not text.isascii():
        text = text.replace("\xa0", " ")
        # NFC sorts a run of accents in quadratic time.
        if not (unicodedata.is_normalized("NFC", text) or _LONG_FOREIGN_RUN.search(text)):
            text = unicodedata.normalize("NFC", text)
    if " \n" in text or "\t\n" in text:
        text = "\n".join(row.rstrip(" \t") for row in text.split("\n"))
    return text


def has_markup(text: str) -> bool:
    return ("<" in text and bool(_TAG.search(text))) or ("&" in text and bool(_ENTITY.search(text)))


def plain(text: str) -> str:
    """Storable text from text that may be HTML, or hold its character references."""
    text = storable(text)
    if "&" in text and not _TAG.search(text):
        text = unescape(text)
    if "<" in text and _TAG.search(text):
        return html_to_text(text)
    return text.strip()


def unescape(text: str) -> str:
    """Only references that end in a semicolon count, so `R&D` and `?a=1&copy=2` stay."""
    return storable(_ENTITY.sub(_character, text))


def _character(reference: re.Match[str]) -> str:
    character = html.unescape(reference[0])
    return reference[0] if len(character) > 2 else character


def paragraphs(parts: Iterable[str]) -> str:
    return "\n\n".join(filter(None, (" ".join(part.split()) for part in parts)))


def unwrap(text: str) -> str:
    """Join hard-wrapped lines. A blank line starts a paragraph, and so does an indent that others lack."""
    rows = text.expandtabs().split("\n")
    margin = min((len(row) - len(row.lstrip()) for row in rows if row.strip()), default=0)
    marked = (row if row[margin : margin + 2].strip() else _PARAGRAPH + row for row in rows)
    return paragraphs(" ".join(marked).split(_PARAGRAPH))


def html_to_text(markup: str) -> str:
    from lxml import etree

    markup = storable(markup)
    if not markup.strip():
        return ""
    collector = TextCollector(keeps_blank_lines=not _PARAGRAPH_TAG.search(markup))
    parser = etree.HTMLParser(target=collector, encoding="utf-8", no_network=True, huge_tree=True)  # type: ignore[arg-type]
    etree.fromstring(b"<body>" + markup.encode(), parser)
    return collector.close()


class TextCollector:
    """Makes text of a parser's events, for HTML and for the XML formats that borrow its elements."""

    def __init__(self, keeps_blank_lines: bool) -> None:
        self._keeps_blank_lines = keeps_blank_lines
        self._pieces: list[str] = []
        self._depth = self._hidden = self._preformatted = 0

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        self._step(tag, 1)
        if self._depth > MAX_NESTING:
            raise nested_too_deep()
        if len(attributes) > MAX_ATTRIBUTES:  # lxml's trees, which articles are found in, add them slowly
            raise BadRecord(
                reasons.TOO_LARGE, f"a tag has more than {MAX_ATTRIBUTES} attributes; remove some"
            )
        if tag == "br":
            self._pieces.append(_BREAK)

    def end(self, tag: str) -> None:
        self._step(tag, -1)

    def _step(self, tag: str, step: int) -> None:
        self._depth += step
        if tag in _HIDDEN:
            self._hidden += step
        elif tag in _BLOCKS:
            self._pieces.append(_PARAGRAPH)
            self._preformatted += step * (tag == "pre")
        elif tag in ("td", "th"):
            self._pieces.append(" ")

    def data(self, text: str) -> None:
        if not self._hidden:
            text = storable(text)
            keeps = self._keeps_blank_lines or self._preformatted
            self._pieces.append(_BLANK_LINE.sub(_PARAGRAPH, text) if keeps else text)

    def close(self) -> str:
        text = " ".join("".join(self._pieces).split())
        text = re.sub(f" ?{_BREAK} ?", "\n", text).replace("\n\n", _PARAGRAPH)
        return "\n\n".join(filter(None, map(str.strip, text.split(_PARAGRAPH))))
