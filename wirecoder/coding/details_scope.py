"""Which dates, places and tolls of a sentence belong to one of its events."""

from typing import Final

from wirecoder.coding.details_dates import FUTURE, PAST, PRESENT
from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import (
    ADVERBIAL,
    GERUND_OBJECT,
    INFINITIVE,
    NP,
    PARTICIPIAL,
    PP,
    RELATIVE_CLAUSE,
    Chunk,
    Clause,
    Parse,
)

# Words that join two clauses about one incident. "After" joins a toll to its cause, but not their dates.
_SAME_TIME: Final = frozenset({"when", "as", "while", "by", "in", ""})
_CAUSING: Final = _SAME_TIME | {"after", "before"}
_PLANNING: Final = frozenset(
    {"plan", "agree", "expect", "schedule", "set", "intend", "promise", "vow", "threaten", "slate", "prepare"}
)


def chunk_at(parse: Parse, token: int) -> Chunk | None:
    for chunk in parse.chunks:
        if token < chunk.end:
            return chunk if chunk.start <= token else None
    return None


def owner(parse: Parse, token: int) -> Clause | None:
    """The clause of the last verb before the token, unless a later clause has begun since."""
    last: Clause | None = None
    begun: Clause | None = None
    for clause in parse.clauses:
        if clause.verb.start <= token:
            last = clause
        elif clause.start <= token:
            if any(chunk.start <= token < chunk.end for chunk in clause.before):
                return clause
            if begun is None or clause.start > begun.start:
                begun = clause
    if begun is not None and (last is None or begun.start > last.verb.start):
        return begun
    return last or (parse.clauses[0] if parse.clauses else None)


def incident(parse: Parse, clause: Clause, with_causes: bool) -> list[Clause]:
    """The clause, then those that tell of the same incident, the most closely tied first."""
    found = [clause]
    for member in found:
        for other in parse.clauses:
            if other not in found and (
                _tied(parse, member, other, with_causes) or _tied(parse, other, member, with_causes)
            ):
                found.append(other)
    return found


def _tied(parse: Parse, outer: Clause, inner: Clause, with_causes: bool) -> bool:
    if inner.coordinated_with is outer:
        return True
    if inner.parent is not outer:
        return False
    if inner.link == RELATIVE_CLAUSE:
        # "a bomb that killed 12" and "an attack that killed 12", but not "a man who killed 12".
        noun = inner.antecedent
        classes = parse.words[noun.head].classes if noun is not None else frozenset()
        return with_causes and noun is outer.dobj and ("WEAPON" in classes or "VIOLENCE" in classes)
    if inner.link in (ADVERBIAL, GERUND_OBJECT, PARTICIPIAL):
        return inner.marker in (_CAUSING if with_causes else _SAME_TIME) and not is_speech(parse, outer)
    return inner.link == INFINITIVE


def is_speech(parse: Parse, clause: Clause) -> bool:
    return parse.words[clause.verb.head].traits & r.REPORTING != 0


def noun_reach(parse: Parse, noun: Chunk) -> int:
    """The end of a noun phrase with the phrases of time and place that follow it."""
    following = noun.following
    end = noun.end
    while following is not None and (following.kind == PP or (following.kind == NP and following.is_time)):
        end = following.end
        following = following.following
    return end


def clauses_about(parse: Parse, noun: Chunk) -> list[Clause]:
    """Those that tell of an event noun: "the raid that killed 12", "the raid began", "died in the raid"."""
    found = [
        clause
        for clause in parse.clauses
        if clause.antecedent is noun
        or (clause.subject is noun and not clause.passive and not is_speech(parse, clause))
    ]
    around = owner(parse, noun.head) if noun.preposition in ("in", "during") else None
    if around is not None and (around.passive or parse.words[around.verb.head].verb_root in ("die", "kill")):
        found.append(around)
    return found


def outlook(parse: Parse, clause: Clause | None) -> int:
    """Whether a bare "Tuesday" in this clause lies behind the story or ahead of it."""
    while clause is not None:
        if clause.modal in ("will", "would", "shall"):
            return FUTURE
        if clause.finite:
            first = parse.words[clause.verb.start]
            past = parse.tags[clause.verb.start] & (t.PAST | t.PARTICIPLE) or first.traits & r.HAVE
            return PAST if past else PRESENT
        parent = clause.parent
        if clause.link == INFINITIVE and parent is not None:
            governor = parse.words[parent.verb.head]
            if governor.verb_root in _PLANNING or governor.traits & r.BE:
                return FUTURE
        clause = parent
    return PAST
