"""Parts of speech and word features, as bits so that a word's possibilities fit one integer."""

from typing import Final

NOUN: Final = 1 << 0
PROPER: Final = 1 << 1
PRONOUN: Final = 1 << 2
VERB: Final = 1 << 3
ADJ: Final = 1 << 4
ADV: Final = 1 << 5
DET: Final = 1 << 6
PREP: Final = 1 << 7
CONJ: Final = 1 << 8
SUBORD: Final = 1 << 9
RELATIVE: Final = 1 << 10
MODAL: Final = 1 << 11
NUMBER: Final = 1 << 12
PUNCT: Final = 1 << 13
POSSESSIVE: Final = 1 << 14
PARTICLE: Final = 1 << 15

PLURAL: Final = 1 << 16
BASE: Final = 1 << 17
PRESENT: Final = 1 << 18
PAST: Final = 1 << 19
PARTICIPLE: Final = 1 << 20
GERUND: Final = 1 << 21

NOMINAL: Final = NOUN | PROPER
VERB_FORMS: Final = BASE | PRESENT | PAST | PARTICIPLE | GERUND
CLOSED: Final = PRONOUN | DET | PREP | CONJ | SUBORD | RELATIVE | MODAL | PUNCT | POSSESSIVE | PARTICLE

PARTS_OF_SPEECH: Final = {
    "NOUN": NOUN,
    "PROPER": PROPER,
    "PRONOUN": PRONOUN,
    "VERB": VERB,
    "ADJ": ADJ,
    "ADV": ADV,
    "DET": DET,
    "PREP": PREP,
    "CONJ": CONJ,
    "SUBORD": SUBORD,
    "RELATIVE": RELATIVE,
    "MODAL": MODAL,
    "NUMBER": NUMBER,
    "PUNCT": PUNCT,
    "POSSESSIVE": POSSESSIVE,
    "PARTICLE": PARTICLE,
}
FEATURES: Final = {
    "PLURAL": PLURAL,
    "BASE": BASE,
    "PRESENT": PRESENT,
    "PAST": PAST,
    "PARTICIPLE": PARTICIPLE,
    "GERUND": GERUND,
}


def tag_names(tags: int) -> list[str]:
    return [name for name, bit in (PARTS_OF_SPEECH | FEATURES).items() if tags & bit]
