"""Fills the verb, noun or adjective template from a definition."""

from collections import Counter
from collections.abc import Iterable
from typing import Final

from wirecoder.errors import WirecoderError
from wirecoder.learning.definitions import lists
from wirecoder.learning.definitions.alternatives import read_alternatives
from wirecoder.learning.definitions.codes import Grammar, read_cameo, read_grammar
from wirecoder.learning.definitions.complements import ComplementReader
from wirecoder.learning.definitions.entries import (
    Argument,
    Arguments,
    Complements,
    Definition,
    Entry,
    Genus,
    NoDefinition,
    Predicate,
    Sides,
    Tokens,
)
from wirecoder.learning.definitions.features import with_features
from wirecoder.learning.definitions.genus import adjective_genus, noun_genus, verb_genus
from wirecoder.learning.definitions.heads import as_written
from wirecoder.learning.definitions.predicates import read_predicate, with_particle
from wirecoder.learning.definitions.split import meaning_of, predicate_of, split_definition
from wirecoder.learning.definitions.tokens import ELLIPSIS, at, spell, tokenize
from wirecoder.learning.definitions.words import Words, is_possessive
from wirecoder.parsing import tags as t

MAX_WORDS: Final = 120


def parse_definition(definition: Definition, words: Words) -> Entry:
    grammar = read_grammar(definition.gram)
    definition = definition._replace(cameo=read_cameo(definition.cameo))
    headword, tokens = _headword(definition.headword), tokenize(definition.text)
    if len(tokens) > MAX_WORDS:
        raise WirecoderError(f"the definition has more than {MAX_WORDS} words; shorten it to one sentence")
    headword = as_written(headword, tokens, words)
    sides = with_particle(split_definition(tokens, headword, grammar.part_of_speech, words), grammar, words)
    if grammar.part_of_speech not in (None, sides.part_of_speech):
        raise WirecoderError(
            f"the grammar code {grammar.codes[0]} does not fit {spell(headword)!r}, which the sentence "
            f"uses as {'an' if sides.part_of_speech == 'adjective' else 'a'} {sides.part_of_speech}; "
            "correct the code or leave it out"
        )
    entry = Entry(definition, sides, spell(headword), spell(sides.head), "", Genus())
    if sides.part_of_speech == "adjective":
        entry = _adjective(entry, grammar, words)
    elif sides.verb:
        entry = _verbal(entry, headword, grammar, words)
    else:
        entry = _noun(entry, grammar, words)
    return entry._replace(gram=grammar.codes[0], sec_gram=grammar.codes[1:]) if grammar.codes else entry


def numbered(entries: Iterable[Entry]) -> list[Entry]:
    """Numbers the definitions, and the senses of each lemma."""
    senses: Counter[str] = Counter()
    found = []
    for number, entry in enumerate(entries, 1):
        senses[entry.lemma] += 1
        found.append(entry._replace(def_no=number, sense_no=senses[entry.lemma]))
    return found


def _headword(text: str) -> Tokens:
    """The words to look for. "To take someone hostage" is found by "take" and "hostage"."""
    tokens = tuple(token for token in tokenize(text.replace(".", " ")) if token != ",")
    kept = tokens[at(tokens, 0) in ("to", "a", "an", "the", "can't", "cannot") :]
    kept = tuple(token for token in kept if token not in lists.INDEFINITES) or tokens
    if not kept:
        raise WirecoderError(f"the headword {text!r} has no letters; give the word that is defined")
    if lists.PHRASES.intersection(kept) or all(token in lists.DETERMINERS | {"of"} for token in kept):
        raise WirecoderError(f"the headword {text!r} is a word of grammar; define a verb, noun or adjective")
    return kept


def _verbal(entry: Entry, headword: Tokens, grammar: Grammar, words: Words) -> Entry:
    sides = entry.sides
    predicate = read_predicate(sides, headword, words)
    subj, complements = _arguments(sides, predicate.verb, grammar, words)
    if sides.voice == "passive" and sides.part_of_speech == "verb":
        subj, complements = (), complements._replace(obj=subj, obj2=complements.obj)
    is_phrase = bool(predicate.noun) or "PHRASE" in grammar.labels or sides.head[0] in ("can't", "cannot")
    entry = entry._replace(
        genus=verb_genus(predicate_of(sides, words), words),
        phrase_type="verbal" if is_phrase else "",
        voice=sides.voice,
        inference=_inference(sides, words),
        subj=subj,
        complements=complements,
        predicate=predicate,
    )
    if sides.part_of_speech == "noun":
        return _supported_noun(entry, predicate, len(headword), grammar, words)
    forms = words.forms.verb(predicate.verb)
    is_phrasal = bool(predicate.particles or predicate.object_prep)
    lemma = spell((*predicate.before, predicate.verb))
    return entry._replace(
        lemma=entry.lemma if is_phrase and len(headword) > 1 else lemma,
        entry=entry.entry if is_phrase or is_phrasal else lemma,
        gram="PHRASE" if is_phrase else "PHR VB" if is_phrasal else _verb_code(complements),
        inflection=(predicate.verb, *dict.fromkeys(form[0] for form in forms)),
    )


def _supported_noun(entry: Entry, predicate: Predicate, length: int, grammar: Grammar, words: Words) -> Entry:
    before, noun = entry.sides.head[:-length], entry.sides.head[-length:]
    # In "grants a refugee asylum" the article is not the noun's.
    entry = _with_number(entry, before[-1:] if predicate.inner else before, noun, grammar, words)
    meaning = predicate_of(entry.sides, words)
    is_state = at(meaning, 0) in ("is", "are") and not words.mostly(at(meaning, 1), t.VERB)
    genus = adjective_genus(meaning, words) if is_state else entry.genus
    return entry._replace(genus=genus, predicate=predicate._replace(noun=entry.lemma))


def _arguments(sides: Sides, verb: str, grammar: Grammar, words: Words) -> tuple[Arguments, Complements]:
    """What stands before the verb and what follows it, with their features."""
    rhs = meaning_of(sides)
    subject = read_alternatives(sides.cotext1, words)
    found = ComplementReader(words, grammar, verb, subject).read(sides.cotext2)
    phrases = _phrases(found.oblique + found.adjunct)
    finite = sides.verb if sides.part_of_speech == "adjective" else sides.head[0]
    is_singular = finite in ("isn't", "doesn't") or (finite != verb and finite.endswith("s"))
    places = [subject, found.obj, found.obj2, *phrases]
    featured, obj, obj2, *phrases = with_features(places, rhs, words, is_singular, sides.voice)
    # "Another" repeats the subject, features and all.
    repeated = dict(zip(subject, featured, strict=True))
    obj = tuple(repeated.get(plain, each) for plain, each in zip(found.obj, obj, strict=True))
    rest = tuple(argument for phrase in phrases for argument in phrase)
    oblique, adjunct = rest[: len(found.oblique)], rest[len(found.oblique) :]
    if not oblique and len(grammar.codes) == 1:
        named = sorted(grammar.prepositions - set(sides.head))
        oblique = tuple(Argument(prep=preposition, obligatory=True) for preposition in named)
    return featured, found._replace(obj=obj, obj2=obj2, oblique=oblique, adjunct=adjunct)


def _phrases(arguments: Arguments) -> list[Arguments]:
    """Groups the alternatives that one pronoun would match: those of one preposition, or of one noun."""
    groups: list[Arguments] = []
    for argument in arguments:
        last = groups[-1] if groups else ()
        if any(each.prep == argument.prep or each._replace(prep=argument.prep) == argument for each in last):
            groups[-1] += (argument,)
        else:
            groups.append((argument,))
    return groups


def _inference(sides: Sides, words: Words) -> str:
    if sides.projection:
        return "subjective"
    if sides.def_type != 1:
        return ""
    general = {argument.general for argument in read_alternatives(sides.cotext1, words)}
    action = "possible" if sides.hinge == "if" else "inherent"
    if "you" in general:
        return f"{action} likely"
    if general & {"someone", "somebody"}:
        return f"{action} negative/unlikely"
    if {"group", "people"} & set(spell(sides.cotext1).replace(",", "").split()):
        return f"{action} collective"
    return action


def _verb_code(found: Complements) -> str:
    if found.clause and at(tuple(found.clause.split()), 0) in lists.CLAUSE_OPENERS:
        return "REPORT VB with OBJ" if found.obj else "REPORT VB"
    places = (
        ("OBJ", found.obj),
        ("OBJ", found.obj2),
        ("ADJUNCT", found.adjunct),
        ("TO-INF", found.to_inf),
        ("-ING", found.clause),
    )
    labels = " and ".join(label for label, filled in places if filled)
    return f"VB with {labels}" if labels else "VB"


def _noun(entry: Entry, grammar: Grammar, words: Words) -> Entry:
    sides = entry.sides
    rhs = meaning_of(sides)
    genus = noun_genus(rhs, words)
    # "The truce is holding" and "Shells are falling on the town" are news.
    is_counted = bool(sides.cotext1) or sides.hinge == "are"
    is_progressive = is_counted and genus.terms == rhs[:1] and words.can_be(at(rhs, 0), t.GERUND)
    is_explained = genus.terms or sides.rhs[-1] == ELLIPSIS or at(rhs, 0) in lists.CLAUSE_OPENERS
    if (is_progressive and rhs) or not is_explained:
        raise NoDefinition(f"no noun after {sides.hinge!r} says what kind of thing {entry.lemma!r} is")
    found = ComplementReader(words, grammar).read(sides.cotext2)
    phrases = _phrases(found.oblique)
    postcolloc = tuple(argument for phrase in with_features(phrases, rhs, words) for argument in phrase)
    if found.clause or found.to_inf:
        postcolloc += (Argument(clause=found.clause or found.to_inf),)
    precolloc = spell(sides.cotext1[at(sides.cotext1, 0) in lists.DETERMINERS :])
    entry = entry._replace(genus=genus, precolloc=precolloc, postcolloc=postcolloc)
    return _with_number(entry, sides.cotext1, sides.head, grammar, words)


def _with_number(entry: Entry, before: Tokens, noun: Tokens, grammar: Grammar, words: Words) -> Entry:
    """Sets a noun's lemma, code, form and inflection by its article and ending."""
    written, lemma = spell(noun), entry.lemma
    is_single = bool(lists.COUNTING_ARTICLES.intersection(before)) or entry.sides.hinge == "is"
    if not is_single and words.is_plural(noun[-1]) and written == lemma:
        lemma = spell((*noun[:-1], words.noun_root(noun[-1])))
    plurals = words.forms.plurals(lemma)
    is_plural = not is_single and (written in plurals or entry.sides.hinge == "are")
    if is_plural or lists.COUNTING_ARTICLES.intersection(before):
        gram = "COUNT N"
    elif entry.sides.verb or not any(token == "the" or is_possessive(token) for token in before):
        gram = "UNCOUNT N"
    else:
        gram = "SING N"
    is_count = "COUNT" in grammar.labels if grammar.part_of_speech else gram == "COUNT N"
    inflection = (lemma, plurals[0]) if is_count else (lemma,) if "PHRASE" in grammar.labels else ()
    return entry._replace(lemma=lemma, gram=gram, form="plural" if is_plural else "", inflection=inflection)


def _adjective(entry: Entry, grammar: Grammar, words: Words) -> Entry:
    sides = entry.sides
    degrees = [form for form in words.forms.degrees(entry.lemma) if words.word(form).origin == "LEX"]
    entry = entry._replace(
        gram="ADJ",
        genus=adjective_genus(predicate_of(sides, words), words),
        inflection=(entry.lemma, *words.forms.degrees(entry.lemma)) if degrees else (),
        inference=_inference(sides, words) if sides.verb else "",
    )
    if not sides.verb:
        found = ComplementReader(words, grammar).read(sides.cotext1 + sides.cotext2)
        # A specific collocate stands bare; the article before the adjective counts a person.
        return entry._replace(colloc=found.obj, complements=Complements(oblique=found.oblique))
    colloc, complements = _arguments(sides, "be", grammar, words)
    if sides.relative and colloc:
        colloc = (*colloc[:-1], colloc[-1]._replace(postmod=sides.relative))
    entry = entry._replace(colloc=colloc, complements=complements)
    return entry._replace(phrase_type="verbal", voice="active", subj=colloc) if sides.def_type == 1 else entry
