"""The output tables, and their columns as the records declare them."""

import datetime
import typing
from collections.abc import Mapping, Sequence
from types import MappingProxyType, NoneType, UnionType
from typing import Any, Final, NamedTuple

from wirecoder.schemas.incidents import Incident
from wirecoder.schemas.records import CodedStory, Event, Extraction, Issue, Rejected

# A record, or a plain tuple of its values. The first value is its id.
Row = tuple[Any, ...]

TABLES: Final[Mapping[str, Any]] = MappingProxyType(
    {
        "events": Event,
        "issues": Issue,
        "extractions": Extraction,
        "rejected": Rejected,
        "incidents": Incident,
    }
)
STORY_TABLES: Final = ("events", "issues", "extractions", "rejected")
UNKNOWN_MONTH: Final = "unknown"


class Column(NamedTuple):
    name: str
    kind: Any  # str, int, float, bool, bytes, datetime.date or list[str]
    nullable: bool
    description: str


def columns_of(record: Any) -> list[Column]:
    columns = []
    for name, hint in typing.get_type_hints(record, include_extras=True).items():
        kind, description = typing.get_args(hint)
        nullable = isinstance(kind, UnionType)
        if nullable:
            (kind,) = (option for option in typing.get_args(kind) if option is not NoneType)
        columns.append(Column(name, kind, nullable, description))
    return columns


def rows_by_table(coded: CodedStory) -> dict[str, Sequence[Row]]:
    return {table: getattr(coded, table) for table in STORY_TABLES}


def month_of(story_date: datetime.date | None) -> str:
    """The partition of a row. Hive's null partition is not used, because pyarrow fails on it."""
    return UNKNOWN_MONTH if story_date is None else story_date.isoformat()[:7]


def storable(value: Any) -> Any:
    """Replace what Python can hold but Parquet and UTF-8 cannot: half a surrogate pair, a huge count."""
    if isinstance(value, str):
        return value.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    if isinstance(value, list):
        return [storable(item) for item in value]
    if isinstance(value, int) and value.bit_length() > 63:
        return None
    return value
