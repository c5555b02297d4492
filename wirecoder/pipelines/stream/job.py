"""What a stream is asked to do, and the checks that come before it starts."""

import contextlib
import logging
from collections.abc import Iterator
from typing import NamedTuple

from wirecoder.coding.build import build_bundle
from wirecoder.coding.options import CodingOptions
from wirecoder.dictionaries.bundle import Bundle
from wirecoder.dictionaries.sources import Selection
from wirecoder.errors import WirecoderError
from wirecoder.feeds.options import ReadOptions
from wirecoder.kafka.topics import Topic, find_topic
from wirecoder.transforms.kafka_sink import KafkaSink
from wirecoder.transforms.parquet import ensure_tables
from wirecoder.transforms.streaming.offsets import OffsetLog
from wirecoder.transforms.streaming.rolling import RollLimits

log = logging.getLogger(__name__)


class StreamJob(NamedTuple):
    topic: str
    group: str
    sink: KafkaSink
    out: str
    limits: RollLimits
    selection: Selection
    coding: CodingOptions
    reading: ReadOptions


def prepare(job: StreamJob) -> Topic:
    """Check Kafka, make the output topics and tables, and finish any roll that a crash cut short."""
    for table, name in job.sink.topics.items():
        if name == job.topic:
            raise WirecoderError(
                f"{name!r} is both --topic and --{table}-topic, so the stream would read its own output; "
                "give one of them another name"
            )
    if not job.group:
        raise WirecoderError("--group is empty; give the consumer group a name")
    topic = find_topic(job.sink.broker.connect(), job.topic)
    job.sink.check()
    with writing_to(job.out):
        ensure_tables(job.out)
        for partition in range(topic.partitions):
            OffsetLog(job.out, topic, partition).settle()
    return topic


def compile_bundle(selection: Selection) -> Bundle:
    return build_bundle(selection, warn=log.warning)


@contextlib.contextmanager
def writing_to(out: str) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise WirecoderError(
            f"{out}: cannot write there: {error}. Mend that and start again; no message is lost"
        ) from None
