"""What a word does in a sentence beyond its part of speech. Lexicon lines name these as features."""

from typing import Final

BE: Final = 1 << 0
HAVE: Final = 1 << 1
DO: Final = 1 << 2
TO: Final = 1 << 3
NEGATIVE: Final = 1 << 4
COMMA: Final = 1 << 5
QUOTE: Final = 1 << 6
OPENING: Final = 1 << 7
CLOSING: Final = 1 << 8
DASH: Final = 1 << 9
FULL_STOP: Final = 1 << 10
OWNING: Final = 1 << 11  # its, their
NOMINATIVE: Final = 1 << 12  # he, they
ACCUSATIVE: Final = 1 << 13  # him, them
SINGULAR: Final = 1 << 14  # a, each, he
STANDALONE: Final = 1 << 15  # a determiner that can be a whole phrase: some, both
REPORTING: Final = 1 << 16  # takes a clause without "that"
ADDRESSING: Final = 1 << 17  # takes a hearer and then a clause
INFINITIVAL: Final = 1 << 18  # takes "to" and a verb
DIRECTING: Final = 1 << 19  # its object does what the next verb says
CAUSATIVE: Final = 1 << 20  # takes a verb without "to"
GERUNDIAL: Final = 1 << 21  # takes an -ing verb
DITRANSITIVE: Final = 1 << 22
INTRANSITIVE: Final = 1 << 23
LINKING: Final = 1 << 24  # become, remain
DIRECTIONAL: Final = 1 << 25  # "to" after it is a preposition
NOUNISH: Final = 1 << 26  # seldom a verb in news
CLAUSAL: Final = 1 << 27  # a noun whose "that" opens a statement
DEICTIC: Final = 1 << 28  # last, next: makes a time phrase
NAMING: Final = 1 << 29  # its object may be followed by a name or quality
CHARGING: Final = 1 << 30  # an "of" phrase after its object is its own: accuse them of fraud
APPROXIMATING: Final = 1 << 31  # about, over: before a number it is no preposition

# Set by the lexicon from classes and spelling, so that the parser tests a bit and not a set.
TEMPORAL: Final = 1 << 32
CALENDAR: Final = 1 << 33
ANIMATE: Final = 1 << 34
PHRASE_START: Final = 1 << 35

VERB_TRAITS: Final = (
    BE | HAVE | DO | REPORTING | ADDRESSING | INFINITIVAL | DIRECTING | CAUSATIVE | GERUNDIAL
) | (DITRANSITIVE | INTRANSITIVE | LINKING | DIRECTIONAL | NOUNISH | NAMING | CHARGING)
NOUN_TRAITS: Final = INFINITIVAL | DIRECTIONAL | NOUNISH | CLAUSAL
BREAK: Final = COMMA | DASH | FULL_STOP | OPENING | CLOSING

TRAITS: Final = {
    "BE": BE,
    "HAVE": HAVE,
    "DO": DO,
    "TO": TO,
    "NEGATIVE": NEGATIVE,
    "OWNING": OWNING,
    "NOMINATIVE": NOMINATIVE,
    "ACCUSATIVE": ACCUSATIVE,
    "SINGULAR": SINGULAR,
    "STANDALONE": STANDALONE,
    "REPORTING": REPORTING,
    "ADDRESSING": ADDRESSING,
    "INFINITIVAL": INFINITIVAL,
    "DIRECTING": DIRECTING,
    "CAUSATIVE": CAUSATIVE,
    "GERUNDIAL": GERUNDIAL,
    "DITRANSITIVE": DITRANSITIVE,
    "INTRANSITIVE": INTRANSITIVE,
    "LINKING": LINKING,
    "DIRECTIONAL": DIRECTIONAL,
    "NOUNISH": NOUNISH,
    "CLAUSAL": CLAUSAL,
    "DEICTIC": DEICTIC,
    "NAMING": NAMING,
    "CHARGING": CHARGING,
    "APPROXIMATING": APPROXIMATING,
}


def punctuation_traits(mark: str) -> int:
    if mark == ",":
        return COMMA
    if mark[0] in "\"'`“”‘’«»":
        return QUOTE
    if mark in "([{":
        return OPENING
    if mark in ")]}":
        return CLOSING
    if mark[0] in "-–—―:|•_":
        return DASH
    return FULL_STOP if mark[0] in ".;?!…" else 0
