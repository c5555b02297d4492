"""Hangs the annotations of our grammars on the parse."""

from typing import Final, NamedTuple

from wirecoder.coding.details_scope import chunk_at, owner, phrases_before
from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import Chunk, Clause, Parse
from wirecoder.patterns.values import Annotation

# After these, a date says when something began or must end, and not when it happened.
_BOUNDS: Final = frozenset(
    {"since", "until", "till", "by", "before", "after", "ahead of", "prior to", "through"}
)
_VAGUE: Final = frozenset({"early", "late", "mid", "at least", "the", "of", "end"})
# What follows these tells of another incident: "resigned after the riots in 2011".
_ASIDES: Final = frozenset(
    {"after", "before", "since", "following", "including", "despite", "ahead of", "like"}
)
_GROUNDS: Final = frozenset({"for", "over", "about", "to"})


class Mark(NamedTuple):
    annotation: Annotation
    token: int
    clause: Clause | None  # None if it tells of a noun alone
    noun: Chunk | None = None  # the phrase that it describes, as in "Tuesday's raid"


def date_marks(date: Annotation) -> list[Mark]:
    parse, start = date.parse, date.start
    following = date.end + (date.end < len(parse.words) and parse.words[date.end].traits & r.COMMA != 0)
    if _describes_noun(date, following):
        return [Mark(date, start, owner(parse, start), chunk_at(parse, following))]
    marks = []
    before = start - 1
    while before > 0 and parse.words[before].lower in _VAGUE:
        before -= 1
    if before < 0 or parse.words[before].lower not in _BOUNDS:
        # A day of this week is near enough to the truth, whichever incident it dates.
        is_recent = date.get("weekday") or date.get("unit") == "day"
        marks.append(
            Mark(date, start, owner(parse, start) if is_recent or not _in_aside(parse, start) else None)
        )
    return marks + _of_next_clause(date, following, "when")


def place_marks(place: Annotation) -> list[Mark]:
    parse, start = place.parse, place.start
    if place.get("how") == "before":
        return [Mark(place, start, owner(parse, start), chunk_at(parse, place.end))]
    following = place.end
    while following < len(parse.tags) and not parse.tags[following] & t.VERB:
        if _opens_clause(parse, following, "where"):
            break
        following += 1
    own = Mark(place, start, None if _in_aside(parse, start) else owner(parse, start))
    return [own, *_of_next_clause(place, following, "where")]


def toll_marks(toll: Annotation) -> list[Mark]:
    parse, cue = toll.parse, toll.get("cue")
    token = cue.start if isinstance(cue, Annotation) else toll.start
    marks = [Mark(toll, token, owner(parse, token))]
    # "Left 12 wounded" and "was hit and 12 were wounded" also tell of the verb before.
    earlier = [clause for clause in parse.clauses if clause.verb.end <= toll.start]
    if earlier and token > toll.start:
        leaves = parse.words[earlier[-1].verb.head].verb_root == "leave"
        if leaves or parse.words[toll.start - 1].lower == "and":
            marks.append(Mark(toll, toll.start, earlier[-1]))
    return marks


def _of_next_clause(annotation: Annotation, token: int, joiner: str) -> list[Mark]:
    """As in "since 2005, when bombs killed 52"."""
    parse = annotation.parse
    if not _opens_clause(parse, token, joiner):
        return []
    return [Mark(annotation, token, clause) for clause in parse.clauses if clause.verb.start > token][:1]


def _opens_clause(parse: Parse, token: int, joiner: str) -> bool:
    words = [word.lower for word in parse.words[token : token + 2]]
    return words[:1] == [joiner] or words == ["in", "which"]


def _describes_noun(date: Annotation, following: int) -> bool:
    tags = date.parse.tags
    if following >= len(tags):
        return False
    if tags[date.end] & t.POSSESSIVE:
        return True
    start = date.start
    while start and tags[start - 1] == t.ADJ:
        start -= 1
    determined = start > 0 and tags[start - 1] & (t.DET | t.POSSESSIVE) != 0
    return determined and tags[following] & (t.NOMINAL | t.ADJ) != 0 and not date.get("years")


def _in_aside(parse: Parse, token: int) -> bool:
    for chunk in phrases_before(parse, token):
        classes = parse.words[chunk.head].classes
        if chunk.preposition in ("at", "during"):
            return False
        if not chunk.is_time and chunk.preposition in _ASIDES:
            return True
        if chunk.preposition in _GROUNDS and ("VIOLENCE" in classes or "CRIME" in classes):
            return True
    return False
