"""Runs a backfill on the runner that its Beam flags name."""

import contextlib
import shutil
import sqlite3
import sys
from collections.abc import Iterator, Sequence
from typing import Any

from apache_beam.options import pipeline_options as views

from wirecoder.dictionaries.bundle import Bundle
from wirecoder.errors import WirecoderError
from wirecoder.pipelines import launch
from wirecoder.pipelines.backfill import cluster, folder
from wirecoder.pipelines.backfill.admission import admit
from wirecoder.pipelines.backfill.job import Job, Outcome
from wirecoder.pipelines.backfill.local import LocalRun, work_folder
from wirecoder.pipelines.backfill.progress import Progress
from wirecoder.pipelines.state import STATE_FILE, STATE_FOLDER, State
from wirecoder.pipelines.workers import available_cores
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
    _check_runner(job, options, workers)
    if launch.is_dry_run(options):
        _submit(job, State(incidents="stale" if job.one_a_day else "off"), bundle, options)
        return None
    files.check_reachable(f"{job.out}/{STATE_FILE}")
    if job.sink is not None:
        job.sink.check()
    with _explained(job.out), folder.locked(job.out):
        kept = admit(job, folder.load_state(job.out))
        # On other file systems the lock does not reach, and the drafts may be another machine's.
        if files.is_local(job.out):
            folder.clear_drafts(job.out)
        ensure_tables(job.out, STORY_TABLES if kept.incidents == "off" else TABLES, folder.STAGING)
        if launch.is_local(options):
            asked = options.view_as(views.DirectOptions).direct_num_workers
            count = workers or (asked if _names(flags, "--direct_num_workers") else 0) or available_cores()
            outcome = LocalRun(job, kept, count, flags, Progress(sys.stderr)).run(bundle)
        else:
            name = _submit(job, kept, bundle, options)
            if name is None:
                return None
            outcome = _reported(job.out, name)
            shutil.rmtree(work_folder(job.out), ignore_errors=True)
        folder.clear_drafts(job.out)
    return outcome


def _names(flags: Sequence[str], name: str) -> bool:
    return any(flag.partition("=")[0] == name for flag in flags)


def _check_runner(job: Job, options: views.PipelineOptions, workers: int | None) -> None:
    if options.view_as(views.StandardOptions).streaming:
        raise WirecoderError("a backfill is a batch job; drop --streaming, or use `wirecoder stream`")
    if workers is not None and not launch.is_local(options):
        raise WirecoderError(
            "--workers counts processes on this machine; give the runner its own flag, "
            "such as --parallelism on Flink or --num_workers on Dataflow"
        )
    if launch.runner_name(options) == "dataflow" and not launch.is_dry_run(options):
        paths = (job.out, *(source.path for source in job.inputs))
        if local := next(filter(files.is_local, paths), None):
            raise WirecoderError(f"Dataflow's workers cannot reach {local}; use gs:// for inputs and --out")


def _submit(job: Job, kept: State, bundle: Bundle, options: views.PipelineOptions) -> str | None:
    """Run the job to its end. Returns the name of its commit, or None if it was only built."""
    name = folder.new_commit_name()
    with launch.cluster_pipeline(options) as pipeline:
        cluster.build(pipeline, job, kept, bundle, name)
        try:
            result = pipeline.run()
            if _builds_only(options):
                return None
            result.wait_until_finish()
        except WirecoderError:
            raise
        except Exception as error:  # each runner has exceptions of its own
            raise WirecoderError(
                f"the job failed: {str(error) or type(error).__name__}\n"
                "No row is lost or doubled. Mend the cause, and run the same command again."
            ) from error
    return name


def _builds_only(options: Any) -> bool:
    return bool(
        launch.is_dry_run(options)
        or options.view_as(views.GoogleCloudOptions).template_location
        or options.view_as(views.PortableOptions).output_executable_path
    )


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
