"""Sends each story that the topic has not had."""

import logging
import os
import time
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path

from wirecoder.feeds import reasons
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.read import read_feed, read_stories
from wirecoder.feeds.records import story_to_json
from wirecoder.kafka.sender import Outgoing, Sender
from wirecoder.pipelines.publish.memory import Memory
from wirecoder.pipelines.publish.polling import Unavailable, fetch, without_secrets
from wirecoder.pipelines.stopping import Stop
from wirecoder.schemas.records import Rejected, Story, record_id

log = logging.getLogger(__name__)

_BATCH_STORIES = 200
_BATCH_BYTES = 8 << 20


class Publisher:
    """`counts` has the stories `sent`, `repeated` and `rejected`, and whatever `failed`."""

    def __init__(
        self, sender: Sender, topic: str, memory: Memory, reading: ReadOptions, rate: float | None, stop: Stop
    ) -> None:
        self.counts: Counter[str] = Counter()
        self._sender = sender
        self._topic = topic
        self._memory = memory
        self._reading = reading
        self._rate = rate
        self._stop = stop
        self._batch: dict[str, Outgoing] = {}
        self._batch_bytes = 0
        self._next_send = 0.0

    def publish_file(self, path: Path) -> None:
        name, mark = record_id(os.path.realpath(path), *self._reading), file_mark(path)
        if mark is not None and mark == self._memory.mark_of(name):
            return
        try:
            with path.open("rb") as stream:
                whole = self._publish(read_stories(stream, str(path), self._reading), _file_key)
        except OSError as error:
            self._fail(f"{path}: {error.strerror}; make the file readable")
            return
        if whole and mark is not None:
            self._memory.set_mark(name, mark)

    def publish_feed(self, url: str) -> float:
        """Returns the pause that the server asks for, in seconds."""
        name, shown = record_id(url), without_secrets(url)
        try:
            fetched = fetch(url, self._memory.mark_of(name))
        except Unavailable as error:
            self._fail(f"{shown}: cannot fetch the feed: {error}; check its address")
            return error.retry_after
        # Feeds touch up their entries, which does not make them new. Ids such as "17" recur across feeds.
        if fetched and self._publish(
            read_feed(fetched.body, shown, self._reading), lambda story: record_id(story.id, story.url or url)
        ):
            self._memory.set_mark(name, fetched.mark)
        return 0

    def _publish(self, records: Iterable[Story | Rejected], key_of: Callable[[Story], str]) -> bool:
        """Returns whether nothing is left to try again."""
        failed_before = self.counts["failed"]
        for record in records:
            if self._stop.requested:
                break
            if isinstance(record, Story):
                self._add(record, key_of(record))
            elif record.reason == reasons.UNREADABLE_FILE:
                self._fail(f"{record.origin}: {record.detail}")
            elif not self._memory.has(record.rejected_id):
                log.warning("%s: not sent (%s): %s", record.origin, record.reason, record.detail)
                self.counts["rejected"] += 1
                self._memory.add([record.rejected_id])
        self._flush()
        return self.counts["failed"] == failed_before and not self._stop.requested

    def _add(self, story: Story, key: str) -> None:
        if key in self._batch or self._memory.has(key):
            self.counts["repeated"] += 1
            return
        message = Outgoing(self._topic, story.id.encode(errors="replace"), story_to_json(story))
        size = len(message.key) + len(message.value)
        if size > self._sender.value_limit:
            self._fail(
                f"{story.origin}: not sent: its {size} bytes are too many for a Kafka message; "
                "raise message.max.bytes on the topic and in --kafka-config"
            )
            return
        self._batch[key] = message
        self._batch_bytes += size
        if self._rate:
            self._stop.wait(self._next_send - time.monotonic())
            self._next_send = max(self._next_send, time.monotonic() - 0.1) + 1 / self._rate
        if self._rate or len(self._batch) >= _BATCH_STORIES or self._batch_bytes >= _BATCH_BYTES:
            self._flush()

    def _flush(self) -> None:
        """Remembers only what Kafka has confirmed: a crash may repeat a batch, but never loses one."""
        self._sender.deliver(self._batch.values())
        self._memory.add(self._batch)
        self.counts["sent"] += len(self._batch)
        self._batch, self._batch_bytes = {}, 0

    def _fail(self, message: str) -> None:
        log.error("%s", message)
        self.counts["failed"] += 1


def file_mark(path: Path) -> str | None:
    """Changes when the file does. None if it is gone, or is a pipe."""
    try:
        status = path.stat()
    except OSError:
        return None
    return f"{status.st_size}:{status.st_mtime_ns}:{status.st_ino}" if path.is_file() else None


def _file_key(story: Story) -> str:
    return record_id(story.id, story.text, story.version, story.withdrawn)
