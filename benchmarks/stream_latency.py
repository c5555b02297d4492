"""Latency and memory of `wirecoder stream` at a steady rate, against a running broker.

An event's latency runs from just before its story is sent until a consumer has the event. Flags that are not
listed here go to `wirecoder stream`, so the same run can be made on Flink.
"""

import argparse
import contextlib
import itertools
import json
import os
import subprocess
import sys
import tempfile
import time
import uuid
from collections.abc import Iterator
from importlib import resources

from confluent_kafka import OFFSET_BEGINNING, Consumer, Producer, TopicPartition

from wirecoder.kafka.connection import Connection
from wirecoder.kafka.topics import ensure_topics, find_topic
from wirecoder.schemas.tables import STORY_TABLES

WARM_UP_SECONDS = 10
DRAIN_SECONDS = 10
START_SECONDS = 300


class Wire:
    """Sends the sample's stories under new ids, and times their events."""

    def __init__(self, servers: str, prefix: str) -> None:
        connection = Connection(servers)
        self._topic, events = f"{prefix}-stories", f"{prefix}-events"
        ensure_topics(connection, [self._topic, events])
        sample = (resources.files("wirecoder") / "sample/stories.jsonl").read_text(encoding="utf-8")
        self._stories = itertools.cycle([json.loads(line) for line in sample.splitlines()])
        self._producer = Producer({"bootstrap.servers": servers, "linger.ms": 0})
        self._consumer = Consumer({"bootstrap.servers": servers, "group.id": f"{prefix}-timer"})
        partitions = range(find_topic(connection, events).partitions)
        self._consumer.assign([TopicPartition(events, number, OFFSET_BEGINNING) for number in partitions])
        self._sent_at: list[float] = []
        self._timed_from = 0
        self.latencies: list[float] = []

    def run(self, rate: float, seconds: float) -> None:
        start = time.monotonic()
        for number in range(round(rate * seconds)):
            self.listen(start + number / rate - time.monotonic())
            story_id = str(len(self._sent_at))
            self._sent_at.append(time.monotonic())
            self._producer.produce(self._topic, json.dumps({**next(self._stories), "id": story_id}), story_id)
            self._producer.poll(0)

    def listen(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while (left := deadline - time.monotonic()) > 0:
            message = self._consumer.poll(left)
            if message is not None and not message.error():
                number = int(json.loads(message.value())["story_id"])
                if number >= self._timed_from:
                    self.latencies.append(time.monotonic() - self._sent_at[number])

    def drain(self) -> None:
        """Listen until events stop coming, so that the slowest count too."""
        self._producer.flush()
        heard = -1
        while heard < len(self.latencies):
            heard = len(self.latencies)
            self.listen(DRAIN_SECONDS)

    def start_timing(self) -> None:
        self._timed_from, self.latencies = len(self._sent_at), []


@contextlib.contextmanager
def running_stream(servers: str, prefix: str, flags: list[str]) -> Iterator[subprocess.Popen]:
    with tempfile.TemporaryDirectory() as out:
        names = [f"--{table}-topic={prefix}-{table}" for table in STORY_TABLES]
        names += [f"--kafka={servers}", f"--topic={prefix}-stories", f"--group={prefix}", f"--out={out}"]
        with subprocess.Popen([sys.executable, "-m", "wirecoder", "stream", *names, *flags]) as stream:
            try:
                yield stream
            finally:
                stream.terminate()


def resident_megabytes(process: subprocess.Popen) -> float:
    return int(subprocess.check_output(["ps", "-o", "rss=", "-p", str(process.pid)])) / 1024


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--kafka", default="127.0.0.1:9092")
    parser.add_argument("--rate", type=float, default=20, help="stories a second")
    parser.add_argument("--minutes", type=int, default=1)
    args, flags = parser.parse_known_args()
    prefix = f"benchmark-{uuid.uuid4().hex[:8]}"
    wire = Wire(args.kafka, prefix)
    with running_stream(args.kafka, prefix, flags) as stream:
        deadline = time.monotonic() + START_SECONDS
        while not wire.latencies:
            if stream.poll() is not None or time.monotonic() > deadline:
                sys.exit("The stream gave no event.")
            wire.run(2, 1)
        wire.run(args.rate, WARM_UP_SECONDS)
        wire.start_timing()
        memory, loads = [resident_megabytes(stream)], []
        for _ in range(args.minutes):
            wire.run(args.rate, 60)
            memory.append(resident_megabytes(stream))
            loads.append(os.getloadavg()[0])
        wire.drain()
    times = sorted(wire.latencies)
    print(f"{args.rate:g} stories a second for {args.minutes} min: {len(times)} events")
    for share in (50, 99, 100):
        print(f"{share}% within {times[(len(times) - 1) * share // 100]:.2f} s")
    print("Resident MB, each minute:", *(f"{size:.0f}" for size in memory))
    print(f"Last over first: {memory[-1] / memory[0]:.2f}")
    print(f"Load average: {sum(loads) / len(loads):.1f} on {os.cpu_count()} cores")


if __name__ == "__main__":
    main()
