"""A backfill on this machine's cores: read, judge, then code and commit in rounds."""

import dataclasses
import functools
import os
import shutil
from collections.abc import Callable, Iterator, Sequence
from typing import Any, Final

from wirecoder.dictionaries.bundle import Bundle
from wirecoder.pipelines.backfill import folder
from wirecoder.pipelines.backfill.admission import bind
from wirecoder.pipelines.backfill.job import Job, Outcome
from wirecoder.pipelines.backfill.progress import Progress
from wirecoder.pipelines.backfill.steps import Steps
from wirecoder.pipelines.backfill.workbook import Workbook, grouped_on_disk
from wirecoder.pipelines.state import State
from wirecoder.pipelines.workers import run_workers
from wirecoder.schemas.records import Event, record_id
from wirecoder.schemas.tables import UNKNOWN_MONTH
from wirecoder.transforms.bundles import CoderSupply, publish_bundle
from wirecoder.transforms.ledger import Entry, judge
from wirecoder.transforms.merge import incident_id, merge_reports
from wirecoder.transforms.packing import Packer
from wirecoder.transforms.parquet import read_rows
from wirecoder.transforms.tally import Tally, total
from wirecoder.transforms.write import LEDGER, Pieces, Stager

# A round adds a file to each month, and is as large as all before it: rows show early, and files stay few.
FIRST_ROUND_STORIES: Final = 50_000


def work_folder(out: str) -> str:
    return f"{folder.local_state_folder(out)}/work"


class LocalRun:
    def __init__(self, job: Job, kept: State, workers: int, flags: Sequence[str], progress: Progress) -> None:
        self._job = job
        self._state = kept
        self._workers = workers
        self._progress = progress
        self._work = work_folder(job.out)
        self._workbook = Workbook(f"{self._work}/work.sqlite")
        self._steps = Steps(self._workbook, flags)

    def run(self, bundle: Bundle) -> Outcome:
        os.makedirs(self._work, exist_ok=True)
        try:
            self._workbook.create()
            outcome = self._run(bundle)
        finally:
            self._workbook.close()
            self._progress.clear()
        shutil.rmtree(self._work)
        return outcome

    def _run(self, bundle: Bundle) -> Outcome:
        replacing = self._job.overwrite and self._state.settings is None
        order = self._read()
        read = self._workbook.input_tally()
        if replacing and not read.counts["readable"]:
            return Outcome(read, Tally())
        self._state = bind(self._job, self._state, read)
        # Output that is to be replaced stays as it is until the first commit.
        if not replacing:
            folder.save_state(self._job.out, self._state)
        self._keep_pieces()
        earlier = total([self._state.totals, self._workbook.pieces_tally()])
        judged = Tally()
        self._code(self._judge(order, judged), bundle)
        if self._state.incidents == "stale":
            self._merge_incidents()
        if self._state.overwriting is not None:
            folder.save_state(self._job.out, dataclasses.replace(self._state, overwriting=None))
        return Outcome(total([read, judged, self._state.totals.without(earlier)]), self._state.totals)

    def _read(self) -> list[int]:
        """Spool each input that an earlier start has not. Returns their ids in the workbook."""
        inputs, reading = self._job.inputs, self._job.reading
        found = self._workbook.keep_inputs([record_id(reading, source) for source in inputs])
        tasks = [(number, source) for (number, whole), source in zip(found, inputs, strict=True) if not whole]
        tasks.sort(key=lambda task: -task[1].size)
        self._share(tasks, functools.partial(self._steps.read, reading), self._progress.reading)
        return [number for number, _ in found]

    def _judge(self, order: Sequence[int], tally: Tally) -> list[tuple[int, int]]:
        stories = self._workbook.stories(self._held(), order)
        return self._workbook.set_verdicts(
            verdict for marks, held in stories for verdict in judge(marks, held, tally)
        )

    def _held(self) -> Iterator[Entry]:
        for path in folder.paths_in(self._job.out, self._state, folder.LEDGER_FOLDER):
            yield from read_rows(path, Entry)
        packer = Packer()
        for piece in self._workbook.pieces(LEDGER, UNKNOWN_MONTH):
            yield from map(Entry._make, packer.unpack(piece))

    def _code(self, chunks: Sequence[tuple[int, int]], bundle: Bundle) -> None:
        path = f"{self._work}/bundle"
        publish_bundle(bundle, path)
        work = functools.partial(self._steps.code, CoderSupply(self._job.coding, broadcast=path))
        self._progress.start_coding(sum(count for _, count in chunks))
        done = size = 0
        tasks: list[int] = []
        for chunk, count in chunks:
            if size >= max(FIRST_ROUND_STORIES, done):
                self._share(tasks, work, functools.partial(self._progress.coding, done))
                self._commit()
                done, size, tasks = done + size, 0, []
            tasks.append(chunk)
            size += count
        self._share(tasks, work, functools.partial(self._progress.coding, done))
        if self._workbook.partitions():
            self._commit()

    def _merge_incidents(self) -> None:
        self._progress.merging()
        packer, pieces = Packer(), Pieces()
        paths = folder.paths_in(self._job.out, self._state, "events")
        events = (event for path in paths for event in read_rows(path, Event))
        for group in grouped_on_disk((incident_id(event), packer.pack([event])) for event in events):
            reports = (Event._make(packer.unpack(data)[0]) for data in group)
            pieces.add_records("incidents", [merge_reports(reports)])
            if pieces.full:
                self._workbook.add_pieces(*pieces.drain())
        self._workbook.add_pieces(*pieces.drain())
        self._commit(with_incidents=True)

    def _commit(self, with_incidents: bool = False) -> None:
        out, partitions = self._job.out, self._workbook.partitions()
        write = functools.partial(self._steps.write, Stager(f"{out}/{folder.STAGING}", self._job.sink))
        self._share(partitions, write, functools.partial(self._progress.writing, len(partitions)))
        staged, added = self._workbook.staged(), self._workbook.pieces_tally()
        self._state = folder.commit(out, self._state, folder.new_commit_name(), staged, added, with_incidents)
        self._keep_pieces()

    def _keep_pieces(self) -> None:
        """Pieces are good only on top of the commit that they were made after, so none is committed twice."""
        state = self._state
        self._workbook.keep_pieces_for(record_id(state.commit, state.settings, state.overwriting))

    def _share(self, tasks: Sequence[Any], work: Callable[[], None], show: Callable[[int], None]) -> None:
        self._workbook.set_tasks(tasks)
        self._workbook.close()
        run_workers(work, min(self._workers, len(tasks)), lambda: show(self._workbook.progress()))
