"""Numbers as news text writes them."""

import re
from collections.abc import Sequence
from typing import Final

_DIGITS: Final = re.compile(r"-?(?:[0-9]{1,18}|[0-9]{1,3}(?:,[0-9]{3}){1,5})(\.[0-9]{1,18})?")
_UNITS: Final = (
    "zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "
    "sixteen seventeen eighteen nineteen"
)
_TENS: Final = "twenty thirty forty fifty sixty seventy eighty ninety"
_SMALL: Final = {word: value for value, word in enumerate(_UNITS.split())} | {
    word: 20 + 10 * place for place, word in enumerate(_TENS.split())
}
_SCALES: Final = {
    "dozen": 12,
    "hundred": 100,
    "thousand": 10**3,
    "million": 10**6,
    "billion": 10**9,
    "trillion": 10**12,
}
NUMBER_WORDS: Final = frozenset({*_SMALL, *_SCALES, "half"})
_MOST_WORDS: Final = 24


def read_digits(text: str) -> int | float | None:
    """The value of `12`, `-0.5` or `1,200`."""
    found = _DIGITS.fullmatch(text)
    if found is None:
        return None
    plain = text.replace(",", "")
    return float(plain) if found[1] else int(plain)


def read_number(words: Sequence[str]) -> int | float | None:
    """The value of lower-case words such as `twenty-one`, `half a dozen` or `1.5 million`."""
    if len(words) == 1 and (alone := read_digits(words[0])) is not None:
        return alone
    parts = " ".join(words).replace("-", " ").split()
    if len(parts) > _MOST_WORDS:
        return None
    total: int | float = 0
    group: int | float | None = None
    for part in parts:
        scale = _SCALES.get(part)
        if scale is None:
            value = 0.5 if part == "half" else _SMALL[part] if part in _SMALL else read_digits(part)
            if value is None and part in ("a", "and"):
                continue
            if value is None or not _may_follow(group, value):
                return None
            group = (group or 0) + value
        elif scale < 1000:
            group = (group or 1) * scale
        else:
            total += (group or 1) * scale
            group = None
    if group is None and not total:
        return None
    total = round(total + (group or 0), 9)
    return int(total) if total == int(total) else total


def _may_follow(group: int | float | None, value: int | float) -> bool:
    """Whether the two add up, as in "twenty one"; the halves of "3-4" do not."""
    if group is None:
        return True
    return group >= 20 and ((group % 10 == 0 and value < 10) or (group % 100 == 0 and value < 100))
