"""Cobuild's grammar codes, such as `VB with OBJ and 'with'`, and the CAMEO code of a definition."""

import re
from typing import Final, NamedTuple

from wirecoder.errors import WirecoderError
from wirecoder.learning.definitions.entries import PartOfSpeech
from wirecoder.schemas.cameo import CAMEO

_PARTS_OF_SPEECH: Final[tuple[tuple[str, PartOfSpeech], ...]] = (
    ("VB", "verb"),
    ("N", "noun"),
    ("ADJ", "adjective"),
)
_MAIN_LABELS: Final = frozenset({"VB", "N", "ADJ", "PHRASE"})
_LABELS: Final = _MAIN_LABELS | frozenset(
    re.findall(
        r"\S+",
        "OBJ PREP ADJUNCT TO-INF -ING REPORT PHR ERG PASSIVE REFL RECIP LINK COMPLEMENT CLAUSE "
        "COUNT UNCOUNT MASS SING PLURAL COLL PROPER SUPP ATTRIB PRED",
    )
)
_FULL_NAMES: Final = (("VERB", "VB"), ("V", "VB"), ("NOUN", "N"), ("ADJECTIVE", "ADJ"))
_ITEM: Final = re.compile(r"""['"‘’“”`]([^'"‘’“”`]+)['"‘’“”`]|([^\s,+]+)""")


class Grammar(NamedTuple):
    codes: tuple[str, ...] = ()  # the first is the main one
    labels: frozenset[str] = frozenset()  # of the main code
    prepositions: frozenset[str] = frozenset()  # that any of the codes names

    @property
    def part_of_speech(self) -> PartOfSpeech | None:
        return next((name for label, name in _PARTS_OF_SPEECH if label in self.labels), None)

    @property
    def has_two_objects(self) -> bool:
        return any("OBJ and OBJ" in code for code in self.codes)

    def requires(self, preposition: str) -> bool:
        return preposition in self.prepositions or ("PREP" in self.labels and not self.prepositions)


def read_grammar(text: str) -> Grammar:
    if not text.strip():
        return Grammar()
    items = [_item(quoted, bare, text) for quoted, bare in _ITEM.findall(text)]
    codes: list[list[str]] = []
    for choice in " ".join(items).split(" or "):
        # The "or" of "VB with -ING or PREP 'to'" begins no new code.
        if _MAIN_LABELS.intersection(choice.split()):
            codes.append([choice])
        elif codes:
            codes[-1].append(choice)
        else:
            raise _bad_grammar(text, "it names no part of speech")
    joined = tuple(" or ".join(choices) for choices in codes)
    named = frozenset(item.strip("'") for item in items if item.startswith("'"))
    return Grammar(joined, _LABELS.intersection(joined[0].split()), named)


def _item(quoted: str, bare: str, text: str) -> str:
    if quoted:
        return f"'{quoted.lower().strip()}'"
    label = dict(_FULL_NAMES).get(bare.upper(), bare.upper())
    if label in _LABELS:
        return label
    if bare.lower() in ("with", "and", "or"):
        return bare.lower()
    raise _bad_grammar(text, f"{bare!r} is no label")


def _bad_grammar(text: str, problem: str) -> WirecoderError:
    return WirecoderError(
        f"{text!r} is not a grammar code: {problem}; write one such as VB with OBJ, VB with 'for' "
        "(a preposition in quotes), PHR VB, COUNT N or ADJ"
    )


def read_cameo(text: str) -> str:
    """One code, or a pair for the two directions of a meeting, as a verb dictionary has them."""
    halves = [half.strip() for half in text.strip().strip("[]'").split(":")]
    if not text.strip() or (len(halves) <= 2 and all(len(half) > 2 and half in CAMEO for half in halves)):
        return ":".join(halves)
    raise WirecoderError(
        f"{text!r} is not a CAMEO code; write all three or four digits, with a leading zero, as in 042"
    )
