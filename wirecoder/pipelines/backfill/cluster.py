"""A backfill as one pipeline, for Flink, Dataflow and other runners. Its last step commits the output."""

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
from wirecoder.transforms.write import Pieces, Stager

# A month gets one more file, and one more writer, for so much input.
_INPUT_BYTES_PER_SHARD: Final = 4 * 2**30
_TALLY: Final = "tally"


def build(pipeline: beam.Pipeline, job: Job, kept: State, bundle: Bundle, commit_name: str) -> None:
    shards = 1 + sum(source.size for source in job.inputs) // _INPUT_BYTES_PER_SHARD
    records, read = (
        pipeline
        | "Inputs" >> beam.Create(list(enumerate(job.inputs))).with_output_types(Any)
        | "ReadStories" >> beam.FlatMap(_marked_records, job.reading).with_outputs(_TALLY, main="records")
    )
    held = _stored(pipeline, "Ledger", folder.paths_in(job.out, kept, folder.LEDGER_FOLDER), Entry)
    stories, judged = (
        (records, held | "KeyLedger" >> beam.Map(_keyed_entry))
        | "RecordsAndLedger" >> beam.Flatten()
        | "GroupByStory" >> beam.GroupByKey()
        | "JudgeStories" >> beam.FlatMap(_judged).with_outputs(_TALLY, main="stories")
    )
    coded = stories | CodeKeyedStories(CoderSupply(job.coding, broadcast=bundle))
    pieces, added = coded | "PackRows" >> beam.ParDo(_PackStories(shards)).with_outputs(_TALLY, main="pieces")
    if kept.incidents != "off":
        earlier = _stored(pipeline, "EarlierEvents", folder.paths_in(job.out, kept, "events"), Event)
        pieces = (pieces, _incident_pieces(coded, earlier, shards)) | "AllPieces" >> beam.Flatten()
    staged = (
        pieces
        | "GroupByFile" >> beam.GroupByKey()
        | "WriteParquet" >> beam.Map(_staged_file, Stager(f"{job.out}/{folder.STAGING}", job.sink))
    )
    met = (read, judged) | "InputTallies" >> beam.Flatten()
    (
        pipeline
        | "End" >> beam.Impulse()
        | "Commit"
        >> beam.ParDo(
            _Commit(job, kept, commit_name),
            beam.pvalue.AsList(staged),
            beam.pvalue.AsList(met | "TotalMet" >> beam.CombineGlobally(_total)),
            beam.pvalue.AsList(added | "TotalAdded" >> beam.CombineGlobally(_total)),
        )
    )


def _stored(pipeline: beam.Pipeline, label: str, paths: list[str], record: Any) -> Any:
    return (
        pipeline | f"{label}Files" >> beam.Create(paths) | f"Read{label}" >> beam.FlatMap(read_rows, record)
    )


def _incident_pieces(coded: Any, earlier: Any, shards: int) -> Any:
    return (
        (coded | "NewEvents" >> beam.FlatMap(_events), earlier)
        | "AllEvents" >> beam.Flatten()
        | "KeyEvents" >> beam.Map(_keyed_event)
        | "GroupByIncident" >> beam.GroupByKey()
        | "MergeReports" >> beam.ParDo(_PackIncidents(shards)).with_outputs(_TALLY, main="pieces")
    ).pieces


def _marked_records(numbered: Any, options: Any) -> Iterator[Any]:
    rank, source = numbered
    tally = Tally()
    for position, record in enumerate(read_input(source, options, tally)):
        mark = mark_of(record, (rank, position))
        yield mark.story, (mark, record)
    yield beam.pvalue.TaggedOutput(_TALLY, tally)


def _keyed_entry(entry: Any) -> Any:
    return entry.story, (entry, None)


def _judged(group: Any) -> Iterator[Any]:
    members = list(group[1])
    records = {mark.place: record for mark, record in members if record is not None}
    marks = [mark for mark, record in members if record is not None]
    tally = Tally()
    for verdict in judge(marks, {entry for entry, record in members if record is None}, tally):
        yield carry_out(verdict, records[verdict.place])
    if tally.counts:
        for name, count in tally.counts.items():
            Metrics.counter("wirecoder.judge", name).inc(count)
        yield beam.pvalue.TaggedOutput(_TALLY, tally)


def _events(element: Any) -> Any:
    return element[1].events


def _keyed_event(event: Any) -> Any:
    return incident_id(event), event


def _staged_file(group: Any, stager: Any) -> Any:
    return stager.stage(*group[0], group[1])


def _total(tallies: Any) -> Any:
    return total(tallies)


class _Pack(beam.DoFn):  # type: ignore[misc]
    """Rows cross the shuffle in pieces, which is many times faster than one by one."""

    def __init__(self, shards: int) -> None:
        self._shards = shards

    def start_bundle(self) -> None:
        self._pieces = Pieces()

    def finish_bundle(self) -> Iterator[Any]:
        pieces, tally = self._pieces.drain()
        shard = random.randrange(self._shards)
        for table, month, data in pieces:
            yield GlobalWindows.windowed_value(((table, month, shard), data))
        yield beam.pvalue.TaggedOutput(_TALLY, GlobalWindows.windowed_value(tally))


class _PackStories(_Pack):
    def process(self, element: Any) -> Iterator[Any]:
        (entry, undated), coded = element
        self._pieces.add_story(entry, undated, coded)
        if self._pieces.full:
            yield from self.finish_bundle()


class _PackIncidents(_Pack):
    def process(self, group: Any) -> Iterator[Any]:
        self._pieces.add_records("incidents", [merge_reports(group[1])])
        if self._pieces.full:
            yield from self.finish_bundle()


class _Commit(beam.DoFn):  # type: ignore[misc]
    def __init__(self, job: Job, kept: State, name: str) -> None:
        self._job = job
        self._kept = kept
        self._name = name

    def process(self, _: Any, staged: Any, met: Any, added: Any) -> None:
        job, read, written = self._job, total(met), total(added)
        if job.overwrite and not read.counts["readable"]:
            base = dataclasses.replace(folder.load_state(job.out), last_run=read)
            folder.commit(job.out, base, self._name, [], Tally())
            return
        base = dataclasses.replace(
            bind(job, self._kept, read), last_run=total([read, written]), overwriting=None
        )
        folder.commit(job.out, base, self._name, staged, written, with_incidents=base.incidents != "off")
