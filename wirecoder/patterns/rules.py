"""Rules as read, whether from a grammar or from recognizer patterns."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Final, NamedTuple, TypeAlias

ANY: Final = "ANY"


class Position(NamedTuple):
    line: int
    column: int


class Reference(NamedTuple):
    """`:label`, `:label.Type` or `:label.Type.attribute`."""

    label: str
    type: str = ""
    attribute: str = ""


class Call(NamedTuple):
    name: str
    arguments: tuple[Operand, ...]


Constant: TypeAlias = bool | int | float | str
Operand: TypeAlias = Constant | Reference | Call


class Constraint(NamedTuple):
    attribute: str
    operator: str
    value: Operand


class Element(NamedTuple):
    """Matches one annotation."""

    type: str
    constraints: tuple[Constraint, ...] = ()


class Series(NamedTuple):
    parts: tuple[Pattern, ...] = ()


class Choice(NamedTuple):
    options: tuple[Pattern, ...]


class Repeat(NamedTuple):
    inner: Pattern
    operator: str  # "*", "+" or "?"


class Labelled(NamedTuple):
    inner: Pattern
    label: str


Pattern: TypeAlias = Element | Call | Series | Choice | Repeat | Labelled


class Assignment(NamedTuple):
    target: Reference
    operator: str  # "=" or "+="
    value: Operand | None  # None for "@"


class Comparison(NamedTuple):
    joiner: str  # "&" or "|": how it joins the result of those before it
    left: Operand
    operator: str
    right: Operand


class Conditional(NamedTuple):
    comparisons: tuple[Comparison, ...]
    then: tuple[Action, ...]
    otherwise: tuple[Action, ...]


Action: TypeAlias = Assignment | Conditional | Call


class Rule(NamedTuple):
    name: str
    origin: str  # file and line
    body: Pattern
    actions: tuple[Action, ...]
    priority: int = 0
    prefix: Pattern = Series()
    postfix: Pattern = Series()
    set_labels: frozenset[str] = frozenset()  # those defined with "+:"


class Phase(NamedTuple):
    name: str
    inputs: tuple[str, ...]
    rules: tuple[Rule, ...]
    priority_first: bool = False
    internal: bool = False


class FaultyRule(Exception):
    """Stops the reading of one rule. The reader reports it and goes on to the next."""

    def __init__(self, position: Position, problem: str, remedy: str) -> None:
        super().__init__(problem)
        self.position = position
        self.problem = problem
        self.remedy = remedy


class RuleFailure(Exception):
    """A rule could not be applied to one sentence."""

    def __init__(self, rule: Rule, problem: str) -> None:
        super().__init__(f"rule {rule.name} ({rule.origin}) {problem}")


def subpatterns(pattern: Pattern) -> Iterator[Pattern]:
    """The pattern and everything within it."""
    waiting = [pattern]
    while waiting:
        found = waiting.pop()
        yield found
        if isinstance(found, Series):
            waiting.extend(found.parts)
        elif isinstance(found, Choice):
            waiting.extend(found.options)
        elif isinstance(found, Repeat | Labelled):
            waiting.append(found.inner)


def can_be_empty(pattern: Pattern) -> bool:
    if isinstance(pattern, Series):
        return all(can_be_empty(part) for part in pattern.parts)
    if isinstance(pattern, Choice):
        return any(can_be_empty(option) for option in pattern.options)
    if isinstance(pattern, Repeat):
        return pattern.operator != "+" or can_be_empty(pattern.inner)
    if isinstance(pattern, Labelled):
        return can_be_empty(pattern.inner)
    return isinstance(pattern, Call)
