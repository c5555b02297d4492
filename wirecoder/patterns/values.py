"""Annotations, the values of their attributes, and how values compare."""

from __future__ import annotations

from typing import Final, TypeAlias

from wirecoder.parsing.structures import Parse
from wirecoder.patterns.numbers import read_digits

Span: TypeAlias = tuple[int, int]
# A tuple is a set that remembers the order of its members.
Value: TypeAlias = "bool | int | float | str | Annotation | tuple[Value, ...]"

COMPARISONS: Final = ("==", "!=", "<", "<=", ">", ">=")
_CASELESS: Final = frozenset(
    prefix + name for prefix in ("", "any_", "all_") for name in ("lemma", "root", "sem", "pos", "case")
)


class Annotation:
    """A typed stretch of one sentence. `start`, `end` and `spans` count tokens."""

    def __init__(self, parse: Parse, type: str, start: int, end: int) -> None:
        self.parse = parse
        self.type = type
        self.start = start
        self.end = end
        self.spans: tuple[Span, ...] = ((start, end),)
        self.attributes: dict[str, Value] = {}  # those that rules assigned
        self.rule = ""  # the rule that first wrote to it
        self.older: Annotation | None = None  # itself, as it was before the phase that last wrote to it

    @property
    def text(self) -> str:
        return self.parse.text_of(self.start, self.end)

    def get(self, name: str) -> Value:
        """The attribute's value, or False if it has none."""
        value = self.attributes.get(name)
        if value is not None:
            return value
        return False if self.older is None else self.older.get(name)


def is_caseless(attribute: str) -> bool:
    return attribute in _CASELESS


def members(value: Value) -> tuple[Value, ...]:
    return value if isinstance(value, tuple) else (value,)


def index_key(value: Value) -> str | int | float:
    """A key that single values share whenever they can be equal."""
    if isinstance(value, bool):
        return "true" if value else "false"
    if isinstance(value, str):
        number = read_digits(value)
        return value.casefold() if number is None else number
    return value if isinstance(value, int | float) else ""


def compare(left: Value, operator: str, right: Value, caseless: bool = False) -> bool:
    if operator == "==":
        return _equal(left, right, caseless)
    if operator == "!=":
        return not _equal(left, right, caseless)
    return any(_ordered(one, operator, other, caseless) for one in members(left) for other in members(right))


def _equal(left: Value, right: Value, caseless: bool) -> bool:
    if isinstance(left, str) and isinstance(right, str):
        return left.casefold() == right.casefold() if caseless else left == right
    if isinstance(left, tuple):
        if isinstance(right, tuple):
            return all(_equal(right, one, caseless) for one in left) and all(
                _equal(left, other, caseless) for other in right
            )
        return any(_equal(one, right, caseless) for one in left)
    if isinstance(right, tuple):
        return _equal(right, left, caseless)
    if isinstance(left, Annotation):
        return isinstance(right, Annotation) and left.type == right.type and left.spans == right.spans
    return not isinstance(right, Annotation) and index_key(left) == index_key(right)


def _ordered(left: Value, operator: str, right: Value, caseless: bool) -> bool:
    one, other = _as_number(left), _as_number(right)
    if one is not None and other is not None:
        less, same = one < other, one == other
    elif isinstance(left, str) and isinstance(right, str):
        if caseless:
            left, right = left.casefold(), right.casefold()
        less, same = left < right, left == right
    else:
        return False
    return operator.endswith("=") if same else less == operator.startswith("<")


def _as_number(value: Value) -> int | float | None:
    if isinstance(value, str):
        return read_digits(value)
    return value if isinstance(value, int | float) and not isinstance(value, bool) else None
