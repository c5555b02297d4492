"""Decodes a file of rules, however an editor saved it."""

import codecs
import os
from pathlib import Path
from typing import Final

from wirecoder.dictionaries.faults import SourceFile
from wirecoder.errors import WirecoderError

MAX_FILE_BYTES: Final = 64 * 2**20

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKED_ENCODINGS: Final = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_NOT_PLAIN_TEXT: Final = (b"{\\rtf", b"PK\x03\x04", b"%PDF-", b"\x1f\x8b")


def read_source(path: str | os.PathLike[str], layer: int = 0) -> SourceFile:
    shown = os.fspath(path)
    try:
        with open(path, "rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
    except OSError as error:
        raise WirecoderError(
            f"{shown}: {error.strerror}; give the path of a file that you can read"
        ) from None
    if len(data) > MAX_FILE_BYTES:
        raise WirecoderError(f"{shown}: the file is larger than {MAX_FILE_BYTES >> 20} MiB; split it")
    # Records cite the name, and they cannot hold bytes that are not text.
    name = Path(path).name.encode(errors="replace").decode()
    return SourceFile(name, shown, decode(data, shown), layer)


def decode(data: bytes, path: str) -> str:
    """UTF-8, UTF-16, UTF-32 or Windows-1252, as text with "\\n" line ends."""
    try:
        text = _text_of(data)
    except UnicodeDecodeError as error:
        raise WirecoderError(
            f"{path}: byte {error.start} is not valid {error.encoding}; save the file as UTF-8 plain text"
        ) from None
    # A stray NUL is a damaged character, which a reader reports with its line. Binary files have many.
    if text.count("\0") > 1 + len(text) // 1000 or data.startswith(_NOT_PLAIN_TEXT):
        raise WirecoderError(f"{path}: the file is not plain text; save it as UTF-8 plain text")
    text = text.replace("\0", "\ufffd")
    # Files joined with `cat` have byte-order marks in the middle.
    return text.replace("\ufeff", "").replace("\r\n", "\n").replace("\r", "\n")


def _text_of(data: bytes) -> str:
    for mark, encoding in _MARKED_ENCODINGS:
        if data.startswith(mark):
            return data.decode(encoding)
    start = data[:4096]
    if start.count(0) * 4 > len(start):
        return data.decode("utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be")
    try:
        return data.decode()
    except UnicodeDecodeError:
        # Line by line, because a file that many people have edited may mix the two encodings.
        return "".join(map(_line_of, data.splitlines(keepends=True)))


def _line_of(data: bytes) -> str:
    try:
        return data.decode()
    except UnicodeDecodeError:
        return data.decode("cp1252", errors="replace")
