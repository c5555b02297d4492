"""Decides how a verb phrase hangs on the clauses before it."""

from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.clause_state import ClauseState, Opening
from wirecoder.parsing.inference import make_clause
from wirecoder.parsing.lookahead import (
    can_be_finite,
    can_be_participle,
    is_loose,
    is_mark,
    looks_passive,
    pause_comes_first,
    spare_verb_ahead,
    verb_is_next,
)
from wirecoder.parsing.structures import (
    ADVERBIAL,
    COMPLEMENT,
    GERUND_OBJECT,
    INFINITIVE,
    MAIN,
    NP,
    PARTICIPIAL,
    PP,
    RELATIVE_CLAUSE,
    Chunk,
    Clause,
)


def place_verb(state: ClauseState, chunk: Chunk) -> None:
    parse = state.parse
    clause = make_clause(parse, chunk)
    first = parse.tags[chunk.start]
    previous = state.previous
    after_noun = previous is not None and previous.kind <= PP
    after_comma = is_mark(parse, previous, r.COMMA)
    if first == t.PARTICLE:
        _hang(state, clause, INFINITIVE, "to")
    elif previous is not None and is_loose(parse, previous, t.PREP):
        _hang(state, clause, GERUND_OBJECT, parse.words[previous.head].lower)
    elif state.conjunction and state.clauses and state.current is not None and not after_noun:
        _coordinate(state, clause)
    elif first & t.GERUND:
        _gerund(state, clause, after_noun, after_comma)
    elif _is_bare_infinitive(state, first):
        _hang(state, clause, INFINITIVE, "")
    elif can_be_participle(parse, chunk) and _is_reduced(state, chunk, after_noun, after_comma):
        clause.passive = True
        _hang(state, clause, RELATIVE_CLAUSE if state.noun is not None else PARTICIPIAL, "")
    elif state.waiting:
        _complete(state, clause, state.waiting.pop())
    elif after_comma and state.reports(clause) and _is_inverted(state, chunk):
        clause.link = MAIN
    else:
        _coordinate(state, clause)
    state.clauses.append(clause)
    state.current = clause
    state.conjunction = ""
    state.paused = False


def _is_inverted(state: ClauseState, verb: Chunk) -> bool:
    """As in "..., said the minister"."""
    following = verb.following
    return (
        following is not None and following.kind == NP and not verb_is_next(state.parse, following.following)
    )


def _is_bare_infinitive(state: ClauseState, first: int) -> bool:
    current = state.current
    if current is None or first & t.VERB_FORMS != t.BASE or state.paused:
        return False
    return state.parse.words[current.verb.head].traits & r.CAUSATIVE != 0 and not state.verb_is_owed()


def _gerund(state: ClauseState, clause: Clause, after_noun: bool, after_comma: bool) -> None:
    current = state.current
    if current is not None and state.previous is current.verb:
        _hang(state, clause, GERUND_OBJECT, "")
    elif after_noun and state.previous is not None and _describes(state, state.previous):
        _hang(state, clause, RELATIVE_CLAUSE, "")
    else:
        marker = ""
        if current is None and state.waiting[-1].link == ADVERBIAL and state.waiting[-1].subject is None:
            opening = state.waiting.pop()  # "while visiting"
            state.current = opening.parent
            marker = opening.marker
        # With no comma to set it off, it is a subject: "that releasing them would help".
        is_subject = (
            current is None and not marker and not after_comma and not _is_set_off(state, clause.verb)
        )
        _hang(state, clause, GERUND_OBJECT if is_subject else PARTICIPIAL, marker)


def _is_set_off(state: ClauseState, verb: Chunk) -> bool:
    return is_mark(state.parse, verb.following, r.COMMA) or pause_comes_first(state.parse, verb.following)


def _describes(state: ClauseState, noun: Chunk) -> bool:
    """Whether an -ing verb tells of the noun before it: not so in "issued a statement condemning it"."""
    word = state.parse.words[noun.head]
    if state.current is None or word.traits & r.ANIMATE or "VEHICLE" in word.classes:
        return not noun.is_time
    if state.parse.tags[noun.head] & (t.PROPER | t.NUMBER | t.PRONOUN):
        return noun.preposition in ("", "with", "of", "by") and not noun.is_time
    return noun.kind == PP and word.classes.isdisjoint(("COMMUNICATION", "PLACE", "TIME", "VIOLENCE"))


def _is_reduced(state: ClauseState, verb: Chunk, after_noun: bool, after_comma: bool) -> bool:
    parse = state.parse
    if not can_be_finite(parse, verb):
        return True
    passive = looks_passive(parse, verb)
    if not state.waiting:
        return after_noun or passive
    opening = state.waiting[-1]
    if opening.subject is None:
        return opening.link != RELATIVE_CLAUSE and passive
    if not passive or parse.tags[opening.subject.head] & t.PRONOUN:
        return False
    if verb.following is not None and verb.following.preposition == "by" and parse.text[-1:] in '."”':
        return True
    # With clauses open further out, the verb ahead may be theirs.
    owed = len(state.waiting) > 1 and state.waiting[-2].subject is not None
    return not owed and spare_verb_ahead(parse, verb.following)


def _hang(state: ClauseState, clause: Clause, link: int, marker: str) -> None:
    """Attach a verb that has no tense of its own."""
    clause.finite = False
    clause.link = link
    clause.marker = marker
    clause.parent = state.current
    previous = state.previous
    if link == RELATIVE_CLAUSE:
        clause.antecedent = state.antecedent("", not clause.passive)
    elif link == PARTICIPIAL and state.verb_is_owed():
        clause.subject = state.waiting[-1].subject
        clause.subject_inferred = True
    elif link in (INFINITIVE, GERUND_OBJECT):
        if state.conjunction and state.current is not None and _repeats_link(state, clause):
            return
        if link == GERUND_OBJECT and marker:
            previous = state.noun if state.noun is not None and _ends_before(state, clause) else None
        if previous is not None and previous.kind <= PP and not previous.is_time:
            clause.antecedent = state.noun
        if state.current is not None and state.current.complement is None and not state.paused:
            state.current.complement = clause


def _ends_before(state: ClauseState, clause: Clause) -> bool:
    return state.parse.tags[clause.verb.start - 2] & (t.NOMINAL | t.PRONOUN) != 0


def _repeats_link(state: ClauseState, clause: Clause) -> bool:
    """As in "agreed to meet and to talk"."""
    for earlier in reversed(state.clauses[-4:]):
        if earlier.link == clause.link and earlier.marker == clause.marker:
            clause.coordinated_with = earlier
            clause.parent = earlier.parent
            return True
    return False


def _coordinate(state: ClauseState, clause: Clause) -> None:
    parse = state.parse
    verb = clause.verb
    bare = verb.start == verb.head and not parse.words[verb.head].traits & (r.BE | r.HAVE)
    forms = parse.tags[verb.head] if bare else 0
    latest = state.clauses[-1]
    # "being beaten and robbed"
    goes_on = latest.passive and latest.verb.end + 1 == verb.start and looks_passive(parse, verb)
    partner = latest if goes_on else state.last_finite(forms) or latest
    if partner.finite and partner.link != MAIN:
        partner = _wider_partner(state, partner, clause)
    clause.coordinated_with = partner
    clause.link = partner.link
    clause.parent = partner.parent
    clause.marker = partner.marker
    clause.antecedent = partner.antecedent
    clause.finite = partner.finite
    if parse.tags[partner.verb.head] == t.MODAL:
        clause.modal = parse.words[partner.verb.head].verb_root  # "will on Monday lead"
    elif bare and parse.tags[partner.verb.head] & forms & t.VERB_FORMS:
        clause.modal = partner.modal
        clause.negated = clause.negated or (partner.negated and state.conjunction in ("or", "nor"))
        following = verb.following
        has_object = following is not None and following.kind == NP and not following.is_time
        clause.passive = partner.passive and not has_object and can_be_participle(parse, verb)
        clause.passive = clause.passive and not parse.words[verb.head].traits & r.INTRANSITIVE


def _wider_partner(state: ClauseState, partner: Clause, clause: Clause) -> Clause:
    """In "said talks had failed and urged calm", the last verb goes with "said"."""
    parent = partner.parent
    if parent is None or not parent.finite:
        return partner
    tags = state.parse.tags
    if partner.modal and tags[clause.verb.start] == t.VERB | t.BASE:
        return partner
    same_shape = (partner.verb.start == partner.verb.head) == (clause.verb.start == clause.verb.head)
    if state.paused or state.parse.words[clause.verb.head].traits & r.REPORTING:
        return parent if tags[parent.verb.start] & tags[clause.verb.start] & t.VERB_FORMS else partner
    if not same_shape and not tags[partner.verb.head] & tags[clause.verb.start] & t.PARTICIPLE:
        return parent if clause.verb.start == clause.verb.head else partner
    return parent if state.parse.words[partner.verb.head].traits & r.BE and not same_shape else partner


def _complete(state: ClauseState, clause: Clause, opening: Opening) -> None:
    partner = opening.partner
    clause.link = opening.link if partner is None else partner.link
    clause.parent = opening.parent if partner is None else partner.parent
    clause.marker = opening.marker if partner is None else partner.marker
    clause.subject = opening.subject
    clause.antecedent = opening.antecedent
    clause.before = opening.before
    if opening.subject is not None:
        clause.start = opening.subject.start
        if state.parse.words[opening.subject.start].traits & r.NEGATIVE:
            clause.negated = True
    if opening.before:
        clause.start = min(clause.start, opening.before[0].start)
    parent = clause.parent
    if clause.link == COMPLEMENT and parent is not None and parent.complement is None:
        parent.complement = clause
