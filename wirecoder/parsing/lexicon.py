"""Looks words up, and infers what it can of those that are missing."""

from collections.abc import Callable
from typing import Final

import marisa_trie

from wirecoder.dictionaries.keys import phrase_key
from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.entry import Entry, decode_entry
from wirecoder.parsing.morphology import derive, guess_from_suffix
from wirecoder.parsing.structures import Word

_VERB_PREFIXES: Final = (
    "re-",
    "co-",
    "de-",
    "pre-",
    "un-",
    "counter-",
    "out-",
    "over-",
    "test-",
    "gang-",
    "cross-",
)


class Lexicon:
    def __init__(
        self, trie: bytes, hierarchy: dict[str, frozenset[str]], mark: Callable[[Word], int] | None = None
    ) -> None:
        self.hierarchy = hierarchy
        self._trie = marisa_trie.BytesTrie().frombytes(trie)
        self._mark = mark

    def word(self, text: str, cased: bool = True, spelled: str = "") -> Word:
        """`cased` says whether capitals mean anything; `spelled` is the full form of half a contraction."""
        lower = spelled or text.lower().replace("’", "'")
        word = Word(text, lower, phrase_key(lower))
        entry = self._entry(lower)
        if entry is None:
            entry = self._infer(word, cased)
        word.tags = entry.tags
        word.likely = entry.likely
        word.traits = entry.traits
        self._inherit(word, entry)
        if cased and not text.islower() and text[0].isalpha():
            _capitalize(word)
        if self._mark is not None:
            word.marks = self._mark(word)
        return word

    def _entry(self, lower: str) -> Entry | None:
        found = self._trie.get(lower)
        return decode_entry(found[0]) if found else None

    def _inherit(self, word: Word, entry: Entry) -> None:
        """An inflected form has the classes and traits of its root."""
        classes = entry.classes
        root = self._entry(entry.noun_root) if entry.noun_root else None
        if root is not None:
            word.noun_root = entry.noun_root
            word.traits |= root.traits & r.NOUN_TRAITS
            classes = classes or root.classes
        root = self._entry(entry.verb_root) if entry.verb_root else None
        if root is not None and root.tags & t.VERB:
            word.verb_root = entry.verb_root
            word.traits |= root.traits & r.VERB_TRAITS
        elif root is not None and word.tags & t.NOUN:
            # An override took the verb away from the root, and so from its forms.
            word.tags &= ~(t.VERB | t.VERB_FORMS)
            word.likely = word.tags & (t.NOUN | t.PLURAL)
        if classes:
            self._classify(word, classes)

    def _classify(self, word: Word, classes: list[str]) -> None:
        word.classes = self.hierarchy[classes[0]]
        for name in classes[1:]:
            word.classes = word.classes | self.hierarchy[name]
        if "TIME" in word.classes:
            word.traits |= r.TEMPORAL if "PERIOD" in word.classes else r.TEMPORAL | r.CALENDAR
        if "ANIMATE" in word.classes:
            word.traits |= r.ANIMATE

    def _infer(self, word: Word, cased: bool) -> Entry:
        lower = word.lower
        if lower[0].isdigit():
            return _number(lower)
        if not word.key or lower == "&":
            entry = _entry_of(t.PUNCT)
            entry.traits = r.punctuation_traits(lower)
            return entry
        known = self._entry(lower[:-1]) if lower[-1] == "." else None
        if known is not None and known.tags & t.NOMINAL:
            return known
        if "-" in lower.strip("-"):
            word.origin = "MOR"
            return self._compound(lower.strip("-"))
        derived = derive(lower, self._entry)
        if derived is not None:
            word.origin = "MOR"
            return derived
        guess = 0 if cased and word.text[0].isupper() else guess_from_suffix(lower)
        word.origin = "INF-MOR" if guess else "INF-LEX"
        if guess:
            return _entry_of(guess)
        plural = lower[-1] == "s" and word.text.islower()
        entry = _entry_of(t.NOUN | t.PLURAL if plural else t.NOUN if cased else t.PROPER)
        entry.tags |= t.NOUN | t.VERB | (t.PRESENT if plural else t.BASE)
        entry.traits = r.NOUNISH
        return entry

    def _compound(self, lower: str) -> Entry:
        """A hyphenated word goes by its last part."""
        last = lower.rpartition("-")[2]
        entry = self._entry(last) or derive(last, self._entry)
        if entry is None:
            return _entry_of(t.NOUN)
        if entry.tags & t.VERB and lower.startswith(_VERB_PREFIXES) and not entry.tags & t.CLOSED:
            return entry
        if entry.likely & t.NUMBER:
            return _entry_of(t.NUMBER)
        if not entry.likely & t.NOUN or "TIME" in entry.classes or "PERIOD" in entry.classes:
            return _entry_of(t.ADJ)
        entry.tags = entry.likely
        entry.verb_root = ""
        entry.traits = 0
        return entry


def _entry_of(tags: int) -> Entry:
    entry = Entry()
    entry.tags = entry.likely = tags
    return entry


def _number(lower: str) -> Entry:
    if lower.endswith(("st", "nd", "rd", "th")) or ("-" in lower and lower[-1].isalpha()):
        return _entry_of(t.ADJ)
    return _entry_of(t.NUMBER)


def _capitalize(word: Word) -> None:
    word.capitalized = True
    acronym = len(word.text) > 1 and word.text.isupper()
    if acronym or word.origin == "INF-LEX" or ("-" in word.text and not word.tags & t.ADJ):
        # "US" and "WHO" are not the pronouns.
        if acronym and word.tags & (t.PRONOUN | t.RELATIVE | t.VERB):
            word.traits = 0
        if not word.likely & (t.PREP | t.DET | t.CONJ):
            word.tags = word.likely = t.PROPER
    elif not word.likely & t.CLOSED:
        word.tags |= t.PROPER
