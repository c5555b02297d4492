"""The pipelines that each local worker runs. Every step is fused, so nothing gathers in memory."""

import dataclasses
from collections.abc import Iterator, Sequence
from typing import Any, Final

import apache_beam as beam

from wirecoder.feeds.options import ReadOptions
from wirecoder.pipelines.backfill.workbook import Workbook
from wirecoder.pipelines.launch import local_pipeline
from wirecoder.schemas.records import Rejected, Story
from wirecoder.transforms.bundles import CoderSupply
from wirecoder.transforms.code import CodeKeyedStories
from wirecoder.transforms.ledger import carry_out, mark_of
from wirecoder.transforms.packing import Packer
from wirecoder.transforms.read import Input, read_input
from wirecoder.transforms.tally import Tally
from wirecoder.transforms.write import Pieces, Stager

# About a third of a second of coding, which is the longest that a worker waits for the others at the end.
_CHUNK_CHARS: Final = 250_000
_CHUNK_RECORDS: Final = 1000


@dataclasses.dataclass(frozen=True)
class Steps:
    workbook: Workbook
    flags: Sequence[str]

    def read(self, options: ReadOptions) -> None:
        with local_pipeline(self.flags) as pipeline:
            self._tasks(pipeline) | "ReadStories" >> beam.ParDo(_SpoolInput(self.workbook), options)

    def code(self, supply: CoderSupply) -> None:
        with local_pipeline(self.flags) as pipeline:
            (
                self._tasks(pipeline)
                | "OpenChunks" >> beam.ParDo(_OpenChunk(self.workbook))
                | CodeKeyedStories(supply)
                | "SaveRows" >> beam.ParDo(_SaveRows(self.workbook))
            )

    def write(self, stager: Stager) -> None:
        with local_pipeline(self.flags) as pipeline:
            self._tasks(pipeline) | "WriteParquet" >> beam.ParDo(_StageFile(self.workbook), stager)

    def _tasks(self, pipeline: beam.Pipeline) -> Any:
        return pipeline | beam.Impulse() | "TakeTasks" >> beam.ParDo(_TakeTasks(self.workbook))


class _Step(beam.DoFn):  # type: ignore[misc]
    def __init__(self, workbook: Workbook) -> None:
        self._workbook = workbook

    def infer_output_type(self, input_type: Any) -> Any:
        return Any  # Beam would spend a tenth of a second reading bytecode to guess

    def teardown(self) -> None:
        self._workbook.close()


class _TakeTasks(_Step):
    def process(self, _: Any) -> Iterator[Any]:
        yield from self._workbook.take_tasks()


class _SpoolInput(_Step):
    def process(self, task: Any, options: Any) -> None:
        number, source = task[0], Input(*task[1])
        tally, packer = Tally(), Packer()
        for records in _chunks(read_input(source, options, tally)):
            data = packer.pack((isinstance(record, Story), *record) for record in records)
            self._workbook.add_chunk(number, data, [mark_of(record, ()) for record in records])
        self._workbook.finish_input(number, tally)


def _chunks(records: Iterator[Story | Rejected]) -> Iterator[list[Story | Rejected]]:
    chunk, size = [], 0
    for record in records:
        chunk.append(record)
        size += len(record.text if isinstance(record, Story) else record.raw)
        if size >= _CHUNK_CHARS or len(chunk) >= _CHUNK_RECORDS:
            yield chunk
            chunk, size = [], 0
    if chunk:
        yield chunk


class _OpenChunk(_Step):
    def process(self, chunk: Any) -> Iterator[Any]:
        rows = Packer().unpack(self._workbook.chunk(chunk))
        for verdict in self._workbook.verdicts(chunk):
            is_story, *values = rows[verdict.place[0]]
            yield carry_out(verdict, Story(*values) if is_story else Rejected(*values))


class _SaveRows(_Step):
    def start_bundle(self) -> None:
        self._pieces = Pieces()

    def process(self, element: Any) -> None:
        (entry, undated), coded = element
        self._pieces.add_story(entry, undated, coded)
        if self._pieces.full:
            self.finish_bundle()

    def finish_bundle(self) -> None:
        self._workbook.add_pieces(*self._pieces.drain())


class _StageFile(_Step):
    def process(self, task: Any, stager: Any) -> None:
        table, month = task
        self._workbook.add_staged(stager.stage(table, month, 0, self._workbook.pieces(table, month)))
