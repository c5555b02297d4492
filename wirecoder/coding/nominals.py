"""What kind of thing a noun phrase stands for."""

from typing import Final

from wirecoder.coding.mentions import Mention
from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import Chunk, Parse

_NOTHING: Final[frozenset[str]] = frozenset()
_PERSON: Final = frozenset({"ENTITY", "ANIMATE", "HUMAN"})
_BODY: Final = frozenset({"ENTITY", "ANIMATE", "ORGANIZATION"})
_COUNTRY: Final = frozenset({"ENTITY", "PLACE", "LOCATION", "COUNTRY"})
_MONEY: Final = frozenset({"ENTITY", "ABSTRACT", "FINANCE", "MONEY"})
_ARMED: Final = _BODY | {"ARMED_GROUP"}
# The classes of a named organisation, by the first of these that its code holds.
_BODIES: Final = (
    ("MIL", _ARMED),
    ("REB", _ARMED),
    ("INS", _ARMED),
    ("IMG", _ARMED),
    ("SEP", _ARMED),
    ("UAF", _ARMED),
    ("COP", _BODY | {"POLICE"}),
    ("JUD", _BODY | {"COURT"}),
    ("MED", _BODY | {"MEDIA"}),
    ("MNC", _BODY | {"COMPANY"}),
    ("BUS", _BODY | {"COMPANY"}),
    ("PTY", _BODY | {"PARTY"}),
    ("GOV", _BODY | {"GOVERNMENT"}),
)
_HOLDERS: Final = frozenset(
    {"round", "series", "wave", "package", "set", "campaign", "act", "form", "policy", "process", "program"}
    | {"programme", "delivery", "shipment", "supply", "flow", "provision", "consignment", "batch", "tranche"}
    | {
        "day",
        "week",
        "month",
        "night",
        "phase",
        "stage",
        "start",
        "barrage",
        "spate",
        "string",
        "kind",
        "type",
    }
    | {"offer", "idea", "possibility", "prospect", "use", "option", "question", "terms"}
)
_OFFICIAL: Final = _PERSON | {"OFFICIAL"}


class Nominal:
    def __init__(self, chunk: Chunk) -> None:
        self.chunk = chunk  # the part that carries the meaning: "of rebels" in "a group of rebels"
        self.noun = chunk.head  # the word that says what it is: "envoy" in "the envoy Li Wei"
        self.classes = _NOTHING
        self.is_name = False
        self.is_pronoun = False
        self.is_actor = False  # whether the head itself is an actor or agent, not just a modifier


def describe(parse: Parse, mentions: list[Mention], chunk: Chunk) -> Nominal:
    while chunk.of is not None and _only_counts(parse, chunk):
        chunk = chunk.of
    nominal = Nominal(chunk)
    head = parse.words[chunk.head]
    tag = parse.tags[chunk.head]
    nominal.is_pronoun = tag == t.PRONOUN
    nominal.is_name = tag & t.PROPER != 0
    named: Mention | None = None
    for mention in mentions:
        if mention.start <= chunk.head < mention.end and mention.code:
            nominal.is_actor = True
            named = None if mention.is_agent else mention
    if named is not None:
        nominal.is_name = True
        nominal.classes = _classes_of_actor(parse, chunk, named)
    elif nominal.is_pronoun:
        nominal.classes = _PERSON if head.traits & (r.NOMINATIVE | r.ACCUSATIVE) else _NOTHING
    elif _is_sum(parse, chunk):
        nominal.classes = _MONEY
    elif tag == t.NUMBER:
        nominal.classes = _NOTHING if chunk.is_time or head.lower == "one" else _PERSON
    elif "GROUPING" in head.classes and head.tags & t.PLURAL:
        nominal.classes = head.classes | _PERSON  # "thousands marched"
    elif not nominal.is_name or not _is_personal_name(parse, chunk):
        nominal.classes = head.classes or (_PERSON if nominal.is_actor else _NOTHING)
    if nominal.is_name and (named is None or "HUMAN" in nominal.classes):
        _add_description(parse, chunk, nominal)
    return nominal


def _is_sum(parse: Parse, chunk: Chunk) -> bool:
    if parse.tags[chunk.head] != t.NUMBER:
        return False
    return any("MONEY" in word.classes for word in parse.words[chunk.noun_start : chunk.end])


def contents_of(parse: Parse, chunk: Chunk) -> Chunk | None:
    """What a phrase is only a measure or an instance of: "a wave of arrests", "$2 million in aid"."""
    if chunk.of is not None:
        is_holder = _only_counts(parse, chunk) or parse.words[chunk.head].noun_root in _HOLDERS
        return chunk.of if is_holder else None
    following = chunk.following
    is_amount = following is not None and following.preposition == "in"
    return following if is_amount and "MONEY" in describe(parse, [], chunk).classes else None


def _only_counts(parse: Parse, chunk: Chunk) -> bool:
    tag = parse.tags[chunk.head]
    head = parse.words[chunk.head]
    return (
        tag & (t.NUMBER | t.PRONOUN) != 0
        or tag == t.ADJ
        or "QUANTITY" in head.classes
        or head.lower == "worth"
    )


def _classes_of_actor(parse: Parse, chunk: Chunk, mention: Mention) -> frozenset[str]:
    head = parse.words[chunk.head]
    code = mention.code
    if len(code) == 3 and code not in ("IGO", "NGO", "IMG", "MNC") and not mention.is_dated:
        is_person = head.likely & t.ADJ != 0 and chunk.noun_start < mention.start
        return _PERSON if is_person or "HUMAN" in head.classes else _COUNTRY
    roles = [code[index : index + 3] for index in range(0, len(code), 3)]
    if parse.words[chunk.noun_start].lower != "the" and (mention.is_dated or "ELI" in roles):
        return _OFFICIAL
    for role, classes in _BODIES:
        if role in roles:
            return classes
    return _BODY


def _is_personal_name(parse: Parse, chunk: Chunk) -> bool:
    """Whether the head is a surname, whatever it means as a word: "Mr. Stone"."""
    for index in range(chunk.noun_start, chunk.head):
        classes = parse.words[index].classes
        if "TITLE" in classes or "GIVEN_NAME" in classes:
            return not parse.words[chunk.head].traits & r.ANIMATE
    return False


def _add_description(parse: Parse, chunk: Chunk, nominal: Nominal) -> None:
    """A name is what its title or apposition says it is."""
    if nominal.classes and "HUMAN" not in nominal.classes:
        return
    for index in range(chunk.head - 1, max(chunk.noun_start, chunk.possessor + 1) - 1, -1):
        word = parse.words[index]
        if word.traits & r.ANIMATE:
            nominal.classes = nominal.classes | word.classes
            if "GIVEN_NAME" not in word.classes:
                nominal.noun = index
                return
    other = chunk.apposition
    if other is not None and parse.tags[other.head] & t.NOUN:
        nominal.noun = other.head
        nominal.classes = nominal.classes | parse.words[other.head].classes
