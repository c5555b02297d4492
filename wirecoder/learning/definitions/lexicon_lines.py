"""Lexicon lines that teach the parser the defined words."""

from collections.abc import Iterable, Iterator

from wirecoder.learning.definitions.entries import Entry
from wirecoder.learning.definitions.lists import LIGHT_VERBS
from wirecoder.learning.definitions.taxonomy import Taxonomy
from wirecoder.learning.definitions.usages import Usage, usages
from wirecoder.learning.definitions.words import Words
from wirecoder.parsing import tags as t
from wirecoder.parsing.traits import TRAITS


def lexicon_lines(entries: Iterable[Entry], taxonomy: Taxonomy, words: Words) -> Iterator[str]:
    for entry in entries:
        for usage in usages(entry):
            yield from _verb_lines(usage.root, words)
            yield from _trait_lines(entry, usage, words)
        is_word = " " not in entry.lemma
        if entry.sides.part_of_speech == "adjective" and is_word and _lacks(entry.lemma, t.ADJ, words):
            yield f"{entry.lemma} ADJ"
        if entry.sides.part_of_speech == "noun" and is_word and _lacks(entry.lemma, t.NOUN, words):
            yield from _noun_lines(entry.lemma, (), words) if entry.lemma not in taxonomy.members else ()
    for noun, classes in taxonomy.members.items():
        yield from _noun_lines(noun, classes, words)


def phrase_lines(taxonomy: Taxonomy, words: Words) -> Iterator[str]:
    """A noun of several words has classes only if the parser takes it as one."""
    for noun in taxonomy.members:
        if " " in noun:
            yield from (noun, *words.forms.plurals(noun))


def _lacks(word: str, tags: int, words: Words) -> bool:
    return words.word(word).origin != "LEX" or not words.can_be(word, tags)


def _verb_lines(root: str, words: Words) -> Iterator[str]:
    if not _lacks(root, t.BASE, words):
        return
    yield f"{root} VERB"
    forms = words.forms.verb(root)
    for feature, spellings in zip(("PRESENT", "GERUND", "PAST", "PARTICIPLE"), forms, strict=True):
        yield from (f"{form}:{root} VERB {feature}" for form in spellings if _needs_line(form, words))


def _trait_lines(entry: Entry, usage: Usage, words: Words) -> Iterator[str]:
    """The parser finds a second object or an infinitive only after a verb that is known to take one."""
    has_infinitive = bool(entry.complements.to_inf) and not usage.predicate.noun
    traits = {
        "DITRANSITIVE": bool(usage.recipient),
        "INFINITIVAL": has_infinitive and not usage.patient,
        "DIRECTING": has_infinitive and bool(usage.patient),
    }
    known = words.word(usage.root).traits
    # One idiom is no reason to parse every "take" and "make" anew.
    if usage.root not in LIGHT_VERBS:
        yield from (
            f"{usage.root} VERB {name}" for name, has in traits.items() if has and not known & TRAITS[name]
        )


def _noun_lines(noun: str, classes: tuple[str, ...], words: Words) -> Iterator[str]:
    root = noun.replace(" ", "_")
    yield " ".join((root, "NOUN", *classes))
    for plural in words.forms.plurals(noun):
        is_linked = words.word(plural).origin == "LEX" and words.noun_root(plural) == noun
        if _needs_line(plural, words) and not is_linked:
            yield f"{plural.replace(' ', '_')}:{root} NOUN PLURAL"


def _needs_line(form: str, words: Words) -> bool:
    """The parser finds the root of a regular form itself, unless the form is a compound or is listed."""
    return not form.isalpha() or words.word(form).origin == "LEX"
