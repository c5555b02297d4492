"""Writes a table of an output folder for other tools."""

import csv
import itertools
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, TextIO

from wirecoder.coding.acts import ASSERTED
from wirecoder.errors import WirecoderError
from wirecoder.pipelines.output import read_batches
from wirecoder.results.petrarch.event_file import Columns, entry_of, story_lines
from wirecoder.results.spill import SortKey, distinct, in_order
from wirecoder.schemas.arrow import from_batch
from wirecoder.schemas.cells import inert
from wirecoder.schemas.json_rows import row_to_json
from wirecoder.schemas.records import Event, Issue
from wirecoder.schemas.tables import TABLES


def export(folder: Path, table: str, form: str, out: TextIO) -> int:
    """Returns the number of rows written. A folder that cannot be read leaves `out` empty."""
    if form == "petrarch":
        if table != "events":
            raise WirecoderError(f"PETRARCH's format holds only events; export `{table}` as csv or jsonl")
        return _write_lines(_petrarch_lines(folder), out)
    records = in_order(_records(folder, table), _place)
    if form == "jsonl":
        return _write_lines((row_to_json(record).decode() for record in records), out)
    return _write_csv(TABLES[table]._fields, records, out)


def _records(folder: Path, table: str) -> Iterator[Any]:
    for batch in distinct(read_batches(folder, table)):
        yield from from_batch(TABLES[table], batch)


def _story(record: Any) -> tuple[str, str]:
    """Undated stories come last."""
    return str(record.story_date or "undated"), getattr(record, "story_id", None) or ""


def _place(record: Any) -> SortKey:
    """An order that does not depend on which worker or file a row came from."""
    offset = getattr(record, "trigger_start", 0)
    return (*_story(record), getattr(record, "sentence_index", None) or 0, offset, record[0])


def _write_lines(lines: Iterable[str], out: TextIO) -> int:
    count = 0
    for line in lines:
        out.write(line + "\n")
        count += 1
    return count


def _write_csv(header: tuple[str, ...], records: Iterator[Any], out: TextIO) -> int:
    first = list(itertools.islice(records, 1))  # reads the whole folder, so a fault comes before the header
    writer = csv.writer(out)
    writer.writerow(header)
    count = 0
    for record in itertools.chain(first, records):
        writer.writerow(map(_cell, record))
        count += 1
    return count


def _cell(value: object) -> object:
    if isinstance(value, str):
        return inert(value)
    if isinstance(value, list):
        return inert(";".join(value))
    if isinstance(value, bool):
        return "true" if value else "false"
    return value


def _petrarch_lines(folder: Path) -> Iterator[str]:
    """The counts of an event's issues are in the other table, so the two are sorted together."""
    events = (event for event in _records(folder, "events") if event.modality == ASSERTED)
    records = in_order(itertools.chain(events, _records(folder, "issues")), _place)
    for _, group in itertools.groupby(records, _story):
        story = list(group)
        issues = [record for record in story if isinstance(record, Issue)]
        entries = [
            entry_of(record, f"{record.story_id}_{record.sentence_index}", issues)
            for record in story
            if isinstance(record, Event)
        ]
        yield from story_lines(entries, Columns())
