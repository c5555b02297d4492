"""Runs one phase over a sentence: moves the cursor, picks the best match and applies it."""

from typing import Final, NamedTuple

from wirecoder.patterns.actions import Bindings, Performer
from wirecoder.patterns.alphabet import Alphabet
from wirecoder.patterns.annotations import WORD
from wirecoder.patterns.automata import Automaton
from wirecoder.patterns.binding import Binder, CompiledRule
from wirecoder.patterns.functions import Functions
from wirecoder.patterns.lattice import Lattice
from wirecoder.patterns.rules import Phase, Rule
from wirecoder.patterns.sheet import Sheet

# What is remembered is dropped at this size, so that a stream can run for ever.
MOST_STATES: Final = 50_000


class Match(NamedTuple):
    rule: Rule
    start: int
    end: int
    bound: Bindings


class Transducer:
    def __init__(self, phase: Phase, functions: Functions) -> None:
        self.phase = phase
        self._functions = functions
        self._alphabet = Alphabet()
        # The lowest bit is the rule that wins a tie.
        ranked = sorted(phase.rules, key=lambda rule: -rule.priority)
        self._rules = [CompiledRule(rule, 1 << rank, self._alphabet) for rank, rule in enumerate(ranked)]
        self._prefixes = Automaton([rule.backward_prefix for rule in self._rules])
        self._bodies = Automaton([rule.body for rule in self._rules])
        self._postfixes = Automaton([rule.postfix for rule in self._rules])
        self._alphabet.opening.update(self._bodies.start.by_test)

    def run(self, sheet: Sheet) -> None:
        """Raises RuleFailure, after which the sheet is incomplete."""
        for match in self.matches(sheet):
            performer = Performer(match.rule, match.bound, self._functions, sheet, not self.phase.internal)
            performer.perform(match.rule.actions)

    def matches(self, sheet: Sheet) -> list[Match]:
        self._limit_memory()
        inputs = self.phase.inputs
        plain_words = WORD in inputs and not sheet.words_changed
        words = self._alphabet.word_letters(sheet.parse) if plain_words else []
        others = [
            (self._alphabet.letter(annotation), annotation)
            for type in inputs
            if type != WORD or not plain_words
            for annotation in sheet.of_type(type)
        ]
        openings = [token for token, letter in enumerate(words) if letter.opens]
        if others:
            openings = sorted({*openings, *(other.start for letter, other in others if letter.opens)})
        if not openings:
            return []
        lattice = Lattice(sheet.parse, words, others, inputs)
        binder = Binder(lattice, self._functions)
        found: list[Match] = []
        for cursor in openings:
            if not found or cursor >= found[-1].end:
                match = self._best(lattice, binder, cursor)
                if match is not None:
                    found.append(match)
        return found

    def _best(self, lattice: Lattice, binder: Binder, cursor: int) -> Match | None:
        ends = lattice.ends(self._bodies, cursor)
        if not ends:
            return None
        after_prefix = self._prefixes.start.accepts
        if any(rules & ~after_prefix for rules in ends.values()):
            after_prefix = lattice.preceding(self._prefixes, cursor)
        best: Match | None = None
        for end in sorted(ends, reverse=True):
            rules = self._before_postfix(lattice, end, ends[end] & after_prefix)
            while rules:
                lowest = rules & -rules
                rules ^= lowest
                compiled = self._rules[lowest.bit_length() - 1]
                if best is not None and compiled.rule.priority <= best.rule.priority:
                    break
                bound = binder.bind(compiled, cursor, end)
                if bound is not None:
                    best = Match(compiled.rule, cursor, end, bound)
                    if not self.phase.priority_first:
                        return best
        return best

    def _before_postfix(self, lattice: Lattice, end: int, rules: int) -> int:
        allowed = self._postfixes.start.accepts
        if rules & ~allowed:
            for accepted in lattice.ends(self._postfixes, end).values():
                allowed |= accepted
        return rules & allowed

    def _limit_memory(self) -> None:
        states = self._alphabet.size() + self._prefixes.size() + self._bodies.size() + self._postfixes.size()
        if states > MOST_STATES:
            self._alphabet.forget()
            for automaton in (self._prefixes, self._bodies, self._postfixes):
                automaton.forget()
