"""Roots and parts of speech of words that the lexicon lacks."""

from collections.abc import Callable
from typing import Final

from wirecoder.parsing import tags as t
from wirecoder.parsing.entry import Entry

_PAST: Final = t.VERB | t.PAST | t.PARTICIPLE
# Suffix, what it replaced, the part of speech that the root needs, and the tags that result.
_INFLECTIONS: Final = (
    ("ies", "y", t.NOUN, t.NOUN | t.PLURAL),
    ("s", "", t.NOUN, t.NOUN | t.PLURAL),
    ("es", "", t.NOUN, t.NOUN | t.PLURAL),
    ("men", "man", t.NOUN, t.NOUN | t.PLURAL),
    ("s", "", t.PROPER, t.PROPER | t.PLURAL),
    ("ies", "y", t.BASE, t.VERB | t.PRESENT),
    ("s", "", t.BASE, t.VERB | t.PRESENT),
    ("es", "", t.BASE, t.VERB | t.PRESENT),
    ("ied", "y", t.BASE, _PAST),
    ("ed", "e", t.BASE, _PAST),
    ("ed", "", t.BASE, _PAST),
    ("ing", "e", t.BASE, t.VERB | t.GERUND),
    ("ing", "", t.BASE, t.VERB | t.GERUND),
    ("ly", "", t.ADJ, t.ADV),
)
_GIVEAWAYS: Final = (
    (("tions", "ments", "isms", "ists", "ers", "ities"), t.NOUN | t.PLURAL),
    (("tion", "ment", "ism", "ist", "ness", "ity", "ship"), t.NOUN),
    (("ous", "ful", "less", "able", "ible", "ical", "ive"), t.ADJ),
    (("ize", "ise", "ify"), t.VERB | t.BASE),
    (("ed",), _PAST),
    (("ing",), t.VERB | t.GERUND),
    (("ly",), t.ADV),
)


def derive(word: str, look_up: Callable[[str], Entry | None]) -> Entry | None:
    """The word as an inflection of a known root."""
    entry = Entry()
    for suffix, ending, needed, tags in _INFLECTIONS:
        if not word.endswith(suffix) or entry.tags & tags == tags:
            continue
        stem = word[: -len(suffix)]
        doubled = len(stem) > 2 and stem[-1] == stem[-2] and not ending and tags & t.VERB
        for root in [stem + ending, stem[:-1]] if doubled else [stem + ending]:
            found = look_up(root) if len(root) > 2 else None
            if found is not None and found.tags & needed:
                entry.tags |= tags
                entry.likely = entry.likely or tags
                if tags & t.VERB:
                    entry.verb_root = root
                elif tags & t.NOUN:
                    entry.noun_root = root
                break
    return entry if entry.tags else None


def guess_from_suffix(word: str) -> int:
    for suffixes, tags in _GIVEAWAYS:
        if len(word) > 4 and word.endswith(suffixes):
            return tags
    return 0


def regular_form(verb: str) -> int:
    if verb.endswith("ed"):
        return t.PAST | t.PARTICIPLE
    if verb.endswith("ing"):
        return t.GERUND
    return t.PRESENT if verb.endswith("s") and not verb.endswith("ss") else t.BASE


def likeliest(tags: int) -> int:
    """A default for a word whose commonest tag is not known."""
    if tags & t.VERB and tags & (t.PAST | t.PARTICIPLE | t.GERUND):
        return tags & (t.VERB | t.VERB_FORMS)
    if tags & t.NOUN:
        return tags & (t.NOUN | t.PLURAL)
    return tags & -tags
