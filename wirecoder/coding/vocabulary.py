"""The dictionaries as the coder consults them."""

from typing import Final

from wirecoder.coding.phrases import PhraseFinder
from wirecoder.dictionaries.compiled import Dictionaries
from wirecoder.dictionaries.entries import Sense
from wirecoder.dictionaries.keys import phrase_key
from wirecoder.parsing import tags as t
from wirecoder.parsing.morphology import regular_form
from wirecoder.parsing.structures import Word

# Marks: which dictionaries have anything for a word. Most words have none, and cost no look-up.
ACTOR: Final = 1 << 0
AGENT: Final = 1 << 1
DISCARD: Final = 1 << 2
ISSUE: Final = 1 << 3
VERB: Final = 1 << 4
EVENT_NOUN: Final = 1 << 5
PATTERN_WORD: Final = 1 << 6


class Vocabulary:
    def __init__(self, dictionaries: Dictionaries) -> None:
        self.dictionaries = dictionaries
        self.actors = PhraseFinder(dictionaries.actors.continuations)
        self.agents = PhraseFinder(dictionaries.agents.continuations)
        self.issues = PhraseFinder(dictionaries.issues.continuations)
        self.discards = PhraseFinder(dictionaries.discards.continuations, dictionaries.discards.prefixes)
        self.verbs: dict[str, list[Sense]] = {}
        self.nouns: dict[str, list[Sense]] = {}

    def mark(self, word: Word) -> int:
        key = word.key
        if not key:
            return 0
        marks = ACTOR if self.actors.may_begin(key) else 0
        marks |= AGENT if self.agents.may_begin(key) else 0
        marks |= DISCARD if self.discards.may_begin(key) else 0
        marks |= ISSUE if self.issues.may_begin(key) else 0
        if any(self.dictionaries.is_pattern_word(other) for other in index_keys(word)):
            marks |= PATTERN_WORD
        return marks | self._mark_senses(word)

    def _mark_senses(self, word: Word) -> int:
        senses = self.dictionaries.senses(word.key)
        verbs = [sense for sense in senses if not sense.is_noun]
        nouns = [sense for sense in senses if sense.is_noun]
        if word.verb_root != word.lower:
            # An irregular form needs no line of its own.
            for sense in self.dictionaries.senses(phrase_key(word.verb_root)):
                if not sense.is_noun and sense not in verbs:
                    verbs.append(sense)
            verbs.sort(key=_length, reverse=True)
        if not nouns and " " in word.key and word.tags & t.NOUN:
            last = word.key.rpartition(" ")[2]
            nouns = [sense for sense in self.dictionaries.senses(last) if sense.is_noun and not sense.before]
        if verbs:
            self.verbs[word.lower] = verbs
            if not word.tags & (t.VERB | t.CLOSED | t.PROPER):
                # The parser must be able to read any verb of the dictionary as one.
                word.tags |= t.VERB | regular_form(word.lower)
        if nouns:
            self.nouns[word.lower] = nouns
        return (VERB if verbs else 0) | (EVENT_NOUN if nouns else 0)


def index_keys(word: Word) -> list[str]:
    """The keys under which patterns that match this word are filed."""
    last = word.key.rpartition(" ")[2] if " " in word.key else word.key
    root = word.verb_root if word.tags & t.GERUND else word.noun_root
    return [last] if root == word.lower else [last, root]


def _length(sense: Sense) -> int:
    return len(sense.before) + len(sense.after)
