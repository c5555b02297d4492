"""A backfill as one pipeline, for Flink, Dataflow and other runners. It commits its own output.

The pipeline is a chain, and tallies travel in it beside the data. Flink reserves 16 MB of network memory for
each output of a stage, so a side output for them would fail the job on a small TaskManager.
"""

import dataclasses
import random
from collections.abc import Iterator
from typing import Any, Final

import apache_beam as beam
from apache_beam.metrics import Metrics
from apache_beam.transforms.window import GlobalWindows

from wirecoder.dictionaries.bundle import Bundle
from wirecoder.pipelines.backfill import folder
from wirecoder.pipelines.backfill.admission import bind
from wirecoder.pipelines.backfill.job import Job
from wirecoder.pipelines.state import State
from wirecoder.schemas.records import Event
from wirecoder.transforms.bundles import CoderSupply
from wirecoder.transforms.code import CodeKeyedStories
from wirecoder.transforms.ledger import Entry, carry_out, judge, mark_of
from wirecoder.transforms.merge import incident_id, merge_reports
from wirecoder.transforms.parquet import read_rows
from wirecoder.transforms.read import read_input
from wirecoder.transforms.tally import Tally, total
from wirecoder.transforms.write import Pieces, Staged, Stager

# A month gets one more file, and one more writer, for so much input.
_INPUT_BYTES_PER_SHARD: Final = 4 * 2**30
# The keys of tallies, where the others are stories and then files.
_NO_STORY: Final = b""
_NO_FILE: Final = ("", "", 0)


def build(pipeline: beam.Pipeline, job: Job, kept: State, bundle: Bundle, commit_name: str) -> None:
    """When the pipeline has run, the folder's last commit is `commit_name`."""
    shards = 1 + sum(source.size for source in job.inputs) // _INPUT_BYTES_PER_SHARD
    stager = Stager(f"{job.out}/{folder.STAGING}", job.sink)
    first_name = commit_name if kept.incidents == "off" else folder.new_commit_name()
    records = (
        pipeline
        | "Inputs" >> beam.Create(list(enumerate(job.inputs))).with_output_types(Any)
        | "ReadStories" >> beam.FlatMap(_marked_records, job.reading)
    )
    held = (
        pipeline
        | "LedgerFiles" >> beam.Create(folder.paths_in(job.out, kept, folder.LEDGER_FOLDER))
        | "ReadLedger" >> beam.FlatMap(_keyed_entries)
    )
    events_to_merge = (
        (records, held)
        | "RecordsAndLedger" >> beam.Flatten()
        | "GroupByStory" >> beam.GroupByKey()
        | "JudgeStories" >> beam.FlatMap(_judged)
        | CodeKeyedStories(CoderSupply(job.coding, broadcast=bundle))
        | "PackRows" >> beam.ParDo(_PackStories(shards))
        | "WriteRows" >> _StageFiles(stager)
        | "Commit" >> beam.FlatMap(_commit_rows, job, kept, first_name)
    )
    if kept.incidents != "off":
        (
            events_to_merge
            | "SpreadFiles" >> beam.Reshuffle()
            | "ReadEvents" >> beam.FlatMap(_keyed_events)
            | "GroupByIncident" >> beam.GroupByKey()
            | "MergeReports" >> beam.ParDo(_PackIncidents(shards))
            | "WriteIncidents" >> _StageFiles(stager)
            | "CommitIncidents" >> beam.Map(_commit_incidents, job.out, first_name, commit_name)
        )


def _marked_records(numbered: Any, options: Any) -> Iterator[Any]:
    rank, source = numbered
    tally = Tally()
    for position, record in enumerate(read_input(source, options, tally)):
        mark = mark_of(record, (rank, position))
        yield mark.story, (mark, record)
    yield _NO_STORY, tally


def _keyed_entries(path: Any) -> Iterator[Any]:
    for entry in read_rows(path, Entry):
        yield entry.story, (entry, None)


def _judged(group: Any) -> Iterator[Any]:
    if group[0] == _NO_STORY:
        yield total(group[1]), None
        return
    members = list(group[1])
    records = {mark.place: record for mark, record in members if record is not None}
    marks = [mark for mark, record in members if record is not None]
    tally = Tally()
    for verdict in judge(marks, {entry for entry, record in members if record is None}, tally):
        yield carry_out(verdict, records[verdict.place])
    if tally.counts:
        for name, count in tally.counts.items():
            Metrics.counter("wirecoder.judge", name).inc(count)
        yield tally, None


def _keyed_events(path: Any) -> Iterator[Any]:
    for event in read_rows(path, Event):
        yield incident_id(event), event


class _Pack(beam.DoFn):  # type: ignore[misc]
    """Rows cross the shuffle in pieces, which is many times faster than one by one."""

    def __init__(self, shards: int) -> None:
        self._shards = shards

    def start_bundle(self) -> None:
        self._pieces = Pieces()
        self._met: list[Tally] = []

    def finish_bundle(self) -> Iterator[Any]:
        pieces, added = self._pieces.drain()
        shard = random.randrange(self._shards)
        for table, month, data in pieces:
            yield GlobalWindows.windowed_value(((table, month, shard), data))
        yield GlobalWindows.windowed_value((_NO_FILE, (total(self._met), added)))
        self._met = []


class _PackStories(_Pack):
    def process(self, element: Any) -> Iterator[Any]:
        key, coded = element
        if coded is None:
            self._met.append(key)
        else:
            entry, undated = key
            self._pieces.add_story(entry, undated, coded)
        if self._pieces.full:
            yield from self.finish_bundle()


class _PackIncidents(_Pack):
    def process(self, group: Any) -> Iterator[Any]:
        self._pieces.add_records("incidents", [merge_reports(group[1])])
        if self._pieces.full:
            yield from self.finish_bundle()


class _StageFiles(beam.PTransform):  # type: ignore[misc]
    """From pieces to one element, once all are written: every staged file, and pairs of tallies."""

    def __init__(self, stager: Stager) -> None:
        super().__init__()
        self._stager = stager

    def expand(self, pieces: Any) -> Any:
        staged = (
            pieces | "GroupByFile" >> beam.GroupByKey() | "WriteParquet" >> beam.Map(_staged, self._stager)
        )
        # A commit is due even if there is nothing to write.
        nothing = pieces.pipeline | "Nothing" >> beam.Create([("", (Tally(), Tally()))]).with_output_types(
            Any
        )
        return (staged, nothing) | beam.Flatten() | "Gather" >> beam.GroupByKey()


def _staged(group: Any, stager: Any) -> Any:
    key, values = group
    if key != _NO_FILE:
        return "", stager.stage(*key, values)
    met, added = Tally(), Tally()
    for more_met, more_added in values:
        met, added = total([met, more_met]), total([added, more_added])
    return "", (met, added)


def _commit_rows(gathered: Any, job: Any, kept: Any, name: Any) -> Any:
    """Returns the files of events, if their incidents are to be merged."""
    results = list(gathered[1])
    staged = [result for result in results if isinstance(result, Staged)]
    met, added = map(total, zip(*(pair for pair in results if not isinstance(pair, Staged)), strict=True))
    if job.overwrite and not met.counts["readable"]:
        base, staged, added = folder.load_state(job.out), [], Tally()
    else:
        base = dataclasses.replace(bind(job, kept, met), overwriting=None)
    state = folder.commit(
        job.out, dataclasses.replace(base, last_run=total([met, added])), name, staged, added
    )
    return folder.paths_in(job.out, state, "events") if state.incidents == "stale" else []


def _commit_incidents(gathered: Any, out: Any, after: Any, name: Any) -> None:
    staged = [result for result in gathered[1] if isinstance(result, Staged)]
    base = dataclasses.replace(folder.load_state(out), commit=after)
    folder.commit(out, base, name, staged, Tally(), with_incidents=base.incidents == "stale")
