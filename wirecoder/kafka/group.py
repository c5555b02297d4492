"""Reads a topic as one member of a consumer group."""

import logging
import time
from collections.abc import Callable

from confluent_kafka import Consumer, TopicPartition

from wirecoder.kafka import reading
from wirecoder.kafka.connection import Connection
from wirecoder.kafka.reading import Incoming

log = logging.getLogger(__name__)

# A killed member's partitions lie unread until its session times out.
_MEMBERSHIP = {
    "partition.assignment.strategy": "cooperative-sticky",
    "session.timeout.ms": 10000,
    "heartbeat.interval.ms": 1000,
}
_BATCH_MESSAGES = 500
_BATCH_BYTES = 8 << 20
_BATCH_SECONDS = 0.25
_SECONDS_BETWEEN_COMMIT_ATTEMPTS = 5


class GroupReader:
    """`on_release(partitions)` is called before partitions pass to another member, and may commit.

    `on_loss(partitions)` is called when they already have.
    """

    def __init__(
        self,
        connection: Connection,
        topic: str,
        group: str,
        on_release: Callable[[list[int]], None],
        on_loss: Callable[[list[int]], None],
    ) -> None:
        self._connection = connection
        self._topic = topic
        self._on_release = on_release
        self._on_loss = on_loss
        self._batch: list[Incoming] = []
        self._positions: dict[int, int] = {}
        self._uncommitted: dict[int, int] = {}
        self._next_commit_attempt = 0.0
        self._consumer = connection.consumer(
            group, None if connection.broker_assigns_partitions else _MEMBERSHIP
        )
        self._consumer.subscribe(
            [topic], on_assign=self._assigned, on_revoke=self._revoked, on_lost=self._lost
        )

    def read(self) -> list[Incoming]:
        """The messages of the next quarter of a second, or as many as make a batch."""
        if time.monotonic() >= self._next_commit_attempt:
            self.commit({})
        self._batch = []
        size = 0
        deadline = time.monotonic() + _BATCH_SECONDS
        while len(self._batch) < _BATCH_MESSAGES and size < _BATCH_BYTES:
            seconds = deadline - time.monotonic()
            if seconds <= 0:
                break
            message = reading.poll(self._connection, self._consumer, seconds)
            if message is not None:
                reading.check_order(self._topic, message, self._positions.get(message.partition, 0))
                self._positions[message.partition] = message.offset + 1
                self._batch.append(message)
                size += len(message.value or b"")
        return self._batch

    def commit(self, offsets: dict[int, int]) -> None:
        """Commit the next offset to read for each partition. What Kafka does not take now is tried again."""
        self._uncommitted.update(offsets)
        if self._uncommitted:
            if reading.commit(self._connection, self._consumer, self._topic, self._uncommitted):
                self._uncommitted.clear()
            self._next_commit_attempt = time.monotonic() + _SECONDS_BETWEEN_COMMIT_ATTEMPTS

    def lag(self) -> int:
        return reading.lag(self._consumer, self._topic, self._positions)

    def close(self) -> None:
        self._consumer.close()

    def _assigned(self, _: Consumer, assigned: list[TopicPartition]) -> None:
        if assigned:
            log.info("Reading partitions %s of %s", _numbers(assigned), self._topic)

    def _revoked(self, _: Consumer, revoked: list[TopicPartition]) -> None:
        self._on_release(_numbers(revoked))
        self._forget(_numbers(revoked))

    def _lost(self, _: Consumer, lost: list[TopicPartition]) -> None:
        log.warning(
            "Lost partitions %s of %s; their next reader repeats the unfinished work",
            _numbers(lost),
            self._topic,
        )
        self._on_loss(_numbers(lost))
        self._forget(_numbers(lost))

    def _forget(self, partitions: list[int]) -> None:
        self._batch = [message for message in self._batch if message.partition not in partitions]
        for partition in partitions:
            self._positions.pop(partition, None)
            self._uncommitted.pop(partition, None)


def _numbers(partitions: list[TopicPartition]) -> list[int]:
    return sorted(partition.partition for partition in partitions)
