import pickle

import pytest
from confluent_kafka import KafkaError

from tests.kafka.brokers import closed_port, mock_broker
from wirecoder.errors import WirecoderError
from wirecoder.kafka import connection as module
from wirecoder.kafka import topics
from wirecoder.kafka.connection import Connection, read_properties
from wirecoder.kafka.topics import ensure_topics, find_topic


def test_settings_as_windows_saves_them():
    data = "\ufeff# ours\r\n\r\n sasl.password = a=b #c\\n \r\nssl.ca.pem=one\\ntwo\r\n".encode()
    assert read_properties(data, "f") == {"sasl.password": "a=b #c\\n", "ssl.ca.pem": "one\ntwo"}


@pytest.mark.parametrize("line", [b"sasl.password hunter2", b"sasl.password: hunter2=", b"hunter2\xff"])
def test_a_bad_line_is_not_quoted(line):
    with pytest.raises(WirecoderError, match=r"^kafka\.properties:") as caught:
        read_properties(b"acks=all\n" + line, "kafka.properties")
    assert "hunter2" not in str(caught.value)


def test_an_unknown_setting_is_named():
    with pytest.raises(WirecoderError, match=r"--kafka-config: .*sasl\.pasword"):
        Connection("127.0.0.1:1", {"sasl.pasword": "x"}).producer()


def test_the_file_cannot_weaken_the_guarantees(monkeypatch):
    monkeypatch.setattr(module, "Producer", dict)
    monkeypatch.setattr(module, "Consumer", dict)
    text = b"enable.idempotence=false\ndelivery.timeout.ms=5\nenable.auto.commit=true\nlinger.ms=9"
    connection = Connection("127.0.0.1:1", read_properties(text, "f"))
    producer = connection.producer()
    assert (producer["enable.idempotence"], producer["message.timeout.ms"], producer["linger.ms"]) == (
        True,
        0,
        "9",
    )
    assert "delivery.timeout.ms" not in producer
    assert connection.consumer("g")["enable.auto.commit"] is False


def test_secrets_stay_out_of_messages_and_jobs():
    connection = Connection("127.0.0.1:1", {"sasl.password": "hunter2"})
    assert (
        connection.describe(KafkaError(KafkaError._AUTHENTICATION, "no hunter2 here")) == "no [hidden] here"
    )
    with pytest.raises(TypeError, match="secrets"):
        pickle.dumps(connection)


def test_a_wrong_address_is_named_with_its_cause(monkeypatch):
    monkeypatch.setattr(topics, "PATIENCE_SECONDS", 1.5)
    with closed_port() as nowhere, pytest.raises(WirecoderError, match=f"Kafka at {nowhere}: .*refused"):
        find_topic(Connection(nowhere), "stories")


def test_topics_are_made_found_and_told_apart():
    with mock_broker() as one, mock_broker() as other:
        for servers in (one, other):
            ensure_topics(Connection(servers), ["stories"])
        found = find_topic(Connection(one), "stories")
        assert found == find_topic(Connection(one), "stories")
        assert found.partitions == 4
        assert found.identity != find_topic(Connection(other), "stories").identity
        with pytest.raises(WirecoderError, match=r"no topic 'storys'.*Did you mean 'stories'"):
            find_topic(Connection(one), "storys")


@pytest.mark.parametrize("name", ["", "..", "a/b", "^wire.*", "x" * 250])
def test_a_name_that_kafka_would_refuse(name):
    with pytest.raises(WirecoderError, match="not a topic name"):
        find_topic(Connection("127.0.0.1:1"), name)
