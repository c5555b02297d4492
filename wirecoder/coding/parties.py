"""Turns the noun phrase on one side of an act into the parties of its events."""

from typing import Final

from wirecoder.coding.actor_codes import UNKNOWN_ACTOR, Identity, full_code, identify, place_in
from wirecoder.coding.mentions import Mention
from wirecoder.coding.references import pronoun_referent
from wirecoder.coding.sentence import Sentence
from wirecoder.coding.targets import names_doer
from wirecoder.parsing import tags as t
from wirecoder.parsing.structures import Chunk, Clause, phrase_end
from wirecoder.schemas.countries import country_of

_LONGEST_TEXT: Final = 20
_LOCATIVES: Final = ("in", "at", "near", "across", "outside", "inside", "throughout")
# Roles that act on their own country's people far more often than on another's.
_DOMESTIC_ROLES: Final = ("COP", "JUD", "LEG", "OPP", "LAB", "PTY")
_SETTLED_ROLES: Final = (*_DOMESTIC_ROLES, "GOV", "EDU", "MED")
# What cannot be a source, even with an owner: "Japan's earthquake", "US exports".
_INERT: Final = frozenset({"NATURAL_FORCE", "FINANCE", "TIME", "PRODUCT", "ANIMAL", "PLANT", "PASTIME"}) | {
    *("IDEA", "FEELING", "PROBLEM", "QUANTITY", "SUPPLIES", "DRUG", "BODY_PART", "INFRASTRUCTURE")
}


class Party:
    def __init__(self, chunk: Chunk, identity: Identity) -> None:
        self.chunk = chunk
        self.identity = identity
        self.actor = identity.actor_code()
        self.start = chunk.noun_start
        self.end = identity.end
        self.site: Mention | None = None  # where it happened, if the party is an attack

    def code(self) -> str:
        return full_code(self.actor, self.identity.agents)

    def country(self) -> str | None:
        return country_of(self.actor)


def parties_of(sentence: Sentence, chunk: Chunk | None) -> list[Party]:
    """One party for each member of a list, and for each country of "Greek and Turkish envoys"."""
    if chunk is not None and sentence.parse.tags[chunk.head] == t.PRONOUN and chunk.of is None:
        referent = pronoun_referent(sentence, chunk.head)
        if referent is not None and referent.sentence is sentence:
            chunk = referent.chunk
    parties: list[Party] = []
    while chunk is not None:
        identity = identify(sentence, chunk)
        if identity.actor is None and _is_topic(sentence, chunk):
            identity.agents = []
        for actor in _actors(sentence, chunk, identity):
            party = Party(chunk, identity)
            party.actor = actor
            party.end = _text_end(chunk, identity)
            parties.append(party)
        chunk = chunk.conjunct
    _share_country(parties)
    return parties


def sources_of(sentence: Sentence, chunk: Chunk | None, code: str) -> list[Party]:
    parties = parties_of(sentence, chunk)
    for party in parties:
        if _is_named_for_site(sentence, party):
            party.site = party.identity.actor
            party.identity = Identity()
            party.actor = ""
    return [party for party in parties if can_act(sentence, party, code)]


def _is_named_for_site(sentence: Sentence, party: Party) -> bool:
    """ "The Lima attacks" and "the bombing of Lima" are not Peru's, as "the Peruvian attacks" are."""
    chunk, mention = party.chunk, party.identity.actor
    nominal = sentence.nominal(chunk)
    if mention is None or "VIOLENCE" not in nominal.classes or nominal.is_actor or chunk.possessor >= 0:
        return False
    if mention not in sentence.mentions() or len(mention.code) != 3 or not country_of(mention.code):
        return False
    head = nominal.chunk.head
    # Without "the" it is a headline's possessive: "Israel strike kills 12".
    may_be_site = mention.start > head or sentence.parse.words[chunk.noun_start].lower == "the"
    return may_be_site and not names_doer(sentence, chunk.noun_start, head)


def _is_topic(sentence: Sentence, chunk: Chunk) -> bool:
    """ "Military action" and "the civilian toll" name no one."""
    nominal = sentence.nominal(chunk)
    if nominal.is_actor or chunk.possessor >= 0 or chunk.of is not None or chunk.head == chunk.noun_start:
        return False
    is_abstract = "ABSTRACT" in nominal.classes and nominal.classes.isdisjoint(("VIOLENCE", "ANIMATE"))
    return is_abstract and sentence.parse.tags[chunk.head - 1] == t.ADJ


def _actors(sentence: Sentence, chunk: Chunk, identity: Identity) -> list[str]:
    code = identity.actor_code()
    if "/" in code:
        return code.split("/")
    parse = sentence.parse
    listed = identity.origin or chunk.of
    if listed is not None and listed.conjunct is not None and parse.tags[chunk.head] & t.PLURAL:
        return _listed_places(sentence, listed, identity) or [code]
    if identity.actor is None or t.CONJ not in parse.tags[chunk.noun_start : chunk.end]:
        return [code]
    codes = [m.code for m in sentence.mentions_in(chunk.noun_start, chunk.end) if m.code and not m.is_agent]
    return list(dict.fromkeys(codes)) or [code]


def _listed_places(sentence: Sentence, member: Chunk | None, identity: Identity) -> list[str]:
    """The countries of "the envoys of Peru and Chile"."""
    places: list[str] = []
    while member is not None:
        place = place_in(sentence, member)
        if place is not None:
            places.append(place.code)
            identity.end = max(identity.end, member.end)
        member = member.conjunct
    return places


def _text_end(chunk: Chunk, identity: Identity) -> int:
    end = chunk.end
    for longer in (phrase_end(chunk), identity.end, phrase_end(chunk.apposition) if chunk.apposition else 0):
        if end < longer <= chunk.noun_start + _LONGEST_TEXT:
            end = longer
    return end


def _share_country(parties: list[Party]) -> None:
    """In "Kenyan police and soldiers" the soldiers are Kenyan too."""
    for index in range(1, len(parties)):
        party, before = parties[index], parties[index - 1]
        if not party.actor and party.identity.agents and party.chunk.end - party.chunk.start <= 2:
            party.actor = before.actor if len(before.actor) == 3 and before.identity.agents else ""


def can_act(sentence: Sentence, party: Party, code: str) -> bool:
    """Whether a phrase can be a source: a storm cannot."""
    nominal = sentence.nominal(party.chunk)
    classes = nominal.classes
    if nominal.is_pronoun:
        return party.identity.is_known()
    if "ANIMAL" in classes:
        return False
    if nominal.is_actor or (nominal.is_name and ("ANIMATE" in classes or not classes)):
        return True
    # Force is news even if the attacker is unknown. Words from "others" or "both sides" are not.
    if "ANIMATE" in classes:
        return party.identity.is_known() or code[:2] >= "14" or _holds_name(sentence, party)
    if "WEAPON" in classes or "VIOLENCE" in classes:
        return party.identity.is_known() or code[:2] >= "17"
    if "BUILDING" in classes and code[:2] >= "18":
        return False
    return party.identity.is_known() and classes.isdisjoint(_INERT)


def _holds_name(sentence: Sentence, party: Party) -> bool:
    return any(tag & t.PROPER for tag in sentence.parse.tags[party.start : party.end])


def settle_country(
    sentence: Sentence, clause: Clause | None, party: Party, other: Party | None, is_diplomacy: bool
) -> None:
    """Give a bare agent the country of the clause's place, the sentence or the dateline."""
    if party.actor or not party.code().startswith(UNKNOWN_ACTOR):
        return
    place = _place_of(sentence, clause) or (other.site if other is not None else None)
    # Fighters and victims are often not of the one country that a sentence names.
    if place is None and party.code()[3:6] in _SETTLED_ROLES and not is_diplomacy:
        place = _sole_country(sentence, party, other)
    place = place or sentence.story.dateline
    if place is not None:
        party.actor = place.code[:3]
        party.identity.actor = place


def _place_of(sentence: Sentence, clause: Clause | None) -> Mention | None:
    while clause is not None:
        for phrase in clause.before + clause.after:
            if phrase.preposition in _LOCATIVES and not phrase.is_time:
                place = place_in(sentence, phrase)
                if place is not None and country_of(place.code):
                    return place
        clause = clause.coordinated_with or clause.parent
    return None


def _sole_country(sentence: Sentence, party: Party, other: Party | None) -> Mention | None:
    found: Mention | None = None
    for mention in sentence.mentions():
        if mention.is_agent or mention.is_patron or not country_of(mention.code):
            continue
        if other is not None and mention.code[:3] == other.actor[:3] and not _are_compatriots(party, other):
            continue
        if found is not None and found.code[:3] != mention.code[:3]:
            return None
        found = mention
    return found


def _are_compatriots(party: Party, other: Party) -> bool:
    """Police arrest their own country's people, but Libyan police do not make a Dane Libyan."""
    own, theirs = party.code()[3:6], other.code()[3:6]
    if theirs not in _DOMESTIC_ROLES and theirs not in ("GOV", "MIL", "REB", "INS", "SEP"):
        return False
    return own in _DOMESTIC_ROLES or theirs in _DOMESTIC_ROLES or (own == "GOV" and theirs != "GOV")
