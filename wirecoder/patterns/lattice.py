"""What one phase sees of one sentence: the annotations of its input types, which may overlap."""

from typing import TypeAlias

from wirecoder.parsing.structures import Parse
from wirecoder.patterns.alphabet import Letter
from wirecoder.patterns.annotations import WORD, WordAnnotation
from wirecoder.patterns.automata import Automaton, State
from wirecoder.patterns.values import Annotation

Edge: TypeAlias = tuple[Letter, Annotation]


class Lattice:
    """Words are held as letters alone, and become annotations only where a rule may match."""

    def __init__(
        self, parse: Parse, words: list[Letter], others: list[Edge], inputs: tuple[str, ...]
    ) -> None:
        self.size = len(parse.words)
        self._parse = parse
        self._words = words
        self._inputs = inputs
        self._others: dict[int, list[Edge]] = {}
        self._leaving: dict[int, list[Edge]] = {}
        for edge in others:
            self._others.setdefault(edge[1].start, []).append(edge)

    def visible(self, token: int) -> int:
        """The first token from this one on at which an annotation starts."""
        if not self._words:
            while token < self.size and token not in self._others:
                token += 1
        return token

    def leaving(self, token: int) -> list[Edge]:
        """The annotations that start here: the longest first, then in the order of the input types."""
        edges = self._leaving.get(token)
        if edges is None:
            edges = self._leaving[token] = list(self._others.get(token, ()))
            if token < len(self._words):
                edges.append((self._words[token], WordAnnotation(self._parse, WORD, token, token + 1)))
            if len(edges) > 1:
                edges.sort(key=lambda edge: (-edge[1].end, self._inputs.index(edge[1].type)))
        return edges

    def ends(self, automaton: Automaton, start: int) -> dict[int, int]:
        """For each token at which patterns that begin at `start` can end, the bits of their rules."""
        accepted: dict[int, int] = {}
        token, state = self.visible(start), automaton.start
        # Along plain words there is one path, and most tries die there.
        while token < len(self._words) and token not in self._others:
            state = automaton.move(state, self._words[token])
            token += 1
            if state.accepts:
                accepted[token] = state.accepts
            if not state.by_test:
                return accepted
        waiting = {token: state}
        while waiting:
            token = min(waiting)
            state = waiting.pop(token)
            for letter, end in self._steps_on(token):
                target = automaton.move(state, letter)
                if target.accepts:
                    accepted[end] = accepted.get(end, 0) | target.accepts
                if target.by_test:
                    _join(waiting, self.visible(end), target, automaton)
        return accepted

    def preceding(self, automaton: Automaton, cursor: int) -> int:
        """The bits of the rules whose backward patterns match what comes just before `cursor`."""
        accepted = automaton.start.accepts
        waiting = {cursor: automaton.start}
        while waiting:
            token = max(waiting)
            state = waiting.pop(token)
            for letter, start in self._steps_back(token):
                target = automaton.move(state, letter)
                accepted |= target.accepts
                if target.by_test:
                    _join(waiting, start, target, automaton)
        return accepted

    def _steps_on(self, token: int) -> list[tuple[Letter, int]]:
        steps = [(self._words[token], token + 1)] if token < len(self._words) else []
        if token in self._others:
            steps += [(letter, annotation.end) for letter, annotation in self._others[token]]
        return steps

    def _steps_back(self, token: int) -> list[tuple[Letter, int]]:
        steps = [(self._words[token - 1], token - 1)] if self._words and token else []
        for start, edges in self._others.items():
            if start < token:
                steps += [(letter, start) for letter, other in edges if self.visible(other.end) == token]
        return steps


def _join(waiting: dict[int, State], token: int, state: State, automaton: Automaton) -> None:
    """Paths that meet at a token go on as one, so overlapping annotations cannot multiply the work."""
    there = waiting.get(token)
    waiting[token] = state if there is None else automaton.union(there, state)
