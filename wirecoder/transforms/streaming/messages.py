"""From Kafka messages to records that Kafka has confirmed: what both forms of the stream share."""

from collections.abc import Iterator
from typing import Any

import apache_beam as beam
from apache_beam.metrics import Metrics
from apache_beam.transforms.window import GlobalWindows

from wirecoder.feeds.faults import BadRecord
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.read import read_message
from wirecoder.feeds.reasons import BAD_ENCODING
from wirecoder.schemas.records import CodedStory, Rejected, Story
from wirecoder.schemas.tables import rows_by_table
from wirecoder.transforms.bundles import CoderSupply
from wirecoder.transforms.code import CodeKeyedStories
from wirecoder.transforms.kafka_sink import KafkaSink
from wirecoder.transforms.ledger import WITHDRAWN


class CodeMessages(beam.PTransform):  # type: ignore[misc]
    """(place, value) to (place, CodedStory), where a place has `partition` and `offset`.

    A story comes out only when Kafka holds its records, so whatever follows may commit its offset.
    """

    def __init__(self, topic: str, reading: ReadOptions, supply: CoderSupply, sink: KafkaSink) -> None:
        super().__init__()
        self._topic = topic
        self._reading = reading
        self._supply = supply
        self._sink = sink

    def expand(self, messages: Any) -> Any:
        return (
            messages
            | "ReadMessages" >> beam.ParDo(_ReadMessages(self._topic, self._reading))
            | CodeKeyedStories(self._supply)
            | "SendRecords" >> beam.ParDo(_SendRecords(self._sink))
        )


def story_of(value: bytes, origin: str, reading: ReadOptions) -> Story | Rejected:
    # One message is too little to guess an encoding from. XML declares its own.
    if not (reading.encoding or value.startswith(b"<?xml")):
        try:
            value.decode()
        except UnicodeDecodeError as error:
            detail = f"byte {error.start} of the message is not UTF-8; send UTF-8, or name the --encoding"
            return BadRecord(BAD_ENCODING, detail).row(origin, value)
    story = read_message(value, origin, reading)
    if isinstance(story, Story) and story.withdrawn:
        detail = "the story is cancelled; a stream cannot take rows back, so drop those with its story_id"
        return BadRecord(WITHDRAWN, detail, story.id, story.date).row(origin, value)
    return story


class _ReadMessages(beam.DoFn):  # type: ignore[misc]
    def __init__(self, topic: str, reading: ReadOptions) -> None:
        self._topic = topic
        self._reading = reading
        self._messages = Metrics.counter("wirecoder.read", "messages")
        self._bytes = Metrics.counter("wirecoder.read", "bytes")
        self._undated = Metrics.counter("wirecoder.read", "stories_without_date")

    def process(self, element: Any) -> Iterator[Any]:
        place, value = element
        story = story_of(value or b"", f"{self._topic}[{place.partition}]@{place.offset}", self._reading)
        self._messages.inc()
        self._bytes.inc(len(value or b""))
        if isinstance(story, Story) and story.date is None:
            self._undated.inc()
        yield place, story


class _SendRecords(beam.DoFn):  # type: ignore[misc]
    def __init__(self, sink: KafkaSink) -> None:
        self._sink = sink
        self._waiting: list[tuple[tuple[Any, CodedStory], Any]] = []
        self._sent = Metrics.counter("wirecoder.kafka", "records_sent")

    def start_bundle(self) -> None:
        self._waiting = []

    def process(self, element: Any, timestamp: Any = beam.DoFn.TimestampParam) -> None:
        self._waiting.append((element, timestamp))

    def finish_bundle(self) -> Iterator[Any]:
        waiting, self._waiting = self._waiting, []
        records = [
            (table, row)
            for (_, coded), _ in waiting
            for table, rows in rows_by_table(coded).items()
            for row in rows
        ]
        if records:
            self._sink.send_all(records)
            self._sent.inc(len(records))
        for element, timestamp in waiting:
            yield GlobalWindows.windowed_value(element, timestamp)
