"""Generates the reference page and the JSON Schemas: `python -m wirecoder.schemas.reference docs`."""

import argparse
import datetime
import json
from pathlib import Path

from wirecoder.schemas.arrow import VERSION_KEY
from wirecoder.schemas.json_rows import json_schema
from wirecoder.schemas.records import SCHEMA_VERSION
from wirecoder.schemas.tables import TABLES, columns_of

_INTRODUCTION = f"""# Tables

<!-- Generated from wirecoder/schemas by `python -m wirecoder.schemas.reference docs`. -->

Each table is a Parquet dataset, Hive-partitioned by the month of `story_date`: `events/month=2021-03`, or
`events/month=unknown`. Readers show the partition as one more column, `month`. Each file's metadata holds
`{VERSION_KEY.decode()}`, now {SCHEMA_VERSION}.

Kafka carries the same records as JSON objects, with dates as `YYYY-MM-DD`, keyed by the first column.
"""


def reference_files() -> dict[str, str]:
    """The text of each generated file, by its path in the docs folder."""
    schemas = {f"schemas/{table}.json": json.dumps(json_schema(table), indent=2) + "\n" for table in TABLES}
    return {"tables.md": "\n".join([_INTRODUCTION, *map(_section, TABLES)]), **schemas}


def _section(table: str) -> str:
    type_names = {
        str: "string",
        int: "int64",
        float: "double",
        bool: "boolean",
        datetime.date: "date",
        list[str]: "list of strings",
    }
    lines = [
        f"## {table}\n",
        f"{TABLES[table].__doc__} [JSON Schema](schemas/{table}.json)\n",
        "| Column | Type | Meaning |",
        "|---|---|---|",
    ]
    for column in columns_of(TABLES[table]):
        kind = type_names[column.kind] + (", or null" if column.nullable else "")
        lines.append(f"| `{column.name}` | {kind} | {column.description} |")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("docs", type=Path)
    docs = parser.parse_args().docs
    (docs / "schemas").mkdir(parents=True, exist_ok=True)
    for name, text in reference_files().items():
        (docs / name).write_text(text, encoding="utf-8")
