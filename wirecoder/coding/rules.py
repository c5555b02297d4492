"""Verb patterns made ready to match, ranked, and indexed by a word that each needs."""

from __future__ import annotations

from typing import Final

from wirecoder.dictionaries.compiled import Dictionaries
from wirecoder.dictionaries.entries import Element, Pattern

# How much each kind of term adds to a pattern's rank.
_WORD: Final = 40
_SYNSET: Final = 30
_PREPOSITION: Final = 5
_CLASS: Final = 20
_PLACEHOLDER: Final = 5
_LAYER: Final = 100_000
PLACEHOLDERS: Final = ("$", "+", "^", "%")


class Term:
    def __init__(self, keys: frozenset[str], name: str) -> None:
        self.keys = keys  # the words and phrases that it matches
        self.name = name  # else a class, or a placeholder
        self.has_phrases = any(" " in key for key in keys)


class Slot:
    def __init__(self, prepositions: tuple[str, ...], terms: list[Term]) -> None:
        self.prepositions = prepositions
        self.terms = terms
        self.head = terms[-1] if terms else None
        self.modifiers = terms[:-1]


class Rule:
    def __init__(self, pattern: Pattern, before: list[Slot], after: list[Slot], rank: int) -> None:
        self.pattern = pattern
        self.before = before
        self.after = after
        self.rank = rank
        self.objects = len([slot for slot in after if not slot.prepositions])


class RuleSet:
    """The patterns of one block."""

    def __init__(self) -> None:
        self.by_word: dict[str, list[Rule]] = {}
        self.unindexed: list[Rule] = []
        self.linear = False


class RuleBook:
    def __init__(self, dictionaries: Dictionaries, hierarchy: dict[str, frozenset[str]]) -> None:
        self._dictionaries = dictionaries
        self._hierarchy = hierarchy
        self._blocks: dict[int, RuleSet] = {}
        self._terms: dict[str, Term] = {}

    def block(self, number: int) -> RuleSet:
        rules = self._blocks.get(number)
        if rules is None:
            rules = self._compile(self._dictionaries.block(number).patterns)
            self._blocks[number] = rules
        return rules

    def _compile(self, patterns: tuple[Pattern, ...]) -> RuleSet:
        rules = RuleSet()
        for position, pattern in enumerate(patterns):
            weight = sum([self._weight(element) for element in pattern.before + pattern.after])
            # Of equals, the first listed wins.
            rank = (pattern.layer * _LAYER + weight + 1) * _LAYER - position
            rule = Rule(pattern, self._slots(pattern.before), self._slots(pattern.after), rank)
            rules.linear = rules.linear or pattern.linear
            heads = [
                slot.head for slot in rule.before + rule.after if slot.head is not None and slot.head.keys
            ]
            if not heads:
                rules.unindexed.append(rule)
                continue
            rarest = min(heads, key=_size)
            for key in {key.rpartition(" ")[2] for key in rarest.keys}:
                rules.by_word.setdefault(key, []).append(rule)
        for listed in [rules.unindexed, *rules.by_word.values()]:
            listed.sort(key=_rank, reverse=True)
        return rules

    def _weight(self, element: Element) -> int:
        weight = _PREPOSITION if element.prepositions else 0
        for word in element.words:
            if word in PLACEHOLDERS or word == "@NOTHING":
                weight += _PLACEHOLDER
            elif word[0] == "@":
                # A narrower class says more.
                weight += _CLASS + len(self._hierarchy.get(word[1:], ()))
            else:
                weight += _SYNSET if word[0] == "&" and len(word) > 1 else _WORD
        return weight

    def _slots(self, elements: tuple[Element, ...]) -> list[Slot]:
        return [
            Slot(element.prepositions, [self._term(word) for word in element.words]) for element in elements
        ]

    def _term(self, word: str) -> Term:
        term = self._terms.get(word)
        if term is None:
            if word in PLACEHOLDERS or word[0] == "@":
                term = Term(frozenset(), word.removeprefix("@"))
            elif word[0] == "&" and len(word) > 1:
                term = Term(self._dictionaries.synset(word), "")
            else:
                term = Term(frozenset([word]), "")
            self._terms[word] = term
        return term


def _rank(rule: Rule) -> int:
    return rule.rank


def _size(term: Term) -> int:
    return len(term.keys)
