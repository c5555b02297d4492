"""No story is lost, and no event is in Parquet twice."""

import random
import signal
import time

import pytest

from tests.cluster.components import assert_each_story_once, steady_feed
from tests.pipelines.archives import count_in_every_reader, story

pytestmark = pytest.mark.cluster


def until_more_is_committed(wire, stream):
    before = wire.committed()
    stream.until(lambda: wire.committed() > before)


def test_ten_kills_at_random_moments(wire, dictionaries):
    # A member with a fixed name is back at once, where another would wait for the dead one's session to end.
    config = wire.folder / "kafka.properties"
    config.write_text("group.instance.id=only\n")
    flags = ["--roll-seconds=0.3", "--dictionaries", dictionaries, "--kafka-config", config]
    moments = random.Random(5)
    with steady_feed(wire) as stories:
        for _ in range(10):
            stream = wire.stream(*flags)
            stream.says("Reading partitions")
            time.sleep(moments.uniform(0, 1.5))
            stream.kill()
            assert count_in_every_reader(wire.out, "events") <= len(stories) + 10
    stream = wire.stream(*flags)
    stream.until(wire.is_done)
    assert_each_story_once(wire, stories)


def test_a_broker_restart(cluster, wire, dictionaries):
    stream = wire.stream("--roll-seconds=1", "--dictionaries", dictionaries)
    with steady_feed(wire) as stories:
        until_more_is_committed(wire, stream)
        cluster.kill("kafka")
        try:
            stream.says("Waiting for Kafka")
        finally:
            cluster.start("kafka")
        until_more_is_committed(wire, stream)
    stream.until(wire.is_done)
    stream.stop()
    assert_each_story_once(wire, stories)


def test_a_stop_while_the_broker_is_away(cluster, wire, dictionaries):
    stories = [story(number) for number in range(20)]
    wire.send(stories)
    stream = wire.stream("--dictionaries", dictionaries)
    stream.says("Reading partitions")
    stream.until(lambda: len(wire.in_kafka("events")) == 20)
    cluster.stop("kafka")
    try:
        stream.stop()
    finally:
        cluster.start("kafka")
    again = wire.stream("--roll-seconds=1", "--dictionaries", dictionaries)
    again.until(wire.is_done)
    assert_each_story_once(wire, stories)


def test_a_second_consumer_joins_and_leaves(wire, dictionaries):
    # Nothing rolls by time, so all is written as partitions change hands.
    flags = ["--dictionaries", dictionaries]
    first = wire.stream(*flags)
    with steady_feed(wire) as stories:
        first.says("Reading partitions [0, 1]")
        second = wire.stream(*flags)
        second.says("events a second")
        second.stop()
        first.until(lambda: first.log.count("Reading partitions") > 1)
    first.until(lambda: len(wire.in_kafka("events")) == len(stories))
    first.stop()
    assert "Stopped after 0 messages" not in second.log
    assert_each_story_once(wire, stories)


def test_a_frozen_consumer_wakes_after_another_has_taken_over(wire, dictionaries):
    config = wire.folder / "kafka.properties"
    config.write_text("session.timeout.ms=6000\n")
    stories = [story(number) for number in range(20)]
    wire.send(stories)
    frozen = wire.stream("--dictionaries", dictionaries, "--kafka-config", config)
    frozen.says("Reading partitions")
    frozen.until(lambda: len(wire.in_kafka("events")) == 20)
    frozen.popen.send_signal(signal.SIGSTOP)
    try:
        heir = wire.stream("--roll-seconds=0.3", "--dictionaries", dictionaries)
        heir.until(wire.is_done)
    finally:
        frozen.popen.send_signal(signal.SIGCONT)
    frozen.stop()
    assert_each_story_once(wire, stories)
