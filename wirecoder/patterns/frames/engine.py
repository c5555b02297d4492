"""Activates case frames on a sentence and fills their slots."""

from collections.abc import Iterable, Iterator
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


class _Entry(NamedTuple):
    position: int
    frame: Frame
    predicates: list[str]
    activations: list[Activation]


class FrameIndex:
    """Frames by the word of their anchor, so that a sentence meets only those that it names.

    Learned files have thousands on "was" or "said", so those are indexed again by another word they need.
    """

    def __init__(self, frames: Iterable[Frame]) -> None:
        self._by_anchor: dict[tuple[bool, str], dict[str, list[_Entry]]] = {}
        for position, frame in enumerate(frames):
            anchor = frame.anchor
            by_other = self._by_anchor.setdefault((anchor.name.startswith("VP"), anchor.word), {})
            entry = _Entry(position, frame, *split_activations(frame))
            by_other.setdefault(_other_word(frame), []).append(entry)

    def instances(self, sheet: Sheet) -> list[Instance]:
        parse = sheet.parse
        spelled = [(anchor, spellings(parse, anchor)) for anchor in constituents(parse)]
        present = {spelling for _, its in spelled for spelling in its}
        found = []
        for anchor, its in spelled:
            for spelling in its:
                by_other = self._by_anchor.get((isinstance(anchor, Clause), spelling))
                if by_other is None:
                    continue
                entries = [entry for word in by_other.keys() & present for entry in by_other[word]]
                for _, frame, predicates, activations in sorted(entries):
                    if all(holds(function, parse, anchor) for function in predicates) and next(
                        bindings(parse, activations, {frame.anchor.name: anchor}), None
                    ):
                        found.append(Instance(frame, anchor, _fillers(sheet, frame, anchor)))
        return found


def split_activations(frame: Frame) -> tuple[list[str], list[Activation]]:
    """The functions that test the anchor alone and need no search, and the others in solving order."""
    ordered = in_solving_order(frame.anchor.name, frame.activations)
    alone = ((frame.anchor,), (Variable(frame.anchor.name),))
    return (
        [activation.function for activation in ordered if activation.arguments in alone],
        [activation for activation in ordered if activation.arguments not in alone],
    )


def _other_word(frame: Frame) -> str:
    variables = (variable for activation in frame.activations for variable in activation.arguments)
    return next((word for name, word in variables if word and name != frame.anchor.name), "")


def spellings(parse: Parse, constituent: Constituent) -> tuple[str, ...]:
    word = parse.words[head_of(constituent)]
    spellings = frame_word(word.lower), any_form(word, isinstance(constituent, Clause))
    if isinstance(constituent, Clause) and constituent.particle >= 0:
        particle = frame_word(parse.words[constituent.particle].lower)
        return *spellings, *[f"{spelling}_{particle}" for spelling in spellings], ""
    return *spellings, ""


def bindings(
    parse: Parse, activations: list[Activation], bound: dict[str, Constituent]
) -> Iterator[dict[str, Constituent]]:
    """Each way to satisfy the activations, which are in solving order, given the variables in `bound`."""
    if not activations:
        yield bound
        return
    function, arguments = activations[0]
    for values in _solutions(parse, function, arguments, bound):
        pairs = list(zip(arguments, values, strict=True))
        if all(
            bound.get(name, value) is value and (not word or word in spellings(parse, value))
            for (name, word), value in pairs
        ):
            yield from bindings(parse, activations[1:], bound | {name: value for (name, _), value in pairs})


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
        for chunk in candidates(sheet.parse, anchor, slot)
        if admits(slot, sheet, chunk)
    ]
