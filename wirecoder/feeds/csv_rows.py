"""Rows of a delimited file. Unlike the `csv` module, this finds its feet again after a stray quote."""

import re
from collections import deque
from collections.abc import Iterator
from typing import NamedTuple

from wirecoder.feeds.limits import MAX_RECORD_BYTES


class Row(NamedTuple):
    line: int
    raw: bytes
    cells: list[bytes] | None  # None if its quotes do not pair up
    is_cut: bool = False  # the file ended inside a quoted cell
    is_suspect: bool = False  # it may be part of a broken row above it


class _Quoting(NamedTuple):
    body: re.Pattern[bytes]
    escape: re.Pattern[bytes]


_DOUBLED = _Quoting(re.compile(rb'(?:[^"]++|"")*+'), re.compile(rb'"(")'))
_BACKSLASHED = _Quoting(re.compile(rb'(?:[^"\\]++|\\.?)*+'), re.compile(rb'\\(["\\])'))  # as Spark writes
_OPENING = re.compile(rb' *"')
_CLOSING = re.compile(rb'" *')


def split_line(line: bytes, delimiter: bytes) -> list[bytes]:
    """The cells of a row that has one line."""
    return next(Rows(iter([line]), delimiter, len(line), 1).read()).cells or []


class Rows:
    def __init__(self, lines: Iterator[bytes], delimiter: bytes, width: int, first_line: int) -> None:
        self._lines = lines
        self._delimiter = delimiter
        self._width = width
        self._number = first_line
        self._ahead: deque[bytes] = deque()  # lines that were read for a row that proved broken
        self._taken: list[bytes] = []
        self._ran_out = False

    def read(self) -> Iterator[Row]:
        is_suspect = False
        while (line := self._take()) is not None:
            row = self._row(line)
            yield row._replace(is_suspect=True) if is_suspect else row
            is_suspect = row.cells is None or (is_suspect and len(row.cells) != self._width)
            self._number += len(self._taken)
            self._taken = []

    def _take(self) -> bytes | None:
        line = self._ahead.popleft() if self._ahead else next(self._lines, None)
        if line is not None:
            self._taken.append(line)
        return line

    def _give_back(self) -> None:
        self._ahead.extendleft(reversed(self._taken[1:]))
        del self._taken[1:]

    def _row(self, line: bytes) -> Row:
        if b'"' not in line:
            return Row(self._number, line, line.split(self._delimiter))
        self._ran_out = False
        cells = self._cells(line, _DOUBLED)
        if cells is None and any(b'\\"' in taken for taken in self._taken):
            self._give_back()
            cells = self._cells(line, _BACKSLASHED)
        if cells is not None:
            return Row(self._number, b"\n".join(self._taken), cells)
        if self._ran_out and not any(map(self._is_full, self._taken[1:])):
            return Row(self._number, b"\n".join(self._taken), None, is_cut=True)
        # TSV is often written with no quoting at all, and news text often starts with a quotation.
        is_unquoted = self._is_full(line) and (self._delimiter == b"\t" or line.count(b'"') % 2 == 0)
        self._give_back()
        return Row(self._number, line, line.split(self._delimiter) if is_unquoted else None)

    def _is_full(self, line: bytes) -> bool:
        return line.count(self._delimiter) == self._width - 1

    def _cells(self, line: bytes, quoting: _Quoting) -> list[bytes] | None:
        cells: list[bytes] = []
        position, size = 0, len(line)
        while True:
            if opening := _OPENING.match(line, position):
                parts, position = [], opening.end()
                while (end := quoting.body.match(line, position).end()) == len(line):  # type: ignore[union-attr]
                    parts.append(line[position:])
                    if size > MAX_RECORD_BYTES or len(cells) >= self._width:
                        return None
                    if (following := self._take()) is None:
                        self._ran_out = True
                        return None
                    line, position, size = following, 0, size + len(following) + 1
                cells.append(quoting.escape.sub(rb"\1", b"\n".join([*parts, line[position:end]])))
                end = _CLOSING.match(line, end).end()  # type: ignore[union-attr]
            else:
                end = line.find(self._delimiter, position)
                end = len(line) if end < 0 else end
                cells.append(line[position:end])
            if end == len(line):
                return cells
            if not line.startswith(self._delimiter, end):
                return None
            position = end + 1
