"""The paragraphs of Word and RTF documents, as UTF-8 text with a blank line after each."""

import contextlib
from xml.parsers import expat

from wirecoder.feeds.chunks import Chunks
from wirecoder.feeds.encodings import decode_leniently
from wirecoder.feeds.faults import BadFile, cut_short, missing_extra

DOCX_TEXT = "word/document.xml"
_MARKS = {"w:p": "\n\n", "w:br": "\n", "w:cr": "\n", "w:tab": " ", "w:noBreakHyphen": "-"}


def docx_text(document: Chunks) -> Chunks:
    pieces: list[str] = []
    in_text = False

    def start(name: str, attributes: dict[str, str]) -> None:
        nonlocal in_text
        in_text = name == "w:t"

    def end(name: str) -> None:
        nonlocal in_text
        in_text = False
        pieces.append(_MARKS.get(name, ""))

    def refuse(*declaration: object) -> None:
        raise BadFile("the document declares XML entities, which Word never does; save it again in Word")

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EndElementHandler, parser.StartDoctypeDeclHandler = start, end, refuse
    parser.CharacterDataHandler = lambda text: pieces.append(text) if in_text else None
    try:
        for chunk in document:
            parser.Parse(chunk)
            yield "".join(pieces).encode()
            pieces.clear()
        parser.Parse(b"", True)
    except (expat.ExpatError, LookupError, ValueError) as error:
        yield "".join(pieces).encode()
        raise BadFile(f"the document is damaged ({error}); export it again") from error
    yield "".join(pieces).encode()


def rtf_text(data: bytes) -> Chunks:
    try:
        from striprtf.striprtf import rtf_to_text
    except ImportError:
        raise missing_extra("reading RTF", "rtf") from None
    try:
        text = rtf_to_text(decode_leniently(data), errors="replace")
    except (LookupError, ValueError, TypeError, OverflowError) as error:
        raise BadFile(f"the RTF is damaged ({error!r}); export it again") from error
    # RTF writes a character past U+FFFF as two halves, and striprtf ends each table cell with a bar.
    with contextlib.suppress(UnicodeError):
        text = text.encode("utf-16", "surrogatepass").decode("utf-16")
    yield text.replace("|\n", "\n").replace("|", " ").replace("\n", "\n\n").encode("utf-8", "replace")
    if not data.rstrip(b" \t\r\n\0\x1a").endswith(b"}"):
        raise cut_short("an RTF group")
