import contextlib

import pytest

from tests.kafka.brokers import mock_broker
from tests.pipelines.archives import story, write_dictionaries
from tests.pipelines.stream.streams import BAD_MESSAGES, Wire
from wirecoder.cli._main import main


@pytest.fixture
def wire(tmp_path):
    with mock_broker() as servers, contextlib.closing(Wire(servers, tmp_path)) as wire:
        yield wire


@pytest.fixture
def dictionaries(tmp_path):
    return write_dictionaries(tmp_path / "dictionaries")


def parquet_files(wire):
    return list(wire.out.glob("events/*/stream-*"))


def test_records_go_to_kafka_at_once_and_to_parquet_at_a_stop(wire, dictionaries):
    stories = [story(number, date="2021-03-04") for number in range(6)]
    stream = wire.stream("--dictionaries", dictionaries)
    stream.says("Reading partitions")
    for count in (3, 6):
        wire.send(stories[count - 3 : count], partition=0)
        stream.until(lambda count=count: len(wire.in_kafka("events")) == count)
    wire.send([value for value, _ in BAD_MESSAGES], partition=1)
    stream.until(lambda: len(wire.in_kafka("rejected")) == len(BAD_MESSAGES))
    assert (parquet_files(wire), wire.committed()) == ([], 0)

    stream.stop()
    assert len(parquet_files(wire)) == 1
    assert wire.is_done()
    expected = wire.from_backfill(stories, "--dictionaries", dictionaries)
    for table in ("events", "issues"):
        assert wire.in_kafka(table) == wire.in_parquet(table) == expected[table] != []
    assert wire.in_kafka("rejected") == wire.in_parquet("rejected")
    assert sorted((row["origin"], row["reason"]) for row in wire.in_parquet("rejected")) == [
        (f"{wire.name}[1]@{offset}", reason) for offset, (_, reason) in enumerate(BAD_MESSAGES)
    ]
    assert "13 messages: 6 coded, 0 without events, 0 discarded, 7 rejected" in stream.log
    for metric in ("read.messages=13", "split.sentences=12", "code.rows_events=6", "kafka.records_sent=19"):
        assert metric in stream.log


def test_edits_take_effect_and_a_broken_one_does_not(wire, dictionaries):
    def target_of_next_story():
        story_id = f"story-{wire.sent}"
        wire.send([story(wire.sent, text="France criticized Zorblatt.")])
        stream.until(wire.is_done)
        return next(row["target_code"] for row in wire.in_parquet("events") if row["story_id"] == story_id)

    # Each story fills a roll, so its rows show at once.
    stream = wire.stream("--dictionaries", dictionaries, "--roll-megabytes=0.0001")
    assert target_of_next_story() is None
    (dictionaries / "new.actors.txt").write_text("ZORBLATT [ZZZ]\n")
    stream.says("Switched to dictionary version")
    assert target_of_next_story() == "ZZZ"
    (dictionaries / "broken.cpsl").write_text("Phase: (\n")
    stream.says("the old ones stay in use")
    assert "broken.cpsl:1" in stream.log
    assert target_of_next_story() == "ZZZ"


@pytest.mark.parametrize(
    ("flags", "problem"),
    [
        (["--topic=events"], "would read its own output"),
        (["--topic=nothing"], "has no topic 'nothing'"),
        (["--group="], "--group is empty"),
        (["--kafka-config=missing.properties"], "cannot read --kafka-config"),
        (["--rol-seconds=1"], "--rol-seconds"),
        (["--runner=PortableRunner", "--job_endpoint=embed"], "loses data from an unbounded source"),
        (["--runner=PortableRunner"], "add --job_endpoint"),
        (["--out", __file__], "cannot write there"),
    ],
)
def test_a_wrong_setting_is_named(wire, flags, problem, capsys):
    assert (
        main(["stream", "--kafka", wire.servers, "--topic", wire.name, "--out", str(wire.out), *flags]) == 1
    )
    assert problem in capsys.readouterr().err
