"""Streams as processes of their own, and what they have written."""

import contextlib
import json
import subprocess
import sys
import uuid

from tests.kafka.brokers import committed, read_topic, send, wait_until
from tests.pipelines.archives import backfill, rows, write_stories
from wirecoder.kafka.connection import Connection
from wirecoder.kafka.topics import ensure_topics
from wirecoder.schemas.tables import STORY_TABLES

# Each reaches `rejected` for the reason given.
BAD_MESSAGES = [
    (b'{"text": broken', "malformed"),
    (b"", "malformed"),
    (None, "malformed"),
    (b'{"id": "blank", "text": " "}', "no_text"),
    (b'{"text": "Per\xfa criticized Chile."}', "bad_encoding"),
    (b'{"id": "dated", "text": "Peru criticized Chile.", "date": "the other day"}', "bad_date"),
    (b'{"id": "gone", "text": "", "withdrawn": true}', "withdrawn"),
]


class Process:
    def __init__(self, words, log):
        self._log = log
        with log.open("w") as stream:
            self.popen = subprocess.Popen(
                [sys.executable, "-m", "wirecoder", *map(str, words)], stdout=stream, stderr=stream
            )

    @property
    def log(self):
        return self._log.read_text()

    def until(self, condition, seconds=240):
        """Wait for something that only this process can bring about."""

        def met():
            assert self.popen.poll() is None, self.log
            return condition()

        try:
            return wait_until(met, seconds)
        except AssertionError:
            print(self.log)
            raise

    def says(self, text):
        self.until(lambda: text in self.log)

    def stop(self):
        self.popen.terminate()
        assert self.popen.wait(120) == 0, self.log

    def kill(self):
        self.popen.kill()
        self.popen.wait()


class Wire:
    """A topic of stories with a group, output topics and a folder of its own."""

    def __init__(self, servers, folder):
        self.servers = servers
        self.folder = folder
        self.name = f"wire-{uuid.uuid4().hex[:8]}"
        self.out = folder / "out"
        self.sent = 0
        self._processes = []
        ensure_topics(Connection(servers), [self.name])

    @property
    def topic_flags(self):
        return [f"--{table}-topic={self.name}-{table}" for table in STORY_TABLES]

    def run(self, *words):
        self._processes.append(Process(words, self.folder / f"{len(self._processes)}.log"))
        return self._processes[-1]

    def stream(self, *flags):
        where = ["--kafka", self.servers, "--topic", self.name, "--group", self.name, "--out", self.out]
        return self.run("stream", *where, *self.topic_flags, *flags)

    def send(self, messages, **how):
        values = [json.dumps(one) if isinstance(one, dict) else one for one in messages]
        send(self.servers, self.name, values, **how)
        self.sent += len(values)

    def committed(self):
        return committed(self.servers, self.name, self.name)

    def is_done(self):
        return self.committed() == self.sent

    def in_kafka(self, table):
        """Each record once, in the order and the form of `in_parquet`."""
        messages = read_topic(self.servers, f"{self.name}-{table}")
        records = {message.key().decode(): json.loads(message.value()) for message in messages}
        assert all(key == next(iter(record.values())) for key, record in records.items())
        return [record for _, record in sorted(records.items())]

    def in_parquet(self, table):
        return rows_as_json(self.out, table)

    def from_backfill(self, stories, *flags):
        source, out = write_stories(self.folder / "same.jsonl", stories), self.folder / "backfill"
        assert backfill(source, "--out", out, "--workers", 1, *flags) == 0
        return {table: rows_as_json(out, table) for table in STORY_TABLES}

    def close(self):
        for process in self._processes:
            process.popen.terminate()
            with contextlib.suppress(subprocess.TimeoutExpired):
                process.popen.wait(90)
            process.kill()


def rows_as_json(out, table):
    found = [{name: value for name, value in row.items() if name != "month"} for row in rows(out, table)]
    return json.loads(json.dumps(found, default=str))


def without_origin(records):
    """A file's line and a topic's offset are all that may differ between a backfill and a stream."""
    return [{name: value for name, value in record.items() if name != "origin"} for record in records]
