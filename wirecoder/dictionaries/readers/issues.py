"""Issue lists: `phrase [CODE]` with `n:`, `v:` and `+` expansions, and `~` exclusions."""

import itertools
import math
import re
from collections.abc import Iterable
from typing import Final

from wirecoder.dictionaries.entries import IssuePhrase
from wirecoder.dictionaries.faults import Report, SourceFile
from wirecoder.dictionaries.inflection import plurals, verb_forms
from wirecoder.dictionaries.keys import phrase_key
from wirecoder.dictionaries.readers.lines import (
    BadLine,
    Line,
    check_expansions,
    in_precedence,
    key_of,
    lines_of,
    quoted,
    read_each,
)

_TAG: Final = re.compile(r"</?\s*issue\b[^<>]*>", re.IGNORECASE)
_ENTRY: Final = re.compile(r"([^\[\]]*)\[([^\[\]]*)\]")
_EXPANSION: Final = re.compile(r"(?<![^\W_])([a-z]):(?=\S)", re.IGNORECASE)
_LOOSE_EXPANSION: Final = re.compile(r"(?<![^\s+])[nv]:(?!\S)", re.IGNORECASE)
_CODE: Final = re.compile(r"\w[\w&/.-]*")
_EXCLUSION: Final = ""  # in place of a code

# For each phrase, the line that first gave it each code.
_Found = dict[str, dict[str, Line]]


def read_issues(files: Iterable[SourceFile], report: Report) -> dict[str, IssuePhrase]:
    found: _Found = {}

    def read(line: Line) -> None:
        for phrase, code in _entries(line):
            _add(found, _expand(phrase), code, line)

    read_each(lines_of(in_precedence(files), report), read)
    return {
        key + " ": IssuePhrase((), lines[_EXCLUSION].rule)
        if _EXCLUSION in lines
        else IssuePhrase(tuple(lines), next(iter(lines.values())).rule)
        for key, lines in found.items()
    }


def _entries(line: Line) -> list[tuple[str, str]]:
    text = _TAG.sub("", line.text).strip()
    if text.startswith("~"):
        return [(text.lstrip("~").partition("[")[0], _EXCLUSION)]
    entries: list[tuple[str, str]] = []
    position = 0
    while match := _ENTRY.match(text, position):
        code = match[2].strip()
        if not _CODE.fullmatch(code):
            raise BadLine(f"{quoted(code)} is not an issue code", "write one word, such as [FOOD_AID]")
        # Brackets that follow brackets give the same phrase another code.
        entries.append((match[1].strip() or (entries[-1][0] if entries else ""), code.upper()))
        position = match.end()
    if text and not entries:
        raise BadLine(f"{quoted(text)} has no code", "add one in brackets, or put `~` before an exclusion")
    if rest := text[position:].strip():
        line.warn(f"{quoted(rest)} after the code is ignored", "put `#` before a comment")
    if len(entries) > 1:
        line.note("the line holds several entries", "give each its own line")
    return entries


def _expand(phrase: str) -> list[str]:
    """Keys do not tell a hyphen from a space, so `+` needs no versions of its own."""
    if _LOOSE_EXPANSION.search(phrase):
        raise BadLine("no word follows `n:` or `v:`", "delete the space after the colon")
    key_of(_EXPANSION.sub("", phrase))
    choices = [forms for word in phrase.split() if (forms := _forms(word))]
    check_expansions(math.prod(map(len, choices)))
    return [" ".join(words) for words in itertools.product(*choices)]


def _forms(word: str) -> tuple[str, ...]:
    key = phrase_key(_EXPANSION.sub("", word))
    prefixes = {prefix.lower() for prefix in _EXPANSION.findall(word)}
    if unknown := prefixes - {"n", "v"}:
        raise BadLine(f"`{min(unknown)}:` is not an expansion", "write `n:` for a noun or `v:` for a verb")
    if not key:
        return ()
    return (key, *(verb_forms(key) if "v" in prefixes else plurals(key) if prefixes else ()))


def _add(found: _Found, keys: list[str], code: str, line: Line) -> None:
    earlier_lines = []
    clash: tuple[str, Line] | None = None
    for key in keys:
        lines = found.setdefault(key, {})
        other = next(iter(lines.items()), None)
        if other and other[1].layer != line.layer:
            continue
        if code in lines:
            earlier_lines.append(lines[code])
        else:
            clash = clash or other
            lines[code] = line
    name = quoted(keys[0])
    if clash is None:
        # A noun and a verb may share some forms. Only a line that adds nothing is a repeat.
        if len(earlier_lines) == len(keys):
            line.repeats(earlier_lines[0], name)
    elif code == _EXCLUSION:
        clash[1].loses_to(line, name, f"[{clash[0]}]", "an exclusion")
    elif clash[0] == _EXCLUSION:
        line.loses_to(clash[1], name, f"[{code}]", "an exclusion")
    else:
        line.note(
            f"{name} is also [{clash[0]}] at {clash[1].place}, and counts for both", "keep one to count once"
        )
