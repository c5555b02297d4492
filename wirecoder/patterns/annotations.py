"""The annotations that the parser and the dictionaries give, and their attributes."""

from __future__ import annotations

import re
from typing import Final, NamedTuple

from wirecoder.parsing import tags
from wirecoder.parsing.structures import ADJP, NP, PP, VP, Chunk, Entity, Parse, verb_phrase_kind
from wirecoder.patterns.numbers import read_number
from wirecoder.patterns.values import Annotation, Value, members
from wirecoder.schemas.countries import country_of

WORD: Final = "Word"
FREE_WORD: Final = "free word"  # what <WORD> takes in a recognizer pattern; no grammar can name it
ENTITY: Final = "Entity"
ACTOR: Final = "Actor"
CHUNK_KINDS: Final = {"NP": NP, "PP": PP, "VP": VP, "ADJP": ADJP}

# The short names are those of the two papers.
TAGS: Final = (
    tags.PARTS_OF_SPEECH
    | tags.FEATURES
    | {"N": tags.NOUN | tags.PROPER, "V": tags.VERB, "ART": tags.DET, "PN": tags.PRONOUN, "PUNC": tags.PUNCT}
)
WORD_ATTRIBUTES: Final = (
    "lemma",
    "text",
    "root",
    "pos",
    "sem",
    "case",
    "capitalized",
    "number",
    "value",
    "known",
    "year",
    "decade",
    "ordinal",
)
OWN_ATTRIBUTES: Final[dict[str, tuple[str, ...]]] = {
    WORD: (),
    "NP": ("head", "role", "preposition", "time"),
    "PP": ("head", "preposition", "time"),
    "VP": ("head", "voice", "negated", "modal"),
    "ADJP": ("head",),
    ENTITY: ("head", "type"),
    ACTOR: ("head", "code", "name", "country", "agent", "place"),
}
_NUMERALS: Final = {
    "year": re.compile(r"(1[5-9][0-9]{2}|20[0-9]{2})"),
    "decade": re.compile(r"(?:mid-)?([12][0-9]{2}0)s"),
    "ordinal": re.compile(r"([0-9]{1,9})(?:st|nd|rd|th)"),
}


class Actor(NamedTuple):
    """Tokens that an actor or agent dictionary codes."""

    start: int
    end: int
    code: str
    name: str  # the first phrase of its entry
    rule: str  # file and line
    is_agent: bool
    is_place: bool


def word_attribute(parse: Parse, token: int, name: str) -> Value:
    """Depends on the token's `Word` and tags alone, so that matchers may remember it by those two."""
    word = parse.words[token]
    tag = parse.tags[token]
    if name == "lemma":
        return word.lower
    if name in TAGS:
        return bool(tag & TAGS[name])
    if name == "text":
        return word.text
    if name == "root":
        return word.verb_root if tag & tags.VERB else word.noun_root if tag & tags.NOUN else word.lower
    if name == "value":
        number = read_number((word.lower,))
        return False if number is None else number
    if name in _NUMERALS:
        numeral = _NUMERALS[name].fullmatch(word.lower)
        return False if numeral is None else int(numeral[1])
    if name == "sem":
        return tuple(sorted(word.classes)) or False
    if name == "pos":
        return tuple(name for name, bits in TAGS.items() if tag & bits) or False
    if name == "case":
        return _cases(word.text) or False
    if name == "known":
        return word.origin in ("LEX", "MOR")
    if name == "capitalized":
        return word.text[:1].isupper()
    if name == "number" and tag & (tags.NOUN | tags.PROPER | tags.PRONOUN):
        return "plural" if tag & tags.PLURAL else "singular"
    return name in word.classes


def _cases(text: str) -> tuple[Value, ...]:
    holding = {"capitalized": text[:1].isupper(), "all_upper": text.isupper(), "all_lower": text.islower()}
    return tuple(name for name, holds in holding.items() if holds)


class WordAnnotation(Annotation):
    def get(self, name: str) -> Value:
        return word_attribute(self.parse, self.start, name)


class PhraseAnnotation(Annotation):
    """Has the attributes of its type, then those of its head word."""

    def __init__(self, parse: Parse, type: str, start: int, end: int, head: int) -> None:
        super().__init__(parse, type, start, end)
        self.head = head

    def get(self, name: str) -> Value:
        if name == "text":
            return self.text
        if name == "head":
            return self.parse.words[self.head].text
        if name.startswith(("any_", "all_")):
            return self._of_words(name[4:], name.startswith("all_"))
        return word_attribute(self.parse, self.head, name)

    def _of_words(self, name: str, every: bool) -> Value:
        """The values that some word of the phrase has, or that every word has."""
        values = [members(word_attribute(self.parse, token, name)) for token in range(self.start, self.end)]
        found = dict.fromkeys(value for held in values for value in held if value is not False)
        return tuple(value for value in found if not every or all(value in held for held in values)) or False


class ChunkAnnotation(PhraseAnnotation):
    def __init__(self, parse: Parse, type: str, chunk: Chunk) -> None:
        super().__init__(
            parse, type, chunk.noun_start if type == "NP" else chunk.start, chunk.end, chunk.head
        )
        self.chunk = chunk

    def get(self, name: str) -> Value:
        if name == "preposition":
            return self.chunk.preposition or False
        if name == "time":
            return self.chunk.is_time
        if name == "role":
            return self._roles() or False
        if name in ("voice", "negated", "modal"):
            for clause in self.parse.clauses:
                if clause.verb is self.chunk:
                    if name == "voice":
                        return verb_phrase_kind(clause)
                    return clause.negated if name == "negated" else clause.modal or False
        return super().get(name)

    def _roles(self) -> tuple[Value, ...]:
        roles: list[Value] = []
        for clause in self.parse.clauses:
            for role, first in (("subj", clause.subject), ("dobj", clause.dobj), ("iobj", clause.iobj)):
                if role not in roles and self.chunk in conjuncts(first):
                    roles.append(role)
        return tuple(roles)


class EntityAnnotation(PhraseAnnotation):
    def __init__(self, parse: Parse, entity: Entity) -> None:
        super().__init__(parse, ENTITY, entity.start, entity.end, entity.end - 1)
        self.entity = entity

    def get(self, name: str) -> Value:
        if name == "type":
            return self.entity.label
        if name == "lemma":
            return self.text.lower()
        if name == "sem":
            return tuple(sorted(self.entity.classes))
        return name in self.entity.classes or super().get(name)


class ActorAnnotation(PhraseAnnotation):
    def __init__(self, parse: Parse, actor: Actor) -> None:
        super().__init__(parse, ACTOR, actor.start, actor.end, actor.end - 1)
        self.actor = actor

    def get(self, name: str) -> Value:
        if name == "code":
            return self.actor.code
        if name == "agent":
            return self.actor.is_agent
        if name == "country":
            return not self.actor.is_agent and (country_of(self.actor.code) or False)
        if name == "place":
            return self.actor.is_place
        if name == "name":
            return self.actor.name
        if name == "lemma":
            return self.text.lower()
        return super().get(name)


def conjuncts(chunk: Chunk | None) -> list[Chunk]:
    """A noun phrase and those listed after it."""
    listed = []
    while chunk is not None:
        listed.append(chunk)
        chunk = chunk.conjunct
    return listed
