"""Both passes on this machine's cores. Each process runs its own pipelines, over batches spooled to disk."""

import contextlib
import dataclasses
import functools
import pickle
import tempfile
import uuid
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import Any

import apache_beam as beam

from wirecoder.coding.options import CodingOptions
from wirecoder.dictionaries.bundle import Bundle
from wirecoder.learning.autoslog.account import Account, sum_accounts
from wirecoder.learning.autoslog.evidence import Evidence
from wirecoder.learning.autoslog.passes import sum_scores
from wirecoder.learning.autoslog.results import pattern_of
from wirecoder.learning.autoslog.scores import Score
from wirecoder.pipelines.launch import local_pipeline
from wirecoder.pipelines.learn.job import Job
from wirecoder.pipelines.learn.output import write_patterns
from wirecoder.pipelines.workers import run_workers
from wirecoder.transforms.bundles import CoderSupply, publish_bundle
from wirecoder.transforms.learn import GatherEvidence, ProposePatterns, ReadBatches, UntypedStep

# Is told the stage, and how many of how many tasks have been taken.
Watcher = Callable[[str, int, int], None]


def run_locally(job: Job, bundle: Bundle, workers: int, flags: Sequence[str], watch: Watcher) -> Account:
    with tempfile.TemporaryDirectory(prefix="wirecoder-learn-") as name:
        work = _Work(Path(name), job, flags)
        for folder in ("batches", "accounts", "scores", "evidence", "claims"):
            (work.folder / folder).mkdir()

        def share(stage: str, step: Callable[[list[Any]], None], tasks: list[Any]) -> None:
            claims = work.folder / "claims"
            run_workers(
                functools.partial(step, tasks),
                min(workers, len(tasks)),
                lambda: watch(stage, len(list(claims.iterdir())), len(tasks)),
            )
            for claim in list(claims.iterdir()):
                claim.unlink()

        share("reading files", work.read, sorted(job.inputs, key=lambda task: -task[0].size))
        account = sum_accounts(work.saved("accounts"))
        if job.empty_sides(account):
            return account
        publish_bundle(bundle, str(work.folder / "bundle"))
        batches = sorted((work.folder / "batches").iterdir(), key=lambda path: -path.stat().st_size)
        share("first pass", work.propose, batches)
        account = sum_accounts(work.saved("accounts"))
        account.counts["proposed"] = work.choose_patterns()
        share("second pass", work.gather, batches)
        found = _merged(work.saved("evidence"), _add_evidence)
        write_patterns(job, filter(None, (pattern_of(job.study, *item) for item in found.items())), account)
    return account


@dataclasses.dataclass(frozen=True)
class _Work:
    folder: Path  # only this user can open it, so its pickles are our own
    job: Job
    flags: Sequence[str]

    def read(self, inputs: list[Any]) -> None:
        with local_pipeline(self.flags) as pipeline:
            read = self._tasks(pipeline, inputs) | ReadBatches(self.job.reading)
            read.batches | "Spool" >> beam.Map(_save, self.folder / "batches")
            read.account | "SaveAccount" >> beam.Map(_save, self.folder / "accounts")

    def propose(self, batches: list[Any]) -> None:
        with local_pipeline(self.flags) as pipeline:
            first = self._batches(pipeline, batches) | ProposePatterns(self.job.study, self._supply())
            first.scores | "SumScores" >> beam.ParDo(_Sum(self.folder / "scores", _add_scores))
            first.account | "SaveAccount" >> beam.Map(_save, self.folder / "accounts")

    def choose_patterns(self) -> int:
        """Returns how many were proposed."""
        scores = _merged(self.saved("scores"), _add_scores)
        keys = [
            key for key, score in scores.items() if self.job.study.deserves_second_pass(key, Score(*score))
        ]
        (self.folder / "keys").write_bytes(pickle.dumps(keys))
        return len(scores)

    def gather(self, batches: list[Any]) -> None:
        path = self.folder / "keys"
        with local_pipeline(self.flags) as pipeline:
            keys = pipeline | "KeysStart" >> beam.Impulse() | "Keys" >> beam.Map(lambda _: _load(path))
            (
                self._batches(pipeline, batches)
                | GatherEvidence(self.job.study, self._supply(), keys)
                | "SumEvidence" >> beam.ParDo(_Sum(self.folder / "evidence", _add_evidence))
            )

    def saved(self, kind: str) -> Iterator[Any]:
        return map(_load, (self.folder / kind).iterdir())

    def _supply(self) -> CoderSupply:
        return CoderSupply(CodingOptions(), broadcast=str(self.folder / "bundle"))

    def _tasks(self, pipeline: beam.Pipeline, tasks: list[Any]) -> Any:
        return (
            pipeline | beam.Impulse() | "TakeTasks" >> beam.ParDo(_TakeTasks(self.folder / "claims", tasks))
        )

    def _batches(self, pipeline: beam.Pipeline, paths: list[Any]) -> Any:
        return self._tasks(pipeline, paths) | "OpenBatch" >> beam.Map(_load)


class _TakeTasks(UntypedStep):
    """A task belongs to the process that creates its claim."""

    def __init__(self, claims: Path, tasks: list[Any]) -> None:
        self._claims = claims
        self._tasks = tasks

    def process(self, _: Any) -> Iterator[Any]:
        for number, task in enumerate(self._tasks):
            with contextlib.suppress(FileExistsError):
                (self._claims / str(number)).touch(exist_ok=False)
                yield task


class _Sum(UntypedStep):
    """This process's share of a CombinePerKey."""

    def __init__(self, folder: Path, add: Callable[[Any, Any], Any]) -> None:
        self._folder = folder
        self._add = add

    def start_bundle(self) -> None:
        self._sums: dict[str, Any] = {}

    def process(self, element: Any) -> None:
        key, value = element
        self._sums[key] = self._add(self._sums[key], value) if key in self._sums else value

    def finish_bundle(self) -> None:
        _save(self._sums, self._folder)


def _merged(shares: Iterator[dict[str, Any]], add: Callable[[Any, Any], Any]) -> dict[str, Any]:
    sums = next(shares)
    for share in shares:
        for key, value in share.items():
            sums[key] = add(sums[key], value) if key in sums else value
    return sums


def _add_scores(one: Sequence[int], other: Sequence[int]) -> Score:
    return sum_scores((one, other))


def _add_evidence(whole: Evidence, part: Evidence) -> Evidence:
    whole.add(part)
    return whole


def _save(value: Any, folder: Any) -> None:
    with open(folder / uuid.uuid4().hex, "wb") as stream:
        pickle.dump(value, stream, pickle.HIGHEST_PROTOCOL)


def _load(path: Any) -> Any:
    with open(path, "rb") as stream:
        return pickle.load(stream)
