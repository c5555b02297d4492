"""Counts an output folder in one pass. Memory grows with the distinct days and dyads, not with the rows."""

import dataclasses
import datetime
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from typing import Any, Final

import pyarrow as pa
import pyarrow.compute as pc

from wirecoder.coding.acts import ASSERTED
from wirecoder.pipelines.output import read_accounting, read_batches
from wirecoder.results.spill import distinct
from wirecoder.schemas.arrow import from_batch
from wirecoder.schemas.records import Event
from wirecoder.transforms.tally import Tally

SAMPLE_SIZE: Final = 500

Quad = int | None


@dataclasses.dataclass
class Figures:
    """`days`, `dyads` and `codes` count asserted events, and end their keys in the quad class."""

    events: int = 0
    unasserted: int = 0
    historical: int = 0
    days: Counter[tuple[datetime.date | None, Quad]] = dataclasses.field(default_factory=Counter)
    dyads: Counter[tuple[str, str, Quad]] = dataclasses.field(default_factory=Counter)
    codes: Counter[tuple[str, Quad]] = dataclasses.field(default_factory=Counter)
    countries: set[str] = dataclasses.field(default_factory=set)
    versions: set[str] = dataclasses.field(default_factory=set)
    issues: Counter[str] = dataclasses.field(default_factory=Counter)  # sentences
    # By reason, and whether the whole record was left out.
    left_out: Counter[tuple[str, bool]] = dataclasses.field(default_factory=Counter)
    sample: list[Event] = dataclasses.field(default_factory=list)
    backfills: Tally | None = None
    has_stream: bool = False


def count_folder(folder: Path) -> Figures:
    figures = Figures()
    for batch in distinct(read_batches(folder, "events")):
        _count_events(batch, figures)
        figures.sample = _sampled(figures.sample, batch)
    for batch in distinct(read_batches(folder, "issues")):
        figures.issues.update(batch.column("issue").to_pylist())
    for batch in distinct(read_batches(folder, "rejected")):
        figures.left_out.update((why, at is None) for why, at in _values(batch, "reason", "sentence_index"))
    figures.backfills = read_accounting(folder)
    figures.has_stream = any(folder.glob("*/month=*/stream-*.parquet"))
    return figures


def _count_events(batch: pa.RecordBatch, figures: Figures) -> None:
    asserted = batch.filter(pc.equal(batch.column("modality"), ASSERTED))
    current = asserted.filter(pc.invert(asserted.column("historical")))
    figures.events += len(batch)
    figures.unasserted += len(batch) - len(asserted)
    figures.historical += len(asserted) - len(current)
    figures.days.update(_values(current, "event_date", "quad_class"))
    dyads = _values(asserted, "source_code", "target_code", "quad_class")
    figures.dyads.update(dyad for dyad in dyads if dyad[0] and dyad[1])
    figures.codes.update(_values(asserted, "cameo", "quad_class"))
    for side in ("source_country", "target_country"):
        figures.countries.update(batch.column(side).drop_null().unique().to_pylist())
    figures.versions.update(batch.column("dictionary_version").unique().to_pylist())


def _values(batch: pa.RecordBatch, *names: str) -> Iterator[Any]:
    return zip(*(batch.column(name).to_pylist() for name in names), strict=True)


def _sampled(sample: list[Event], batch: pa.RecordBatch) -> list[Event]:
    """Ids are hashes, so the lowest are a fair sample, and the same one however the files are cut."""
    if len(sample) == SAMPLE_SIZE:
        batch = batch.filter(pc.less(batch.column("event_id"), sample[-1].event_id))
    return sorted(sample + from_batch(Event, batch), key=lambda event: event.event_id)[:SAMPLE_SIZE]
