"""Reads a fixed share of a topic's partitions, for runners that keep the positions themselves."""

import logging
import threading
import time
from typing import NamedTuple

from confluent_kafka import OFFSET_STORED, KafkaException, TopicPartition

from wirecoder.kafka import reading
from wirecoder.kafka.connection import Connection

log = logging.getLogger(__name__)

_SECONDS_BETWEEN_LOOKS = 10
_CONNECT_SECONDS = 1.0


class Share(NamedTuple):
    """Partition p belongs to the share numbered p % shares, so one that is added later has a reader."""

    number: int
    shares: int


class Progress(NamedTuple):
    first: int  # the offset of the first message that the job read from the partition
    next: int


class Place(NamedTuple):
    """Where a message stands. Offsets have holes, so `follows` tells whether one is still on its way."""

    partition: int
    offset: int
    follows: int  # one past the message before it
    job_start: int


class ShareReader:
    """Joins no group. The group's offsets only tell where a new job starts."""

    def __init__(self, connection: Connection, topic: str, group: str, share: Share) -> None:
        self._connection = connection
        self._topic = topic
        self._share = share
        self._consumer = connection.consumer(group)
        self._lock = threading.Lock()  # a failed attempt may still be reading when its retry starts
        self._progress: dict[int, Progress] = {}
        self._assigned: set[int] = set()
        self._next_look = 0.0

    def read(self, progress: dict[int, Progress]) -> tuple[Place, bytes | None] | None:
        """The message after `progress`, if one is there. `progress` is moved past it."""
        with self._lock:
            if progress != self._progress:
                self._restart_from(progress)
            # A runner that moved the share at every attempt would never get a message without a wait.
            seconds = 0 if self._assigned else _CONNECT_SECONDS
            if time.monotonic() >= self._next_look:
                self._assign_new_partitions()
            message = reading.poll(self._connection, self._consumer, seconds)
            if message is None:
                return None
            partition, offset, value = message
            before = progress.get(partition, Progress(offset, offset))
            reading.check_order(self._topic, message, before.next)
            progress[partition] = self._progress[partition] = Progress(before.first, offset + 1)
            return Place(partition, offset, before.next, before.first), value

    def lag(self) -> int:
        with self._lock:
            positions = {partition: known.next for partition, known in self._progress.items()}
            return reading.lag(self._consumer, self._topic, positions)

    def _restart_from(self, progress: dict[int, Progress]) -> None:
        self._consumer.unassign()
        self._progress, self._assigned, self._next_look = dict(progress), set(), 0.0

    def _assign_new_partitions(self) -> None:
        try:
            partitions = self._consumer.list_topics(self._topic, timeout=2).topics[self._topic].partitions
        except KafkaException as error:
            log.warning(
                "Waiting for the partitions of %s: %s", self._topic, self._connection.describe(error.args[0])
            )
            return
        self._next_look = time.monotonic() + _SECONDS_BETWEEN_LOOKS
        new = {
            number for number in partitions if number % self._share.shares == self._share.number
        } - self._assigned
        self._assigned |= new
        if new:
            self._consumer.incremental_assign([self._start_of(number) for number in new])

    def _start_of(self, partition: int) -> TopicPartition:
        known = self._progress.get(partition)
        return TopicPartition(self._topic, partition, known.next if known else OFFSET_STORED)
