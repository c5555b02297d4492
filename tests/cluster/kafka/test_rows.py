"""What the local stream and `backfill --kafka` write through a real broker."""

import json

import pytest
from confluent_kafka.admin import AdminClient, NewTopic

from tests.cluster.components import KAFKA, PASSWORD, ROOT, SAMPLE, SECURE_KAFKA, sample_stories
from tests.kafka.brokers import closed_port, read_topic, wait_until
from tests.pipelines.archives import count_in_every_reader, story, write_stories
from tests.pipelines.stream.streams import BAD_MESSAGES, without_origin
from wirecoder.cli._main import main
from wirecoder.schemas.tables import STORY_TABLES

pytestmark = pytest.mark.cluster


def remake_topic(name, **config):
    admin = AdminClient({"bootstrap.servers": KAFKA})
    admin.delete_topics([name])[name].result()
    wait_until(lambda: name not in admin.list_topics(timeout=60).topics)
    admin.create_topics([NewTopic(name, 2, config=config)])[name].result()
    wait_until(lambda: name in admin.list_topics(timeout=60).topics)


def test_a_published_file_gives_the_rows_of_its_backfill(wire):
    assert main(["publish", str(SAMPLE), "--kafka", KAFKA, "--topic", wire.name]) == 0
    wire.sent = len(sample_stories())
    stream = wire.stream("--roll-seconds=1")
    stream.until(wire.is_done)
    stream.stop()

    expected = wire.from_backfill(sample_stories())
    assert len(expected["events"]) > 40 and expected["issues"]
    for table in STORY_TABLES:
        assert without_origin(wire.in_parquet(table)) == without_origin(expected[table])
        assert wire.in_kafka(table) == wire.in_parquet(table)
        assert count_in_every_reader(wire.out, table) == len(expected[table])


def test_grammars_and_frames_fill_a_streams_extractions(wire):
    domain = ROOT / "examples/maritime"
    rules = ("--extend", domain, "--grammar", domain / "cargo.cpsl", "--frames", domain / "ships.frames.txt")
    text = "The MV Heron Star was hijacked by gunmen. It was carrying 40,000 tons of grain to Kenya."
    stories = [story(1, text=text)]
    wire.send(stories)
    stream = wire.stream("--roll-seconds=1", *rules)
    stream.until(wire.is_done)
    stream.stop()

    rows = wire.in_parquet("extractions")
    assert {row["sentence_index"] for row in rows} == {0, 1}
    assert wire.in_kafka("extractions") == rows == wire.from_backfill(stories, *rules)["extractions"]


def test_a_backfill_sends_its_rows_to_kafka(wire):
    expected = wire.from_backfill(sample_stories(), "--kafka", KAFKA, *wire.topic_flags)
    assert expected["events"]
    assert {table: wire.in_kafka(table) for table in STORY_TABLES} == expected


def test_bad_messages_are_rejected_and_stop_nothing(wire, dictionaries):
    remake_topic(wire.name, **{"max.message.bytes": "20000000"})
    too_long = json.dumps(story(1, text="France criticized Germany. " * 50_000))
    # As JSON, its `raw` is several times what the topic of rejections takes.
    long_and_broken = b'{"text": "' + b"\x01" * 900_000
    wire.send([*(value for value, _ in BAD_MESSAGES), too_long, long_and_broken, story(2)], partition=0)
    stream = wire.stream("--roll-seconds=1", "--dictionaries", dictionaries)
    stream.until(wire.is_done)
    stream.stop()

    reasons = [*(reason for _, reason in BAD_MESSAGES), "too_large", "malformed"]
    rejected = {row["origin"]: row for row in wire.in_parquet("rejected")}
    assert {origin: row["reason"] for origin, row in rejected.items()} == {
        f"{wire.name}[0]@{offset}": reason for offset, reason in enumerate(reasons)
    }
    assert rejected[f"{wire.name}[0]@{len(reasons) - 1}"]["raw"].encode() == long_and_broken
    messages = read_topic(KAFKA, f"{wire.name}-rejected")
    assert sorted(json.loads(message.value())["reason"] for message in messages) == sorted(reasons)
    assert [message.headers() for message in messages if message.headers()] == [
        [("wirecoder-shortened", b"true")]
    ]
    assert [row["story_id"] for row in wire.in_parquet("events")] == ["story-2"]


def test_a_topic_made_anew_is_not_taken_for_the_old_one(wire, dictionaries):
    for number in range(2):
        remake_topic(wire.name)
        wire.send([story(number)], partition=0)
        stream = wire.stream("--roll-seconds=0.1", "--dictionaries", dictionaries, f"--group=group-{number}")
        stream.until(lambda count=number + 1: len(list(wire.out.glob("events/*/stream-*"))) == count)
        stream.stop()
    assert sorted(row["story_id"] for row in wire.in_parquet("events")) == ["story-0", "story-1"]


def test_a_wrong_address_and_a_wrong_topic_are_named(wire):
    with closed_port() as nowhere:
        no_broker, no_topic = wire.stream("--kafka", nowhere), wire.stream("--topic", f"{wire.name}s")
        assert no_broker.popen.wait(120) == no_topic.popen.wait(120) == 1
    assert f"cannot reach Kafka at {nowhere}" in no_broker.log and "Connection refused" in no_broker.log
    assert f"Did you mean '{wire.name}'?" in no_topic.log
    assert not wire.out.exists()


def test_sasl_over_tls_with_the_new_group_protocol(cluster, wire, dictionaries):
    def secure(name, password):
        path = wire.folder / name
        certificate = cluster.certificate.replace("\n", "\\n")
        path.write_text(
            "security.protocol=SASL_SSL\nsasl.mechanism=PLAIN\nsasl.username=desk\n"
            f"sasl.password={password}\nssl.ca.pem={certificate}\ngroup.protocol=consumer\n"
        )
        return ["--kafka", SECURE_KAFKA, "--kafka-config", str(path)]

    refused = wire.stream(*secure("wrong", "a-wrong-password"))
    assert refused.popen.wait(120) == 1
    assert "Authentication failed" in refused.log and "a-wrong-password" not in refused.log

    source = write_stories(wire.folder / "one.jsonl", [story(0)])
    assert main(["publish", str(source), "--topic", wire.name, *secure("right", PASSWORD)]) == 0
    stream = wire.stream("--roll-seconds=0.1", "--dictionaries", dictionaries, *secure("right", PASSWORD))
    stream.until(lambda: wire.committed() == 1)
    stream.stop()
    assert len(wire.in_kafka("events")) == 1
    assert PASSWORD not in stream.log
