"""Finds the names that take part in coded acts and that no actor dictionary has."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Final, NamedTuple

from wirecoder.coding.vocabulary import Vocabulary
from wirecoder.learning.lines import one_line
from wirecoder.learning.suggestions.counts import Counts, Entry
from wirecoder.learning.suggestions.passages import BYSTANDERS, Passage, active_roles, list_members
from wirecoder.learning.verb_lines import dictionary_word
from wirecoder.parsing import tags as t
from wirecoder.parsing.structures import PP, Chunk, Clause, Parse, phrase_end
from wirecoder.schemas.countries import country_of

_LONGEST_NAME: Final = 80
_LONGEST_DESCRIPTION: Final = 80
_PARTY_PREPOSITIONS: Final = ("with", "against")
_NOT_ACTORS: Final = frozenset({"TIME", "ABSTRACT", "PHYSICAL", "HUMAN"})
_NAME_CLASSES: Final = frozenset({"GIVEN_NAME", "HUMAN", "ANIMATE", "ENTITY"})
# How much of the evidence must agree before the stories' country is taken for the name's.
_CLEAR_MAJORITY: Final = 0.6


class Name(NamedTuple):
    phrase: str  # as a dictionary spells it
    chunk: Chunk
    start: int
    is_personal: bool


class Description(NamedTuple):
    """What a title, possessor or apposition says of a name."""

    text: str
    actor: str
    role: str


def count_actors(
    counts: Counts[str], story: int, passages: Sequence[Passage], vocabulary: Vocabulary
) -> None:
    # By the first or last word that stands for each. Empty for a name that the dictionaries know.
    full_names = dict.fromkeys(_known_short_names(passages), "")
    descriptions: dict[str, Description] = {}
    entries: dict[str, Entry] = {}
    for passage in passages:
        parties = set(_parties(passage, vocabulary))
        for name in _unknown_names(passage):
            phrase = full_names.get(name.phrase, name.phrase)
            if not phrase:
                continue
            if name.is_personal and "_" in name.phrase:
                given, *_, surname = name.phrase.split("_")
                full_names.setdefault(given, phrase)
                full_names[surname] = phrase
            if phrase not in descriptions and (description := _describe(passage, name)):
                descriptions[phrase] = description
            if name.chunk in parties:
                entries[phrase] = counts.count(phrase, story)
                entries[phrase].offer_example(passage.parse.text, passage.parse.start_of(name.start))
    setting = _main_country(passages)
    for phrase, entry in entries.items():
        entry.vote("setting", setting)
        if phrase in descriptions:
            for question, answer in descriptions[phrase]._asdict().items():
                entry.vote(question, answer)


def guess_code(entry: Entry) -> tuple[str, str]:
    """A code and its ground. The code is empty if the text names no country or organisation for it."""
    actor, role, ground = entry.winner("actor"), entry.winner("role"), entry.winner("text")
    if role and not actor and (actor := entry.winner("setting", _CLEAR_MAJORITY)):
        ground += f", in stories about {actor}"
    return actor + role if len(actor) == 3 else actor, ground


def _known_short_names(passages: Sequence[Passage]) -> Iterator[str]:
    for passage in passages:
        for mention in passage.mentions:
            if not mention.is_agent and mention.end - mention.start > 1:
                for index in (mention.start, mention.end - 1):
                    yield dictionary_word(passage.parse.words[index].text)


def _parties(passage: Passage, vocabulary: Vocabulary) -> Iterator[Chunk]:
    for clause in passage.parse.clauses:
        if _is_coded(passage, clause, vocabulary):
            subject, dobj, phrases = active_roles(clause)
            others = [phrase for phrase in phrases if phrase.preposition in _PARTY_PREPOSITIONS]
            for side in (subject, dobj, clause.iobj, *others):
                for member in list_members(side):
                    yield from filter(None, (member, member.apposition))


def _is_coded(passage: Passage, clause: Clause, vocabulary: Vocabulary) -> bool:
    """Statements aside. A verb between two unknown names gives no event, so its own code counts too."""
    codes = [event.cameo for event in passage.events_within(clause.verb.start, clause.verb.end)]
    senses = vocabulary.verbs.get(passage.parse.words[clause.verb.head].lower, [])
    codes += [sense.code.forward for sense in senses if not sense.before and not sense.after][:1]
    return any(code.isdigit() and not code.startswith("01") for code in codes)


def _unknown_names(passage: Passage) -> Iterator[Name]:
    parse = passage.parse
    for chunk in parse.chunks:
        if chunk.kind > PP or chunk.is_time or not _is_name_part(parse, chunk.head):
            continue
        start, end, is_personal = _name_span(passage, chunk)
        phrase = dictionary_word(parse.text_of(start, end))
        name = Name(phrase, chunk, start, is_personal)
        if (
            1 < len(phrase) <= _LONGEST_NAME
            and _may_be_actor(parse, name)
            and not _is_known(passage, name, end)
        ):
            yield name


def _may_be_actor(parse: Parse, name: Name) -> bool:
    head = parse.words[name.chunk.head]
    if head.tags & (t.CLOSED | t.ADV) and "GIVEN_NAME" not in head.classes:
        return False  # web pages' "Read More"
    # A lone common noun, or a kind of person, belongs among the agents.
    return name.is_personal or (name.start < name.chunk.head and head.classes.isdisjoint(_NOT_ACTORS))


def _is_known(passage: Passage, name: Name, end: int) -> bool:
    """Also if its words add up to a code, as those of "Kenyan Navy" do."""
    at_head = passage.mentions_in(name.chunk.head, name.chunk.head + 1)
    is_listed = any(not mention.is_agent for mention in at_head)
    return is_listed or all(passage.mentions_in(index, index + 1) for index in range(name.start, end))


def _is_name_part(parse: Parse, index: int) -> bool:
    word, tag = parse.words[index], parse.tags[index]
    if tag & t.PROPER:
        return True
    return parse.cased and word.capitalized and index > parse.body and tag & (t.NOUN | t.ADJ) != 0


def _name_span(passage: Passage, chunk: Chunk) -> tuple[int, int, bool]:
    """A person's name leaves out the titles before it; that of a body keeps every word."""
    parse = passage.parse
    first = max(chunk.noun_start, chunk.possessor + 1)
    start = chunk.head
    while start > first and _is_name_part(parse, start - 1):
        start -= 1
    titles = [index for index in range(start, chunk.head) if _is_title(passage, index)]
    after_titles = titles[-1] + 1 if titles else start
    classes = parse.words[chunk.head].classes
    is_common = not classes <= _NAME_CLASSES or _is_title(passage, chunk.head)
    # In "Mr. Stone" and "Mary King" the head is a surname, whatever it means as a word.
    is_introduced = any(word.classes & {"GIVEN_NAME", "TITLE"} for word in parse.words[start : chunk.head])
    if not is_common or (is_introduced and "ORGANIZATION" not in classes):
        return after_titles, chunk.head + 1, True
    inner = chunk.of
    has_named_of = inner is not None and "ORGANIZATION" in classes and _is_name_part(parse, inner.head)
    return start, inner.end if inner is not None and has_named_of else chunk.head + 1, False


def _is_title(passage: Passage, index: int) -> bool:
    word = passage.parse.words[index]
    if "GIVEN_NAME" in word.classes:
        return False
    mentions = passage.mentions_in(index, index + 1)
    is_role = any(mention.is_agent and mention.end == index + 1 for mention in mentions)
    return is_role or "HUMAN" in word.classes


def _describe(passage: Passage, name: Name) -> Description | None:
    parse, chunk = passage.parse, name.chunk
    beside = [other for other in parse.chunks if other.apposition is chunk or other is chunk.apposition]
    texts, actors, roles = [], [], []
    for part in (chunk, *beside):
        own_end = name.start if part is chunk and name.is_personal else part.end
        spans = [(part.noun_start, own_end), (part.end, phrase_end(part))]
        spans = [(start, end) for start, end in spans if start < end]
        found = [m for span in spans for m in passage.mentions_in(*span) if m.code and not m.is_patron]
        # Another person's code would carry that person's office.
        actors += [m.code[:3] if m.is_dated else m.code for m in found if not m.is_agent]
        # Nor is "the minister's son" or "the son of a minister" in government.
        own = [m for m in found if m.is_agent and not m.goes_first and part.possessor < m.start < own_end]
        roles += [m.code for m in reversed(own) if m.code not in BYSTANDERS]
        texts += [parse.text_of(*span) for span in spans if found]
    if not actors and not roles:
        return None
    text = one_line(" ".join(texts))[:_LONGEST_DESCRIPTION]
    return Description(text, max(actors, key=len, default=""), roles[0] if roles else "")


def _main_country(passages: Sequence[Passage]) -> str:
    codes = (mention.code for passage in passages for mention in passage.mentions if not mention.is_agent)
    countries = Counter(code[:3] for code in codes if country_of(code))
    return next((code for code, _ in countries.most_common(1)), "")
