"""The stream as one unbounded pipeline, for Flink, Dataflow and Prism."""

import contextlib
import logging
import tempfile
import threading
from collections.abc import Callable, Sequence
from typing import Any

import apache_beam as beam
import grpc  # type: ignore[import-untyped]
from apache_beam.options import pipeline_options as views
from apache_beam.portability.api import beam_job_api_pb2
from apache_beam.runners.portability.flink_runner import MAGIC_HOST_NAMES
from apache_beam.runners.portability.job_server import ExternalJobServer

from wirecoder.errors import WirecoderError
from wirecoder.kafka.topics import Topic
from wirecoder.pipelines.launch import beam_options, cluster_pipeline, is_dry_run, runner_name
from wirecoder.pipelines.stopping import Stop
from wirecoder.pipelines.stream.flink import FlinkJob, flink_flags
from wirecoder.pipelines.stream.job import StreamJob, compile_bundle, prepare, writing_to
from wirecoder.pipelines.stream.reloading import bundle_path
from wirecoder.transforms import files
from wirecoder.transforms.bundles import CoderSupply, publish_bundle
from wirecoder.transforms.streaming.messages import CodeMessages
from wirecoder.transforms.streaming.rolling import RollParquet
from wirecoder.transforms.streaming.source import Subscription, read_from_kafka

log = logging.getLogger(__name__)

_JOB_SERVER_SECONDS = 20


def run_on_cluster(job: StreamJob, flags: Sequence[str], stop: Stop) -> None:
    # Python calls Flink's own flags unparseable. They work, and one that Flink does not know is refused.
    logging.getLogger(views.__name__).addFilter(lambda record: "Unparseable" not in record.getMessage())
    on_flink = _is_flink(beam_options(flags))
    options = beam_options([*(flink_flags(flags) if on_flink else flags), "--streaming"])
    on_dataflow = runner_name(options) == "dataflow"
    if on_dataflow:
        _refuse_local_paths(job)
    with tempfile.TemporaryDirectory(prefix="wirecoder-") as scratch, cluster_pipeline(options) as pipeline:
        # A dry run reaches neither Kafka nor the output folder.
        dry = is_dry_run(options)
        topic = Topic(job.topic, 1, "dry-run") if dry else prepare(job)
        build_stream(pipeline, job, topic, _publish(job, scratch if dry else job.out, broadcast=not on_flink))
        if stop.requested:
            return
        cancel = _flink_canceller(options) if on_flink else None
        result = pipeline.run()
        if dry:
            log.info("The job's graph was built, and nothing was sent")
        elif on_dataflow:
            log.info("The job is with Dataflow, and runs until you cancel it there")
        else:
            _attend(result, cancel, stop)


def build_stream(pipeline: beam.Pipeline, job: StreamJob, topic: Topic, supply: CoderSupply) -> None:
    subscription = Subscription(job.sink.broker, job.topic, job.group)
    (
        pipeline
        | "ReadKafka" >> read_from_kafka(subscription, topic.partitions)
        | CodeMessages(job.topic, job.reading, supply, job.sink)
        | RollParquet(job.out, topic, subscription, job.limits)
    )


def _is_flink(options: views.PipelineOptions) -> bool:
    """A job endpoint does not say what is behind it, but the flags that it knows do."""
    endpoint = options.view_as(views.PortableOptions).job_endpoint
    if endpoint == "embed":
        raise WirecoderError(
            "--job_endpoint=embed is Beam's local runner, which loses data from an unbounded source; "
            "leave out --runner and --job_endpoint to stream on this machine"
        )
    if runner_name(options) != "portable":
        return runner_name(options) == "flink"
    if not endpoint:
        raise WirecoderError("--runner=PortableRunner needs a job server; add --job_endpoint=HOST:PORT")
    try:
        server = ExternalJobServer(endpoint, _JOB_SERVER_SECONDS).start()
        known = server.DescribePipelineOptions(beam_job_api_pb2.DescribePipelineOptionsRequest(), timeout=120)
    except (grpc.FutureTimeoutError, grpc.RpcError):
        raise WirecoderError(f"no Beam job server answers at {endpoint}; check --job_endpoint") from None
    return any(option.name == "flink_master" for option in known.options)


def _refuse_local_paths(job: StreamJob) -> None:
    for flag, path in (("--out", job.out), ("--kafka-config", job.sink.broker.config_path)):
        if path and files.is_local(path):
            raise WirecoderError(
                f"{flag} {path}: Dataflow's workers cannot see this machine; give a gs:// path"
            )


def _publish(job: StreamJob, out: str, broadcast: bool) -> CoderSupply:
    """Workers start from the side input, where the runner can keep one, and follow what is republished."""
    bundle = compile_bundle(job.selection)
    first = bundle_path(out, bundle.version) if broadcast else None
    with writing_to(out):
        for path in filter(None, (first, bundle_path(out))):
            publish_bundle(bundle, path)
    log.info("Coding %s with dictionary version %s", job.topic, bundle.version)
    return CoderSupply(job.coding, broadcast=first, follow=bundle_path(job.out))


def _flink_canceller(options: views.PipelineOptions) -> Callable[[], None] | None:
    flink, name = (
        options.view_as(views.FlinkRunnerOptions),
        options.view_as(views.GoogleCloudOptions).job_name,
    )
    if flink.flink_master not in MAGIC_HOST_NAMES:
        job = FlinkJob(flink.flink_master, name)
    elif options.view_as(views.PortableOptions).job_endpoint:
        job = None
        log.warning("Without --flink_master, stopping this command will not cancel the job %s", name)
    else:
        return None  # the cluster is embedded, and ends with this process

    def cancel() -> None:
        if job is None or not job.cancel():
            raise WirecoderError(f"the job {name} may still be running; cancel it in Flink")

    return cancel


def _attend(result: Any, cancel: Callable[[], None] | None, stop: Stop) -> None:
    """Wait until the job ends, or cancel it when told to stop."""
    failures: list[Exception] = []

    def wait() -> None:
        try:
            result.wait_until_finish()
        except (RuntimeError, grpc.RpcError) as error:
            failures.append(error)

    waiter = threading.Thread(target=wait, name="job", daemon=True)
    waiter.start()
    log.info("The job is submitted")
    while waiter.is_alive():
        if stop.wait(0.5):
            _cancel(result, cancel)
            return
    if failures:
        raise WirecoderError(f"the job has ended; no message is lost. {failures[0]}")


def _cancel(result: Any, cancel: Callable[[], None] | None) -> None:
    # The job server and loopback workers report a cancelled job as a failure, stack traces and all.
    logging.getLogger().setLevel(logging.CRITICAL)
    threading.excepthook = lambda _: None
    try:
        if cancel is not None:
            cancel()
    finally:
        with contextlib.suppress(grpc.RpcError):
            result.cancel()
    log.info("The job is cancelled. The next one starts after the last rows that reached Parquet")
