"""Stories from records with named fields (JSON, ninjs, CSV, Parquet), and back to JSON."""

import json
from collections.abc import Mapping
from typing import Any

import orjson

from wirecoder.feeds import reasons
from wirecoder.feeds.columns import Columns, columns_among, folded, no_text_column
from wirecoder.feeds.drafts import Draft
from wirecoder.feeds.faults import BadRecord
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.text import has_markup, plain, storable
from wirecoder.schemas.records import Story

_WITHDRAWN = frozenset({"true", "1", "yes", "canceled", "cancelled", "withheld", "withdrawn"})
# Where APIs keep a value that they wrap in an object.
_INNER_NAMES = ("value", "rendered", "text", "name", "title", "$date", "$oid", "$numberLong", "code")
_PLAIN_MARK = ("content_type", "text/plain")


def story_to_json(story: Story) -> bytes:
    """One line that reads back as the same story, but for its origin."""
    record = {name: value for name, value in story._asdict().items() if value is not None}
    del record["origin"]
    if not story.withdrawn:
        del record["withdrawn"]
    if has_markup(story.text) or has_markup(story.title or ""):
        record.update([_PLAIN_MARK])
    return orjson.dumps(record)


def draft_from(record: Mapping[str, Any], options: ReadOptions) -> Draft:
    names = tuple(record)
    columns = columns_among(names, options)
    clean = _as_it_is if record.get(_PLAIN_MARK[0]) == _PLAIN_MARK[1] else plain
    story_id = _string(_first(record, columns.id))
    title = _string(_first(record, columns.title))
    status = _string(_first(record, columns.status))
    draft = Draft(
        text=clean(_text(record, columns.text, story_id)),
        id=story_id,
        date=_unwrapped(_first(record, columns.date)),
        title=title and clean(title),
        source=_string(_first(record, columns.source)),
        url=_string(_first(record, columns.url)),
        language=_language(_first(record, columns.language)),
        version=_unwrapped(_first(record, columns.version)),
        withdrawn=bool(status and status.strip().lower() in _WITHDRAWN),
        rest="" if story_id else _other_fields(record, columns),
    )
    return draft if columns.text else draft._replace(if_empty=no_text_column(names, options))


def _as_it_is(text: str) -> str:
    return storable(text).strip()


def _first(record: Mapping[str, Any], names: tuple[str, ...]) -> Any:
    for name in names:
        value = record[name]
        # NaN, which is how pandas writes a missing value, differs from itself.
        if value is not None and value != "" and value == value:
            return value
    return None


def _unwrapped(value: Any) -> Any:
    while value and isinstance(value, list | dict):
        if isinstance(value, list):
            value = next((item for item in value if _role(item) == "main"), value[0])
        elif inner := next((name for name in _INNER_NAMES if name in value), None):
            value = value[inner]
        else:
            return value
    return None if value in ([], {}) else value


def _role(item: object) -> str:
    return str(item.get("role")).rpartition(":")[2] if isinstance(item, dict) else ""


def _string(value: Any) -> str | None:
    if value is None or type(value) is str:
        return value
    value = _unwrapped(value)
    if isinstance(value, float) and value.is_integer():
        return str(int(value))
    return None if value is None or isinstance(value, dict) else str(value)


def _language(value: Any) -> str | None:
    if isinstance(value, list):
        return " ".join(filter(None, map(_string, value)))
    return _string(value)


def _text(record: Mapping[str, Any], names: tuple[str, ...], story_id: str | None) -> str:
    value = _first(record, names)
    if isinstance(value, list) and all(isinstance(item, str) for item in value):
        return "\n\n".join(value)
    text = value if type(value) is str else _unwrapped(value)
    if text is None or isinstance(text, str):
        return text or ""
    raise BadRecord(
        reasons.MALFORMED,
        f"the text is {str(text)[:40]}, not a string; correct it, or name another field with --text-column",
        story_id and storable(story_id),
    )


def _other_fields(record: Mapping[str, Any], columns: Columns) -> str:
    """The same for a record in any column order, letter case and format."""
    used = {*columns.text[:1], *columns.date[:1], *columns.title[:1], *columns.source[:1], *columns.url[:1]}
    fields = [
        (folded(name), json.dumps(value, sort_keys=True, default=str))
        if isinstance(value, list | dict)
        else (folded(name), " ".join(str(value).split()))
        for name, value in record.items()
        if name not in used and value is not None and value != ""
    ]
    return repr(sorted(fields)) if fields else ""
