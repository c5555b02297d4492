"""Which dates, places and tolls of a sentence belong to one of its events."""

from typing import Final

from wirecoder.coding.details_dates import FUTURE, PAST, PRESENT
from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import (
    ADVERBIAL,
    GERUND_OBJECT,
    INFINITIVE,
    MAIN,
    NP,
    PARTICIPIAL,
    PP,
    RELATIVE_CLAUSE,
    VP,
    Chunk,
    Clause,
    Parse,
)

# Words that join two clauses about one incident. "After" joins a toll to its cause, but not their dates.
_SAME_ACT: Final = frozenset({"when", "while", "by", "in", ""})
_ACCOMPANYING: Final = _SAME_ACT | {"as"}
_CAUSING: Final = _ACCOMPANYING | {"after"}
_INCIDENTS: Final = ("VIOLENCE", "WEAPON", "GATHERING", "DISASTER")
_STAGING: Final = ("hold", "launch", "carry", "stage", "conduct", "report", "schedule", "plan")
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


def phrases_before(parse: Parse, token: int) -> list[Chunk]:
    """The unbroken run of noun phrases that leads up to the token's own phrase, the nearest first."""
    run: list[Chunk] = []
    for chunk in parse.chunks:
        if token < chunk.end:
            break
        if chunk.kind > PP or (chunk.kind == NP and not chunk.is_time):
            run = []
        if chunk.kind <= PP:
            run.append(chunk)
    return run[::-1]


def incident(parse: Parse, clause: Clause, by_force: bool, with_causes: bool) -> list[Clause]:
    """The clause, then those that tell of the same incident, the most closely tied first."""
    markers = _CAUSING if with_causes else _ACCOMPANYING if by_force else _SAME_ACT
    found = [clause]
    for member in found:
        for other in parse.clauses:
            if other not in found and (
                _tied(parse, other, member, markers)
                or (_tied(parse, member, other, markers) and (by_force or not _is_purpose(member, other)))
            ):
                found.append(other)
    return found


def _is_purpose(outer: Clause, inner: Clause) -> bool:
    return inner.link == INFINITIVE and inner.parent is outer and inner.verb.start != outer.verb.end


def _tied(parse: Parse, outer: Clause, inner: Clause, markers: frozenset[str]) -> bool:
    if inner.coordinated_with is outer:
        return True
    if outer not in (inner.parent, _parent(parse, inner)):
        return False
    if inner.link == RELATIVE_CLAUSE and not inner.finite and not inner.passive:
        # "issued a statement accusing"
        noun = inner.antecedent
        return noun is not None and noun is outer.dobj and "COMMUNICATION" in parse.words[noun.head].classes
    if inner.link == RELATIVE_CLAUSE:
        # "set off a bomb that killed 12", but not "arrested a man who killed 12".
        noun = described_noun(parse, inner) if markers is _CAUSING else None
        if noun is None or not _is_violent(parse, noun):
            return False
        return noun is outer.dobj or any(
            one.preposition == "in" and noun in (one, one.of) for one in outer.after
        )
    if inner.link in (ADVERBIAL, GERUND_OBJECT, PARTICIPIAL):
        # "Days after" parts two incidents.
        delayed = inner.marker == "after" and parse.words[max(inner.start - 2, 0)].traits & r.TEMPORAL
        is_quoted = is_speech(parse, outer) and (inner.finite or inner.marker != "while")
        return inner.marker in markers and not delayed and not is_quoted
    return inner.link == INFINITIVE


def _parent(parse: Parse, clause: Clause) -> Clause | None:
    """An opening clause hangs on the main one to come, and ", killing two" on no mere "located near"."""
    parent = clause.parent
    if (
        clause.link == PARTICIPIAL
        and parent is not None
        and parent.link == RELATIVE_CLAUSE
        and not parent.finite
    ):
        return parent.parent or parent
    if clause.parent is not None or clause.link != ADVERBIAL:
        return clause.parent
    later = (other for other in parse.clauses if other.link == MAIN and other.verb.start > clause.verb.start)
    return next(later, None)


def _is_violent(parse: Parse, noun: Chunk) -> bool:
    classes = parse.words[noun.head].classes
    return "WEAPON" in classes or "VIOLENCE" in classes


def described_noun(parse: Parse, clause: Clause) -> Chunk | None:
    """The act or site that a relative clause tells of: "the raid on a camp in Chad, which killed 12"."""
    if (
        clause.link != RELATIVE_CLAUSE
        or clause.antecedent is None
        or clause.marker in ("who", "whom", "whose")
    ):
        return None
    site = None
    for chunk in reversed(parse.chunks):
        if chunk.end > clause.verb.start:
            continue
        classes = parse.words[chunk.head].classes if chunk.kind <= PP else frozenset()
        if not classes.isdisjoint(_INCIDENTS):
            return chunk
        site = site or (chunk if "BUILDING" in classes else None)
        is_name = parse.tags[chunk.head] & t.PROPER
        if chunk.kind == VP or (chunk.kind == NP and not chunk.is_time and not is_name):
            break
    return site


def reporting_clauses(parse: Parse, clause: Clause) -> list[Clause]:
    """The main verbs of saying under which a clause stands, before it or after."""
    return [
        other
        for other in parse.clauses
        if other is not clause
        and other.link == MAIN
        and is_speech(parse, other)
        and (other.complement is None or _is_under(clause, other))
    ]


def _is_under(clause: Clause | None, outer: Clause) -> bool:
    while clause is not None and clause is not outer:
        clause = clause.parent
    return clause is outer


def is_speech(parse: Parse, clause: Clause) -> bool:
    return parse.words[clause.verb.head].traits & r.REPORTING != 0


def noun_reach(noun: Chunk) -> int:
    """The end of a noun phrase with the phrases of time and place that follow it."""
    last = noun
    while True:
        following = last.conjunct if last is not noun and last.conjunct else last.following
        if following is None or not (following.kind == PP or following.is_time or following is last.conjunct):
            return last.end
        last = following


def clauses_about(parse: Parse, noun: Chunk) -> list[Clause]:
    """Those that tell of an event noun: "the raid that killed 12", "the raid began", "died in the raid"."""
    found = [
        clause
        for clause in parse.clauses
        if clause.antecedent is noun
        or described_noun(parse, clause) is noun
        or (clause.subject is noun and _tells_of_subject(parse, clause))
    ]
    is_setting = noun.preposition in ("in", "during", "at") or parse.words[noun.start - 1].lower == "result"
    around = owner(parse, noun.head) if is_setting else None
    if around is not None and (
        around.passive
        or noun.preposition == "during"
        or parse.words[around.verb.head].verb_root in ("die", "kill")
    ):
        found.append(around)
    return found


def _tells_of_subject(parse: Parse, clause: Clause) -> bool:
    """As does "the talks were held", and not "the raid was condemned"."""
    if clause.passive:
        return parse.words[clause.verb.head].verb_root in _STAGING
    return not is_speech(parse, clause)


def is_occasion(parse: Parse, noun: Chunk, clause: Clause) -> bool:
    """Whether the clause shares the noun's time and place: "Tuesday's raid killed 12"."""
    classes = parse.words[noun.head].classes
    if noun is clause.subject:
        return not classes.isdisjoint(("ACT", "WEAPON", "COMMUNICATION"))
    if noun.preposition in ("in", "during", "at") and not classes.isdisjoint(("GATHERING", "COMMUNICATION")):
        return True
    return "ACT" in classes and clause in clauses_about(parse, noun)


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
