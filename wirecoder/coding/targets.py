"""Chooses the source and target of an act where its pattern does not mark them."""

from typing import Final

from wirecoder.coding.actor_codes import identify
from wirecoder.coding.readings import Reading
from wirecoder.coding.sentence import Sentence
from wirecoder.parsing import tags as t
from wirecoder.parsing.structures import NP, PP, Chunk, phrase_end

# The prepositions that mark a target, best first.
_TOWARD: Final = (
    "against",
    "with",
    "on",
    "at",
    "to",
    "upon",
    "toward",
    "towards",
    "into",
    "for",
    "from",
    "by",
)
_GIVING: Final = ("to", "for", "with", "into", "on", "from")
_JUDGING: Final = ("by", "against", "with", "from", "to", "on", "at", "for", "between")
_WHERE: Final = ("in", "inside", "outside", "near", "across", "along", "over", "through", "around", "out of")
_JUDGEMENTS: Final = ("05", "09", "11", "12")


def choose_source(sentence: Sentence, reading: Reading) -> Chunk | None:
    arguments = reading.arguments
    if reading.source is not None or (
        arguments.subject is not None and arguments.subject is not reading.target
    ):
        return reading.source or arguments.subject
    # "were killed in an Israeli raid"
    return attack_phrase(sentence, arguments.phrases) if arguments.clause is not None else None


def attack_phrase(sentence: Sentence, phrases: list[Chunk]) -> Chunk | None:
    """The attacker or attack that a phrase such as "in a raid by rebels" names."""
    for phrase in phrases:
        if phrase.preposition in ("in", "during", "after") and "VIOLENCE" in sentence.nominal(phrase).classes:
            following = phrase.following
            if following is not None and following.preposition in ("by", "with"):
                return following
            return phrase if identify(sentence, phrase, False).is_known() else None
    return None


def choose_target(sentence: Sentence, reading: Reading, code: str) -> Chunk | None:
    arguments = reading.arguments
    if reading.target is not None:
        return reading.target
    dobj = arguments.dobj
    if arguments.iobj is not None:
        return arguments.iobj
    root = code[:2]
    # Troops that are sent or withdrawn are what is moved, not whom it is done to.
    is_cargo = (
        dobj is not None
        and dobj is reading.named
        and (root in ("07", "15", "04") or code[:3] in ("087", "166", "033", "086"))
    )
    if dobj is not None and not is_cargo and is_party(sentence, dobj):
        return dobj
    judged = root in _JUDGEMENTS
    if dobj is not None and not is_cargo and (judged or root >= "17") and _has_owner(sentence, dobj):
        return dobj
    order = _GIVING if root in ("06", "07", "08") else _JUDGING if judged else _TOWARD
    found = _party_after(sentence, arguments.phrases, order)
    if found is not None:
        return _with_object(dobj, found) if judged else found
    if dobj is not None and _has_owner(sentence, dobj):
        return dobj
    return _party_after(sentence, arguments.phrases, _WHERE) or dobj or _first_of(arguments.phrases, order)


def is_party(sentence: Sentence, chunk: Chunk) -> bool:
    """Whether the phrase names people, an organisation or a place."""
    nominal = sentence.nominal(chunk)
    classes = nominal.classes
    if nominal.is_actor or "ANIMATE" in classes or "PLACE" in classes:
        return sentence.parse.tags[nominal.chunk.head] != t.NUMBER or chunk.kind == NP
    return nominal.is_name and not classes


def _has_owner(sentence: Sentence, chunk: Chunk) -> bool:
    if chunk.possessor >= 0 and sentence.parse.tags[chunk.possessor] == t.POSSESSIVE:
        return True
    inner = chunk.of
    if inner is not None and is_party(sentence, inner):
        return True
    mentions = sentence.mentions_in(chunk.noun_start, phrase_end(chunk))
    return any(mention.code and not mention.is_agent for mention in mentions)


def _party_after(sentence: Sentence, phrases: list[Chunk], prepositions: tuple[str, ...]) -> Chunk | None:
    for phrase in phrases:
        if phrase.preposition in prepositions and (
            is_party(sentence, phrase) or _has_owner(sentence, phrase)
        ):
            return phrase
    return None


def _first_of(phrases: list[Chunk], prepositions: tuple[str, ...]) -> Chunk | None:
    return phrases[0] if phrases and phrases[0].preposition in prepositions else None


def _with_object(dobj: Chunk | None, phrase: Chunk) -> Chunk:
    """Of "rejected a bid by Peru", the whole object is the target, and Peru gives its code."""
    if dobj is None or phrase.start != phrase_end(dobj) or dobj.of is not None or phrase.kind != PP:
        return phrase
    whole = Chunk(NP, dobj.noun_start, dobj.end, dobj.head)
    whole.of = phrase
    return whole
