"""The genus: the word of the right-hand side that says what kind of act, thing or quality is defined."""

from typing import Final

from wirecoder.learning.definitions import lists
from wirecoder.learning.definitions.alternatives import core_end, read_alternatives
from wirecoder.learning.definitions.entries import Argument, Genus, Tokens
from wirecoder.learning.definitions.tokens import at, first_of, segments, spell, trim
from wirecoder.learning.definitions.words import Words, begins_argument, opens_noun_phrase
from wirecoder.parsing import tags as t

_OR: Final = frozenset({",", "or"})
_USES: Final = ("used", "use", "uses", "designed", "intended", "meant")


def verb_genus(predicate: Tokens, words: Words) -> Genus:
    """`predicate` is the right-hand side from its verb on."""
    terms: list[str] = []
    is_synonym = True
    for _, part in segments(predicate, _OR):
        start = next((i for i, token in enumerate(part) if not words.is_adverb(token)), len(part))
        if terms and not _is_like(at(part, start), terms[0].split()[0], words):
            return Genus(tuple(terms))
        end = _verb_term_end(part, start, words)
        adverbs = [token for token in part[start : end - 1] if token != "not" and words.is_adverb(token)]
        terms.append(spell(tuple(token for token in part[start:end] if token not in adverbs)))
        rest = adverbs + [token for token in part[:start] + part[end:] if token not in lists.OBJECT_PRONOUNS]
        is_synonym = is_synonym and not rest
        # A later "or" then belongs to what narrows the verb.
        if any(not words.is_adverb(token) for token in rest) or not terms[-1]:
            break
    return Genus(tuple(filter(None, terms)), is_synonym)


def _is_like(verb: str, first: str, words: Words) -> bool:
    if first in lists.BE:
        return verb in lists.BE or words.can_be(verb, t.PARTICIPLE | t.GERUND)
    return words.can_be(verb, t.PRESENT if words.can_be(first, t.PRESENT) else t.BASE)


def _verb_term_end(part: Tokens, start: int, words: Words) -> int:
    end = start
    while at(part, end) in lists.AUXILIARIES:
        following = next((i for i in range(end + 1, len(part)) if not words.is_adverb(part[i])), len(part))
        if not words.can_be(at(part, following), t.VERB) or begins_argument(part[following]):
            break
        end = following
    verb = at(part, end)
    end += 1
    if at(part, end) == "and" and _is_like(at(part, end + 1), verb, words):
        end += 2
    end += at(part, end) in lists.PARTICLES
    takes_noun = words.verb_root(verb) in lists.LIGHT_VERBS and end < len(part)
    if takes_noun and part[end] not in (*lists.MATCHING, *lists.CLAUSE_OPENERS):
        end += 0 if words.preposition(part, end) else core_end(part[end:], words)
    elif verb in lists.BE and not begins_argument(at(part, end)) and words.can_be(at(part, end), t.ADJ):
        end += 1
    preposition = words.preposition(part, end)
    if preposition and at(part, end + len(preposition)) in ("", *lists.OBJECT_PRONOUNS):
        end += len(preposition)
    return end


def noun_genus(rhs: Tokens, words: Words) -> Genus:
    purpose = _purpose(rhs)
    if at(rhs, 0) in lists.CLAUSE_OPENERS or words.preposition(rhs, 0):
        return Genus(purpose=purpose)
    if words.can_be(at(rhs, 0), t.GERUND) and not words.mostly(rhs[0], t.ADJ) and rhs[0] != "living":
        return Genus(rhs[:1], len(rhs) == 1, (Argument(specific=rhs[0]),), purpose)
    if rhs[:2] in (("one", "of"), ("any", "of")):
        rhs = rhs[2:]
    phrase = rhs[: first_of(rhs, lists.TRIGGERS | lists.RELATIVES | frozenset(_USES[:1]), 1)]
    if phrase != rhs and words.mostly(phrase[-1], t.GERUND) and words.is_nominal(at(phrase, len(phrase) - 2)):
        phrase = phrase[:-1]  # "a law stating that"
    nouns = []
    for noun in read_alternatives(phrase, words):
        head = noun.specific or noun.general
        is_counted = noun.determiner in lists.COUNTING_ARTICLES and not words.mostly(head, t.CLOSED)
        if is_counted or words.is_nominal(head) or (noun.determiner and words.can_be(head, t.NOUN)):
            nouns.append(noun)
        if noun.postmod:
            break
    is_synonym = phrase == rhs and not any(noun.premod or noun.postmod or noun.general for noun in nouns)
    return Genus(tuple(dict.fromkeys(map(_noun_term, nouns))), is_synonym, tuple(nouns), purpose)


def _noun_term(noun: Argument) -> str:
    """The head, with the measure that it needs: "piece of paper"."""
    premod = tuple(noun.premod.split())
    of = first_of(premod, ("of",), 1)
    measure = premod[of - 1 : of + 1] if of < len(premod) else ()
    return spell((*measure, noun.specific or noun.general))


def _purpose(rhs: Tokens) -> tuple[str, ...]:
    for position, token in enumerate(rhs):
        if token in _USES and at(rhs, position + 1) in ("for", "to"):
            phrase = rhs[position + 2 : first_of(rhs, (",",), position)]
            parts = [part for _, part in segments(phrase, _OR)]
            return tuple(filter(None, (spell(part[part[0] in ("for", "to") :]) for part in parts)))
    return ()


def adjective_genus(predicate: Tokens, words: Words) -> Genus:
    if at(predicate, 0) not in ("is", "are", "means"):
        return verb_genus(predicate, words)
    qualities = predicate[1:]
    if opens_noun_phrase(at(qualities, 0)):
        return noun_genus(qualities, words)
    stops = (i for i in range(1, len(qualities)) if _ends_quality(qualities, i, words))
    end = next(stops, len(qualities))
    kept = trim(tuple(token for token in qualities[:end] if token not in lists.INTENSIFIERS))
    parts = segments(kept, frozenset({"or"}) if "and" in kept else _OR)
    respects = segments(qualities[end + 1 :], _OR) if at(qualities, end) == "in" else []
    return Genus(
        tuple(spell(trim(part)) for _, part in parts),
        is_synonym=kept == qualities,
        colloc=tuple(spell(part) for _, part in respects),
    )


def _ends_quality(tokens: Tokens, position: int, words: Words) -> bool:
    token = tokens[position]
    return bool(words.preposition(tokens, position)) or words.mostly(token, t.SUBORD | t.RELATIVE)
