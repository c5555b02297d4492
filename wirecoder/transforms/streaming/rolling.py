"""Rolls an unbounded stream into Parquet files, and then commits its offsets."""

import contextlib
from collections.abc import Iterable
from typing import Any, NamedTuple

import apache_beam as beam
from apache_beam.metrics import Metrics
from apache_beam.transforms import userstate
from confluent_kafka import Consumer

from wirecoder.kafka.reading import commit
from wirecoder.kafka.share import Place
from wirecoder.kafka.topics import Topic
from wirecoder.transforms.streaming.offsets import OffsetLog
from wirecoder.transforms.streaming.source import Subscription
from wirecoder.transforms.streaming.spool import Packed, Spool, pack, size_of

Held = tuple[Place, Packed]

_HELD = beam.DoFn.StateParam(userstate.BagStateSpec("held", beam.coders.PickleCoder()))
_SIZE = beam.DoFn.StateParam(userstate.ReadModifyWriteStateSpec("size", beam.coders.VarIntCoder()))
_DUE = beam.DoFn.TimerParam(userstate.TimerSpec("due", userstate.TimeDomain.WATERMARK))


class RollLimits(NamedTuple):
    seconds: float
    bytes: int


class RollParquet(beam.PTransform):  # type: ignore[misc]
    """Takes (Place, CodedStory). Rows wait in the runner's state, which its checkpoints keep safe."""

    def __init__(self, out: str, topic: Topic, subscription: Subscription, limits: RollLimits) -> None:
        super().__init__()
        self._roll = _Roll(out, topic, subscription, limits)

    def expand(self, coded: Any) -> Any:
        return (
            coded
            | "KeyByPartition" >> beam.MapTuple(_keyed).with_output_types(tuple[int, Any])
            | "Roll" >> beam.ParDo(self._roll)
        )


def _keyed(place: Place, coded: Any) -> Any:
    return place.partition, (place, pack(coded))


def unbroken_run(held: Iterable[Held], published: int) -> tuple[list[Held], list[Held]]:
    """The messages that are in Parquet or can follow those without a gap, and the rest.

    Runners may reorder elements, and the offset log has one offset for all that came before.
    """
    ordered = sorted({message[0].offset: message for message in held}.values(), key=lambda one: one[0].offset)
    for index, (place, _) in enumerate(ordered):
        if place.follows > max(published, place.job_start):
            return ordered[:index], ordered[index:]
        published = max(published, place.offset + 1)
    return ordered, []


class _Roll(beam.DoFn):  # type: ignore[misc]
    def __init__(self, out: str, topic: Topic, subscription: Subscription, limits: RollLimits) -> None:
        self._out = out
        self._topic = topic
        self._subscription = subscription
        self._limits = limits
        self._consumer: Consumer | None = None
        self._rolls = Metrics.counter("wirecoder.parquet", "rolls")
        self._files = Metrics.counter("wirecoder.parquet", "files")

    def process(
        self,
        element: tuple[int, Any],
        timestamp: Any = beam.DoFn.TimestampParam,
        held: Any = _HELD,
        size: Any = _SIZE,
        due: Any = _DUE,
    ) -> None:
        partition, message = element
        before = size.read()
        if before is None:
            due.set(timestamp + self._limits.seconds)
        held.add(message)
        total = (before or 0) + size_of(message[1])
        size.write(total)
        if total >= self._limits.bytes:
            self._roll(partition, timestamp, held, size, due)

    @userstate.on_timer(_DUE.timer_spec)  # type: ignore[untyped-decorator]
    def on_due(
        self,
        partition: Any = beam.DoFn.KeyParam,
        timestamp: Any = beam.DoFn.TimestampParam,
        held: Any = _HELD,
        size: Any = _SIZE,
        due: Any = _DUE,
    ) -> None:
        self._roll(partition, timestamp, held, size, due)

    def teardown(self) -> None:
        if self._consumer is not None:
            self._consumer.close()

    def _roll(self, partition: int, now: Any, held: Any, size: Any, due: Any) -> None:
        offsets = OffsetLog(self._out, self._topic, partition)
        ready, early = unbroken_run(held.read(), offsets.settle())
        if ready:
            with contextlib.closing(Spool(ready[0][0].offset)) as spool:
                for place, packed in ready:
                    spool.add(place.offset, packed)
                self._files.inc(offsets.publish(spool))
            self._rolls.inc()
            self._commit(partition, spool.end)
        held.clear()
        size.clear()
        for message in early:
            held.add(message)
        if early:
            size.write(0)
            due.set(now + self._limits.seconds)

    def _commit(self, partition: int, offset: int) -> None:
        broker, topic, group = self._subscription
        if self._consumer is None:
            self._connection = broker.connect()
            self._consumer = self._connection.consumer(group)
        self._consumer.poll(0)  # or the client's reports of errors would pile up
        commit(self._connection, self._consumer, topic, {partition: offset})
