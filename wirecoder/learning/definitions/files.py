"""Reads a file of definitions, typed by hand or saved from a spreadsheet."""

import csv
import re
from collections.abc import Iterator
from typing import Final

from wirecoder.dictionaries.faults import Fault, Report, SourceFile
from wirecoder.errors import WirecoderError
from wirecoder.learning.definitions.entries import Definition, Entry, NoDefinition
from wirecoder.learning.definitions.templates import numbered, parse_definition
from wirecoder.learning.definitions.words import Words

_LAYOUT: Final = "write `HEADWORD | DEFINITION`, and then any grammar code and CAMEO code, each after a `|`"
_FORMS: Final = (
    "write it as `If an army shells a town, it ...`, `A mortar is ...` or `A restive province is ...`"
)
_COLUMNS: Final = (
    ("headword", ("headword", "word", "lemma")),
    ("text", ("definition",)),
    ("gram", ("gram", "grammar", "grammarcode")),
    ("cameo", ("cameo", "cameocode", "code")),
)
_CODE: Final = re.compile(r"['\[]?\d[\d\s:.,]*\]?")
_QUOTED_ROW: Final = re.compile(r'"[^"]*"\s*([,;\t|])')


def read_entries(source: SourceFile, words: Words, report: Report) -> list[Entry]:
    """The entries of the lines that can be read. Every other line is reported."""
    entries = []
    rows = _rows(source.text)
    for number, fields, columns in rows:
        try:
            definition = _definition(fields, columns)._replace(line=number)
            entries.append(parse_definition(definition, words))
        except NoDefinition as error:
            report(Fault(source.path, number, error.problem, _FORMS, "error"))
        except WirecoderError as error:
            problem, _, remedy = str(error).rpartition("; ")
            report(Fault(source.path, number, problem, remedy, "error"))
    if not rows:
        report(Fault(source.path, 1, "the file holds no definition", _LAYOUT, "error"))
    return numbered(entries)


def _rows(text: str) -> list[tuple[int, list[str], dict[str, int]]]:
    """Each row's line and fields, and the columns that a header row has named."""
    rows: list[tuple[int, list[str], dict[str, int]]] = []
    columns: dict[str, int] = {}
    for number, line in _lines(text):
        fields = _fields(line)
        if header := _header(fields):
            # A lone cell above the first header is a title.
            rows = [row for row in rows if columns or len(list(filter(None, row[1]))) > 1]
            columns = header
        else:
            rows.append((number, fields, columns))
    return rows


def _lines(text: str) -> Iterator[tuple[int, str]]:
    lines = enumerate(text.split("\n"), 1)
    for number, line in lines:
        if not line.strip(' \t\xa0,;|"-:\x1a') or re.match(r'\s*("?#|```|sep=.$)', line):
            continue
        # A spreadsheet's cell may hold line breaks.
        while line.count('"') % 2 and re.search(r'(^|[,;\t])"', line) and (more := next(lines, None)):
            line += " " + more[1]
        yield number, line


def _fields(line: str) -> list[str]:
    quoted = _QUOTED_ROW.match(line.strip())
    # A headword has no punctuation, so the first mark is the one between the fields.
    mark = re.search("[\t|,;:]", line)
    delimiter = quoted[1] if quoted else mark[0] if mark else "|"
    if delimiter == ":" or (delimiter == "\t" and "|" in line):
        return [field.strip() for field in re.split(r"^([^:|]*):|\|", line) if field and field.strip()]
    try:
        return [
            field.strip() for field in next(csv.reader([line], delimiter=delimiter, skipinitialspace=True))
        ]
    except csv.Error:
        return [line]


def _header(fields: list[str]) -> dict[str, int]:
    names = [re.sub(r"[\W_]", "", field.lower()) for field in fields]
    columns = {key: names.index(name) for key, known in _COLUMNS for name in known if name in names}
    return columns if "headword" in columns and "text" in columns else {}


def _definition(fields: list[str], columns: dict[str, int]) -> Definition:
    if columns:
        named = {key: fields[place] if place < len(fields) else "" for key, place in columns.items()}
        headword, text, gram, code = (named.get(key, "") for key, _ in _COLUMNS)
        if not text:
            raise WirecoderError("the row has no definition; write one in that column, or delete the row")
        return Definition(headword, text, gram, code)
    headword, text, *codes = [*filter(None, fields), "", ""]
    cameo = [code for code in codes if _CODE.fullmatch(code)]
    grammar = [code for code in codes if code and code not in cameo]
    if not text or len(cameo) > 1 or len(grammar) > 1:
        raise WirecoderError(f"the line has {'too many fields' if text else 'only one field'}; {_LAYOUT}")
    return Definition(headword, text, "".join(grammar), "".join(cameo))
