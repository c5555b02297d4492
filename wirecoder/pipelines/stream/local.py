"""The stream that needs only a broker: read a batch, code it, send it, spool it, and roll when due."""

import contextlib
import gc
import logging
import tempfile
import time
from collections import Counter
from collections.abc import Iterable, Sequence

from wirecoder.kafka.group import GroupReader
from wirecoder.kafka.sender import Abandoned
from wirecoder.kafka.topics import Topic
from wirecoder.pipelines.stopping import Stop
from wirecoder.pipelines.stream.batches import BatchPipeline
from wirecoder.pipelines.stream.job import StreamJob, compile_bundle, prepare, writing_to
from wirecoder.pipelines.stream.reloading import EditWatcher, watching
from wirecoder.transforms.streaming.offsets import OffsetLog
from wirecoder.transforms.streaming.spool import Spool, pack
from wirecoder.transforms.tally import OUTCOMES

log = logging.getLogger(__name__)

_SECONDS_BETWEEN_REPORTS = 10


def run_locally(job: StreamJob, flags: Sequence[str], stop: Stop) -> None:
    # Beam would log the traceback of each error that it raises.
    logging.getLogger("apache_beam.runners.common").setLevel(logging.CRITICAL)
    topic = prepare(job)
    job.sink.open(gives_up=stop.overdue)
    watcher = EditWatcher(job.selection)
    with tempfile.TemporaryDirectory(prefix="wirecoder-") as folder, watching(watcher) as edits:
        pipeline = BatchPipeline(job, compile_bundle(job.selection), flags, folder)
        _freeze_survivors()
        log.info("Coding %s with dictionary version %s", job.topic, pipeline.version)
        with contextlib.closing(_Member(job, topic)) as member:
            try:
                while not stop.requested:
                    if not edits.empty():
                        pipeline = BatchPipeline(job, edits.get(), flags, folder)
                        _freeze_survivors()
                        log.info("Switched to dictionary version %s", pipeline.version)
                    member.step(pipeline)
            except Abandoned:
                log.warning("Kafka is away, so the last batch is left for the next start")


def _freeze_survivors() -> None:
    """Keeps the coder out of the collection after each batch, and frees the one that it replaces."""
    gc.unfreeze()
    gc.collect()
    gc.freeze()


class _Member:
    """This process's part in the consumer group. Only rows that Kafka has confirmed reach its spools."""

    def __init__(self, job: StreamJob, topic: Topic) -> None:
        self._job = job
        self._topic = topic
        self._spools: dict[int, Spool] = {}
        self._totals: Counter[str] = Counter()
        self._reported = (time.monotonic(), self._totals.copy())
        self._reader = GroupReader(job.sink.broker.connect(), job.topic, job.group, self._roll, self._drop)

    def step(self, pipeline: BatchPipeline) -> None:
        if messages := self._reader.read():
            for message, coded in pipeline.run(messages, self._totals):
                if message.partition not in self._spools:
                    self._spools[message.partition] = Spool(message.offset)
                self._spools[message.partition].add(message.offset, pack(coded))
            # Each run leaves a copy of the side input in a cycle; 100 MB of them would gather.
            gc.collect()
        now, limits = time.monotonic(), self._job.limits
        self._roll(
            [
                partition
                for partition, spool in self._spools.items()
                if spool.size >= limits.bytes or now >= spool.opened_at + limits.seconds
            ]
        )
        if now >= self._reported[0] + _SECONDS_BETWEEN_REPORTS:
            self._report(now)

    def close(self) -> None:
        try:
            self._roll(list(self._spools))
        finally:
            self._drop(list(self._spools))
            self._reader.close()
        outcomes = ", ".join(
            f"{self._totals[f'code.stories_{name}']} {name.replace('_', ' ')}" for name in OUTCOMES
        )
        log.info("Stopped after %d messages: %s", self._totals["read.messages"], outcomes)
        log.info("Metrics: %s", ", ".join(f"{name}={count}" for name, count in sorted(self._totals.items())))

    def _roll(self, partitions: Iterable[int]) -> None:
        offsets = {}
        for partition in partitions:
            if (spool := self._spools.get(partition)) is not None:
                with writing_to(self._job.out):
                    self._totals["parquet.files"] += OffsetLog(self._job.out, self._topic, partition).publish(
                        spool
                    )
                self._totals["parquet.rolls"] += 1
                offsets[partition] = spool.end
                self._drop([partition])
        if offsets:
            self._reader.commit(offsets)

    def _drop(self, partitions: Iterable[int]) -> None:
        for partition in partitions:
            if (spool := self._spools.pop(partition, None)) is not None:
                spool.close()

    def _report(self, now: float) -> None:
        then, before = self._reported
        new, lag = self._totals - before, self._reader.lag()
        if new["read.messages"] or lag:
            log.info(
                "%.1f stories and %.1f events a second, lag %d messages",
                new["read.messages"] / (now - then),
                new["code.rows_events"] / (now - then),
                lag,
            )
        self._reported = (now, self._totals.copy())
