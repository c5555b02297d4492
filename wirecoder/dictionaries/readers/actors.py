"""Actor files: a primary phrase, `+` synonyms, and codes that dates may restrict."""

import datetime
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Final

from wirecoder.dictionaries.entries import Actor, ActorCode
from wirecoder.dictionaries.faults import Report, SourceFile
from wirecoder.dictionaries.readers.lines import (
    BadLine,
    Line,
    in_precedence,
    key_of,
    lines_of,
    quoted,
    read_each,
    split_codes,
)

MAX_CODES: Final = 256  # in one entry

# TABARI joins the codes of a compound actor with "/". Five digits in a row are a misplaced date.
_CODE: Final = re.compile(r"(?!.*\d{5})[A-Z][A-Z0-9]*(?:/[A-Z][A-Z0-9]*)*|-+", re.ASCII)
_CODE_AND_DATES: Final = re.compile(r"([^\s<>]*)(.*)", re.DOTALL)
_RESTRICTION: Final = re.compile(r"<=?(\d+)|>=?(\d+)|(\d+)-+(\d+)", re.ASCII)
_NEXT_SYNONYM: Final = re.compile(r"(?<=[\s_])\+(?=\w)")
_DATES_REMEDY: Final = "write `<DATE`, `>DATE` or `DATE-DATE`, each date as YYYYMMDD or YYMMDD"
_LAST_YEAR_OF_THIS_CENTURY: Final = 30


@dataclass(eq=False)
class _Entry:
    name: str
    line: Line
    phrases: dict[str, Line] = field(default_factory=dict)
    codes: list[tuple[ActorCode, Line]] = field(default_factory=list)
    has_brackets: bool = False


def read_actors(files: Iterable[SourceFile], report: Report) -> dict[str, Actor]:
    entries_of: dict[str, list[_Entry]] = {}
    for source in in_precedence(files):
        for entry in _read_entries(source, report):
            _check_entry(entry)
            for key in entry.phrases:
                entries_of.setdefault(key, []).append(entry)
    actors = {}
    merged: dict[tuple[_Entry, ...], Actor] = {}  # synonyms share one record
    for key, found in entries_of.items():
        entries = tuple(found)
        if len(entries) > 1:
            _check_repeats(key, entries)
        if entries not in merged:
            merged[entries] = _merge(entries)
        actors[key + " "] = merged[entries]
    return actors


def _read_entries(source: SourceFile, report: Report) -> list[_Entry]:
    entries: list[_Entry] = []

    def read(line: Line) -> None:
        text, brackets = split_codes(line, line.text)
        is_synonym = text.startswith("+")
        if text and not is_synonym:
            # Opened even if the phrase proves bad, or the codes below would go to the actor above.
            entries.append(_Entry(text, line))
        elif not entries:
            raise BadLine("no actor comes before this line", "put the primary phrase above it")
        entry = entries[-1]
        entry.has_brackets |= bool(brackets)
        if len(entry.codes) + len(brackets) > MAX_CODES:
            raise BadLine(f"the entry has more than {MAX_CODES} codes", "join ranges that have the same code")
        for bracket in brackets:
            try:
                entry.codes.append((_read_code(bracket, line), line))
            except BadLine as bad:
                problem, remedy = bad.args
                line.warn(f"{problem}, so {quoted(f'[{bracket}]')} is left out", remedy)
        if is_synonym and brackets:
            line.note("a code on a synonym's line holds for the whole entry", "move it to a line of its own")
        if text:
            _add_phrases(entry, text.removeprefix("+"), line)

    read_each(lines_of([source], report), read)
    return entries


def _add_phrases(entry: _Entry, text: str, line: Line) -> None:
    phrases = _NEXT_SYNONYM.split(text) if "+" in text else [text]
    if len(phrases) > 1:
        line.note(
            "the `+` inside the line is read as the start of a synonym", "give each phrase its own line"
        )
    if "]" in text:
        line.warn("a `]` has no `[`", "delete it, or put `[` before the code")
    for key in map(key_of, phrases):
        # Entries often list spellings that differ only in punctuation, which keys leave out.
        earlier = entry.phrases.setdefault(key, line)
        if earlier is not line and earlier.text.strip("+_") == line.text.strip("+_"):
            line.repeats(earlier, quoted(key.upper()))


def _read_code(text: str, line: Line) -> ActorCode:
    code, restriction = _CODE_AND_DATES.findall(text.upper())[0]
    if not _CODE.fullmatch(code):
        raise BadLine(
            f"{quoted(code)} is not an actor code",
            "write letters, then a space before any dates: [USAGOV >20090120]",
        )
    first_day, last_day = _read_days("".join(restriction.split()))
    if code.startswith("-"):
        code = ""
    elif len(code.replace("/", "")) % 3:
        line.note(f"the code {code} is not made of three-letter parts", "check its spelling")
    return ActorCode(code, first_day, last_day, line.rule)


def _read_days(restriction: str) -> tuple[int, int]:
    if not restriction:
        return 0, 0
    match = _RESTRICTION.fullmatch(restriction)
    if not match:
        raise BadLine(f"{quoted(restriction)} is not a date restriction", _DATES_REMEDY)
    before, after, start, end = match.groups()
    first_day, last_day = _ordinal(after or start), _ordinal(before or end)
    if 0 < last_day < first_day:
        raise BadLine(
            "the range ends before it starts", "swap the dates, or write their years in four digits"
        )
    return first_day, last_day


def _ordinal(digits: str | None) -> int:
    if digits is None:
        return 0
    if len(digits) not in (6, 8):
        raise BadLine(f"the date {quoted(digits)} has {len(digits)} digits", _DATES_REMEDY)
    year = int(digits[:-4])
    if len(digits) == 6:
        year += 2000 if year <= _LAST_YEAR_OF_THIS_CENTURY else 1900
    try:
        return datetime.date(year, int(digits[-4:-2]), int(digits[-2:])).toordinal()
    except ValueError:
        raise BadLine(f"{digits} is not a day of the calendar", _DATES_REMEDY) from None


def _check_entry(entry: _Entry) -> None:
    if entry.phrases and not entry.has_brackets:
        entry.line.warn(
            f"{quoted(entry.name)} has no code",
            "add one in brackets, or [---] for none; begin a synonym with `+`",
        )
    first_for_days: dict[tuple[int, int], tuple[ActorCode, Line]] = {}
    for code, line in entry.codes:
        winner, its_line = first_for_days.setdefault((code.first_day, code.last_day), (code, line))
        if winner.code != code.code:
            line.loses_to(its_line, quoted(entry.name), _shown(code), _shown(winner))
        elif winner is not code:
            line.repeats(its_line, f"the code {_shown(code)}")


def _check_repeats(key: str, entries: tuple[_Entry, ...]) -> None:
    """A phrase in several entries is a conflict where they code the same days differently."""
    first_for_days: dict[tuple[int, int, int], tuple[ActorCode, Line]] = {}
    first_in_layer: dict[int, Line] = {}
    for entry in entries:
        line = entry.phrases[key]
        earlier = first_in_layer.setdefault(line.layer, line)
        conflicts = []
        for code, _ in entry.codes:
            winner, its_line = first_for_days.setdefault(
                (line.layer, code.first_day, code.last_day), (code, line)
            )
            if its_line is not line and winner.code != code.code:
                conflicts.append((its_line, quoted(key.upper()), _shown(code), _shown(winner)))
        if conflicts:
            line.loses_to(*conflicts[0])
        elif earlier is not line:
            line.note(
                f"{quoted(key.upper())} is also at {earlier.place}, and takes the codes of both",
                "make the two one entry",
            )


def _merge(entries: tuple[_Entry, ...]) -> Actor:
    def precedence(item: tuple[ActorCode, Line]) -> tuple[int, bool, int]:
        code, line = item
        width = (code.last_day or datetime.date.max.toordinal()) - code.first_day
        return -line.layer, not (code.first_day or code.last_day), width

    codes = sorted((item for entry in entries for item in entry.codes), key=precedence)
    return Actor(entries[0].name, tuple(code for code, _ in codes))


def _shown(code: ActorCode) -> str:
    return f"[{code.code or '---'}]"
