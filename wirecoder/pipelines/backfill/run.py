"""Runs a backfill on the runner that its Beam flags name."""

import contextlib
import shutil
import sqlite3
import sys
from collections.abc import Iterator, Sequence

from apache_beam.options import pipeline_options as views

from wirecoder.dictionaries.bundle import Bundle
from wirecoder.errors import WirecoderError
from wirecoder.pipelines import batch, launch
from wirecoder.pipelines.backfill import cluster, folder
from wirecoder.pipelines.backfill.admission import admit
from wirecoder.pipelines.backfill.job import Job, Outcome
from wirecoder.pipelines.backfill.local import LocalRun, work_folder
from wirecoder.pipelines.backfill.progress import Progress
from wirecoder.pipelines.state import STATE_FOLDER, State
from wirecoder.schemas.tables import STORY_TABLES, TABLES
from wirecoder.transforms import files
from wirecoder.transforms.parquet import ensure_tables
from wirecoder.transforms.read import Input, find_inputs


def job_inputs(given: Sequence[str], out: str, options: views.PipelineOptions) -> tuple[Input, ...]:
    """The files to read. The output may lie in an input folder, and is not read again."""
    if launch.is_dry_run(options):
        remote = [Input(path, path) for path in given if not files.is_local(path)]
        return (*find_inputs(filter(files.is_local, given)), *remote)
    ours = tuple(f"{out}/{name}/" for name in (*TABLES, STATE_FOLDER))
    inputs = tuple(source for source in find_inputs(given) if not source.path.startswith(ours))
    if not inputs:
        raise WirecoderError(f"every input file is output of {out}; name story files, or another --out")
    return inputs


def run_backfill(
    job: Job, bundle: Bundle, options: views.PipelineOptions, flags: Sequence[str], workers: int | None
) -> Outcome | None:
    """None if the flags ask only for the job to be built."""
    batch.check_runner("a backfill", options, workers, (job.out, *(source.path for source in job.inputs)))
    if launch.is_dry_run(options):
        _submit(job, State(incidents="stale" if job.one_a_day else "off"), bundle, options)
        return None
    files.check_reachable(f"{job.out}/{STATE_FOLDER}", write=True)
    if job.sink is not None:
        job.sink.check()
    with _explained(job.out), folder.locked(job.out):
        kept = admit(job, folder.load_state(job.out))
        # On other file systems the lock does not reach, and the drafts may be another machine's.
        if files.is_local(job.out):
            folder.clear_drafts(job.out)
        ensure_tables(job.out, STORY_TABLES if kept.incidents == "off" else TABLES, folder.STAGING)
        if launch.is_local(options):
            count = batch.local_workers(options, flags, workers)
            outcome = LocalRun(job, kept, count, flags, Progress(sys.stderr)).run(bundle)
        else:
            name = _submit(job, kept, bundle, options)
            if name is None:
                return None
            outcome = _reported(job.out, name)
            shutil.rmtree(work_folder(job.out), ignore_errors=True)
        folder.clear_drafts(job.out)
    return outcome


def _submit(job: Job, kept: State, bundle: Bundle, options: views.PipelineOptions) -> str | None:
    """Run the job to its end. Returns the name of its commit, or None if it was only built."""
    name = folder.new_commit_name()
    ran = batch.run_on_cluster(
        options,
        lambda pipeline: cluster.build(pipeline, job, kept, bundle, name),
        "No row is lost or doubled.",
    )
    return name if ran else None


def _reported(out: str, commit_name: str) -> Outcome:
    state = folder.load_state(out)
    if state.commit != commit_name or state.last_run is None:
        raise WirecoderError(
            f"the job ended, but {out} has none of its output; see whether it was cancelled, "
            "and that --out is the same folder on the workers as here"
        )
    return Outcome(state.last_run, state.totals)


@contextlib.contextmanager
def _explained(out: str) -> Iterator[None]:
    try:
        yield
    except (OSError, sqlite3.OperationalError) as error:
        raise WirecoderError(
            f"cannot write to {out}: {error}. Check that its disk and the temporary folder's have room, and "
            "that it is a folder you may write to. Then run the same command again: finished work is kept"
        ) from error
    except sqlite3.DatabaseError as error:
        raise WirecoderError(
            f"the work in progress is damaged ({error}); delete {work_folder(out)}, and run the command again"
        ) from error
