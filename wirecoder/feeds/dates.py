"""Dates as archives spell them. A date is the day as written, in the writer's own time zone."""

import datetime
import functools
import re

from wirecoder.feeds import reasons
from wirecoder.feeds.faults import BadRecord
from wirecoder.feeds.limits import MAX_DATE_CHARS
from wirecoder.feeds.options import DATE_ORDERS

_EPOCH = datetime.datetime(1970, 1, 1, tzinfo=datetime.UTC)
_MISSING = frozenset({"", "-", "na", "n/a", "#n/a", "nan", "nat", "none", "null", "\\n", "unknown"})
_YEAR_FIRST = re.compile(r"(\d{4})([-/. ])(\d\d?)\2(\d\d?)(?!\d)|(\d{4})(\d\d)(\d\d)(?:$|[T _]\d|\.0$)")
_COMPACT_TIME = re.compile(r"((?:19|20)\d\d)(\d\d)(\d\d)(?:\d{4}|\d{6})Z?")
_ALL_NUMBERS = re.compile(r"(?:[A-Za-z]{3,9}\.?,? )?(\d\d?) ?([-/. ]) ?(\d\d?) ?\2 ?(\d{4}|\d\d)(?![\d:])")
_TIMESTAMP = re.compile(r"(\d{9,10})(?:\d{3}|\d{6}|\d{9})?(?:\.\d+)?")
_MONTH_NAME = re.compile(r"jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec", re.IGNORECASE)
# Nexis and Factiva date English stories in the language of whoever exported them.
_OTHER_MONTHS = {
    name: names.split()[0]
    for names in (
        "jan januar janvier enero",
        "feb februar février febrero",
        "mar märz mars marzo",
        "apr avril abril",
        "may mai mayo",
        "jun juni juin junio",
        "jul juli juillet julio",
        "aug août agosto",
        "sep septembre septiembre",
        "oct oktober octobre octubre",
        "nov novembre noviembre",
        "dec dezember décembre diciembre",
        "of de",
    )
    for name in names.split()[1:]
}
_TIME = re.compile(
    r"\b\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]\.?m\b\.?)?(?: ?[+-]\d\d:?\d\d)?", re.IGNORECASE
)
_ZONE = re.compile(r"\b(?:[A-Z]{1,3}T|UTC|Z|MSK|(?:\w+ )?(?:Standard|Daylight) Time)\b(?:[+-][\d:]+)?|\(.*\)")


def read_date(value: object, order: str | None = None) -> datetime.date | None:
    """None for a missing date. Raises BadRecord for one that is unreadable or could be two days."""
    if isinstance(value, datetime.date):
        return value.date() if isinstance(value, datetime.datetime) else value
    text = "" if value is None else str(value).strip()
    if len(text) > MAX_DATE_CHARS:
        raise _unreadable(text[:MAX_DATE_CHARS] + "...")
    try:
        return _read_text(text, order)
    except (ValueError, ArithmeticError):
        raise _unreadable(text) from None


@functools.lru_cache(maxsize=4096)
def _read_text(text: str, order: str | None) -> datetime.date | None:
    text = " ".join(text.removeprefix("'").split())
    if text.lower() in _MISSING:
        return None
    if found := _YEAR_FIRST.match(text) or _COMPACT_TIME.fullmatch(text):
        year, month, day = (int(part) for part in found.groups() if part and part.isdigit())
        return _plausible(datetime.date(year, month, day))
    if found := _TIMESTAMP.fullmatch(text):
        return (_EPOCH + datetime.timedelta(seconds=_seconds(found[0].partition(".")[0]))).date()
    if found := _ALL_NUMBERS.match(text):
        return _plausible(_from_numbers(text, (found[1], found[3], found[4]), order))
    text = re.sub(r"[^\W\d]+", lambda word: _OTHER_MONTHS.get(word[0].lower(), word[0]), text)
    if _MONTH_NAME.search(text):
        return _plausible(_from_words(text, order))
    raise ValueError(text)


def _seconds(digits: str) -> int:
    """Unix time comes in seconds, milliseconds, microseconds or nanoseconds."""
    return int(digits[: 9 + len(digits) % 3])


def _plausible(date: datetime.date) -> datetime.date:
    if not 1500 <= date.year <= 2200:
        raise ValueError(date)
    return date


def full_year(digits: str) -> int:
    """Two digits are a year from 1969 to 2068, as in POSIX."""
    year = int(digits)
    return year if len(digits) > 2 else year + (1900 if year >= 69 else 2000)


def _from_numbers(text: str, parts: tuple[str, str, str], order: str | None) -> datetime.date:
    readings = {}
    for candidate in [order] if order else DATE_ORDERS:
        named = dict(zip(candidate, parts, strict=True))
        if len(named["y"]) > 1:
            try:
                readings[candidate] = datetime.date(full_year(named["y"]), int(named["m"]), int(named["d"]))
            except ValueError:
                continue
    if len(set(readings.values())) > 1:
        choices = " or ".join(f"--date-order {name} for {date}" for name, date in readings.items())
        raise BadRecord(reasons.BAD_DATE, f"the date {text!r} is ambiguous; pass {choices}")
    if order and not readings:
        raise BadRecord(reasons.BAD_DATE, f"{text!r} is no date in --date-order {order}; correct either")
    if not readings:
        raise ValueError(text)
    return next(iter(readings.values()))


def _from_words(text: str, order: str | None) -> datetime.date:
    from dateutil import parser

    bare = _ZONE.sub(lambda zone: zone[0] if _MONTH_NAME.match(zone[0]) else " ", _TIME.sub(" ", text))
    bare = re.sub(r"\b(Tue|Thu)(?:s|rs?)\b", r"\1", bare, flags=re.IGNORECASE)
    # dateutil fills what is missing from a default, so two defaults show whether anything was.
    first, second = (
        parser.parse(bare, default=datetime.datetime(*default), ignoretz=True, yearfirst=order == "ymd")
        for default in ((2000, 1, 1), (2004, 3, 2))
    )
    if first != second:
        raise ValueError(text)
    year = first.year if re.search(r"\d{4}", bare) else full_year(f"{first.year % 100:02}")
    return datetime.date(year, first.month, first.day)


def _unreadable(text: str) -> BadRecord:
    if re.fullmatch(r"[2-5]\d{4}(?:[.,]\d+)?", text):
        cause = "looks like a spreadsheet's day number; format the column as YYYY-MM-DD and save it again"
    else:
        cause = "cannot be read as a year, month and day; write it as YYYY-MM-DD, or leave it empty"
    return BadRecord(reasons.BAD_DATE, f"the date {text!r} {cause}")


def read_version(value: object) -> int | None:
    """A version's number, or its time in microseconds. None if it is neither: the story still counts."""
    if value is None:
        return None
    text = str(value).strip()[:MAX_DATE_CHARS]
    if re.fullmatch(r"-?[0-9]{1,18}(?:\.0)?", text):
        return int(text.removesuffix(".0"))
    moment = _moment(text)
    if moment is None:
        return None
    return (moment.replace(tzinfo=moment.tzinfo or datetime.UTC) - _EPOCH) // datetime.timedelta.resolution


def _moment(text: str) -> datetime.datetime | None:
    try:
        return datetime.datetime.fromisoformat(text)
    except ValueError:
        import email.utils

    try:
        return email.utils.parsedate_to_datetime(text)
    except (ValueError, OverflowError):
        return None
