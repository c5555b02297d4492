"""Chooses the form of the stream from the runner."""

from collections.abc import Sequence

from wirecoder.pipelines.launch import beam_options, is_local
from wirecoder.pipelines.stopping import Stop
from wirecoder.pipelines.stream.cluster import run_on_cluster
from wirecoder.pipelines.stream.job import StreamJob
from wirecoder.pipelines.stream.local import run_locally


def run_stream(job: StreamJob, flags: Sequence[str], stop: Stop) -> None:
    # Beam's local runner loses data from an unbounded source, so it is only ever given batches.
    if is_local(beam_options(flags)):
        run_locally(job, flags, stop)
    else:
        run_on_cluster(job, flags, stop)
