"""Cuts a range of days into a number of periods that a chart can show."""

import datetime
from collections import Counter
from collections.abc import Callable, Mapping
from typing import Final, NamedTuple

_MOST_PERIODS: Final = 120
_STRAY_SHARE: Final = 0.01
_LEAST_MARGIN: Final = 31


class Unit(NamedTuple):
    name: str
    number: Callable[[datetime.date], int]  # consecutive periods have consecutive numbers
    label: Callable[[int], str]


def _day_label(ordinal: int) -> str:
    return datetime.date.fromordinal(ordinal).isoformat()


_UNITS: Final = (
    Unit("day", datetime.date.toordinal, _day_label),
    # The first ordinal is a Monday.
    Unit("week", lambda day: (day.toordinal() - 1) // 7, lambda n: _day_label(7 * n + 1)),
    Unit("month", lambda day: 12 * day.year + day.month - 1, lambda n: f"{n // 12}-{n % 12 + 1:02}"),
    Unit("quarter", lambda day: 4 * day.year + (day.month - 1) // 3, lambda n: f"{n // 4} Q{n % 4 + 1}"),
    Unit("year", lambda day: day.year, str),
    Unit("decade", lambda day: day.year // 10, lambda n: f"{n}0s"),
)


def unit_for(first: datetime.date, last: datetime.date) -> Unit:
    fitting = (unit for unit in _UNITS if unit.number(last) - unit.number(first) < _MOST_PERIODS)
    return next(fitting, _UNITS[-1])


def main_range(counts: Mapping[datetime.date, int]) -> tuple[datetime.date, datetime.date]:
    """The first and last day, but for stray dates far from the rest, which would squeeze it into one bar."""
    days = sorted(counts)
    low, high = _past_strays(days, counts), _past_strays(days[::-1], counts)
    margin = max(high - low, _LEAST_MARGIN)
    kept = [day for day in days if low - margin <= day.toordinal() <= high + margin]
    return kept[0], kept[-1]


def _past_strays(days: list[datetime.date], counts: Mapping[datetime.date, int]) -> int:
    left = _STRAY_SHARE * Counter(counts).total()
    for day in days:
        left -= counts[day]
        if left < 0:
            break
    return day.toordinal()
