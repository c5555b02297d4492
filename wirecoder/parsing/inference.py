"""Voice, polarity, and the roles that a clause leaves unspoken."""

from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import (
    ADVERBIAL,
    COMPLEMENT,
    GERUND_OBJECT,
    INFINITIVE,
    MAIN,
    PARTICIPIAL,
    RELATIVE_CLAUSE,
    Chunk,
    Clause,
    Parse,
)


def make_clause(parse: Parse, verb: Chunk) -> Clause:
    clause = Clause(verb)
    words = parse.words
    for index in range(verb.start, verb.head):
        word = words[index]
        if parse.tags[index] == t.MODAL:
            clause.modal = word.verb_root
        elif word.traits & r.NEGATIVE:
            clause.negated = words[index + 1].lower not in ("only", "just")
        elif parse.tags[index] & t.VERB:
            helps_passive = word.traits & r.BE != 0 or word.verb_root == "get"
            clause.passive = helps_passive and parse.tags[verb.head] & t.PARTICIPLE != 0
    if verb.start > 0 and words[verb.start - 1].traits & r.NEGATIVE and parse.tags[verb.start - 1] == t.ADV:
        clause.negated = True
    if words[verb.head].traits & r.BE and verb.end < len(words) and words[verb.end].traits & r.NEGATIVE:
        clause.negated = True
    return clause


def infer_roles(parse: Parse, clauses: list[Clause]) -> None:
    main: Clause | None = None
    for clause in clauses:
        if clause.link == MAIN and clause.finite:
            main = clause
            break
    for clause in clauses:
        if clause.parent is None and clause.link in (ADVERBIAL, PARTICIPIAL):
            clause.parent = main
        if clause.subject is None:
            clause.subject = _unspoken_subject(parse, clause, main)
            clause.subject_inferred = clause.subject is not None
        elif clause.link == RELATIVE_CLAUSE and clause.dobj is None and _has_object_gap(parse, clause):
            clause.dobj = clause.antecedent
            clause.dobj_inferred = clause.dobj is not None
        _share_object(parse, clause)
    if len(clauses) > 1 and main is not None:
        _attach_to_trailing_speech(parse, clauses)


def _share_object(parse: Parse, clause: Clause) -> None:
    """In "arrested and questioned the driver" both verbs take the object."""
    first = clause.coordinated_with
    if first is None or clause.dobj is None or first.verb.end + 1 != clause.verb.start:
        return
    if not first.passive and not parse.words[first.verb.head].traits & r.INTRANSITIVE:
        first.dobj = clause.dobj
        clause.dobj_inferred = True


def _has_object_gap(parse: Parse, clause: Clause) -> bool:
    traits = parse.words[clause.verb.head].traits
    return not clause.passive and clause.complement is None and not traits & (r.BE | r.INTRANSITIVE)


def _unspoken_subject(parse: Parse, clause: Clause, main: Clause | None) -> Chunk | None:
    if clause.coordinated_with is not None:
        return clause.coordinated_with.subject
    if clause.link == RELATIVE_CLAUSE:
        return clause.antecedent
    parent = clause.parent
    if clause.link == PARTICIPIAL or clause.link == ADVERBIAL:
        while parent is not None and parent.link == RELATIVE_CLAUSE and parent.parent is not None:
            parent = parent.parent
        if parent is None or parent.link == RELATIVE_CLAUSE:
            parent = main
        return parent.subject if parent is not None else None
    if clause.link in (INFINITIVE, GERUND_OBJECT):
        if parent is None:
            return main.subject if main is not None and clause.marker and clause.antecedent is None else None
        return _controller(parse, clause, parent)
    return None


def _controller(parse: Parse, clause: Clause, parent: Clause) -> Chunk | None:
    """Who does the second act: Peru in "urged Peru to talk", the subject in "agreed to talk"."""
    asked = clause.antecedent
    if asked is not None and asked.preposition in ("on", "upon", "for") and clause.link == INFINITIVE:
        is_request = parse.words[asked.start - 1].noun_root in (
            "call",
            "appeal",
            "pressure",
            "demand",
            "plea",
        )
        if is_request:
            return asked  # "its call on Peru to talk"
    if parse.words[parent.verb.head].traits & (r.DIRECTING | r.CAUSATIVE) and clause.marker not in (
        "by",
        "after",
    ):
        if parent.dobj is not None:
            return parent.dobj
        for phrase in parent.after:
            if (
                phrase.preposition in ("on", "upon", "to", "for")
                and not phrase.is_time
                and not parent.passive
            ):
                return phrase
    return parent.subject


def _attach_to_trailing_speech(parse: Parse, clauses: list[Clause]) -> None:
    """In "Rebels fired, the army said" the first clause is what the army said."""
    for index in range(len(clauses) - 1, 0, -1):
        speech = clauses[index]
        traits = parse.words[speech.verb.head].traits
        if speech.link != MAIN or speech.complement is not None or speech.coordinated_with is not None:
            continue
        if not (traits & r.ADDRESSING or (traits & r.REPORTING and speech.dobj is None)) or speech.passive:
            continue
        for clause in clauses[:index]:
            if clause.link == MAIN:
                clause.link = COMPLEMENT
                clause.parent = speech
                speech.complement = speech.complement or clause
        return
