"""Records as JSON, the form that Kafka carries."""

import datetime
import json
from typing import Any

from wirecoder.schemas.records import SCHEMA_VERSION
from wirecoder.schemas.tables import TABLES, Column, columns_of, storable


def row_to_json(row: Any) -> bytes:
    """One record as a UTF-8 JSON object on one line, with the values that Parquet would hold."""
    values = {name: storable(value) for name, value in row._asdict().items()}
    return json.dumps(values, ensure_ascii=False, default=datetime.date.isoformat).encode()


def json_schema(table: str) -> dict[str, Any]:
    record = TABLES[table]
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "$comment": f"Schema version {SCHEMA_VERSION}",
        "title": table,
        "description": record.__doc__,
        "type": "object",
        "properties": {column.name: _property(column) for column in columns_of(record)},
        "required": list(record._fields),
    }


def _property(column: Column) -> dict[str, Any]:
    forms: dict[Any, dict[str, Any]] = {
        str: {"type": "string"},
        int: {"type": "integer"},
        float: {"type": "number"},
        bool: {"type": "boolean"},
        datetime.date: {"type": "string", "format": "date"},
        list[str]: {"type": "array", "items": {"type": "string"}},
    }
    form = forms[column.kind]
    if column.nullable:
        form["type"] = [form["type"], "null"]
    return {**form, "description": column.description}
