"""Verb dictionary blocks for the entries that have a CAMEO code."""

from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from wirecoder.dictionaries.compiled import Dictionaries
from wirecoder.dictionaries.entries import Code, Sense
from wirecoder.dictionaries.inflection import verb_forms
from wirecoder.dictionaries.keys import phrase_key
from wirecoder.dictionaries.readers.event_codes import NULL_CODE
from wirecoder.learning.definitions.entries import Arguments, Entry, Predicate
from wirecoder.learning.definitions.taxonomy import Taxonomy
from wirecoder.learning.definitions.usages import Usage, usages
from wirecoder.learning.definitions.words import Words

_ANYTHING = "^"


class Block(NamedTuple):
    line: str  # the verb or event noun
    forms: tuple[str, ...]  # where they are not regular
    code: Code
    patterns: dict[str, Entry]  # each with the entry that gives its code


def verb_blocks(
    entries: Iterable[Entry], taxonomy: Taxonomy, words: Words, dictionaries: Dictionaries
) -> Iterator[tuple[Entry, Block]]:
    """One block for each entry and usage. Those of one verb differ only in their patterns."""
    for entry in entries:
        if not entry.definition.cameo:
            continue
        if _is_event_noun(entry):
            yield entry, Block("=" + _joined(entry.lemma.split()), (), code_of(entry), {})
            continue
        for usage in usages(entry):
            predicate = usage.predicate
            known = _known_sense(predicate, dictionaries)
            patterns = _PatternWriter(usage, taxonomy, words, is_new=known is None).patterns()
            # The new block wins over the old, so it keeps the old code for the verb's other senses.
            code = NULL_CODE if known is None else known.code
            forms = _irregular_forms(predicate.verb, words)
            yield entry, Block(_verb_line(predicate), forms, code, dict.fromkeys(patterns, entry))


def code_of(entry: Entry) -> Code:
    return Code(*entry.definition.cameo.split(":"))


def _is_event_noun(entry: Entry) -> bool:
    """As in "A coup is ..." and "When there is a coup, ..."."""
    return entry.sides.part_of_speech == "noun" and (entry.predicate is None or entry.predicate.verb == "be")


def _known_sense(predicate: Predicate, dictionaries: Dictionaries) -> Sense | None:
    wanted = (predicate.before, predicate.particles, False)
    senses = dictionaries.senses(phrase_key(predicate.verb))
    return next((sense for sense in senses if (sense.before, sense.after, sense.is_noun) == wanted), None)


def _verb_line(predicate: Predicate) -> str:
    verb = "+" * bool(predicate.before or predicate.particles) + _joined([predicate.verb])
    return "_".join(filter(None, (_joined(predicate.before), verb, _joined(predicate.particles))))


def _irregular_forms(verb: str, words: Words) -> tuple[str, ...]:
    spellings = words.forms.verb(verb).spellings
    return () if set(spellings) <= set(verb_forms(verb)) else tuple(_joined([form]) for form in spellings)


def _joined(parts: Iterable[str]) -> str:
    return "_".join(phrase_key(part).replace(" '", "'").replace(" ", "-") for part in parts).upper()


class _PatternWriter(NamedTuple):
    usage: Usage
    taxonomy: Taxonomy
    words: Words
    is_new: bool  # no other sense competes for the verb, so its patterns can be wide

    def patterns(self) -> list[str]:
        usage = self.usage
        endings = self._endings()
        is_told_apart = bool(usage.predicate.noun) or any(
            place and all(argument.noun for argument in place)
            for place in (usage.patient, *(() if usage.patient else usage.phrases.values()))
        )
        # A pattern with a subject misses the passives that name none.
        is_anyone = bool(usage.patient) and not any(argument.noun for argument in usage.agent)
        is_party = self._is_party(usage.agent)
        needs_subject = not (is_party and (is_told_apart or is_anyone))
        subjects = [term for term in self._terms(usage.agent) if needs_subject and term != _ANYTHING] or [""]
        return [" ".join(filter(None, (subject, "*", end))) for subject, end in product(subjects, endings)]

    def _endings(self) -> list[str]:
        """What may follow the verb."""
        usage, predicate = self.usage, self.usage.predicate
        if predicate.noun:
            noun = self._noun(predicate.noun)
            objects = [f"({_joined([predicate.noun_prep])} {noun})" if predicate.noun_prep else noun]
            objects += [f"+ {objects[0]}"] * bool(usage.recipient)
        else:
            objects = self._terms(usage.patient) or [""]
        if usage.has_clause:
            objects = [f"{each} @CLAUSE".strip() for each in objects]
        is_required = any(argument.obligatory for place in usage.phrases.values() for argument in place)
        is_enough = objects != [_ANYTHING] and bool(objects[0]) and not is_required
        phrases = list(self._phrases(only_targets=is_enough))
        if not phrases:
            return [each or "@NOTHING" for each in objects]
        return objects * is_enough + [
            f"{each} {phrase}".strip() for each, phrase in product(objects, phrases)
        ]

    def _phrases(self, only_targets: bool) -> Iterator[str]:
        for preposition, place in self.usage.phrases.items():
            name = _joined(preposition.split())
            is_target = self._is_party(place) and not self._is_party(self.usage.patient)
            if only_targets:
                yield from [f"({name} +)"] * is_target
                continue
            for term in self._terms(place) or [_ANYTHING]:
                yield f"({name} {{{term} +}})" if is_target and term[0] == "@" else f"({name} {term})"

    def _terms(self, arguments: Arguments) -> list[str]:
        """The nouns and classes of which a phrase must be one."""
        if any(argument.clause for argument in arguments):
            return ["@EVENT"]
        if arguments and not self.taxonomy.restriction(arguments):
            return [_ANYTHING]
        # An abstract class is too wide to tell senses apart: to lift a curfew is not to lift sanctions.
        by_word = tuple(each for each in arguments if each.specific and not self._is_concrete((each,)))
        classes = self.taxonomy.restriction(tuple(each for each in arguments if each not in by_word))
        terms = [self._noun(each.noun) for each in by_word] + [f"@{name}" for name in classes]
        is_wide = self.is_new or "COUNTRY" in classes
        if is_wide and self.taxonomy.is_under(classes, "HUMAN", "ORGANIZATION", "PLACE"):
            terms.append("@ACTOR")
        return list(dict.fromkeys(terms))

    def _noun(self, noun: str) -> str:
        *modifiers, head = noun.split()
        written = [_joined([word]) for word in (*modifiers, self.words.noun_root(head))]
        return f"{{{' '.join(written)}}}" if modifiers else written[0]

    def _is_concrete(self, arguments: Arguments) -> bool:
        classes = self.taxonomy.restriction(arguments)
        is_own = all(name in self.taxonomy.parents for name in classes)
        return is_own or not self.taxonomy.is_under(classes, "ABSTRACT", "TIME")

    def _is_party(self, arguments: Arguments) -> bool:
        return self.taxonomy.is_under(self.taxonomy.restriction(arguments), "HUMAN", "ORGANIZATION", "PLACE")
