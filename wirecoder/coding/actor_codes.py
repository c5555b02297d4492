"""Builds the actor code of a noun phrase from the actors and agents in and around it."""

from __future__ import annotations

from typing import Final

from wirecoder.coding.mentions import Mention
from wirecoder.coding.references import earlier_uses, named_before, prominence, pronoun_referent
from wirecoder.coding.sentence import Sentence
from wirecoder.dictionaries.keys import phrase_key
from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import PP, Chunk, phrase_end

UNKNOWN_ACTOR: Final = "---"
_ORIGINS: Final = ("in", "from", "at", "near", "across", "inside")
_WEAKEST_ROLES: Final = ("CVL", "PPL")
_HIGH_OFFICES: Final = ("president", "prime minister", "premier", "chancellor", "government")
_ARMED_ROLES: Final = ("IMG", "REB", "INS", "SEP", "UAF")
_MOST_ROLES: Final = 2


class Identity:
    """The dictionary entries that say who a phrase is."""

    def __init__(self) -> None:
        self.actor: Mention | None = None
        self.agents: list[Mention] = []
        self.country_only = False  # whether the actor lends only its country or organisation
        self.origin: Chunk | None = None  # the "in" or "from" phrase that gave the country
        self.end = 0  # the end of the words that were used
        self.reference = ""  # the earlier words that it was taken from

    def is_known(self) -> bool:
        return self.actor is not None or len(self.agents) > 0

    def actor_code(self) -> str:
        if self.actor is None:
            return ""
        return self.actor.code[:3] if self.country_only else self.actor.code


def full_code(actor: str, agents: list[Mention]) -> str:
    """Agents follow the actor in text order, and one that the code already holds is skipped."""
    code = actor
    prefix = ""
    added = 0
    specific = [agent for agent in agents if agent.code not in _WEAKEST_ROLES]
    if specific and actor[3:] == "ELI":
        code = actor[:3]  # a title says what a person is at the time
    elif len(actor) > 3:
        # An "official" of a union or an agency is not the government.
        specific = [agent for agent in specific if agent.code != "GOV" or agent.name in _HIGH_OFFICES]
        if any(role in actor for role in _ARMED_ROLES):
            specific = [agent for agent in specific if agent.code not in _ARMED_ROLES]
    for agent in specific or (agents if len(actor) <= 3 else []):
        held = [code[index : index + 3] for index in range(0, len(code), 3)]
        if agent.code[:3] in held or agent.code == prefix or added == _MOST_ROLES:
            continue
        added += 1
        if not agent.goes_first:
            code = (code or UNKNOWN_ACTOR) + agent.code
        elif not prefix and actor[:3] not in ("IGO", "NGO", "IMG", "MNC"):
            prefix = agent.code
    return prefix + code.removeprefix(UNKNOWN_ACTOR) if prefix else code


def identify(sentence: Sentence, chunk: Chunk, follow: bool = True) -> Identity:
    """`follow` allows a look at the phrases that this one refers back to."""
    identity = Identity()
    identity.end = phrase_end(chunk)
    part: Chunk | None = chunk
    while part is not None:
        _read_phrase(sentence, part, identity)
        part = part.apposition
    if identity.actor is None and follow:
        _follow_reference(sentence, chunk, identity)
    if identity.actor is None:
        _read_origin(sentence, chunk, identity)
    if identity.actor is None and follow:
        identity.actor = named_before(sentence, chunk)
    if identity.actor is None and follow and identity.agents:
        _follow_description(sentence, chunk, identity)
    return identity


def _read_phrase(sentence: Sentence, chunk: Chunk, identity: Identity) -> None:
    """The words nearest the head count first, then the possessor, then "of" phrases."""
    had_agents = len(identity.agents) > 0
    own_start = max(chunk.noun_start, chunk.possessor + 1)
    nominal = sentence.nominal(chunk)
    if own_start > chunk.noun_start and "ABSTRACT" in nominal.classes and not nominal.is_actor:
        _read_span(sentence, chunk.noun_start, own_start, identity, not had_agents)  # "Peru's Chile policy"
        if identity.is_known():
            return
    _read_span(sentence, own_start, chunk.end, identity, not had_agents)
    if own_start > chunk.noun_start:
        is_person = "HUMAN" in sentence.parse.words[chunk.head].classes and identity.actor is None
        _read_span(sentence, chunk.noun_start, own_start, identity, not identity.agents)
        # A leader's critic is not the leader.
        identity.country_only = is_person and identity.actor is not None and identity.actor.is_dated
    inner = chunk.of
    while inner is not None:
        lacks_role = all(agent.code in _WEAKEST_ROLES for agent in identity.agents)
        _read_span(sentence, inner.noun_start, inner.end, identity, lacks_role)
        inner = inner.of


def _read_span(sentence: Sentence, start: int, end: int, identity: Identity, with_agents: bool) -> None:
    had_actor = identity.actor is not None
    for mention in sentence.mentions():
        if mention.start >= end:
            break
        if mention.end <= start or not mention.code or mention.is_patron:
            continue
        if mention.is_agent:
            if with_agents and mention not in identity.agents:
                identity.agents.append(mention)
        elif _is_part_of_name(sentence, mention, start, end):
            continue
        elif identity.actor is None or _says_more(mention, identity.actor, had_actor):
            identity.actor = mention


def _says_more(mention: Mention, earlier: Mention, is_further_out: bool) -> bool:
    """A person or organisation says more than the nationality before it."""
    if len(mention.code) <= 3:
        return False
    if is_further_out:
        return len(earlier.code) == 3 and mention.code.startswith(earlier.code)
    return True


def _is_part_of_name(sentence: Sentence, mention: Mention, start: int, end: int) -> bool:
    """As the places in "Mr. Jackson" and "Jordan Smith"."""
    words = sentence.parse.words
    if mention.end - mention.start > 1 or words[mention.start].likely & t.ADJ:
        return False
    if len(mention.code) != 3:
        # Another person of the same surname.
        given = words[mention.start - 1] if mention.start > start and mention.is_dated else None
        return (
            given is not None and "GIVEN_NAME" in given.classes and given.key not in phrase_key(mention.name)
        )
    if mention.start > start:
        before = words[mention.start - 1].classes
        if "GIVEN_NAME" in before or ("TITLE" in before and mention.end == end):
            return True
    if mention.end < end and "GIVEN_NAME" in words[mention.start].classes:
        return words[mention.end].capitalized and not words[mention.end].traits & r.ANIMATE
    return False


def _follow_reference(sentence: Sentence, chunk: Chunk, identity: Identity) -> None:
    parse = sentence.parse
    nominal = sentence.nominal(chunk)
    head = nominal.chunk.head
    owned = chunk.possessor >= 0 and parse.words[chunk.possessor].traits & r.OWNING != 0
    if nominal.is_pronoun or owned:
        referent = pronoun_referent(sentence, head if nominal.is_pronoun else chunk.possessor)
        if referent is not None:
            _borrow(identity, referent.sentence, referent.chunk, True)
            identity.country_only = owned and identity.actor is not None and len(identity.agents) > 0
        return
    name = head if nominal.is_name and not nominal.is_actor else chunk.possessor - 1
    if name >= 0 and parse.tags[name] & t.PROPER and not sentence.mentions_in(name, name + 1):
        for referent in earlier_uses(sentence, chunk, name, False):
            if identity.actor is None and _is_named(referent.sentence, referent.chunk, parse.words[name].key):
                _borrow(identity, referent.sentence, referent.chunk, False)


def _is_named(sentence: Sentence, chunk: Chunk, key: str) -> bool:
    words = sentence.parse.words
    last = chunk
    while last.of is not None:
        last = last.of
    if "HUMAN" in sentence.nominal(chunk).classes and sentence.nominal(chunk).is_name:
        # In many names the family name comes first.
        return any(word.key == key for word in words[max(chunk.noun_start, chunk.possessor) : chunk.end])
    other = chunk.apposition
    return key in (words[chunk.head].key, words[last.head].key, words[other.head].key if other else "")


def _follow_description(sentence: Sentence, chunk: Chunk, identity: Identity) -> None:
    """ "The president" is the one whom the story names most, or else last."""
    words = sentence.parse.words
    agent = identity.agents[-1]
    first = words[chunk.noun_start]
    is_definite = first.lower == "the" or (agent.start == chunk.noun_start and agent.code in ("COP", "GOV"))
    if not is_definite or agent.end - 1 != chunk.head:
        return
    best = 0
    for referent in earlier_uses(sentence, chunk, chunk.head, True):
        earlier = identify(referent.sentence, referent.chunk, False)
        if earlier.actor is None or not any(other.code == agent.code for other in earlier.agents):
            continue
        weight = prominence(sentence, referent)
        if weight > best:
            best = weight
            identity.actor = earlier.actor
            identity.reference = referent.sentence.parse.text_of(referent.chunk.noun_start, earlier.end)


def _borrow(identity: Identity, sentence: Sentence, chunk: Chunk, follow: bool) -> None:
    # A referent that itself begins with a pronoun is not followed, so no chain can loop.
    begins_with_pronoun = sentence.parse.words[chunk.noun_start].traits & r.OWNING != 0
    other = identify(sentence, chunk, follow and not begins_with_pronoun)
    if other.is_known():
        identity.actor = other.actor
        identity.agents = identity.agents or other.agents
        identity.reference = sentence.parse.text_of(chunk.noun_start, other.end)


def _read_origin(sentence: Sentence, chunk: Chunk, identity: Identity) -> None:
    """ "troops in Iraq" are Iraq's, unless they have a country of their own."""
    classes = sentence.nominal(chunk).classes
    if not identity.agents and "ANIMATE" not in classes and "PLACE" not in classes:
        return
    last = chunk
    for _ in range(2):
        while last.of is not None:
            last = last.of
        phrase = last.following
        if phrase is None or phrase.kind != PP or phrase.preposition not in _ORIGINS:
            return
        place = place_in(sentence, phrase)
        if place is not None and not phrase.is_time:
            identity.actor = place
            identity.end = phrase_end(phrase)
            identity.origin = phrase
            return
        last = phrase


def place_in(sentence: Sentence, phrase: Chunk) -> Mention | None:
    """The country of a phrase that names a place: "in Gaza", "in the Afghan city of Herat"."""
    classes = sentence.nominal(phrase).classes
    if sentence.parse.words[phrase.head].noun_root in ("embassy", "consulate"):
        return None  # it stands in any country but its own
    if "PLACE" not in classes and "ORGANIZATION" not in classes and not sentence.nominal(phrase).is_name:
        return None
    end = phrase_end(phrase if phrase.apposition is None else phrase.apposition)
    for mention in sentence.mentions_in(phrase.noun_start, end):
        if not mention.is_agent and mention.code and not mention.is_patron and not mention.is_dated:
            return mention
    return None
