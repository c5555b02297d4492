"""What the batch jobs share: the checks on their runner, and running one on a cluster to its end."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import apache_beam as beam
from apache_beam.options import pipeline_options as views

from wirecoder.errors import WirecoderError
from wirecoder.pipelines import launch
from wirecoder.pipelines.workers import available_cores
from wirecoder.transforms import files


def check_runner(job: str, options: views.PipelineOptions, workers: int | None, paths: Iterable[str]) -> None:
    """`paths` are those that the workers read and write."""
    if options.view_as(views.StandardOptions).streaming:
        raise WirecoderError(f"{job} is a batch job; drop --streaming, or use `wirecoder stream`")
    if workers is not None and not launch.is_local(options):
        raise WirecoderError(
            "--workers counts processes on this machine; give the runner its own flag, "
            "such as --parallelism on Flink or --num_workers on Dataflow"
        )
    on_dataflow = launch.runner_name(options) == "dataflow" and not launch.is_dry_run(options)
    if on_dataflow and (local := next(filter(files.is_local, paths), None)):
        raise WirecoderError(f"Dataflow's workers cannot reach {local}; use gs:// for inputs and --out")


def local_workers(options: views.PipelineOptions, flags: Sequence[str], workers: int | None) -> int:
    is_asked = any(flag.partition("=")[0] == "--direct_num_workers" for flag in flags)
    asked: int = options.view_as(views.DirectOptions).direct_num_workers if is_asked else 0
    return workers or asked or available_cores()


def run_on_cluster(
    options: views.PipelineOptions, build: Callable[[beam.Pipeline], None], comfort: str
) -> bool:
    """False if the flags ask only for the job to be built. `comfort` says what a failure leaves."""
    with launch.cluster_pipeline(options) as pipeline:
        build(pipeline)
        try:
            result = pipeline.run()
            if _builds_only(options):
                return False
            result.wait_until_finish()
        except WirecoderError:
            raise
        except Exception as error:  # each runner has exceptions of its own
            raise WirecoderError(
                f"the job failed: {str(error) or type(error).__name__}\n"
                f"{comfort} Mend the cause, and run the same command again."
            ) from error
    return True


def _builds_only(options: Any) -> bool:
    return bool(
        launch.is_dry_run(options)
        or options.view_as(views.GoogleCloudOptions).template_location
        or options.view_as(views.PortableOptions).output_executable_path
    )
