"""The first pass: fills the templates with the words around each targeted noun phrase."""

import re
from collections.abc import Iterator, Sequence
from typing import Final, NamedTuple

from wirecoder.learning.autoslog.study import Study, pattern_key
from wirecoder.learning.autoslog.templates import Template
from wirecoder.parsing.structures import Chunk, Clause, Parse
from wirecoder.patterns.frames.activation import Constituent, constituents, head_of, in_solving_order
from wirecoder.patterns.frames.engine import bindings
from wirecoder.patterns.frames.model import Activation, frame_word
from wirecoder.patterns.frames.slots import attached_phrases, candidates

# Anything else is a symbol or an address, and could not be read back from a file of frames.
_WORD: Final = re.compile(r"[^\W_][\w'./&-]{0,59}")
_AUXILIARIES: Final = ("be", "have")


class _Plan(NamedTuple):
    number: int
    template: Template
    activations: list[Activation]
    shuns_auxiliaries: bool  # to AutoSlog, "be" and "have" are no active verbs, and have their own templates


class Proposer:
    def __init__(self, study: Study) -> None:
        self._nouns = study.nouns
        plans = [_plan(number, template) for number, template in enumerate(study.templates)]
        self._for_verbs = [plan for plan in plans if plan.template.frame.anchor.name.startswith("VP")]
        self._for_nouns = [plan for plan in plans if plan not in self._for_verbs]

    def propose(self, parse: Parse) -> Iterator[tuple[str, int]]:
        """The key of each pattern, with how often one of its anchors makes it occur."""
        for anchor in constituents(parse):
            is_verb = isinstance(anchor, Clause)
            is_auxiliary = is_verb and parse.words[head_of(anchor)].verb_root in _AUXILIARIES
            phrases = attached_phrases(anchor)
            prepositions = list(filter(_WORD.fullmatch, {frame_word(pp.preposition) for pp in phrases}))
            for plan in self._for_verbs if is_verb else self._for_nouns:
                if not (is_auxiliary and plan.shuns_auxiliaries):
                    choices = prepositions if plan.template.takes_preposition else [""]
                    yield from self._fill(parse, anchor, plan, choices) if choices else ()

    def _fill(
        self, parse: Parse, anchor: Constituent, plan: _Plan, prepositions: list[str]
    ) -> Iterator[tuple[str, int]]:
        blank = plan.template.frame
        wordings = {
            tuple(frame_word(parse.words[head_of(bound[name])].lower) for name in plan.template.variables)
            for bound in bindings(parse, plan.activations, {blank.anchor.name: anchor})
        }
        for preposition in prepositions if wordings else ():
            filled = [candidates(anchor, slot._replace(preposition=preposition)) for slot in blank.slots]
            if all(filled) and self._is_targeted(parse, filled):
                for words in wordings:
                    if all(map(_WORD.fullmatch, words)):
                        yield pattern_key(plan.number, preposition, words), occurrences(filled)

    def _is_targeted(self, parse: Parse, filled: list[list[Chunk]]) -> bool:
        nouns = self._nouns
        return nouns is None or any(nouns.match(parse, chunk) for chunks in filled for chunk in chunks)


def occurrences(filled: Sequence[Sequence[Chunk]]) -> int:
    """How often an activated frame occurs, given each slot's fillers: once a phrase, and a list is one."""
    return max((len(_first_members(chunks)) for chunks in filled), default=1)


def _first_members(chunks: Sequence[Chunk]) -> list[Chunk]:
    later = [chunk.conjunct for chunk in chunks]
    return [chunk for chunk in chunks if chunk not in later]


def _plan(number: int, template: Template) -> _Plan:
    frame = template.frame
    functions = [name for name, arguments in frame.activations if arguments[0].name == frame.anchor.name]
    is_active = any(name.startswith("active_verb_") for name in functions)
    is_auxiliary = any(name.startswith("aux") for name in functions) or bool(frame.anchor.word)
    activations = in_solving_order(frame.anchor.name, frame.activations)
    return _Plan(number, template, activations, is_active and not is_auxiliary)
