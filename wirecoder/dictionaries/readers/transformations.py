"""Transformations: `~ a (b c INNER) OUTER = x y CODE`."""

import re
from collections.abc import Mapping
from typing import Final

from wirecoder.dictionaries.entries import Transformation
from wirecoder.dictionaries.keys import phrase_key
from wirecoder.dictionaries.readers.event_codes import read_single_code
from wirecoder.dictionaries.readers.lines import BadLine, Line, quoted

# The code and block of each verb, by the key of its base form.
NamedVerbs = Mapping[str, tuple[str, int]]

_ANY_VERB: Final = ("Q", -1)
_SHAPE: Final = re.compile(r"~ A \( A A (\S+) \) (\S+) = A A (\S+)".replace("A", "([a-z._])"))
_PUNCTUATION: Final = re.compile(r"([~()=])")
_FUTURE: Final = ("will", "would", "shall")


def read_transformation(line: Line, verbs: NamedVerbs) -> Transformation:
    match = _SHAPE.fullmatch(" ".join(_PUNCTUATION.sub(r" \1 ", line.text.lower()).split()))
    if not match:
        raise BadLine("this is not a transformation", "write it like `~ a (a b ATTACK) SAY = a b 015`")
    source, inner_source, inner_target, inner, outer, new_source, new_target, result = match.groups()
    for actor in (new_source, new_target):
        if actor.isalpha() and actor not in (source, inner_source, inner_target):
            raise BadLine(f"the actor `{actor}` is not named before `=`", "use a letter from the left side")
    governor, inner = _split_governor(inner, verbs)
    result = result.strip("[]")
    return Transformation(
        source,
        inner_source,
        inner_target,
        *_verb(inner, verbs),
        *_verb(outer, verbs),
        new_source,
        new_target,
        "Q" if result == "q" else read_single_code(result, line),
        line.rule,
        " ".join(line.text.split()),
        governor,
    )


def _split_governor(name: str, verbs: NamedVerbs) -> tuple[str, str]:
    """The manual's WILL_ATTACK is no entry, but one verb acting on another."""
    first, _, rest = name.partition("_")
    if phrase_key(name) in verbs or phrase_key(rest) not in verbs:
        return "", name
    governor = "INTEND" if first in _FUTURE else verbs.get(phrase_key(first), ("", 0))[0]
    return (governor, rest) if governor else ("", name)


def _verb(name: str, verbs: NamedVerbs) -> tuple[str, int]:
    if name == "q":
        return _ANY_VERB
    if phrase_key(name) not in verbs:
        raise BadLine(f"the verb {quoted(name.upper())} is in no block", "list it, or write Q for any verb")
    return verbs[phrase_key(name)]
