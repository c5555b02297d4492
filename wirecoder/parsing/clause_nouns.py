"""Decides whether a noun phrase is a subject or an object, and of which verb."""

from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.clause_state import ClauseState
from wirecoder.parsing.lookahead import (
    can_be_finite,
    is_loose,
    is_mark,
    pause_comes_first,
    spare_verb_ahead,
    verb_is_next,
)
from wirecoder.parsing.noun_groups import join_group
from wirecoder.parsing.structures import (
    ADJP,
    ADVERBIAL,
    COMPLEMENT,
    LOOSE,
    MAIN,
    RELATIVE_CLAUSE,
    VP,
    Chunk,
    Clause,
)


def place_noun(state: ClauseState, chunk: Chunk) -> Chunk:
    clause = state.current
    if clause is None:
        last = join_group(state.parse, chunk, False)
        _noun_before_verb(state, chunk, last)
    else:
        direct = state.previous is clause.verb or _is_particle(state, clause)
        may_be_subject = not direct or _takes_clause(state, clause)
        last = join_group(state.parse, chunk, not may_be_subject and not state.verb_is_owed())
        _noun_after_verb(state, clause, chunk, last, direct)
    state.noun = chunk
    state.placed = None
    state.conjunction = ""
    return last


def _is_particle(state: ClauseState, clause: Clause) -> bool:
    """Whether only a particle or a time stands between the verb and here."""
    previous = state.previous
    if previous is None or clause.dobj is not None or state.paused:
        return False
    is_next = previous.start == clause.verb.end and (previous.is_time or previous.kind == ADJP)
    return is_next or previous.head == clause.particle


def _takes_clause(state: ClauseState, clause: Clause) -> bool:
    traits = state.parse.words[clause.verb.head].traits
    if clause.complement is not None:
        return False
    if clause.dobj is not None or clause.passive:
        return traits & r.ADDRESSING != 0
    return traits & r.REPORTING != 0


def _noun_before_verb(state: ClauseState, chunk: Chunk, last: Chunk) -> None:
    opening = state.waiting[-1]
    if opening.subject is None:
        opening.subject = chunk
    elif state.previous is not None and state.previous.kind == LOOSE:
        if not is_loose(state.parse, state.previous, t.CONJ):
            if verb_is_next(state.parse, last.following):
                opening.subject = chunk
        elif opening.subject.conjunct is None and not is_mark(state.parse, last.following, r.BREAK):
            # "the envoy in Cairo and his deputy met"
            opening.subject.conjunct = chunk
            chunk.attached = True
    elif last.following is not None and can_be_finite(state.parse, last.following):
        if spare_verb_ahead(state.parse, last.following.following):
            _open_contact_relative(state, chunk)
        else:
            opening.subject = chunk


def _open_contact_relative(state: ClauseState, subject: Chunk) -> None:
    """One with no pronoun: "the town rebels seized"."""
    opening = state.open(RELATIVE_CLAUSE, state.current, "")
    opening.antecedent = state.noun
    opening.subject = subject


def _noun_after_verb(state: ClauseState, clause: Clause, chunk: Chunk, last: Chunk, direct: bool) -> None:
    parse = state.parse
    nominative = parse.words[chunk.head].traits & r.NOMINATIVE != 0
    separated = state.previous is not None and state.previous.kind == LOOSE and not direct
    lacks_subject = clause.finite and clause.subject is None and clause.coordinated_with is None
    if direct and lacks_subject and clause.link == MAIN and state.reports(clause):
        clause.subject = chunk
    elif _takes_clause(state, clause) and not state.conjunction and _heads_clause(state, clause, chunk, last):
        state.open(COMPLEMENT, clause, "").subject = chunk
    elif direct and not nominative:
        _set_object(state, clause, chunk)
    elif separated or (state.paused and state.waiting and state.waiting[-1].subject is None):
        if nominative or _starts_clause(state, last):
            _begin_clause(state, chunk)
    elif nominative or (
        last.following is not None and last.following.kind == VP and verb_is_next(parse, last.following)
    ):
        if state.waiting and state.waiting[-1].subject is None:
            _begin_clause(state, chunk)
        else:
            _open_contact_relative(state, chunk)
    elif not state.paused:
        _set_later_object(state, clause, chunk)


def _heads_clause(state: ClauseState, clause: Clause, chunk: Chunk, last: Chunk) -> bool:
    parse = state.parse
    if parse.words[chunk.head].traits & r.NOMINATIVE:
        return True
    if state.paused and state.waiting:
        return False
    # "said" hardly takes a plain object, so even a doubtful verb will do.
    eager = parse.words[clause.verb.head].traits & r.INTRANSITIVE != 0
    if not eager and pause_comes_first(parse, last.following):
        return False
    return spare_verb_ahead(parse, last.following, eager)


def _starts_clause(state: ClauseState, last: Chunk) -> bool:
    if state.waiting and state.waiting[-1].subject is None:
        return spare_verb_ahead(state.parse, last.following, True)
    if verb_is_next(state.parse, last.following):
        return True
    return not state.waiting and spare_verb_ahead(state.parse, last.following)


def _begin_clause(state: ClauseState, subject: Chunk) -> None:
    if state.waiting and state.waiting[-1].subject is None and state.waiting[-1].link != RELATIVE_CLAUSE:
        state.current = None
    else:
        partner = state.last_finite(0) if state.conjunction else None
        opening = state.open(MAIN, None, "")
        if partner is not None and partner.link in (COMPLEMENT, ADVERBIAL) and not state.paused:
            opening.partner = partner
    state.waiting[-1].subject = subject


def _set_object(state: ClauseState, clause: Clause, chunk: Chunk) -> None:
    traits = state.parse.words[clause.verb.head].traits
    if traits & r.BE or (clause.passive and not traits & r.DITRANSITIVE):
        clause.predicate = chunk
    else:
        clause.dobj = chunk
        if traits & r.CHARGING:
            _detach_charge(state, clause, chunk)


def _detach_charge(state: ClauseState, clause: Clause, chunk: Chunk) -> None:
    """In "accused the mayor of Lima of fraud" the last "of" phrase is the verb's."""
    while chunk.of is not None and chunk.of.of is not None:
        chunk = chunk.of
    charge = chunk.of
    if (
        charge is None
        or state.parse.tags[charge.head] & t.PROPER
        or is_loose(state.parse, charge.following, t.PREP)
    ):
        return
    chunk.of = None
    charge.attached = False
    clause.after.append(charge)


def _set_later_object(state: ClauseState, clause: Clause, chunk: Chunk) -> None:
    traits = state.parse.words[clause.verb.head].traits
    if clause.dobj is None:
        if not clause.passive and not traits & (r.BE | r.INTRANSITIVE) and state.previous is not None:
            clause.dobj = chunk if state.previous.kind != VP and state.previous.is_time else None
    elif clause.iobj is None and not clause.after:
        if traits & r.NAMING:
            clause.predicate = chunk
        elif traits & r.DITRANSITIVE:
            clause.iobj = clause.dobj
            clause.dobj = chunk
