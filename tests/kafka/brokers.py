"""A mock broker for quick tests, and plain clients for any broker."""

import contextlib
import socket
import time

from confluent_kafka import OFFSET_BEGINNING, Consumer, KafkaError, KafkaException, Producer, TopicPartition


@contextlib.contextmanager
def mock_broker():
    """librdkafka's mock cluster. It makes a topic of four partitions on demand."""
    host = Producer({"test.mock.num.brokers": 1, "log_level": 2})
    (broker,) = host.list_topics(timeout=60).brokers.values()
    yield f"{broker.host}:{broker.port}"
    del host


@contextlib.contextmanager
def closed_port():
    """An address of our own that refuses connections."""
    with socket.socket() as holder:
        holder.bind(("127.0.0.1", 0))
        yield f"127.0.0.1:{holder.getsockname()[1]}"


def send(servers, topic, values, **how):
    producer = Producer(
        {
            "bootstrap.servers": servers,
            "message.max.bytes": 20_000_000,
            "log_level": 2,
            "enable.idempotence": True,
        }
    )
    errors = []
    for number, value in enumerate(values):
        producer.produce(topic, value, str(number), on_delivery=lambda error, _: errors.append(error), **how)
    assert producer.flush(120) == 0
    assert not any(errors), errors


@contextlib.contextmanager
def _consumer(servers, group):
    consumer = Consumer(
        {
            "bootstrap.servers": servers,
            "group.id": group,
            "enable.auto.commit": False,
            "enable.partition.eof": True,
            "fetch.wait.max.ms": 10,
            "log_level": 2,
        }
    )
    with contextlib.closing(consumer):
        yield consumer


def _partitions(consumer, topic):
    numbers = consumer.list_topics(topic, timeout=60).topics[topic].partitions
    return [TopicPartition(topic, number, OFFSET_BEGINNING) for number in numbers]


def read_topic(servers, topic):
    """Every message that the topic holds now."""
    messages = []
    with _consumer(servers, "test-reader") as consumer:
        partitions = _partitions(consumer, topic)
        consumer.assign(partitions)
        unfinished = {partition.partition for partition in partitions}
        deadline = time.monotonic() + 120
        while unfinished:
            assert time.monotonic() < deadline, f"{topic} was not read to its end"
            message = consumer.poll(1)
            if message is not None and message.error() is None:
                messages.append(message)
            elif message is not None and message.error().code() == KafkaError._PARTITION_EOF:
                unfinished.discard(message.partition())
    return messages


def committed(servers, topic, group="wirecoder"):
    """The sum of the group's offsets: how many messages it is done with."""

    def ask():
        # A broker that has just started is not yet the group's coordinator.
        with _consumer(servers, group) as consumer, contextlib.suppress(KafkaException):
            answers = consumer.committed(_partitions(consumer, topic), timeout=60)
            return not any(answer.error for answer in answers) and answers

    return sum(max(0, answer.offset) for answer in wait_until(ask))


def wait_until(condition, seconds=120):
    deadline = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < deadline, f"waited {seconds} s in vain"
        time.sleep(0.2)
    return result
