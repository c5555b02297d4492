"""The table of patterns, on its way to a spreadsheet and back."""

import csv
import io
import re
import urllib.parse
from collections.abc import Iterable, Iterator
from typing import Final, NamedTuple

from wirecoder.dictionaries.faults import Fault, SourceFile
from wirecoder.dictionaries.readers.lines import BadLine
from wirecoder.errors import WirecoderError
from wirecoder.learning.lines import one_line
from wirecoder.patterns.frames.files import read_frames, write_frame
from wirecoder.patterns.frames.model import Frame
from wirecoder.schemas.cells import inert

# A spreadsheet may be set to split at commas and semicolons too, and a formula could follow one.
_NEEDS_QUOTES: Final = re.compile(r'[",;]')
_DELIMITERS: Final = "\t,;|"
_LINE_BREAK: Final = " / "
_PLAIN_MARKS: Final = " :()<>,'/&~"
_NEEDED: Final = ("cameo", "slot", "frame")
_SAVE_AS: Final = "keep the header row, and save the sheet as tab- or comma-separated text"


class Row(NamedTuple):
    """One that the reviewer has marked."""

    line: int
    cameo: str
    slot: str
    frame: str


def table_line(cells: Iterable[str]) -> str:
    return "\t".join(map(_cell, cells)) + "\n"


def _cell(text: str) -> str:
    text = inert(one_line(text).lstrip("\ufeff "))
    return '"' + text.replace('"', '""') + '"' if _NEEDS_QUOTES.search(text) else text


def frame_cell(frame: Frame) -> str:
    """The whole frame in ASCII, so that a row stands alone, however it is sorted, copied or encoded."""
    lines = (line.strip() for line in write_frame(frame).splitlines())
    return urllib.parse.quote(_LINE_BREAK.join(lines), safe=_PLAIN_MARKS)


def frame_in(cell: str) -> Frame:
    """Raises BadLine."""
    text = urllib.parse.unquote(" ".join(cell.split()).replace(_LINE_BREAK, "\n"))
    faults: list[Fault] = []
    frames = read_frames(SourceFile("", "", text), (), faults.append)
    if len(frames) != 1 or faults:
        cause = faults[0].problem if faults and text else "it must hold one frame"
        raise BadLine(f"the `frame` cell is damaged ({cause})", "copy it again from what `learn` wrote")
    return frames[0]


def marked_rows(source: SourceFile) -> list[Row]:
    """Those with a `cameo` or a `slot`. Columns may have been moved, added or deleted."""
    lines = source.text.split("\n")
    start, delimiter, header = _header(source.path, lines)
    places = [header.index(name) for name in _NEEDED]
    rows = []
    for number, cells in _rows(source.path, lines, start, delimiter):
        row = Row(number, *(cells[place].strip() if place < len(cells) else "" for place in places))
        if (row.cameo or row.slot) and tuple(map(_column_name, row[1:])) != _NEEDED:
            rows.append(row)
    return rows


def _header(path: str, lines: list[str]) -> tuple[int, str, list[str]]:
    """The number of its line, the delimiter and the names. A title may stand above it."""
    for number, line in enumerate(lines[:50], 1):
        for delimiter in _DELIMITERS:
            names = list(map(_column_name, line.split(delimiter)))
            if set(names).isdisjoint(_NEEDED) or len(names) < 2:
                continue
            for name in _NEEDED:
                if names.count(name) != 1:
                    problem = f"the header has {names.count(name)} columns named `{name}`"
                    raise WirecoderError(f"{path}:{number}: {problem}; it needs one")
            return number, delimiter, names
    raise WirecoderError(f"{path}: no row names the columns {', '.join(_NEEDED)}; {_SAVE_AS}")


def _column_name(cell: str) -> str:
    return cell.strip().strip('"').strip().lower()


def _rows(path: str, lines: list[str], start: int, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    text = io.StringIO("\n".join(lines[start:]))
    reader = csv.reader(text, delimiter=delimiter, skipinitialspace=True)
    number = start + 1
    try:
        for cells in reader:
            # An unclosed quote would silently take the rows below it, with their marks.
            if any("\n" in cell and f"CF:{_LINE_BREAK}" in cell for cell in cells):
                raise csv.Error("a cell runs on over the next rows")
            yield number, cells
            number = start + reader.line_num + 1
    except csv.Error as error:
        raise WirecoderError(f'{path}:{number}: {error}; close or delete the stray " in this row') from None
