"""The first pass: fills the templates with the words around each targeted noun phrase."""

import re
from collections.abc import Iterator, Sequence
from typing import Final, NamedTuple

from wirecoder.learning.autoslog.study import Study, pattern_key
from wirecoder.learning.autoslog.templates import Template
from wirecoder.parsing import tags, traits
from wirecoder.parsing.structures import Chunk, Clause, Parse
from wirecoder.patterns.frames.activation import Constituent, constituents, head_of, holds
from wirecoder.patterns.frames.engine import bindings, spellings, split_activations
from wirecoder.patterns.frames.model import Activation, Slot, frame_word
from wirecoder.patterns.frames.slots import attached_phrases, candidates

# Anything else is a symbol or an address, and could not be read back from a file of frames.
_WORD: Final = re.compile(r"[^\W_][\w'./&-]{0,59}")
_AUXILIARIES: Final = ("be", "have")
# After a person or a place, these tell where or how the act was done: "shot a guard with a rifle".
_CIRCUMSTANTIAL: Final = frozenset({"in", "on", "at", "with"})
_NO_NOUN: Final = tags.PRONOUN | tags.NUMBER | tags.DET


class _Plan(NamedTuple):
    number: int
    template: Template
    predicates: list[str]  # the functions that test the anchor alone
    activations: list[Activation]  # the others, in solving order
    takes_preposition: bool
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
            prepositions = _prepositions(parse, anchor)
            for plan in self._for_verbs if is_verb else self._for_nouns:
                if not (is_auxiliary and plan.shuns_auxiliaries):
                    for preposition in prepositions if plan.takes_preposition else ("",):
                        yield from self._fill(parse, anchor, plan, preposition)

    def _fill(
        self, parse: Parse, anchor: Constituent, plan: _Plan, preposition: str
    ) -> list[tuple[str, int]]:
        blank = plan.template.frame
        if not all(holds(function, parse, anchor) for function in plan.predicates):
            return []
        if blank.anchor.word and blank.anchor.word not in spellings(parse, anchor):
            return []
        slots = [Slot(slot.role, preposition) for slot in blank.slots] if preposition else blank.slots
        filled = [candidates(parse, anchor, slot) for slot in slots]
        if not all(filled) or not self._is_targeted(parse, filled):
            return []
        keys = set()
        for bound in bindings(parse, plan.activations, {blank.anchor.name: anchor}):
            words = [_word_of(parse, bound[name], bound[name] is anchor) for name in plan.template.variables]
            if all(words):
                keys.add(pattern_key(plan.number, preposition, words))
        return [(key, occurrences(filled)) for key in keys]

    def _is_targeted(self, parse: Parse, filled: list[list[Chunk]]) -> bool:
        nouns = self._nouns
        return nouns is None or any(nouns.match(parse, chunk) for chunks in filled for chunk in chunks)


def occurrences(filled: Sequence[Sequence[Chunk]]) -> int:
    """How often an activated frame occurs, given each slot's fillers: once a phrase, and a list is one."""
    return max((len(_first_members(chunks)) for chunks in filled), default=1)


def _first_members(chunks: Sequence[Chunk]) -> list[Chunk]:
    later = [chunk.conjunct for chunk in chunks]
    return [chunk for chunk in chunks if chunk not in later]


def _prepositions(parse: Parse, anchor: Constituent) -> list[str]:
    found = {frame_word(phrase.preposition) for phrase in attached_phrases(parse, anchor)}
    if isinstance(anchor, Chunk):
        head = parse.words[anchor.head]
        if head.likely & _NO_NOUN or head.traits & traits.TEMPORAL:
            found &= {"of"}  # "one of them" says something; in "today in Bogota" the phrase is the verb's
        elif not head.classes.isdisjoint(("ANIMATE", "PLACE")):
            found -= _CIRCUMSTANTIAL
    return list(filter(_WORD.fullmatch, found))


def _word_of(parse: Parse, constituent: Constituent, is_anchor: bool) -> str:
    """Empty if it cannot be part of a pattern, as a pronoun or number says nothing of the topic."""
    word = parse.words[head_of(constituent)]
    spelling = frame_word(word.lower)
    is_empty = isinstance(constituent, Chunk) and not is_anchor and word.likely & _NO_NOUN
    return spelling if _WORD.fullmatch(spelling) and not is_empty else ""


def _plan(number: int, template: Template) -> _Plan:
    frame = template.frame
    predicates, activations = split_activations(frame)
    is_active = any(name.startswith("active_verb_") for name in predicates)
    return _Plan(
        number,
        template,
        predicates,
        activations,
        takes_preposition=any(slot.role == "PP" for slot in frame.slots),
        shuns_auxiliaries=is_active and not any(name.startswith("aux") for name in predicates),
    )
