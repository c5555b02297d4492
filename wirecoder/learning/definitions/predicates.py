"""Finds the fixed words of a verb or verbal phrase: particles, a noun, a preposition."""

from wirecoder.learning.definitions import lists
from wirecoder.learning.definitions.alternatives import read_alternatives
from wirecoder.learning.definitions.codes import Grammar
from wirecoder.learning.definitions.entries import Predicate, Sides, Tokens
from wirecoder.learning.definitions.tokens import at, first_of, spell
from wirecoder.learning.definitions.words import Words, opens_noun_phrase
from wirecoder.parsing import tags as t


def with_particle(sides: Sides, grammar: Grammar, words: Words) -> Sides:
    """Moves a particle from the second co-text to the head, as in "call a strike off"."""
    rest = sides.cotext2
    is_phrasal = "PHR" in grammar.labels
    if sides.part_of_speech != "verb" or sides.head[-1] != sides.verb or (grammar.codes and not is_phrasal):
        return sides
    for position in range(first_of(rest, lists.RELATIVES | lists.SUBJECT_PRONOUNS | {"to"})):
        token, preposition = rest[position], words.preposition(rest, position)
        is_last = position + 1 == len(rest) or bool(words.preposition(rest, position + 1))
        is_particle = token in lists.PARTICLES or (is_last and words.can_be(token, t.PARTICLE))
        if len(preposition) == 2 or opens_noun_phrase(at(rest, position - 1)):
            continue
        if is_particle and (is_last or position == 0):
            sides = sides._replace(head=(*sides.head, token), cotext2=rest[:position] + rest[position + 1 :])
            break
    if is_phrasal and (preposition := words.preposition(sides.cotext2, 0)):
        return sides._replace(head=sides.head + preposition, cotext2=sides.cotext2[len(preposition) :])
    return sides


def read_predicate(sides: Sides, headword: Tokens, words: Words) -> Predicate:
    position = sides.head.index(sides.verb)
    rest = sides.head[position + 1 :]
    if sides.part_of_speech == "noun":
        return _fixed_words(Predicate(words.verb_root(sides.verb)), rest, words)
    # The lexicon may not know the verb, but the headword gives its base form.
    roots = [*map(words.verb_root, headword), "-".join(headword)]
    root = next(
        (each for each in roots if sides.verb in (each, *words.forms.verb(each).spellings)),
        words.verb_root(sides.verb) if len(headword) > 1 else roots[0],
    )
    before = tuple(token for token in sides.head[:position] if token in headword)
    return _fixed_words(Predicate(root, before), rest, words)


def _fixed_words(predicate: Predicate, rest: Tokens, words: Words) -> Predicate:
    while rest and (rest[0] in lists.PARTICLES or _strands(rest, words)):
        predicate, rest = predicate._replace(particles=(*predicate.particles, rest[0])), rest[1:]
    if rest and words.preposition(rest, len(rest) - 1):
        predicate, rest = predicate._replace(object_prep=rest[-1]), rest[:-1]
    if not rest:
        return predicate
    start = len(rest) - 1
    while start and _modifies(rest[start - 1], words):
        start -= 1
    start -= opens_noun_phrase(at(rest, start - 1))
    if start and words.preposition(rest, start - 1):
        predicate, start = predicate._replace(noun_prep=rest[start - 1]), start - 1
    return predicate._replace(noun=spell(rest[-1:]), inner=read_alternatives(rest[:start], words))


def _strands(rest: Tokens, words: Words) -> bool:
    """Whether the first word is a particle though it could be a preposition: "give in", "close in on"."""
    if len(rest) == 2 and words.preposition(rest, 1):
        return words.can_be(rest[0], t.PARTICLE) and rest[0] != "to"
    return rest in (("over",), ("around",), ("about",), ("through",), ("along",), ("in",))


def _modifies(token: str, words: Words) -> bool:
    if token in lists.GENERAL or words.is_a(token, "ANIMATE") or words.is_a(token, "PLACE"):
        return False
    return not opens_noun_phrase(token) and not words.mostly(token, t.CLOSED)
