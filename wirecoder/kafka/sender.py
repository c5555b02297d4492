"""A producer whose every delivery report is checked."""

import logging
import time
from collections.abc import Callable, Iterable
from typing import NamedTuple

from confluent_kafka import KafkaError, KafkaException, Message

from wirecoder.errors import WirecoderError
from wirecoder.kafka.connection import Connection

log = logging.getLogger(__name__)

# Kafka counts its own framing, and our key and header, against the limit.
_FRAMING_BYTES = 512
_SECONDS_BETWEEN_WARNINGS = 30


class Outgoing(NamedTuple):
    topic: str
    key: bytes
    value: bytes
    headers: tuple[tuple[str, bytes], ...] = ()


class Abandoned(WirecoderError):
    """The process was told to stop while Kafka was away. What was being sent may not have arrived."""


class Sender:
    """Threads may share one: each waits for its own messages only."""

    def __init__(self, connection: Connection, gives_up: Callable[[], bool] = lambda: False) -> None:
        self._connection = connection
        self._producer = connection.producer()
        self._gives_up = gives_up
        self.value_limit = connection.message_limit - _FRAMING_BYTES

    def deliver(self, messages: Iterable[Outgoing]) -> None:
        """Return once the brokers hold every message, however long they are away."""
        reports: list[tuple[str | None, KafkaError | None]] = []

        def report(error: KafkaError | None, message: Message) -> None:
            reports.append((message.topic(), error))

        sent = 0
        for message in messages:
            self._enqueue(message, report)
            sent += 1
        self._wait_until(lambda: len(reports) == sent)
        for topic, error in reports:
            if error is not None:
                raise self._failure(topic, error)

    def _enqueue(self, message: Outgoing, report: Callable[[KafkaError | None, Message], None]) -> None:
        def accepted() -> bool:
            try:
                self._producer.produce(
                    message.topic,
                    message.value,
                    message.key,
                    on_delivery=report,
                    headers=list(message.headers),
                )
            except BufferError:
                return False
            except KafkaException as error:
                raise self._failure(message.topic, error.args[0]) from None
            return True

        self._wait_until(accepted)

    def _wait_until(self, done: Callable[[], bool]) -> None:
        next_warning = time.monotonic() + _SECONDS_BETWEEN_WARNINGS
        while not done():
            if self._gives_up():
                self._producer.purge(blocking=False)
                raise Abandoned("stopped while Kafka was away; run again to send the rest")
            if time.monotonic() > next_warning:
                next_warning += _SECONDS_BETWEEN_WARNINGS
                log.warning("Kafka has yet to confirm %d messages", len(self._producer))
            self._producer.poll(0.05)

    def _failure(self, topic: str | None, error: KafkaError) -> WirecoderError:
        if error.code() == KafkaError.MSG_SIZE_TOO_LARGE:
            remedy = "Set message.max.bytes in --kafka-config to the topic's own limit."
        else:
            remedy = "Check that the topic exists and that this user may write to it, then run again."
        return WirecoderError(
            f"Kafka refused a message for the topic {topic!r}: {self._connection.describe(error)}. {remedy}"
        )
