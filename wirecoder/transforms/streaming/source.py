"""A Kafka topic as an unbounded Beam source, with no Java.

A message's time is when it is read, and so is the watermark. Thus no story is ever late, whatever its date,
and neither an idle partition nor an absent broker holds the output back.
"""

import json
import logging
import time
from typing import Any, NamedTuple

import apache_beam as beam
from apache_beam.io.unbounded_source import (
    CheckpointMark,
    ReadFromUnboundedSource,
    UnboundedReader,
    UnboundedSource,
)
from apache_beam.metrics import Metrics
from apache_beam.utils.shared import Shared
from apache_beam.utils.timestamp import Timestamp

from wirecoder.kafka.share import Place, Progress, Share, ShareReader
from wirecoder.transforms.kafka_sink import Broker

log = logging.getLogger(__name__)

_IDLE_SECONDS = 0.1
_SECONDS_BETWEEN_REPORTS = 30


class Subscription(NamedTuple):
    broker: Broker
    topic: str
    group: str


def read_from_kafka(subscription: Subscription, shares: int) -> beam.PTransform:
    """Gives (Place, value) pairs, from `shares` readers."""
    return ReadFromUnboundedSource(
        _Source(subscription, shares), _IDLE_SECONDS, max_records_per_bundle=500, max_read_time_seconds=0.5
    )


class _Mark(CheckpointMark):  # type: ignore[misc]
    """Commits nothing when it is finalized: the runner then holds the records, but Parquet does not yet."""

    def __init__(self, progress: dict[int, Progress]) -> None:
        self.progress = progress


class _MarkCoder(beam.coders.Coder):  # type: ignore[misc]
    def encode(self, mark: _Mark) -> bytes:
        return json.dumps(sorted(mark.progress.items())).encode()

    def decode(self, encoded: bytes) -> _Mark:
        return _Mark({partition: Progress(*known) for partition, known in json.loads(encoded)})

    def is_deterministic(self) -> bool:
        return True


class _Source(UnboundedSource):  # type: ignore[misc]
    def __init__(self, subscription: Subscription, shares: int, number: int | None = None) -> None:
        self._subscription = subscription
        self._shares = shares
        self._number = number
        self._line = Shared()

    def split(self, desired_num_splits: int, options: Any = None) -> list["_Source"]:
        if self._number is not None:
            return [self]
        shares = min(self._shares, desired_num_splits)
        return [_Source(self._subscription, shares, number) for number in range(shares)]

    def create_reader(self, options: Any, checkpoint_mark: _Mark | None) -> "_Reader":
        share = Share(0, 1) if self._number is None else Share(self._number, self._shares)
        line = self._line.acquire(lambda: _Line(self._subscription, share))
        return _Reader(line, dict(checkpoint_mark.progress) if checkpoint_mark else {})

    def get_checkpoint_mark_coder(self) -> _MarkCoder:
        return _MarkCoder()


class _Line:
    """A share's one connection in this process.

    On Flink, Beam makes a new reader for almost every bundle, and keeps each for a minute. They all use
    this one, which closes when the last of them is dropped.
    """

    def __init__(self, subscription: Subscription, share: Share) -> None:
        broker, topic, group = subscription
        self._reader = ShareReader(broker.connect(), topic, group, share)
        self._number = share.number
        self._count = 0
        self._reported_at = time.monotonic()

    def read(self, progress: dict[int, Progress]) -> tuple[Place, bytes | None] | None:
        message = self._reader.read(progress)
        self._count += message is not None
        if (elapsed := time.monotonic() - self._reported_at) >= _SECONDS_BETWEEN_REPORTS:
            lag = self._reader.lag()
            Metrics.gauge("wirecoder.read", f"lag_{self._number}").set(lag)
            log.info(
                "Reader %d: %.1f stories a second, lag %d messages", self._number, self._count / elapsed, lag
            )
            self._count, self._reported_at = 0, time.monotonic()
        return message


class _Reader(UnboundedReader):  # type: ignore[misc]
    def __init__(self, line: _Line, progress: dict[int, Progress]) -> None:
        self._line = line
        self._progress = progress
        self._current: tuple[Place, bytes | None] | None = None
        self._read_at = Timestamp.now()

    def start(self) -> bool:
        return self.advance()

    def advance(self) -> bool:
        self._current = self._line.read(self._progress)
        self._read_at = max(self._read_at, Timestamp.now())
        return self._current is not None

    def get_current(self) -> Any:
        return self._current

    def get_current_timestamp(self) -> Timestamp:
        return self._read_at

    def get_watermark(self) -> Timestamp:
        return self._read_at

    def get_checkpoint_mark(self) -> _Mark:
        return _Mark(dict(self._progress))
