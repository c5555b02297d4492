"""Finds the sense of a verb or event noun, and the most specific pattern that fits its arguments."""

from __future__ import annotations

from wirecoder.coding.arguments import Arguments, noun_arguments, verb_arguments
from wirecoder.coding.linear import match_in_order
from wirecoder.coding.nominals import contents_of
from wirecoder.coding.readings import Reading
from wirecoder.coding.rules import Rule, RuleBook, Slot, Term
from wirecoder.coding.sentence import Sentence
from wirecoder.coding.terms import class_fits, modifiers_fit, word_fits
from wirecoder.coding.vocabulary import EVENT_NOUN, PATTERN_WORD, VERB, Vocabulary, index_keys
from wirecoder.dictionaries.entries import Sense
from wirecoder.parsing import tags as t
from wirecoder.parsing.structures import GERUND_OBJECT, INFINITIVE, Chunk, Clause, phrase_end


class Matcher:
    """Reads the verbs and event nouns of one sentence."""

    def __init__(self, vocabulary: Vocabulary, book: RuleBook, sentence: Sentence) -> None:
        self._vocabulary = vocabulary
        self._book = book
        self._sentence = sentence
        self._parse = sentence.parse
        self._keys: list[str] | None = None
        self._readings: dict[int, Reading | None] = {}

    def read_verb(self, clause: Clause) -> Reading | None:
        word = self._parse.words[clause.verb.head]
        if not word.marks & VERB:
            return None
        if clause.verb.head in self._readings:
            return self._readings[clause.verb.head]
        best: Reading | None = None
        for sense in self._vocabulary.verbs[word.lower]:
            if best is not None and _is_shorter(sense, best.sense):
                break
            arguments = verb_arguments(self._parse, clause, sense)
            if arguments is not None:
                best = self._improve(best, sense, arguments)
        self._readings[clause.verb.head] = best
        return best

    def read_noun(self, chunk: Chunk) -> Reading | None:
        """The reading of a phrase whose head is an event noun that has a code here."""
        word = self._parse.words[chunk.head]
        if not word.marks & EVENT_NOUN:
            return None
        if chunk.head in self._readings:
            return self._readings[chunk.head]
        self._readings[chunk.head] = None
        best: Reading | None = None
        for sense in self._vocabulary.nouns[word.lower]:
            if best is not None and _is_shorter(sense, best.sense):
                break
            arguments = noun_arguments(self._sentence, chunk, sense)
            if arguments is not None:
                best = self._improve(best, sense, arguments)
        if best is not None and (best.code.forward or best.code.reverse):
            self._readings[chunk.head] = best
        return self._readings[chunk.head]

    def event_in(self, chunk: Chunk) -> Reading | None:
        """The event that a phrase names, also in "a wave of arrests" and "deliveries of aid"."""
        reading = self.read_noun(chunk)
        if reading is not None:
            return reading
        inner = contents_of(self._parse, chunk)
        return self.event_in(inner) if inner is not None else None

    def _improve(self, best: Reading | None, sense: Sense, arguments: Arguments) -> Reading:
        """A verb in several blocks takes the first one's code, but any of their patterns."""
        if best is not None and best.sense.layer > sense.layer and best.sense.code != sense.code:
            return best  # an extension that recodes a verb takes it over whole
        reading = best or Reading(sense, arguments)
        rules = self._book.block(sense.block)
        by_word = rules.by_word
        if by_word:
            for key in self._pattern_words():
                candidates = by_word.get(key)
                if candidates is not None:
                    reading = self._first_fit(candidates, rules.linear, sense, arguments, reading)
        return self._first_fit(rules.unindexed, rules.linear, sense, arguments, reading)

    def _pattern_words(self) -> list[str]:
        """The words of the sentence that some pattern names."""
        if self._keys is None:
            self._keys = []
            for word in self._parse.words:
                if word.marks & PATTERN_WORD:
                    for key in index_keys(word):
                        if key not in self._keys:
                            self._keys.append(key)
        return self._keys

    def _first_fit(
        self, rules: list[Rule], linear: bool, sense: Sense, arguments: Arguments, best: Reading
    ) -> Reading:
        """The rules come highest rank first."""
        trial: Reading | None = None
        for rule in rules:
            if rule.rank <= best.rank:
                break
            trial = Reading(sense, arguments) if trial is None or trial.is_bound() else trial
            if match_in_order(self._sentence, rule, trial) if linear else self._fits(rule, trial):
                trial.accept(rule)
                return trial
        return best

    def _fits(self, rule: Rule, reading: Reading) -> bool:
        arguments = reading.arguments
        position = 0
        for slot in rule.after:
            if slot.prepositions:
                if not self._fits_phrase(slot, reading):
                    return False
            elif not self._fits_object(slot, position, rule.objects, reading):
                return False
            else:
                position += 1
        return all(self._fits_subject(slot, arguments, reading) for slot in rule.before)

    def _fits_subject(self, slot: Slot, arguments: Arguments, reading: Reading) -> bool:
        subject = arguments.subject or arguments.doer
        if not slot.prepositions:
            if subject is not None and self._fits_chunk(slot, subject, reading):
                return True
            # In an event noun's block the modifier stands for the subject: "a student march".
            noun = arguments.noun
            return noun is not None and slot.head is not None and self._has_word(noun, slot.head, noun.head)
        clause = arguments.clause
        phrases = [] if clause is None else clause.before
        if subject is not None and subject.of is not None:
            phrases = [subject.of, *phrases]
        return self._fits_any(slot, phrases, reading)

    def _fits_object(self, slot: Slot, position: int, objects: int, reading: Reading) -> bool:
        arguments = reading.arguments
        head = slot.head
        if head is None:
            return False
        if head.name == "CLAUSE":
            return arguments.complement is not None and not self._belongs_to_object(arguments)
        if head.name == "INFINITIVE":
            return arguments.complement is not None and arguments.complement.link == INFINITIVE
        inner = arguments.complement
        if head.name == "EVENT" and inner is not None and inner.link == GERUND_OBJECT and not inner.marker:
            return True
        if head.name == "NOTHING":
            return arguments.dobj is None
        if head.name == "+" and objects > 1 and position > 0 and arguments.iobj is None:
            return self._fits_any_preposition(slot, reading)
        first = arguments.iobj if arguments.iobj is not None and objects > 1 and position == 0 else None
        for chunk in (first or arguments.dobj, arguments.noun if slot.modifiers else None):
            if chunk is not None and chunk is not reading.taken and self._fits_chunk(slot, chunk, reading):
                reading.taken = chunk
                return True
        if position > 0 and arguments.iobj is not None and self._fits_chunk(slot, arguments.iobj, reading):
            return True
        predicate = arguments.predicate if position > 0 or head.keys or arguments.dobj is None else None
        if predicate is not None and self._fits_chunk(slot, predicate, reading):
            return True
        return bool(head.keys) and not slot.modifiers and self._fits_lone_word(head, arguments, position)

    def _belongs_to_object(self, arguments: Arguments) -> bool:
        """As the clause in "announced plans to leave"."""
        dobj, inner = arguments.dobj, arguments.complement
        if arguments.clause is None or dobj is None or inner is None or inner.antecedent is not dobj:
            return False
        return self.read_noun(dobj) is not None

    def _fits_any_preposition(self, slot: Slot, reading: Reading) -> bool:
        return any(self._fits_chunk(slot, phrase, reading) for phrase in reading.arguments.phrases[:1])

    def _fits_lone_word(self, term: Term, arguments: Arguments, position: int) -> bool:
        """An adverb, particle or adjective: "found them guilty", "took two men hostage"."""
        clause = arguments.clause
        if clause is None:
            return False
        words, tags = self._parse.words, self._parse.tags
        dobj_end = phrase_end(arguments.dobj) if arguments.dobj is not None else 0
        for index in range(max(0, clause.verb.start - 1), min(len(words), clause.end + 1)):
            if words[index].key in term.keys and index != arguments.head:
                ends_object = position > 0 and dobj_end - 1 <= index <= dobj_end
                is_participle = tags[index] & t.PARTICIPLE != 0 and position > 0
                if tags[index] & (t.ADV | t.PARTICLE) or ends_object or is_participle:
                    return True
        return False

    def _fits_phrase(self, slot: Slot, reading: Reading) -> bool:
        arguments = reading.arguments
        if self._fits_any(slot, arguments.phrases, reading):
            return True
        if "of" in slot.prepositions:
            dobj = arguments.dobj
            for phrase in (
                dobj.of if dobj is not None else None,
                dobj if arguments.noun is not None else None,
            ):
                if phrase is not None and self._fits_chunk(slot, phrase, reading):
                    return True
        inner = arguments.complement
        if inner is not None and inner.link == GERUND_OBJECT and inner.marker in slot.prepositions:
            head = slot.head
            verb = self._parse.words[inner.verb.head]
            return (
                head is None or head.name == "EVENT" or verb.key in head.keys or verb.verb_root in head.keys
            )
        return False

    def _fits_any(self, slot: Slot, phrases: list[Chunk], reading: Reading) -> bool:
        for phrase in phrases:
            preposition = phrase.preposition
            named = preposition in slot.prepositions or (
                preposition == "out of" and "of" in slot.prepositions
            )
            if named and self._fits_chunk(slot, phrase, reading):
                return True
        return False

    def _fits_chunk(self, slot: Slot, chunk: Chunk, reading: Reading) -> bool:
        head = slot.head
        if head is None:
            return True
        member: Chunk | None = chunk
        while member is not None:
            if self._fits_member(slot, head, member):
                reading.bind(slot, chunk)
                return True
            member = member.conjunct
        return False

    def _fits_member(self, slot: Slot, head: Term, chunk: Chunk) -> bool:
        sentence = self._sentence
        if not head.keys:
            fits = (
                self.event_in(chunk) is not None
                if head.name == "EVENT"
                else class_fits(sentence, chunk, head.name)
            )
            return fits and modifiers_fit(sentence, chunk, slot, -1)
        nominal = sentence.nominal(chunk)
        places = [chunk.head, nominal.chunk.head, nominal.noun]
        inner = nominal.chunk.of
        if (
            inner is not None
            and not nominal.is_name
            and nominal.classes.isdisjoint(("HUMAN", "PLACE", "GOVERNMENT"))
        ):
            places.append(sentence.nominal(inner).chunk.head)  # "a shipment of rifles"
        for index in places:
            if word_fits(self._parse.words, index, head) and modifiers_fit(sentence, chunk, slot, index):
                return True
        return False

    def _has_word(self, chunk: Chunk, term: Term, end: int) -> bool:
        return any(word_fits(self._parse.words, index, term) for index in range(chunk.noun_start, end))


def _is_shorter(sense: Sense, other: Sense) -> bool:
    return len(sense.before) + len(sense.after) < len(other.before) + len(other.after)
