"""Patterns as nondeterministic automata, and the deterministic one that runs all of a phase's at once."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Final

from wirecoder.patterns.alphabet import Alphabet, Letter
from wirecoder.patterns.annotations import WORD
from wirecoder.patterns.rules import Call, Choice, Constraint, Element, Labelled, Pattern, Reference, Series

# Kinds of node. Only TEST takes an annotation.
TEST: Final = 0
FORK: Final = 1
OPEN: Final = 2
CLOSE: Final = 3
CALL: Final = 4
PREFIX_END: Final = 5
BODY_END: Final = 6
POSTFIX_END: Final = 7

_NO_TESTS: Final[frozenset[int]] = frozenset()


class Node:
    def __init__(self, kind: int, following: list[Node]) -> None:
        self.kind = kind
        self.following = following  # the most preferred first
        self.tests = _NO_TESTS  # an annotation must pass one of them
        self.late: tuple[Constraint, ...] = ()  # constraints that depend on what labels hold
        self.label = ""
        self.call: Call | None = None
        self.rule_bit = 0  # at an end


def build(pattern: Pattern, then: Node, alphabet: Alphabet, backward: bool = False) -> Node:
    """Thompson's construction: the first node of `pattern`, whose last nodes lead to `then`."""
    if isinstance(pattern, Element):
        node = Node(TEST, [then])
        node.tests = frozenset((alphabet.number(pattern),))
        node.late = tuple(one for one in pattern.constraints if isinstance(one.value, Reference | Call))
        return node
    if isinstance(pattern, Series):
        for part in pattern.parts if backward else reversed(pattern.parts):
            then = build(part, then, alphabet, backward)
        return then
    if isinstance(pattern, Choice):
        return _build_choice(pattern, then, alphabet, backward)
    if isinstance(pattern, Call):
        node = Node(CALL, [then])
        node.call = pattern
        return node
    if isinstance(pattern, Labelled):
        close = Node(CLOSE, [then])
        node = Node(OPEN, [build(pattern.inner, close, alphabet, backward)])
        node.label = close.label = pattern.label
        return node
    fork = Node(FORK, [])
    first = build(pattern.inner, then if pattern.operator == "?" else fork, alphabet, backward)
    fork.following = [first, then]
    return first if pattern.operator == "+" else fork


def _build_choice(choice: Choice, then: Node, alphabet: Alphabet, backward: bool) -> Node:
    """A run of single words becomes one node, so that a long list costs no more than a short one."""
    options: list[Node] = []
    words: list[int] = []
    for option in (*choice.options, None):
        if isinstance(option, Element) and _is_plain_word(option):
            words.append(alphabet.number(option))
            continue
        if words:
            options.append(Node(TEST, [then]))
            options[-1].tests = frozenset(words)
            words = []
        if option is not None:
            options.append(build(option, then, alphabet, backward))
    return options[0] if len(options) == 1 else Node(FORK, options)


def _is_plain_word(element: Element) -> bool:
    return element.type == WORD and not any(
        isinstance(constraint.value, Reference | Call) for constraint in element.constraints
    )


class State:
    def __init__(self, nodes: frozenset[Node]) -> None:
        self.nodes = nodes
        self.accepts = 0  # a bit for each rule whose pattern can end here
        self.by_test: dict[int, list[Node]] = {}
        self.moves: dict[Letter, State] = {}
        for node in nodes:
            self.accepts |= node.rule_bit
            for test in node.tests:
                self.by_test.setdefault(test, []).extend(node.following)


class Automaton:
    """The subset construction, carried out only as far as the text leads it.

    It takes calls and constraints on labels to hold, so what it accepts is confirmed by `binding.py`.
    """

    def __init__(self, firsts: list[Node]) -> None:
        self._states: dict[frozenset[Node], State] = {}
        self._moves = 0
        self.start = self._state(firsts)

    def move(self, state: State, letter: Letter) -> State:
        target = state.moves.get(letter)
        if target is None:
            reached = [node for test in letter.passed for node in state.by_test.get(test, ())]
            target = state.moves[letter] = self._state(reached)
            self._moves += 1
        return target

    def union(self, one: State, other: State) -> State:
        return one if one is other else self._state(one.nodes | other.nodes)

    def size(self) -> int:
        return self._moves + len(self._states)

    def forget(self) -> None:
        self._states.clear()
        self._moves = 0
        self.start = self._state(self.start.nodes)

    def _state(self, reached: Iterable[Node]) -> State:
        waiting = list(reached)
        seen: set[Node] = set()
        while waiting:
            node = waiting.pop()
            if node not in seen:
                seen.add(node)
                if FORK <= node.kind <= CALL:
                    waiting += node.following
        nodes = frozenset(node for node in seen if not FORK <= node.kind <= CALL)
        state = self._states.get(nodes)
        if state is None:
            state = self._states[nodes] = State(nodes)
        return state
