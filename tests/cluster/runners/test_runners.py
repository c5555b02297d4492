"""The unbounded pipeline on Flink and Prism, and a backfill on Flink."""

import pytest
import requests
from confluent_kafka.admin import AdminClient, NewPartitions

from tests.cluster.components import (
    FLINK_MASTER,
    KAFKA,
    ON_FLINK,
    ON_PRISM,
    SAMPLE,
    assert_each_story_once,
    sample_stories,
    steady_feed,
)
from tests.kafka.brokers import wait_until
from tests.pipelines.archives import story
from tests.pipelines.stream.streams import BAD_MESSAGES, without_origin
from wirecoder.cli._main import main
from wirecoder.schemas.tables import STORY_TABLES

pytestmark = pytest.mark.cluster


@pytest.fixture(scope="module")
def flink(cluster):
    cluster.start("flink")
    return ON_FLINK


@pytest.fixture(scope="module")
def prism(cluster):
    cluster.start("prism")
    return ON_PRISM


def ask_flink(path):
    return requests.get(f"http://{FLINK_MASTER}/{path}", timeout=60).json()


def live_jobs():
    return [job["id"] for job in ask_flink("jobs")["jobs"] if job["status"] not in ("CANCELED", "FINISHED")]


def checkpoints(job):
    return ask_flink(f"jobs/{job}/checkpoints")["counts"]


def test_a_backfill_on_flink_gives_the_local_rows(wire, flink):
    words = ["backfill", SAMPLE, "--out", wire.out, "--kafka", KAFKA, *wire.topic_flags, *flink]
    launcher = wire.run(*words)
    assert launcher.popen.wait(400) == 0, launcher.log
    expected = wire.from_backfill(sample_stories())
    assert expected["events"]
    for table in STORY_TABLES:
        assert without_origin(wire.in_parquet(table)) == without_origin(expected[table])
        assert wire.in_kafka(table) == wire.in_parquet(table)


@pytest.mark.parametrize("runner", ["flink", "prism"])
def test_the_life_of_a_stream(wire, runner, request):
    """One job serves for all of this, since a job takes long to start."""
    stream = wire.stream("--roll-seconds=2", *request.getfixturevalue(runner))

    # Partition 1 is idle, and half of the stories come with a timestamp of long ago.
    stories = sample_stories()
    wire.send(stories[:20], partition=0)
    stream.until(wire.is_done)
    wire.send(stories[20:], partition=0, timestamp=1_000_000_000_000)
    stream.until(wire.is_done)
    expected = wire.from_backfill(stories)
    assert expected["events"]
    for table in STORY_TABLES:
        assert without_origin(wire.in_parquet(table)) == without_origin(expected[table])
        assert wire.in_kafka(table) == wire.in_parquet(table)

    # A partition is added, and bad messages come on it.
    admin = AdminClient({"bootstrap.servers": KAFKA})
    admin.create_partitions([NewPartitions(wire.name, 3)])[wire.name].result()
    wait_until(lambda: len(admin.list_topics(wire.name, timeout=60).topics[wire.name].partitions) == 3)
    wire.send([value for value, _ in BAD_MESSAGES], partition=2)
    stream.until(wire.is_done)
    reasons = [row["reason"] for row in wire.in_parquet("rejected") if "[2]@" in row["origin"]]
    assert sorted(reasons) == sorted(reason for _, reason in BAD_MESSAGES)

    # The dictionaries are edited.
    def source_of_next_story():
        story_id = f"story-{wire.sent}"
        wire.send([story(wire.sent, text="Zorblatt criticized Germany.")])
        stream.until(wire.is_done)
        return next(row["source_code"] for row in wire.in_parquet("events") if row["story_id"] == story_id)

    assert source_of_next_story() != "ZZZ"
    edit = wire.folder / "new.actors.txt"
    edit.write_text("ZORBLATT [ZZZ]\n")
    assert main(["republish", "--out", str(wire.out), "--extend", str(edit)]) == 0
    stream.until(lambda: source_of_next_story() == "ZZZ")

    stream.stop()
    assert runner != "flink" or live_jobs() == []


def test_a_flink_worker_dies_and_then_the_job_is_submitted_afresh(cluster, wire, flink, dictionaries):
    flags = ["--roll-seconds=2", "--dictionaries", dictionaries, "--checkpointing_interval=5000", *flink]
    stream = wire.stream(*flags)
    with steady_feed(wire) as stories:
        stream.until(wire.committed)
        (job,) = live_jobs()
        # Parquet is then ahead of the checkpoint, so the recovery replays rows that it already holds.
        done = checkpoints(job)["completed"]
        stream.until(lambda: checkpoints(job)["completed"] > done)
        before = wire.committed()
        stream.until(lambda: wire.committed() > before)
        cluster.kill("taskmanager")
        cluster.start("taskmanager")
        at_the_failure = len(stories)
        stream.until(lambda: checkpoints(job)["restored"] and wire.committed() > at_the_failure)
        stream.stop()
    afresh = wire.stream(*flags)
    afresh.until(wire.is_done)
    afresh.stop()
    assert_each_story_once(wire, stories)
