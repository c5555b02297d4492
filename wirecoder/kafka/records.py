"""Records as Kafka messages."""

from typing import Any

from wirecoder.kafka.sender import Outgoing
from wirecoder.schemas.json_rows import row_to_json

_SHORTENED = (("wirecoder-shortened", b"true"),)


def message_of(topic: str, row: Any, limit: int) -> Outgoing:
    """A record as JSON, keyed by its id.

    One that is over `limit` bytes could never be sent, and would stop the stream for good. Its longest
    values are cut, and a header says so. Parquet has it whole.
    """
    key = row[0].encode()
    value = row_to_json(row)
    if len(value) <= limit:
        return Outgoing(topic, key, value)
    while len(value) > limit and (field := _longest_field(row)):
        whole = getattr(row, field)
        row = row._replace(**{field: whole[: len(whole) // 2]})
        value = row_to_json(row)
    return Outgoing(topic, key, value, _SHORTENED)


def _longest_field(row: Any) -> str | None:
    sizes = {
        field: len(str(value))
        for field, value in zip(row._fields[1:], row[1:], strict=True)
        if value and isinstance(value, str | list)
    }
    return max(sizes, key=sizes.__getitem__, default=None)
