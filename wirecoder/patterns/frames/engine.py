"""Activates case frames on a sentence and fills their slots."""

from collections.abc import Iterable
from typing import NamedTuple

from wirecoder.parsing.structures import Chunk, Clause, Parse
from wirecoder.patterns.frames.activation import (
    Constituent,
    constituents,
    head_of,
    holds,
    in_solving_order,
    related,
)
from wirecoder.patterns.frames.model import Activation, Frame, Slot, Variable, any_form, frame_word
from wirecoder.patterns.frames.slots import admits, candidates
from wirecoder.patterns.sheet import Sheet


class Filler(NamedTuple):
    slot: Slot
    chunk: Chunk  # its tokens run from `noun_start` to `end`


class Instance(NamedTuple):
    """A frame that one anchor activated. It may have filled no slot."""

    frame: Frame
    anchor: Constituent
    fillers: list[Filler]


class FrameIndex:
    """Frames by the word of their anchor, so that a sentence meets only those that it names."""

    def __init__(self, frames: Iterable[Frame]) -> None:
        self._by_anchor: dict[tuple[bool, str], list[tuple[Frame, list[Activation]]]] = {}
        for frame in frames:
            anchor = frame.anchor
            entry = (frame, in_solving_order(anchor.name, frame.activations))
            self._by_anchor.setdefault((anchor.name.startswith("VP"), anchor.word), []).append(entry)

    def instances(self, sheet: Sheet) -> list[Instance]:
        parse = sheet.parse
        found = []
        for anchor in constituents(parse):
            for spelling in _spellings(parse, anchor):
                for frame, activations in self._by_anchor.get((isinstance(anchor, Clause), spelling), ()):
                    if _satisfied(parse, activations, {frame.anchor.name: anchor}):
                        found.append(Instance(frame, anchor, _fillers(sheet, frame, anchor)))
        return found


def _spellings(parse: Parse, constituent: Constituent) -> tuple[str, str, str]:
    word = parse.words[head_of(constituent)]
    return frame_word(word.lower), any_form(word, isinstance(constituent, Clause)), ""


def _satisfied(parse: Parse, activations: list[Activation], bound: dict[str, Constituent]) -> bool:
    if not activations:
        return True
    function, arguments = activations[0]
    for values in _solutions(parse, function, arguments, bound):
        pairs = list(zip(arguments, values, strict=True))
        if all(
            bound.get(variable.name, value) is value and variable.word in _spellings(parse, value)
            for variable, value in pairs
        ) and _satisfied(parse, activations[1:], bound | {variable.name: value for variable, value in pairs}):
            return True
    return False


def _solutions(
    parse: Parse, function: str, arguments: tuple[Variable, ...], bound: dict[str, Constituent]
) -> list[tuple[Constituent, ...]]:
    first = bound.get(arguments[0].name)
    if len(arguments) == 1:
        return [(first,)] if first is not None and holds(function, parse, first) else []
    verbs = list(parse.clauses) if first is None else [first]
    return [(verb, other) for verb in verbs for other in related(function, verb)]


def _fillers(sheet: Sheet, frame: Frame, anchor: Constituent) -> list[Filler]:
    return [
        Filler(slot, chunk)
        for slot in frame.slots
        for chunk in candidates(anchor, slot)
        if admits(slot, sheet, chunk)
    ]
