"""Runs `learn` on the runner that its Beam flags name."""

import contextlib
import sys
from collections.abc import Iterator, Sequence

from apache_beam.options import pipeline_options as views

from wirecoder.dictionaries.bundle import Bundle
from wirecoder.errors import WirecoderError
from wirecoder.learning.autoslog.account import Account
from wirecoder.pipelines import batch, launch
from wirecoder.pipelines.backfill.progress import Progress
from wirecoder.pipelines.learn import cluster
from wirecoder.pipelines.learn.job import Job
from wirecoder.pipelines.learn.local import run_locally
from wirecoder.pipelines.learn.output import check_folder
from wirecoder.transforms import files


def run_learn(
    job: Job, bundle: Bundle, options: views.PipelineOptions, flags: Sequence[str], workers: int | None
) -> Account | None:
    """None if the flags ask only for the job to be built."""
    batch.check_runner("learning", options, workers, (job.out, *(source.path for source, _ in job.inputs)))
    with writing_to(job.out):
        if not launch.is_dry_run(options):
            check_folder(job.out)
        if launch.is_local(options):
            return _run_here(job, bundle, batch.local_workers(options, flags, workers), flags)
        path = files.hidden_beside(f"{job.out}/account")
        ran = batch.run_on_cluster(
            options, lambda pipeline: cluster.build(pipeline, job, bundle, path), "Earlier output is kept."
        )
        return cluster.take_account(path) if ran else None


def _run_here(job: Job, bundle: Bundle, workers: int, flags: Sequence[str]) -> Account:
    progress = Progress(sys.stderr)
    try:
        return run_locally(
            job, bundle, workers, flags, lambda stage, taken, all: progress.show(stage, f"{taken / all:.0%}")
        )
    finally:
        progress.clear()


@contextlib.contextmanager
def writing_to(out: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise WirecoderError(
            f"cannot write to {out}: {error}. Check that it is a folder you may write to, and that its disk "
            "and the temporary folder's have room"
        ) from error
