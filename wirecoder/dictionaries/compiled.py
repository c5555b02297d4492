"""The event dictionaries of a bundle, ready to look things up in. Opening them decodes no entry."""

import json
from typing import Any

from wirecoder.dictionaries.bundle import Bundle
from wirecoder.dictionaries.entries import (
    Actor,
    ActorCode,
    Agent,
    Block,
    Code,
    Discard,
    Element,
    IssuePhrase,
    Pattern,
    Sense,
    Transformation,
)
from wirecoder.dictionaries.tables import PhraseTable


class Dictionaries:
    def __init__(self, bundle: Bundle) -> None:
        self.actors: PhraseTable[Actor] = PhraseTable(bundle.part("actors"), _actor)
        self.agents: PhraseTable[tuple[Agent, ...]] = PhraseTable(bundle.part("agents"), _agents)
        self.discards: PhraseTable[Discard] = PhraseTable(bundle.part("discards"), Discard._make)
        self.issues: PhraseTable[IssuePhrase] = PhraseTable(bundle.part("issues"), _issue)
        # The highest layer's first, then as listed.
        self.transformations = tuple(map(Transformation._make, json.loads(bundle.part("transformations"))))
        self._senses = PhraseTable(bundle.part("senses"), _senses)
        self._pattern_words: PhraseTable[bool] = PhraseTable(bundle.part("pattern_words"), bool)
        self._blocks = PhraseTable(bundle.part("blocks"), _block)
        self._synsets: PhraseTable[frozenset[str]] = PhraseTable(bundle.part("synsets"), frozenset)

    def is_pattern_word(self, key: str) -> bool:
        """Whether some pattern asks for this word, or for a phrase that ends in it."""
        return self._pattern_words.get(key) is not None

    def senses(self, form: str) -> tuple[Sense, ...]:
        """The entries in which this key is the word that inflects: the longest first, then the winner."""
        return self._senses.get(form) or ()

    def block(self, number: int) -> Block:
        block = self._blocks.get(str(number))
        if block is None:
            raise IndexError(f"there is no block {number}")
        return block

    def synset(self, label: str) -> frozenset[str]:
        """The keys of the phrases of `&LABEL`, with their plurals and those of nested synsets."""
        return self._synsets.get(label) or frozenset()


def _actor(row: Any) -> Actor:
    name, codes = row
    return Actor(name, tuple(map(ActorCode._make, codes)))


def _agents(rows: Any) -> tuple[Agent, ...]:
    return tuple(Agent(code, goes_first, rule, tuple(runs)) for code, goes_first, rule, runs in rows)


def _issue(row: Any) -> IssuePhrase:
    codes, rule = row
    return IssuePhrase(tuple(codes), rule)


def _senses(rows: Any) -> tuple[Sense, ...]:
    return tuple(
        Sense(tuple(before), tuple(after), is_noun, Code(*code), *rest)
        for before, after, is_noun, code, *rest in rows
    )


def _block(row: Any) -> Block:
    name, block_code, rows = row
    patterns = (
        Pattern(_elements(before), _elements(after), Code(*code), *rest)
        for before, after, code, *rest in rows
    )
    return Block(name, Code(*block_code), tuple(patterns))


def _elements(rows: Any) -> tuple[Element, ...]:
    return tuple(Element(tuple(prepositions), tuple(words)) for prepositions, words in rows)
