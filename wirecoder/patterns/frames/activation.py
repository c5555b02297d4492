"""The activation functions. A VP variable stands for a clause, and an NP variable for a noun phrase."""

from collections.abc import Callable, Mapping
from typing import Final, TypeAlias

from wirecoder.parsing import tags
from wirecoder.parsing.structures import INFINITIVE, NP, PP, Chunk, Clause, Parse, verb_phrase_kind
from wirecoder.patterns.annotations import conjuncts
from wirecoder.patterns.frames.model import Activation

Constituent: TypeAlias = Clause | Chunk


def head_of(constituent: Constituent) -> int:
    return constituent.verb.head if isinstance(constituent, Clause) else constituent.head


def constituents(parse: Parse) -> list[Constituent]:
    """Every verb phrase and noun phrase, in the order of their heads."""
    found: list[Constituent] = [*parse.clauses, *[chunk for chunk in parse.chunks if chunk.kind in (NP, PP)]]
    return sorted(found, key=head_of)


def _of_kind(*kinds: str) -> Callable[[Parse, Clause], bool]:
    return lambda parse, clause: verb_phrase_kind(clause) in kinds


def _of_root(root: str) -> Callable[[Parse, Clause], bool]:
    return lambda parse, clause: parse.words[clause.verb.head].verb_root == root


def _is_past(parse: Parse, clause: Clause) -> bool:
    """Goes by the first verb of the phrase: "left", "was leaving", "had left"; not "has left"."""
    verb = clause.verb
    first = next((tag for tag in parse.tags[verb.start : verb.end] if tag & (tags.VERB | tags.MODAL)), 0)
    return clause.finite and bool(first & tags.PAST)


def subjects(clause: Clause) -> list[Chunk]:
    return conjuncts(clause.subject)


def objects(clause: Clause) -> list[Chunk]:
    """As in Sundance, the noun phrase after "be" counts as a direct object."""
    predicate = clause.predicate
    if clause.dobj is None and predicate is not None and predicate.kind == NP:
        return conjuncts(predicate)
    return conjuncts(clause.dobj)


def infinitives(clause: Clause) -> list[Clause]:
    inner = clause.complement
    return [inner] if inner is not None and verb_phrase_kind(clause).endswith("_infinitive") else []


VERB_PREDICATES: Final[Mapping[str, Callable[[Parse, Clause], bool]]] = {
    "active_verb_narrow_p": _of_kind("active"),
    "active_verb_broad_p": _of_kind("active", "active_infinitive"),
    "passive_verb_narrow_p": _of_kind("passive"),
    "passive_verb_broad_p": lambda parse, clause: clause.passive,
    "infinitive_verb_p": lambda parse, clause: clause.link == INFINITIVE and not clause.passive,
    "active_infinitive_verb_p": _of_kind("active_infinitive"),
    "passive_infinitive_verb_p": _of_kind("passive_infinitive"),
    "auxbe_verb_p": _of_root("be"),
    "auxhave_verb_p": _of_root("have"),
    "no_negate_verb_p": lambda parse, clause: not clause.negated,
    "past_tense_verb_p": _is_past,
}
NOUN_PREDICATES: Final[Mapping[str, Callable[[Parse, Chunk], bool]]] = {
    "noun_phrase_broad_p": lambda parse, chunk: True,
    "noun_phrase_narrow_p": lambda parse, chunk: chunk.kind == NP,
}
# Each takes a verb phrase, and finds phrases of the given kind for its second variable.
RELATIONS: Final[Mapping[str, tuple[str, Callable[[Clause], list[Chunk] | list[Clause]]]]] = {
    "has_dobj_following_r": ("NP", objects),
    "has_subj_preceding_r": ("NP", subjects),
    "has_pp_following_r": ("NP", lambda clause: [chunk for chunk in clause.after if chunk.kind == PP]),
    "has_infinitive_following_r": ("VP", infinitives),
}
# The kinds of variable that each function takes.
SIGNATURES: Final[Mapping[str, tuple[str, ...]]] = {
    **dict.fromkeys(VERB_PREDICATES, ("VP",)),
    **dict.fromkeys(NOUN_PREDICATES, ("NP",)),
    **{name: ("VP", kind) for name, (kind, _) in RELATIONS.items()},
}


def holds(function: str, parse: Parse, constituent: Constituent) -> bool:
    if isinstance(constituent, Clause):
        return VERB_PREDICATES[function](parse, constituent)
    return NOUN_PREDICATES[function](parse, constituent)


def related(function: str, constituent: Constituent) -> list[Constituent]:
    return list(RELATIONS[function][1](constituent)) if isinstance(constituent, Clause) else []


def in_solving_order(anchor: str, activations: tuple[Activation, ...]) -> list[Activation]:
    """Each comes after one that binds a variable of it. Those with no tie to the anchor are left out."""
    bound = {anchor}
    ordered: list[Activation] = []
    for _ in activations:
        for activation in activations:
            names = [argument.name for argument in activation.arguments]
            if activation not in ordered and not bound.isdisjoint(names):
                ordered.append(activation)
                bound.update(names)
    return ordered
