import json
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from confluent_kafka import KafkaError

from tests.kafka.brokers import closed_port, mock_broker, read_topic
from wirecoder.errors import WirecoderError
from wirecoder.kafka.connection import Connection
from wirecoder.kafka.records import message_of
from wirecoder.kafka.sender import Abandoned, Outgoing, Sender
from wirecoder.schemas.records import Rejected


def rejected(raw, story_id="s"):
    return Rejected("the-id", "wire[0]@1", story_id, None, None, "malformed", "why", raw)


def test_threads_share_a_sender_whose_queue_overflows():
    with mock_broker() as servers, ThreadPoolExecutor(3) as pool:
        sender = Sender(Connection(servers, {"queue.buffering.max.messages": "20"}))
        batches = [[Outgoing("t", b"k", b"%d" % (100 * part + n)) for n in range(100)] for part in range(3)]
        list(pool.map(sender.deliver, batches))
        assert sorted(int(message.value()) for message in read_topic(servers, "t")) == list(range(300))


def test_it_waits_for_an_absent_broker_until_told_to_give_up():
    deadline = time.monotonic() + 0.5
    with closed_port() as nowhere, pytest.raises(Abandoned):
        Sender(Connection(nowhere), lambda: time.monotonic() > deadline).deliver([Outgoing("t", b"k", b"v")])


def test_a_failed_delivery_report_is_an_error(monkeypatch):
    class Refusing:
        def produce(self, topic, value, key, on_delivery, headers):
            on_delivery(KafkaError(KafkaError.TOPIC_AUTHORIZATION_FAILED), self)

        def topic(self):
            return "events"

    monkeypatch.setattr(Connection, "producer", lambda _: Refusing())
    with pytest.raises(WirecoderError, match=r"'events'.*authorization failed"):
        Sender(Connection("unused")).deliver([Outgoing("events", b"k", b"v")])


def test_a_record_that_fits_goes_whole_under_its_id():
    message = message_of("rejected", rejected("é"), 1000)
    assert (message.key, json.loads(message.value), message.headers) == (
        b"the-id",
        rejected("é")._asdict(),
        (),
    )


def test_a_record_too_large_for_kafka_is_cut_and_marked():
    message = message_of("rejected", rejected("\x01" * 5000, "s" * 3000), 1000)
    record = json.loads(message.value)
    assert len(message.value) <= 1000
    assert (record["rejected_id"], record["reason"], record["raw"][:3]) == ("the-id", "malformed", "\x01" * 3)
    assert message.headers == (("wirecoder-shortened", b"true"),)
