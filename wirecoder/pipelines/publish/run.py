"""Publishes the inputs once, or watches them."""

import logging
import os
import time
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from wirecoder.errors import WirecoderError
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.paths import expand
from wirecoder.kafka.connection import Connection
from wirecoder.kafka.sender import Sender
from wirecoder.kafka.topics import ensure_topics, find_topic
from wirecoder.pipelines.publish.memory import default_path, open_memory
from wirecoder.pipelines.publish.polling import is_url
from wirecoder.pipelines.publish.publisher import Publisher, file_mark
from wirecoder.pipelines.stopping import Stop

log = logging.getLogger(__name__)

_SECONDS_BETWEEN_SCANS = 2.0


class PublishJob(NamedTuple):
    inputs: Sequence[str]
    topic: str
    reading: ReadOptions
    watch: bool
    interval: float
    rate: float | None
    state: Path | None


def run_publish(job: PublishJob, connection: Connection, stop: Stop) -> Counter[str]:
    feeds = [name for name in job.inputs if is_url(name)]
    places = [name for name in job.inputs if not is_url(name)]
    # A watched folder or glob may be empty for now. Any other input that is missing is a mistake.
    paths = expand(place for place in places if not (job.watch and _may_fill_later(place)))
    ensure_topics(connection, [job.topic])
    state = job.state or (default_path() if job.watch or feeds else None)
    with open_memory(state, find_topic(connection, job.topic).identity) as memory:
        publisher = Publisher(
            Sender(connection, stop.overdue), job.topic, memory, job.reading, job.rate, stop
        )
        if job.watch:
            _watch(publisher, places, feeds, job.interval, stop)
        else:
            _publish_once(publisher, paths, feeds, stop)
    return publisher.counts


def _may_fill_later(place: str) -> bool:
    return os.path.isdir(os.path.expanduser(place)) or any(sign in place for sign in "*?[")


def _publish_once(publisher: Publisher, paths: list[Path], feeds: list[str], stop: Stop) -> None:
    for path in paths:
        if not stop.requested:
            publisher.publish_file(path)
    for url in feeds:
        if not stop.requested:
            publisher.publish_feed(url)


def _watch(publisher: Publisher, places: list[str], feeds: list[str], interval: float, stop: Stop) -> None:
    folders = FolderWatcher(places)
    due = dict.fromkeys(feeds, 0.0)
    while not stop.requested:
        sent = publisher.counts["sent"]
        _publish_once(publisher, folders.settled_files(), [], stop)
        for url in feeds:
            if time.monotonic() >= due[url] and not stop.requested:
                pause = max(interval, publisher.publish_feed(url))
                due[url] = time.monotonic() + pause
        if publisher.counts["sent"] > sent:
            log.info("Sent %d stories", publisher.counts["sent"] - sent)
        stop.wait(min(interval, _SECONDS_BETWEEN_SCANS))


class FolderWatcher:
    def __init__(self, places: list[str]) -> None:
        self._places = places
        self._seen: dict[Path, str | None] = {}
        self._given: dict[Path, str | None] = {}
        self._problems: set[str] = set()

    def settled_files(self) -> list[Path]:
        """The new or changed files that look as they did at the last call, so are no longer being written."""
        before, self._seen = self._seen, {path: file_mark(path) for path in self._list()}
        self._given = {path: mark for path, mark in self._given.items() if path in self._seen}
        settled = {
            path: mark
            for path, mark in self._seen.items()
            if mark is not None and mark == before.get(path) and mark != self._given.get(path)
        }
        self._given.update(settled)
        return list(settled)

    def _list(self) -> list[Path]:
        paths, problems = [], set()
        for place in self._places:
            try:
                paths += expand([place])
            except WirecoderError as error:
                problems.add(str(error))
        for problem in sorted(problems - self._problems):
            log.info("Still watching %s", problem)
        self._problems = problems
        return paths
