"""CSV and TSV."""

import itertools
import re
from collections.abc import Iterator
from typing import NamedTuple

from wirecoder.feeds import reasons
from wirecoder.feeds.chunks import Chunks, LastByte, lines
from wirecoder.feeds.columns import columns_among, folded, unmatched_flag
from wirecoder.feeds.csv_rows import Row, Rows, split_line
from wirecoder.feeds.drafts import story_from
from wirecoder.feeds.encodings import decode, decode_leniently
from wirecoder.feeds.faults import BadFile, BadRecord, cut_short, record_too_large
from wirecoder.feeds.limits import MAX_RECORD_BYTES
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.records import draft_from
from wirecoder.schemas.records import Rejected, Story

_DELIMITERS = (b",", b"\t", b";", b"|")
_NO_DELIMITER = b"\x1f"
_HEADER_SEARCH_LINES = 30
_LONGEST_NAME = 40
_NULLS = frozenset({b"NA", b"N/A", b"#N/A", b"NULL", b"null", b"NaN", b"nan", b"None", b"\\N"})


class Header(NamedTuple):
    line: int
    delimiter: bytes
    names: tuple[str, ...]


def find_header(head: bytes, options: ReadOptions, is_named_table: bool) -> Header | None:
    """The row of column names, below any title. None if the file reads as prose."""
    rows = head.splitlines()[:_HEADER_SEARCH_LINES]
    candidates = [
        Header(number, delimiter, _names(row, delimiter))
        for number, row in enumerate(rows, 1)
        for delimiter in _DELIMITERS
        if delimiter in row
    ]
    candidates = [header for header in candidates if len(header.names) > 1]
    is_table = is_named_table or bool(options.text_column)
    with_text = [
        header
        for header in candidates
        if columns_among(header.names, options).text and (is_table or _heads_rows(header, rows, options))
    ]
    if with_text:
        return max(with_text, key=lambda header: (_known(header, options), -header.line))
    if lone := _lone_header(rows, options, is_table):
        return lone
    # A table with no text column must be reported as one, not coded as a story.
    others = [header for header in candidates if is_named_table or _is_grid(header, rows, options)]
    fallback = Header(1, _NO_DELIMITER, _names(head.strip().splitlines()[0], _NO_DELIMITER))
    return next(iter(others), fallback if is_named_table else None)


def _names(row: bytes, delimiter: bytes) -> tuple[str, ...]:
    return tuple(decode_leniently(cell).strip("\ufeff \xa0") for cell in split_line(row, delimiter))


def _known(header: Header, options: ReadOptions) -> int:
    return sum(map(bool, columns_among(header.names, options)))


def _are_names(names: tuple[str, ...]) -> bool:
    return all(len(name) <= _LONGEST_NAME and len(name.split()) <= 6 for name in names)


def _heads_rows(header: Header, rows: list[bytes], options: ReadOptions) -> bool:
    """Prose too has lines such as "style, content, and tone"."""
    is_tight = header.delimiter + b" " not in rows[header.line - 1]
    known = _known(header, options)
    return (is_tight and known > 1) or (_are_names(header.names) and (is_tight or known > 1))


def _is_grid(header: Header, rows: list[bytes], options: ReadOptions) -> bool:
    if any(map(bytes.strip, rows[: header.line - 1])) or not _heads_rows(header, rows, options):
        return False
    if any(name[:1].isdigit() for name in header.names):  # "1,200 flee"
        return False
    below = Rows(iter(rows[header.line :]), header.delimiter, len(header.names), 1).read()
    widths = {len(row.cells) for row in below if row.cells and row.raw}
    return widths == {len(header.names)}


def _lone_header(rows: list[bytes], options: ReadOptions, is_table: bool) -> Header | None:
    for number, row in enumerate(rows, 1):
        names = _names(row, _NO_DELIMITER)
        if row.strip() and not is_table:
            return Header(number, _NO_DELIMITER, names) if names == ("text",) else None
        if columns_among(names, options).text:
            return Header(number, _NO_DELIMITER, names)
    return None


def read_table(chunks: Chunks, name: str, options: ReadOptions, header: Header) -> Iterator[Story | Rejected]:
    if complaint := unmatched_flag(header.names, options):
        raise BadFile(complaint)
    source = LastByte(chunks)
    body = itertools.islice(lines(source.chunks()), header.line, None)
    width = max(index for index, column in enumerate(header.names, 1) if column)
    row = None
    for row in Rows(body, header.delimiter, len(header.names), header.line + 1).read():
        if row.cells is not None and _holds_no_story(row.cells, header):
            continue
        origin = f"{name}:{row.line}"
        try:
            yield story_from(draft_from(_record(row, header, width, options), options), origin, options)
        except BadRecord as fault:
            yield fault.row(origin, row.raw)
    if row and (
        row.is_cut or (not source.ends_line and row.cells and _lacks_text(row.cells, header, options))
    ):
        raise cut_short("a row")


def _holds_no_story(cells: list[bytes], header: Header) -> bool:
    """An empty row, or the header again, where files were joined."""
    if not b"".join(cells).strip(b" \t\0\x1a"):
        return True
    return len(cells) == len(header.names) and all(
        len(cell) < 200 and folded(decode_leniently(cell)) == folded(name)
        for cell, name in zip(cells, header.names, strict=True)
    )


def _lacks_text(cells: list[bytes], header: Header, options: ReadOptions) -> bool:
    place = header.names.index(columns_among(header.names, options).text[0])
    return 1 < len(cells) <= place


def _record(row: Row, header: Header, width: int, options: ReadOptions) -> dict[str, str]:
    if len(row.raw) > MAX_RECORD_BYTES:
        raise record_too_large()
    if row.cells is None:
        raise BadRecord(
            reasons.MALFORMED, 'a quoted cell is not closed; close it, and write a quote inside it as ""'
        )
    cells = [cell.strip() for cell in row.cells]
    if any(cells[len(header.names) :]) or (row.is_suspect and len(cells) < width):
        raise BadRecord(
            reasons.MALFORMED,
            f"the row has {len(cells)} cells and the header has {len(header.names)}; "
            f"put quotes around each cell that holds {header.delimiter.decode()!r} or a line break",
        )
    record = dict.fromkeys(header.names, "")
    for column, cell in zip(header.names, cells, strict=False):
        if cell not in _NULLS and not record[column]:
            record[column] = re.sub(r'^="(.*)"\Z', r"\1", decode(cell)) if cell[:1] == b"=" else decode(cell)
    return record
