"""From the bytes that people save to text.

A file that says what it is in (by a byte-order mark, a declaration or `--encoding`) is recoded to UTF-8
as it streams by. Any other is UTF-8, and bytes that are not are Windows-1252 where that reads as English.
"""

import codecs
import itertools
import re

from wirecoder.feeds import reasons
from wirecoder.feeds.chunks import HEAD_BYTES, Chunks, peek
from wirecoder.feeds.faults import BadFile, BadRecord

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_DECLARATION = re.compile(
    rb"""\s*<\?xml[^>]{0,100}?encoding\s*=\s*["']([\w.:-]+)"""
    rb"""|\s*<(?:!doctype\s+html|html).{0,2000}?<meta[^>]{0,100}?charset\s*=\s*["']?([\w.:-]+)""",
    re.IGNORECASE | re.DOTALL,
)
# Files that declare one of these are as often in UTF-8 or Windows-1252, and `decode` reads all three.
_DEFAULT_FAMILY = frozenset({"utf-8", "utf-8-sig", "ascii", "iso8859-1", "cp1252"})
_STRAY_BYTES = re.compile("[\udc80-\udcff]+")
# What Mac Roman, DOS and non-Latin code pages look like when read as Windows-1252.
_IMPLAUSIBLE = re.compile("[\ufffd]|[a-z][À-ÖØ-ÞŽŠŒŸƒ‚„‡ˆ‰]|[À-ÿ]{4}| [ÐÑ] |(?<!\\w)Ò[A-Za-z]|[.,]Ó")


def as_utf8(chunks: Chunks, stated: str | None) -> tuple[bytes, Chunks]:
    """The start of the input and all of it, with no byte-order mark, in bytes that `decode` takes."""
    head, chunks = peek(chunks, HEAD_BYTES)
    if encoding := encoding_of(head, stated):
        head, chunks = peek(_recode(chunks, encoding), HEAD_BYTES)
    unmarked = next(chunks).removeprefix(codecs.BOM_UTF8)  # `peek` gives all of the head in one chunk
    return unmarked[:HEAD_BYTES], itertools.chain([unmarked], chunks)


def encoding_of(head: bytes, stated: str | None) -> str | None:
    """The codec to recode from, or None if `decode` can take the bytes as they are."""
    marked = next((name for mark, name in _MARKS if head.startswith(mark)), None) or _unmarked_wide(head)
    if marked:
        return None if marked == "utf-8" else marked
    if not stated and (declaration := _DECLARATION.match(head[:4096])):
        stated = declared_codec((declaration[1] or declaration[2]).decode())
    return stated if stated and not _is_surely_utf8(head) else None


def _is_surely_utf8(head: bytes) -> bool:
    """Text in another encoding is next to never valid UTF-8, unless it is all ASCII."""
    try:
        return not codecs.getincrementaldecoder("utf-8")().decode(head).isascii()
    except UnicodeDecodeError:
        return False


def declared_codec(label: str) -> str | None:
    """The codec that a file or header names in ASCII, if it is one to recode from."""
    try:
        name = codecs.lookup(label).name
        keeps_ascii = rb"<?xml +a.\u0041".decode(name) == r"<?xml +a.\u0041"
    except (LookupError, ValueError):
        return None
    return name if keeps_ascii and name not in _DEFAULT_FAMILY and name != "idna" else None


def _unmarked_wide(head: bytes) -> str | None:
    """UTF-16 with no mark shows in English text as a zero in every other byte."""
    sample = head[:400]
    even, odd = sample[0::2].count(0), sample[1::2].count(0)
    if len(sample) < 4 or max(even, odd) < len(sample) * 0.4 or min(even, odd) > len(sample) * 0.05:
        return None
    return "utf-16-le" if odd > even else "utf-16-be"


def _recode(chunks: Chunks, encoding: str) -> Chunks:
    decoder = codecs.getincrementaldecoder(encoding)("replace")
    try:
        for chunk in chunks:
            yield decoder.decode(chunk).encode("utf-8", "replace")
    except UnicodeError as error:
        raise BadFile(f"it is not in {encoding} ({error}); name its encoding with --encoding") from error
    if decoder.getstate()[0]:
        raise BadFile(f"it ends inside a {encoding} character; copy or download the file again")


def decode(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        text = decode_leniently(data)
    odd = _IMPLAUSIBLE.search(text.replace("\ufffd", "?") if b"\xef\xbf\xbd" in data else text)
    if odd:
        around = text[max(odd.start() - 15, 0) : odd.end() + 15]
        raise BadRecord(
            reasons.BAD_ENCODING,
            f"the text is neither UTF-8 nor Windows-1252 (near {around!r}); name its encoding with "
            "--encoding, such as --encoding mac-roman",
        )
    return text


def decode_leniently(data: bytes) -> str:
    return _STRAY_BYTES.sub(
        lambda stray: stray[0].encode("utf-8", "surrogateescape").decode("cp1252", "replace"),
        data.decode("utf-8", "surrogateescape"),
    )
