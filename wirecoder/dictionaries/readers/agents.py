"""Agent files: `PHRASE {PLURAL} [~CODE]`, and `!MARKER! = A, B` substitutions."""

import itertools
import math
import re
from collections.abc import Iterable
from typing import Final

from wirecoder.dictionaries.entries import Agent
from wirecoder.dictionaries.faults import Report, SourceFile
from wirecoder.dictionaries.inflection import plurals
from wirecoder.dictionaries.keys import phrase_key
from wirecoder.dictionaries.readers.lines import (
    MAX_LINE_LENGTH,
    BadLine,
    Line,
    check_expansions,
    in_precedence,
    key_of,
    lines_of,
    quoted,
    read_each,
    split_codes,
)

_Runs = tuple[str, ...]  # a phrase, cut at its gaps
_Markers = dict[str, list[str]]

_DEFINITION: Final = re.compile(r"(![^!\s]+!)\s*=(.*)", re.DOTALL)
_MARKER: Final = re.compile(r"(![^!\s]+!)")
_PLURAL: Final = re.compile(r"\{([^{}]*)\}")
_CODE_CLOSED_BY_BRACE: Final = re.compile(r"(\[[^\[\]{}]*)\}$")
_CODE: Final = re.compile(r"(~?)\s*((?!.*\d{5})[A-Z][A-Z0-9]*|-+)\s*(~?)", re.ASCII)
_CODE_REMEDY: Final = "write [~CODE] to follow the actor's code, or [CODE~] to precede it"


class _Reader:
    def __init__(self, markers: _Markers) -> None:
        self.markers = markers
        # A phrase that is written out beats one that a line of its layer generates, so each has a rank.
        self.found: dict[_Runs, tuple[tuple[int, bool], Agent, Line]] = {}

    def read(self, line: Line) -> None:
        if definition := _DEFINITION.fullmatch(line.text):
            self.markers[definition[1].upper()] = _substitutes(definition[2])
            if not self.markers[definition[1].upper()]:
                raise BadLine("the marker has no substitutes", "list them after `=`, with commas between")
            return
        # The manual's own example closes a code with a brace.
        text = _CODE_CLOSED_BY_BRACE.sub(r"\1]", line.text)
        if text != line.text:
            line.note("the code ends with `}`", "write `]`")
        plural = _PLURAL.search(text)
        phrase, codes = split_codes(line, _PLURAL.sub(" ", text, count=1))
        if "{" in phrase or "}" in phrase:
            raise BadLine("the braces do not pair up", "write one plural, as {FORM}, or {} for none")
        agent = _read_code(phrase, codes, line)
        written, generated = self._expand(phrase, line), []
        if plural:
            generated = self._expand(plural[1], line) if plural[1].strip() else []
        elif not _MARKER.search(phrase):
            generated = [(*written[0][:-1], form) for form in plurals(written[0][-1])]
        self._add(written, generated, agent, line)

    def _expand(self, phrase: str, line: Line) -> list[_Runs]:
        parts = _MARKER.split(phrase)
        choices = [[part] for part in parts]
        for index in range(1, len(parts), 2):
            marker = parts[index].upper()
            if index > 1 and parts[index - 1][-1:].isalpha() and parts[index + 1][:1].isalpha():
                # The trace of a search and replace: AD!MINIST!RATIVE.
                line.warn(f"{quoted(marker)} inside a word is read as plain letters", "delete its `!` marks")
                choices[index] = [marker.strip("!")]
            elif self.markers.get(marker):
                choices[index] = self.markers[marker]
            else:
                raise BadLine(
                    f"the marker {quoted(marker)} is not defined", "define it: !MARKER! = ONE, OTHER"
                )
        if any("!" in part for part in parts[::2]):
            raise BadLine("a `!` has no partner", "write a marker as !MARKER!")
        check_expansions(math.prod(map(len, choices)))
        if sum(max(map(len, choice)) for choice in choices) > MAX_LINE_LENGTH:
            raise BadLine(f"the phrase grows past {MAX_LINE_LENGTH} characters", "shorten its markers")
        return [_runs("".join(choice)) for choice in itertools.product(*choices)]

    def _add(self, written: list[_Runs], generated: list[_Runs], agent: Agent, line: Line) -> None:
        reported = False
        for is_generated, phrases in enumerate((written, generated)):
            rank = (-line.layer, bool(is_generated))
            for runs in phrases:
                its_rank, winner, its_line = self.found.setdefault(runs, (rank, agent, line))
                if rank < its_rank:
                    self.found[runs] = rank, agent, line
                elif its_line is not line and not (is_generated or reported):
                    reported = True
                    name = quoted(" ".join(runs).upper())
                    if _shown(winner) == _shown(agent):
                        line.repeats(its_line, name)
                    else:
                        line.loses_to(its_line, name, _shown(agent), _shown(winner))


def read_agents(files: Iterable[SourceFile], report: Report) -> dict[str, tuple[Agent, ...]]:
    """Under each first run of words, the agents with the most further words come first."""
    lines_by_file = [list(lines_of([source], report)) for source in in_precedence(files)]
    # A file may use the markers of any other. Its own definitions come first.
    shared = {
        definition[1].upper(): _substitutes(definition[2])
        for lines in reversed(lines_by_file)
        for line in lines
        if (definition := _DEFINITION.fullmatch(line.text))
    }
    reader = _Reader({})
    for lines in lines_by_file:
        reader.markers = dict(shared)
        read_each(lines, reader.read)
    agents: dict[str, list[Agent]] = {}
    for runs, (_, agent, _) in sorted(reader.found.items(), key=lambda item: -" ".join(item[0]).count(" ")):
        agents.setdefault(runs[0] + " ", []).append(agent._replace(later_runs=runs[1:]))
    return {phrase: tuple(found) for phrase, found in agents.items()}


def _substitutes(text: str) -> list[str]:
    return ["_".join(item.split()) for item in text.split(",") if item.strip()]


def _runs(phrase: str) -> _Runs:
    return tuple(filter(None, map(phrase_key, phrase.split()))) or (key_of(phrase),)


def _read_code(phrase: str, codes: list[str], line: Line) -> Agent:
    if not codes:
        raise BadLine(f"{quoted(phrase)} has no code", _CODE_REMEDY)
    if len(codes) > 1:
        line.warn("only the first code of the line is used", "delete the others")
    match = _CODE.fullmatch(codes[0].upper())
    if not match or (match[1] and match[3]):
        raise BadLine(f"{quoted(codes[0])} is not an agent code", _CODE_REMEDY)
    code = match[2].strip("-")
    if code and not (match[1] or match[3]):
        line.warn(f"the code has no `~`, and is read as [~{code}]", _CODE_REMEDY)
    return Agent(code, bool(match[3]), line.rule)


def _shown(agent: Agent) -> str:
    if not agent.code:
        return "[---]"
    return f"[{agent.code}~]" if agent.goes_first else f"[~{agent.code}]"
