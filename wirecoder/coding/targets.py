"""Chooses the source and target of an act where its pattern does not mark them."""

from typing import Final

from wirecoder.coding.actor_codes import identify, place_in
from wirecoder.coding.readings import Reading
from wirecoder.coding.references import speaker_of
from wirecoder.coding.sentence import Sentence
from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import ADVERBIAL, NP, Chunk, Clause, Word, phrase_end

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
)
_GIVING: Final = ("to", "for", "with", "into", "on", "from", "out of")
_JUDGING: Final = (*_TOWARD, "by", "between", "over", "about", "behind")
_WHERE: Final = (
    "in",
    "at",
    "inside",
    "outside",
    "in front of",
    "near",
    "across",
    "along",
    "through",
    "around",
    "out of",
)
# Acts whose other party is named by a preposition even when they have an object.
_PARTNERS: Final[dict[str, tuple[str, ...]]] = {"045": ("between",), "161": ("from", "to", "with")}
_JUDGEMENTS: Final = ("05", "09", "11", "12")
# Acts whose object is moved, and is not whom they are done to.
_TRANSFERS: Final = ("06", "07", "15", "042", "087", "166", "033", "0842")
# Acts that only the authorities of a place can do.
_OFFICIAL_ACTS: Final = ("173", "174", "0841", "115", "116")


def choose_source(sentence: Sentence, reading: Reading) -> Chunk | None:
    arguments = reading.arguments
    if reading.source is not None or (
        arguments.subject is not None and arguments.subject is not reading.target
    ):
        return reading.source or arguments.subject
    clause = arguments.clause
    if clause is None:
        # A protest stands for its protesters.
        return arguments.noun if reading.code.forward[:2] == "14" else None
    if not clause.passive:
        return None
    if reading.code.forward.startswith(("15", "074", "0874", "030")):
        # Troops that "were deployed" stand for their government; one who "is committed" has promised.
        return clause.subject
    if reading.code.forward.startswith(_OFFICIAL_ACTS):
        return _authority(sentence, clause)
    return attack_phrase(sentence, arguments.phrases) if reading.code.forward >= "17" else None


def _authority(sentence: Sentence, clause: Clause) -> Chunk | None:
    """Who is behind "was arrested in Niger" or "was arrested, police said"."""
    speaker = speaker_of(sentence, clause)
    if speaker is not None and "POLICE" in sentence.nominal(speaker).classes:
        return speaker
    for phrase in clause.after:
        if phrase.preposition == "in" and sentence.nominal(phrase).is_actor and place_in(sentence, phrase):
            return phrase
    return None


def attack_phrase(sentence: Sentence, phrases: list[Chunk]) -> Chunk | None:
    """The attacker or attack that a phrase such as "in a raid by rebels" names."""
    for phrase in phrases:
        if phrase.preposition in ("in", "during", "after") and "VIOLENCE" in sentence.nominal(phrase).classes:
            following = phrase.following
            if following is not None and following.preposition in ("by", "with"):
                return following
            return phrase if names_doer(sentence, phrase.noun_start, phrase.head) else None
    return None


def names_doer(sentence: Sentence, start: int, end: int) -> bool:
    """Whether these modifiers say who acted, as in "an Israeli raid", and not where: "the Paris attack"."""
    words = sentence.parse.words
    for mention in sentence.mentions_in(start, end):
        last = words[mention.end - 1]
        if mention.is_patron or not mention.code or mention.end > end:
            continue
        if mention.is_agent:
            if mention.code[:3] in ("MIL", "COP", "GOV", "REB", "INS", "OPP", "LAB", "UAF", "SEP"):
                return True
        elif len(mention.code) > 3 or last.likely & t.ADJ or _is_own_adjective(words[mention.start], last):
            return True
    return t.POSSESSIVE in sentence.parse.tags[start:end]


def _is_own_adjective(first: Word, last: Word) -> bool:
    """As in "a US raid" and "a United States raid"."""
    return last.text.partition("-")[0].isupper() or first.lower == "united"


def choose_target(sentence: Sentence, reading: Reading, code: str, source: Chunk | None) -> Chunk | None:
    arguments = reading.arguments
    marked = reading.target or arguments.iobj
    if marked is not None:
        # Forces put on alert are the source's own.
        return None if code[:2] == "15" and marked is arguments.dobj else marked
    phrases = [phrase for phrase in arguments.phrases if not is_own(sentence, phrase, source)]
    dobj = arguments.dobj
    marks = ("with",) if reading.code.reverse == code else _PARTNERS.get(code)
    partner = _party_after(sentence, phrases, marks) if marks else None
    if partner is not None:
        return partner
    root = code[:2]
    order: tuple[str, ...] = (
        _GIVING if root in ("06", "07", "08") else _JUDGING if root in _JUDGEMENTS else _TOWARD
    )
    if dobj is source:
        dobj = None
    if reading.is_among_sources and not reading.sense.linear:
        return _party_after(sentence, phrases, ("with",))
    if dobj is not None and not _is_means(sentence, reading, dobj, code, source):
        if is_party(sentence, dobj) or (has_owner(sentence, dobj) and root not in ("06", "07", "08")):
            return dobj
    elif dobj is not None and dobj.of is not None and is_party(sentence, dobj.of) and root >= "17":
        return dobj.of  # "took control of Mosul"
    if code == "057":
        order = ("between", "on")  # the place of a signing is no party to it
    found = _party_after(sentence, phrases, ("against",)) or _party_after(sentence, phrases, order)
    if found is not None:
        return _with_object(dobj, found) if root in _JUDGEMENTS else found
    if dobj is not None and has_owner(sentence, dobj) and not is_own(sentence, dobj, source):
        # "the Oslo accords" are not Norway's.
        is_named_after = dobj is reading.named and code == "057" and dobj.possessor < 0
        return None if is_named_after else dobj
    if root in _JUDGEMENTS and dobj is not None and dobj is not reading.named:
        return dobj
    return _party_after(sentence, phrases, _WHERE) or _last_resort(sentence, reading, phrases, order)


def _is_means(sentence: Sentence, reading: Reading, dobj: Chunk, code: str, source: Chunk | None) -> bool:
    """Whether the object is what the source acts with, as its troops are."""
    if code.startswith(_TRANSFERS) and _party_after(sentence, reading.arguments.phrases, ("to",)):
        return "HUMAN" not in sentence.nominal(dobj).classes or dobj is reading.named
    is_weapon = "WEAPON" in sentence.nominal(dobj).classes and code[:3] != "190"
    if dobj is reading.named and (is_weapon or code.startswith(_TRANSFERS) or not is_party(sentence, dobj)):
        return code[:2] not in _JUDGEMENTS or is_own(sentence, dobj, source) or not has_owner(sentence, dobj)
    return is_own(sentence, dobj, source) and not (
        is_party(sentence, dobj) and code[:2] in ("04", "05", "17")
    )


def is_own(sentence: Sentence, chunk: Chunk, source: Chunk | None) -> bool:
    """Whether a thing belongs to the source: "its borders", or "Peru's support" in the mouth of Peru."""
    if chunk.possessor < 0 or source is None or chunk is source:
        return False
    if "HUMAN" in sentence.nominal(chunk).classes and "COMBATANT" not in sentence.nominal(chunk).classes:
        return False
    if sentence.parse.words[chunk.possessor].traits & r.OWNING:
        return True
    owner, doer = identify(sentence, chunk, False), identify(sentence, source, False)
    if owner.actor is None or doer.actor is None or is_party(sentence, chunk):
        return False
    return owner.actor.code in (doer.actor.code, doer.actor.code[:3])


def is_party(sentence: Sentence, chunk: Chunk) -> bool:
    """Whether the phrase names people, an organisation or a place."""
    nominal = sentence.nominal(chunk)
    classes = nominal.classes
    if nominal.is_actor or "ANIMATE" in classes or "PLACE" in classes:
        return sentence.parse.tags[nominal.chunk.head] != t.NUMBER or chunk.kind == NP
    return nominal.is_name and not classes


def names_someone(sentence: Sentence, chunk: Chunk | None) -> bool:
    return chunk is not None and (is_party(sentence, chunk) or has_owner(sentence, chunk))


def has_owner(sentence: Sentence, chunk: Chunk) -> bool:
    if chunk.possessor >= 0 and sentence.parse.tags[chunk.possessor] == t.POSSESSIVE:
        return True
    inner = chunk.of
    if inner is not None and is_party(sentence, inner):
        return True
    mentions = sentence.mentions_in(chunk.noun_start, phrase_end(chunk))
    return any(mention.code and not mention.is_agent for mention in mentions)


def _party_after(sentence: Sentence, phrases: list[Chunk], prepositions: tuple[str, ...]) -> Chunk | None:
    for phrase in phrases:
        is_manner = (
            phrase.preposition == "in"
            and phrase.of is None
            and "ACT" in sentence.parse.words[phrase.head].classes
        )
        if phrase.preposition in prepositions and not is_manner and names_someone(sentence, phrase):
            return phrase
    return None


def _last_resort(
    sentence: Sentence, reading: Reading, phrases: list[Chunk], prepositions: tuple[str, ...]
) -> Chunk | None:
    """What the act is aimed at, if no one is named. A word of the pattern is part of the act itself."""
    for chunk in [reading.arguments.dobj, *phrases[:1]]:
        if chunk is not None and sentence.parse.words[chunk.head].traits & r.TEMPORAL:
            continue
        if (
            chunk is not None
            and chunk is not reading.named
            and (chunk.preposition in ("", "of") or chunk.preposition in prepositions)
        ):
            return chunk
    return None


def _with_object(dobj: Chunk | None, phrase: Chunk) -> Chunk:
    """Of "rejected a bid by Peru", the whole object is the target, and Peru gives its code."""
    if dobj is None or phrase.start != phrase_end(dobj) or dobj.of is not None:
        return phrase
    whole = Chunk(NP, dobj.noun_start, dobj.end, dobj.head)
    whole.of = phrase
    return whole


def party_of_clause(sentence: Sentence, clause: Clause, source: Chunk | None) -> Chunk | None:
    """Whom a clause is about, beside the source."""
    for chunk in [clause.subject, clause.iobj, clause.dobj, *clause.after]:
        if chunk is None or chunk is source or chunk.is_time or sentence.nominal(chunk).is_pronoun:
            continue
        if is_party(sentence, chunk) and not is_own(sentence, chunk, source):
            return chunk
    return None


def party_of_condition(sentence: Sentence, clause: Clause, source: Chunk | None) -> Chunk | None:
    """Whom a threat or refusal is meant to move: the Cuba of "until Cuba reforms"."""
    for other in sentence.parse.clauses:
        is_condition = other.link == ADVERBIAL and other.marker in ("if", "unless", "until")
        if is_condition and (other.parent is clause or abs(other.verb.start - clause.verb.start) < 20):
            return party_of_clause(sentence, other, source)
    return None
