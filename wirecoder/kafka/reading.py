"""What both readers of the story topic share."""

import logging
from typing import NamedTuple

from confluent_kafka import Consumer, KafkaError, KafkaException, Message, TopicPartition

from wirecoder.errors import WirecoderError
from wirecoder.kafka.connection import Connection

log = logging.getLogger(__name__)

_REFUSALS = (KafkaError.TOPIC_AUTHORIZATION_FAILED, KafkaError.GROUP_AUTHORIZATION_FAILED)


class Incoming(NamedTuple):
    partition: int
    offset: int
    value: bytes | None


def poll(connection: Connection, consumer: Consumer, seconds: float) -> Incoming | None:
    """The next message, if one comes in time. Only errors that waiting cannot mend are raised."""
    try:
        message: Message | None = consumer.poll(seconds)
    except KafkaException as failure:
        raise _unreadable(connection, failure.args[0]) from None
    if message is None:
        return None
    error = message.error()
    if error is None:
        partition, offset = message.partition(), message.offset()
        assert partition is not None and offset is not None
        return Incoming(partition, offset, message.value())
    if error.fatal() or error.code() in (KafkaError._FATAL, *_REFUSALS):
        raise _unreadable(connection, error)
    log.warning("Waiting for Kafka at %s: %s", connection.servers, connection.describe(error))
    return None


def _unreadable(connection: Connection, error: KafkaError) -> WirecoderError:
    return WirecoderError(
        f"cannot read from Kafka at {connection.servers}: {connection.describe(error)}. "
        "Check --topic, --group and --kafka-config, and this user's rights to the topic and the group."
    )


def check_order(topic: str, message: Incoming, expected: int) -> None:
    """Offsets that come round again would be taken for messages that Parquet already holds."""
    if message.offset < expected:
        raise WirecoderError(
            f"{topic}[{message.partition}] went back from offset {expected} to {message.offset}: "
            "the topic was made anew, or Kafka lost messages. Start the stream again; "
            "after a loss, give it a new --out as well."
        )


def commit(connection: Connection, consumer: Consumer, topic: str, offsets: dict[int, int]) -> bool:
    """Whether Kafka took the offsets. If not, some messages are read again, and nothing is lost."""
    positions = [TopicPartition(topic, partition, offset) for partition, offset in offsets.items()]
    try:
        errors = [answer.error for answer in consumer.commit(offsets=positions, asynchronous=False)]
    except KafkaException as failure:
        errors = [failure.args[0]]
    error = next(filter(None, errors), None)
    if error is not None:
        log.warning("Could not commit offsets yet: %s", connection.describe(error))
    return error is None


def lag(consumer: Consumer, topic: str, positions: dict[int, int]) -> int:
    """How many messages were still unread at the last fetch."""
    total = 0
    for partition, position in positions.items():
        _, end = consumer.get_watermark_offsets(TopicPartition(topic, partition), cached=True)
        total += max(0, end - position)
    return total
