"""Resolves the Date annotations of `dates.cpsl` against the story's date."""

import datetime
from typing import Final, NamedTuple

from wirecoder.patterns.values import Annotation

# Which way a sentence looks from its story.
PAST: Final = -1
PRESENT: Final = 0
FUTURE: Final = 1

HISTORICAL_DAYS: Final = 366

_WEEKDAYS: Final = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_MONTHS: Final = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_SEASONS: Final = {"spring": 3, "summer": 6, "fall": 9, "autumn": 9, "winter": 12}
_SHIFTS: Final = {"last": -1, "past": -1, "this": 0, "next": 1}
_DAYS_IN: Final = {"day": 1, "week": 7}
_MONTHS_IN: Final = {"month": 1, "year": 12, "decade": 120, "century": 1200}


class Period(NamedTuple):
    day: datetime.date  # the one that stands for it
    last: datetime.date


def resolve(
    date: Annotation, story: datetime.date | None, outlook: int
) -> tuple[datetime.date | None, bool] | None:
    """The event's date and whether it is historical; None for a day that no calendar has."""
    if date.get("long_ago"):
        return story, True
    try:
        period = _period(date, story, outlook)
    except (ValueError, OverflowError):
        return None
    if story is None:
        unit = _MONTHS_IN.get(str(date.get("unit")), 0)
        return None if period is None else period.day, bool(date.get("years")) or _number(
            date, "count"
        ) * unit > 12
    return None if period is None else (period.day, (story - period.last).days > HISTORICAL_DAYS)


def _number(date: Annotation, name: str) -> int | float:
    value = date.get(name)
    return value if isinstance(value, int | float) else 0


def _period(date: Annotation, story: datetime.date | None, outlook: int) -> Period | None:
    year, day = int(_number(date, "year")), int(_number(date, "day"))
    month_name = str(date.get("month"))[:3]
    month = _MONTHS.index(month_name) + 1 if month_name in _MONTHS else 0
    if year and not month:
        return _months(year, 1, 12 * int(_number(date, "years") or 1))
    if year:
        return _day_or_month(year, month, day)
    if story is None:
        return None
    unit, shift = str(date.get("unit")), _SHIFTS.get(str(date.get("which")))
    if month and unit == "year":
        return _months(story.year + (shift or 0), month, 1)
    if month:
        return _nearest(_in_nearby_years(story, month, day), story, outlook, shift)
    if date.get("weekday") in _WEEKDAYS:
        return _weekday(_WEEKDAYS.index(str(date.get("weekday"))), story, outlook, shift, unit == "week")
    if unit in _SEASONS:
        seasons = [_months(story.year + offset, _SEASONS[unit], 3) for offset in range(-2, 2)]
        return _nearest(seasons, story, outlook, shift)
    if shift is None:
        return _counted_back(story, _number(date, "count"), unit)
    if unit == "week":
        return _day(story + datetime.timedelta(weeks=shift))
    if unit == "month":
        return _months(story.year, story.month + shift, 1)
    return _months(story.year + shift, 1, 12) if unit == "year" else None


def _day(day: datetime.date) -> Period:
    return Period(day, day)


def _first_of(year: int, month: int) -> datetime.date:
    return datetime.date(year + (month - 1) // 12, (month - 1) % 12 + 1, 1)


def _months(year: int, month: int, length: int) -> Period:
    return Period(_first_of(year, month), _first_of(year, month + length) - datetime.timedelta(1))


def _day_or_month(year: int, month: int, day: int) -> Period:
    return _day(datetime.date(year, month, day)) if day else _months(year, month, 1)


def _in_nearby_years(story: datetime.date, month: int, day: int) -> list[Period]:
    if (month, day) == (2, 29):
        years = [year for year in range(story.year - 8, story.year + 9) if _months(year, 2, 1).last.day == 29]
    else:
        years = [story.year - 1, story.year, story.year + 1]
    return [_day_or_month(year, month, day) for year in years]


def _nearest(periods: list[Period], story: datetime.date, outlook: int, shift: int | None) -> Period:
    """`periods` are in order, on both sides of the story. "Last" and "next" pass over the current one."""
    if shift:
        return (
            [period for period in periods if period.last < story][-1]
            if shift < 0
            else next(period for period in periods if period.day > story)
        )
    past = [period for period in periods if period.day <= story][-1]
    coming = next(period for period in periods if period.last >= story)
    if outlook == PRESENT:
        return past if story - past.last <= coming.day - story else coming
    # A story may be dated in a time zone that is a day behind its events.
    return coming if outlook == FUTURE or (coming.last - story).days == 1 else past


def _weekday(weekday: int, story: datetime.date, outlook: int, shift: int | None, of_week: bool) -> Period:
    offset = weekday - story.weekday()
    if of_week:
        offset += 7 * (shift or 0)
    elif shift:
        offset = shift * ((shift * offset) % 7 or 7)
    elif outlook == PRESENT:
        offset = (offset + 3) % 7 - 3
    else:
        offset = outlook * ((outlook * offset) % 7)
    return _day(story + datetime.timedelta(offset))


def _counted_back(story: datetime.date, count: int | float, unit: str) -> Period | None:
    if unit in _DAYS_IN:
        return _day(story - datetime.timedelta(int(count * _DAYS_IN[unit])))
    if unit not in _MONTHS_IN:
        return None
    month = _months(story.year, story.month - int(count * _MONTHS_IN[unit]), 1)
    return _day(month.day.replace(day=min(story.day, month.last.day)))
