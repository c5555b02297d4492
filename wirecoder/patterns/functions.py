"""The functions that grammars may call. A grammar gives a name, and can never cause an import."""

import math
from collections.abc import Callable, Mapping
from typing import Final, TypeAlias

from wirecoder.errors import WirecoderError
from wirecoder.patterns.numbers import read_number
from wirecoder.patterns.values import Annotation, Value, members

ENTRY_POINT_GROUP: Final = "wirecoder.cpsl_functions"

Function: TypeAlias = Callable[..., object]


def _text(value: Value) -> Value:
    covered = [member for member in members(value) if isinstance(member, Annotation)]
    return covered[0].parse.text_of(covered[0].start, covered[-1].end) if covered else False


def _number(value: Value) -> Value:
    words: list[str] = []
    for member in members(value):
        if isinstance(member, Annotation):
            words += [word.lower for word in member.parse.words[member.start : member.end]]
        else:
            words.append(str(member).lower())
    number = read_number(words)
    return False if number is None else number


def _count(value: Value) -> Value:
    return 0 if value is False else len(members(value))


def _sum(value: Value) -> Value:
    return sum(member for member in members(value) if isinstance(member, int | float))


_BUILT_IN: Final[Mapping[str, Function]] = {"text": _text, "number": _number, "count": _count, "sum": _sum}


def installed_functions() -> list[str]:
    """What packages offer. Whether a grammar is faulty depends on it, so it belongs in a cache's key."""
    from importlib.metadata import entry_points

    return sorted(f"{entry.name}={entry.value}" for entry in entry_points(group=ENTRY_POINT_GROUP))


class Functions:
    """The caller's functions, then ours, then those of installed packages."""

    def __init__(self, given: Mapping[str, Function] | None = None) -> None:
        self._known = {**_BUILT_IN, **(given or {})}

    def find(self, name: str) -> Function | None:
        if name not in self._known:
            from importlib.metadata import entry_points  # slow to import, and seldom needed

            for entry in entry_points(group=ENTRY_POINT_GROUP, name=name):
                try:
                    self._known[name] = entry.load()
                except Exception as error:
                    raise WirecoderError(f"{entry.value} cannot be loaded: {error!r}") from error
        return self._known.get(name)

    def takes(self, name: str, count: int) -> bool:
        """Whether a function that was found accepts so many arguments, as far as can be told."""
        function = self._known[name]
        if function is _BUILT_IN.get(name):
            return count == 1
        import inspect

        try:
            inspect.signature(function).bind(*range(count))
        except TypeError:
            return False
        except ValueError:  # some functions written in C have no signature
            pass
        return True

    def call(self, name: str, arguments: list[Value]) -> Value:
        return _as_value(self._known[name](*arguments))


def _as_value(result: object) -> Value:
    if result is None:
        return False
    if isinstance(result, int | str | Annotation) or (isinstance(result, float) and math.isfinite(result)):
        return result
    if isinstance(result, set | frozenset):
        # Sorted, so that every worker writes the same row.
        return tuple(sorted((_as_value(member) for member in result), key=_sort_key))
    if isinstance(result, list | tuple):
        return tuple(_as_value(member) for member in result)
    raise TypeError(f"it returned {result!r:.60}, which is no number, Boolean, string, annotation or set")


def _sort_key(value: Value) -> tuple[int, str]:
    return (value.start, value.type) if isinstance(value, Annotation) else (-1, repr(value))
