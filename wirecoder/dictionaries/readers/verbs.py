"""Verb files: synsets, then blocks of verbs and their patterns, then transformations."""

import re
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field
from typing import Final, NamedTuple

from wirecoder.dictionaries.entries import Block, Code, Pattern, Sense, Transformation
from wirecoder.dictionaries.faults import Report, SourceFile
from wirecoder.dictionaries.keys import phrase_key
from wirecoder.dictionaries.readers.event_codes import NULL_CODE, code_or_null, is_foreign, shown
from wirecoder.dictionaries.readers.lines import (
    BadLine,
    Line,
    in_precedence,
    lines_of,
    quoted,
    read_each,
    split_codes,
)
from wirecoder.dictionaries.readers.synsets import Synsets
from wirecoder.dictionaries.readers.transformations import read_transformation
from wirecoder.dictionaries.readers.verb_entries import read_verb_entry
from wirecoder.dictionaries.readers.verb_patterns import Vocabulary, is_linear, read_pattern

_HEADER: Final = re.compile(r"--[^*]*")


class Verbs(NamedTuple):
    senses: dict[str, tuple[Sense, ...]]  # by the word that inflects: longest entry first, then the winner
    blocks: list[Block]
    synsets: dict[str, frozenset[str]]
    transformations: list[Transformation]


@dataclass
class _OpenBlock:
    name: str
    code: Code
    header: Line
    has_verbs: bool = False
    patterns: dict[object, tuple[Pattern, Line]] = field(default_factory=dict)  # by what they match


def read_verbs(files: Iterable[SourceFile], classes: Collection[str], report: Report) -> Verbs:
    """`classes` are the names that may follow `@`."""
    groups: list[list[Line]] = []
    lines_by_file = [_take_synsets(lines_of([source], report), groups) for source in in_precedence(files)]
    synsets = Synsets(groups)
    reader = _BlockReader(Vocabulary(synsets, classes))
    for lines in lines_by_file:
        reader.read_file([line for line in lines if line.text[0] != "~"])
    for block in reader.blocks:
        if block.patterns and not block.has_verbs:
            block.header.warn("the block has patterns but no verb", "list its verbs below this line")
    return Verbs(
        {
            word: tuple(sorted(senses, key=lambda sense: -len(" ".join(sense.before + sense.after).split())))
            for word, senses in reader.senses.items()
        },
        [
            Block(block.name, block.code, tuple(pattern for pattern, _ in block.patterns.values()))
            for block in reader.blocks
        ],
        synsets.phrases,
        _transformations([line for lines in lines_by_file for line in lines if line.text[0] == "~"], reader),
    )


def _take_synsets(lines: Iterable[Line], groups: list[list[Line]]) -> list[Line]:
    """Adds each synset's lines to `groups`, and returns the other lines."""
    others: list[Line] = []
    in_synset = False
    for line in lines:
        in_synset = line.text[0] == "&" or (in_synset and line.text[0] == "+")
        if line.text[0] == "&":
            groups.append([])
        (groups[-1] if in_synset else others).append(line)
    return others


class _BlockReader:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.blocks: list[_OpenBlock] = []
        self.senses: dict[str, list[Sense]] = {}
        self.winners: dict[tuple[str, bool], tuple[Sense, Line]] = {}  # by base form and part of speech
        self._vocabulary = vocabulary
        self._linear = False
        self._foreign = False

    def read_file(self, lines: list[Line]) -> None:
        self._linear = is_linear(line for line in lines if line.text[0] == "-" and "*" in line.text)
        self._foreign = self._linear and is_foreign(lines)
        read_each(lines, self._read)

    def _read(self, line: Line) -> None:
        if _HEADER.fullmatch(line.text):
            name, brackets = split_codes(line, line.text.strip("- \t"))
            self.blocks.append(
                _OpenBlock(name, code_or_null(brackets, line) if brackets else NULL_CODE, line)
            )
        elif line.text[0] == "-":
            self._add_pattern(line)
        else:
            self._add_verb(line)

    def _has_block(self, line: Line) -> bool:
        return bool(self.blocks) and self.blocks[-1].header.source is line.source

    def _add_pattern(self, line: Line) -> None:
        if not self._has_block(line):
            raise BadLine("the pattern is in no block", "put a `--- NAME [code] ---` line and verbs above it")
        pattern = read_pattern(line, self._vocabulary, self._linear)
        matched = pattern._replace(code=NULL_CODE, rule="", text="")
        winner, its_line = self.blocks[-1].patterns.setdefault(matched, (pattern, line))
        if winner.code != pattern.code:
            line.loses_to(its_line, "the pattern", shown(pattern.code), shown(winner.code))
        elif winner is not pattern:
            line.repeats(its_line, "the pattern")

    def _add_verb(self, line: Line) -> None:
        forms, is_noun, own_code = read_verb_entry(line)
        name = forms[0].key.upper()
        if not self._has_block(line):
            complain = line.warn if own_code is None else line.note
            complain(f"{quoted(name)} is in no block", "put a `--- NAME [code] ---` line above it")
            self.blocks.append(_OpenBlock(name, NULL_CODE, line))
        block = self.blocks[-1]
        block.has_verbs = True
        code = block.code if own_code is None else own_code
        text = " ".join(line.text.split())
        sense = Sense(
            (),
            (),
            is_noun,
            code,
            len(self.blocks) - 1,
            line.rule,
            text,
            self._linear,
            self._foreign,
            line.layer,
        )
        for before, word, after in forms:
            self.senses.setdefault(word, []).append(sense._replace(before=before, after=after))
        winner, its_line = self.winners.setdefault((forms[0].key, is_noun), (sense, line))
        if its_line is line or its_line.layer != line.layer:
            return
        if code not in (winner.code, NULL_CODE):
            line.loses_to(its_line, quoted(name), shown(code), shown(winner.code))
        elif winner.block == sense.block:
            line.repeats(its_line, quoted(name))
        else:
            line.note(
                f"{quoted(name)} is also at {its_line.place}, which wins, and the patterns of both apply",
                "list it once, unless you mean that",
            )


def _transformations(lines: list[Line], reader: _BlockReader) -> list[Transformation]:
    if not lines:
        return []
    # A name that is no verb may be a block's.
    named = {
        phrase_key(block.name): (block.code.forward, number)
        for number, block in reversed(list(enumerate(reader.blocks)))
    }
    for (key, is_noun), (sense, _) in reader.winners.items():
        if not is_noun:
            named[key] = sense.code.forward, sense.block
    found: dict[object, tuple[Transformation, Line]] = {}

    def read(line: Line) -> None:
        rule = read_transformation(line, named)
        matched = rule._replace(new_source="", new_target="", new_code="", rule="", text="")
        winner, its_line = found.setdefault(matched, (rule, line))
        mine, theirs = (f"`{each.new_source} {each.new_target} {each.new_code}`" for each in (rule, winner))
        if mine != theirs:
            line.loses_to(its_line, "the transformation", mine, theirs)
        elif winner is not rule:
            line.repeats(its_line, "the transformation")

    read_each(lines, read)
    return [rule for rule, _ in found.values()]
