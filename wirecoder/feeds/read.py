"""Stories from a file or a message, whatever its wrapping, encoding and format."""

from collections.abc import Iterator
from typing import BinaryIO

from wirecoder.feeds import reasons
from wirecoder.feeds.chunks import chunks_of, peek
from wirecoder.feeds.compression import Budget, unpack, unpacker_for
from wirecoder.feeds.encodings import encoding_of, recode
from wirecoder.feeds.faults import BadFile, BadRecord
from wirecoder.feeds.json_stories import read_json_lines, read_json_story
from wirecoder.feeds.options import ReadOptions
from wirecoder.schemas.records import Rejected, Story

_DEFAULTS = ReadOptions()


def read_stories(stream: BinaryIO, name: str, options: ReadOptions = _DEFAULTS) -> Iterator[Story | Rejected]:
    """Every record of a file. One that cannot be read to its end gives last an UNREADABLE_FILE row."""
    budget = Budget()
    try:
        head, chunks = peek(budget.earning(chunks_of(stream)))
        if unpacker := unpacker_for(head):
            head, chunks = peek(budget.spending(unpack(unpacker, chunks)))
        if encoding := encoding_of(head, options.encoding):
            chunks = recode(chunks, encoding)
        yield from read_json_lines(chunks, name, options)
    except BadFile as fault:
        yield BadRecord(reasons.UNREADABLE_FILE, str(fault)).row(name, "")


def read_message(data: bytes | None, origin: str, options: ReadOptions = _DEFAULTS) -> Story | Rejected:
    """The one story of a Kafka message."""
    return read_json_story(data or b"", origin, options)
