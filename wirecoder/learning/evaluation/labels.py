"""What one line of a gold file says about its sentence."""

import datetime
import difflib
import re
from collections.abc import Mapping
from types import MappingProxyType
from typing import Any, Final, NamedTuple

# The 15 labels of the PLOVER gold sets, which are older than those of the `plover` column.
_ROOTS_OF_LABEL: Final = {
    "REQUEST": "02 10",
    "AGREE": "03",
    "CONSULT": "04",
    "SUPPORT": "05",
    "COOPERATE": "06",
    "AID": "07",
    "YIELD": "08",
    "ACCUSE": "09 11",
    "REJECT": "12",
    "THREATEN": "13",
    "PROTEST": "14",
    "MOBILIZE": "15",
    "SANCTION": "16",
    "COERCE": "17",
    "ASSAULT": "18 19 20",
}
LABELS: Final = tuple(_ROOTS_OF_LABEL)
LABEL_OF_ROOT: Final[Mapping[str, str]] = MappingProxyType(
    {root: label for label, roots in _ROOTS_OF_LABEL.items() for root in roots.split()}
)

# The kinds of gold file, and the field that tells each.
EVENTS: Final = "events"
PROTEST: Final = "protest"
ARREST: Final = "arrest"
_KIND_OF_FIELD: Final = {"events": EVENTS, "protest": PROTEST, "labels": ARREST}
_SIDE_FIELDS: Final = tuple(side + end for side in ("source", "target") for end in ("", "_span", "_code"))


class BadLabel(Exception):
    """The message gives the cause and the remedy; the reader adds the place."""


class Side(NamedTuple):
    spans: tuple[tuple[int, int], ...] = ()  # several where the text that names it occurs again
    code: str | None = None


class GoldEvent(NamedTuple):
    label: str
    cameo: str | None
    source: Side
    target: Side


class GoldSentence(NamedTuple):
    line: int  # from 1
    id: str | None
    text: str
    date: datetime.date | None
    kind: str
    events: tuple[GoldEvent, ...] = ()
    is_positive: bool = False  # in a file of protests or arrests


def read_sentence(record: Any, line: int) -> GoldSentence:
    if not isinstance(record, dict):
        raise BadLabel('the line is not a JSON object; write {"text": "...", "events": [...]}')
    text = record.get("text")
    if not isinstance(text, str) or not text.strip():
        raise BadLabel("there is no `text`; give the sentence as a string")
    field = next((name for name in _KIND_OF_FIELD if name in record), None)
    if field is None:
        raise BadLabel("there is no `events`, `protest` or `labels`; add one, with `events: []` for no event")
    name = None if record.get("id") is None else str(record["id"])
    sentence = GoldSentence(line, name, text, _date(record.get("date")), _KIND_OF_FIELD[field])
    value = record[field]
    if field == "protest":
        if value not in (True, False):
            raise BadLabel(f"`protest` is {value!r:.40}; write true or false")
        return sentence._replace(is_positive=bool(value))
    if field == "labels":
        if not isinstance(value, list) or not all(isinstance(label, str) for label in value):
            raise BadLabel('`labels` is not a list of strings; write ["ARREST"] or []')
        return sentence._replace(is_positive="ARREST" in map(str.upper, value))
    if not isinstance(value, list) or not all(isinstance(event, dict) for event in value):
        raise BadLabel('`events` is not a list of objects; write [{"cameo": "042", "source": "..."}]')
    return sentence._replace(events=tuple(_event(event, text) for event in value))


def actor_code(value: object) -> str | None:
    if value in (None, "", "null"):
        return None
    if not isinstance(value, str) or not re.fullmatch(r"[A-Za-z0-9]{3,}", value):
        raise BadLabel(f"{value!r:.40} is no actor code; write one such as KEN, KENCOP or IGO, or null")
    return value.upper()


def _date(value: object) -> datetime.date | None:
    if value in (None, ""):
        return None
    try:
        return datetime.datetime.fromisoformat(str(value)).date()
    except ValueError:
        raise BadLabel(f"{value!r:.40} is not a date; write it as YYYY-MM-DD") from None


def _event(fields: dict[str, Any], text: str) -> GoldEvent:
    _check_spelling(fields)
    cameo, label = fields.get("cameo"), fields.get("root")
    if cameo is None and label is None:
        raise BadLabel('an event has no `cameo` or `root`; add one, such as "cameo": "042"')
    if label is not None and str(label).upper() not in LABELS:
        raise BadLabel(f"`root` is {label!r:.40}; put a code in `cameo`, or use one of {', '.join(LABELS)}")
    if cameo is not None:
        implied = _label_of_code(cameo)
        if label is not None and label.upper() != implied:
            raise BadLabel(f"`cameo` {cameo} is {implied}, but `root` is {label}; correct or remove one")
        label = implied
    return GoldEvent(str(label).upper(), cameo, _side(fields, "source", text), _side(fields, "target", text))


def _check_spelling(fields: dict[str, Any]) -> None:
    """Other fields are allowed, but a side lost to a misspelling would raise the score unseen."""
    for name in fields:
        meant = difflib.get_close_matches(name.lower(), _SIDE_FIELDS, n=1, cutoff=0.7)
        if meant and meant[0] not in fields:
            raise BadLabel(
                f"an event has the unknown field {name!r:.40}; write one of {', '.join(_SIDE_FIELDS)}"
            )


def _label_of_code(code: object) -> str:
    if not isinstance(code, str) or not re.fullmatch(r"[0-9]{2,4}", code):
        raise BadLabel(f'`cameo` is {code!r:.40}; write two to four digits in quotes, such as "042"')
    if code[:2] == "01":
        raise BadLabel(f"{code} is a statement, and those are not scored; remove the event")
    if code[:2] not in LABEL_OF_ROOT:
        raise BadLabel(f"{code} is not in CAMEO; write a code of roots 02 to 20, with its leading zero")
    return LABEL_OF_ROOT[code[:2]]


def _side(fields: dict[str, Any], side: str, text: str) -> Side:
    code = actor_code(fields.get(f"{side}_code"))
    span, words = fields.get(f"{side}_span"), fields.get(side)
    if span is not None:
        is_pair = isinstance(span, list) and [type(offset) for offset in span] == [int, int]
        if not is_pair or not 0 <= span[0] < span[1] <= len(text):
            raise BadLabel(
                f"`{side}_span` is {span!r:.40}; write [start, end] with 0 <= start < end <= {len(text)}"
            )
        return Side(((span[0], span[1]),), code)
    if words in (None, ""):
        return Side((), code)
    spans = _occurrences(words, text) if isinstance(words, str) and words.strip() else ()
    if not spans:
        raise BadLabel(
            f"the {side} {words!r:.60} is not in the text; copy its words, or put a code in `{side}_code`"
        )
    return Side(spans, code)


def _occurrences(words: str, text: str) -> tuple[tuple[int, int], ...]:
    """As whole words, and in another case only if need be: the US is not "us"."""
    pattern = r"(?<!\w)" + r"\s+".join(map(re.escape, words.split())) + r"(?!\w)"
    found = list(re.finditer(pattern, text)) or re.finditer(pattern, text, re.IGNORECASE)
    return tuple(match.span() for match in found)
