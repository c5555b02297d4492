"""Splits the chunks into clauses and gives each verb its subject, objects and modifiers."""

from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.clause_nouns import place_noun
from wirecoder.parsing.clause_state import ClauseState
from wirecoder.parsing.clause_verbs import place_verb
from wirecoder.parsing.inference import infer_roles
from wirecoder.parsing.lookahead import (
    verb_is_next,
)
from wirecoder.parsing.noun_groups import join_group
from wirecoder.parsing.structures import (
    ADJP,
    ADVERBIAL,
    COMPLEMENT,
    LOOSE,
    MAIN,
    NP,
    PP,
    RELATIVE_CLAUSE,
    VP,
    Chunk,
    Clause,
    Parse,
    phrase_end,
)


def find_clauses(parse: Parse) -> list[Clause]:
    state = ClauseState(parse)
    chunk = parse.chunks[0] if parse.chunks else None
    while chunk is not None:
        chunk = _place(state, chunk).following
    infer_roles(parse, state.clauses)
    return state.clauses


def _place(state: ClauseState, chunk: Chunk) -> Chunk:
    """Place the chunk and all that belongs with it; return the last chunk placed."""
    last = chunk
    if chunk.kind == VP:
        place_verb(state, chunk)
    elif chunk.kind == NP and not chunk.is_time:
        last = place_noun(state, chunk)
    elif chunk.kind == LOOSE:
        if state.parse.tags[chunk.head] == t.ADV:
            return last
        _place_word(state, chunk)
    elif chunk.kind == ADJP:
        if state.current is not None and state.current.predicate is None and not state.paused:
            state.current.predicate = chunk
    else:
        last = _place_modifier(state, chunk)
    if chunk.kind <= PP and "VIOLENCE" in state.parse.words[chunk.head].classes:
        state.violence = chunk
    elif last.kind == PP and "VIOLENCE" in state.parse.words[last.head].classes:
        state.violence = last
    elif chunk.kind != LOOSE and not chunk.is_time and chunk.preposition not in ("on", "in", "at", "near"):
        state.violence = None
    if state.current is not None and chunk.kind != LOOSE:
        state.current.end = last.end
    # The bracket that closes "(AU)" is no pause.
    state.previous = last if last is chunk or last.kind != LOOSE else chunk
    return last


def _place_word(state: ClauseState, chunk: Chunk) -> None:
    word = state.parse.words[chunk.head]
    tag = state.parse.tags[chunk.head]
    if tag == t.CONJ:
        state.conjunction = word.lower
    elif tag == t.PARTICLE:
        if state.current is not None and state.current.particle < 0 and not state.paused:
            state.current.particle = chunk.head
    elif tag == t.SUBORD:
        _subordinate(state, word.lower)
    elif tag == t.RELATIVE:
        state.open(RELATIVE_CLAUSE, state.current, word.lower).antecedent = (
            state.antecedent(word.lower) if word.lower not in ("what", "whatever", "whoever") else None
        )
    elif word.traits & r.FULL_STOP and chunk.following is not None:
        state.waiting.clear()
        state.open(MAIN, None, "")
    elif word.traits & r.BREAK:
        state.paused = True


def _subordinate(state: ClauseState, marker: str) -> None:
    parent = state.current
    if marker != "that":
        state.open(ADVERBIAL, parent, marker)
        return
    previous = state.previous
    of_noun = previous is not None and state.parse.words[previous.head].traits & r.CLAUSAL != 0
    if state.conjunction or not (parent is None or state.reports(parent)):
        for clause in reversed(state.clauses[-6:]):
            if state.reports(clause) and (state.conjunction or clause.complement is None):
                parent = clause
                break
    opening = state.open(COMPLEMENT, parent, marker)
    if of_noun and previous is not None and previous.kind <= PP and not (parent and state.reports(parent)):
        opening.antecedent = previous


def _placed_people(state: ClauseState, phrase: Chunk) -> Chunk | None:
    """The people just before a phrase that only says where they are or come from."""
    noun, parse = state.noun, state.parse
    if (
        noun is None
        or phrase.preposition not in ("in", "from", "at")
        or not parse.tags[phrase.head] & t.PROPER
    ):
        return None
    is_people = parse.words[noun.head].traits & r.ANIMATE != 0 and phrase_end(noun) == phrase.start
    return noun if is_people and not parse.words[phrase.head].traits & r.ANIMATE else None


def _place_modifier(state: ClauseState, chunk: Chunk) -> Chunk:
    last = chunk
    if chunk.kind == PP:
        last = join_group(state.parse, chunk, state.current is not None and not state.waiting)
        if not chunk.is_time:
            state.placed = _placed_people(state, chunk)
            state.noun = chunk
    if state.current is not None:
        state.current.after.append(chunk)
    else:
        state.waiting[-1].before.append(chunk)
    if state.previous is not None and state.previous.kind == LOOSE and not chunk.is_time:
        state.conjunction = state.conjunction if verb_is_next(state.parse, last.following) else ""
    return last
