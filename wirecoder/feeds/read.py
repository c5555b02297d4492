"""Stories from a file or a message, whatever its wrapping, encoding and format."""

import contextlib
import io
import itertools
import re
from collections.abc import Iterator
from typing import IO, BinaryIO

from wirecoder.feeds import reasons
from wirecoder.feeds.archives import ZIP_MEMBER, Members, tar_members, zip_members, zip_names
from wirecoder.feeds.chunks import HEAD_BYTES, Chunks, chunks_of, peek, spooled
from wirecoder.feeds.compression import Budget, unpack, unpacker_for
from wirecoder.feeds.detect import Stories, read_prose, read_text
from wirecoder.feeds.encodings import as_utf8
from wirecoder.feeds.faults import BadFile, BadRecord, UnknownFormat
from wirecoder.feeds.json_stories import read_json_story
from wirecoder.feeds.limits import MAX_WRAPPINGS
from wirecoder.feeds.markup import FEED_ROOTS, element_names, read_markup
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.paths import is_passed_over
from wirecoder.feeds.text import storable
from wirecoder.feeds.web import read_warc
from wirecoder.feeds.word import DOCX_TEXT, docx_text
from wirecoder.schemas.records import Rejected, Story

_DEFAULTS = ReadOptions()
_MOST_ITEMS_IN_MESSAGE = 1000
_SPREADSHEET = "it is a spreadsheet or an office file of a kind that is not read; save it as CSV or DOCX"
_REFUSED = {
    b"%PDF-": "it is a PDF; export the stories as DOCX, RTF, HTML or text",
    b"\xd0\xcf\x11\xe0": _SPREADSHEET,
    b"7z\xbc\xaf": "it is a 7z archive; unpack it first",
    b"Rar!\x1a": "it is a RAR archive; unpack it first",
    b"\x1f\x9d": "it is packed with Unix compress; unpack it with gunzip first",
}


def read_stories(stream: BinaryIO, name: str, options: ReadOptions = _DEFAULTS) -> Iterator[Story | Rejected]:
    """Every record of a file, with flat memory. Bad content never raises.

    A file, or a member of an archive, that cannot be read to its end gives an UNREADABLE_FILE row.
    """
    reader = _Reader(options, stream)
    name = storable(name)
    return _reported(reader.read(reader.budget.earning(chunks_of(stream)), name, 0), name)


def read_feed(data: bytes, url: str, options: ReadOptions = _DEFAULTS) -> Iterator[Story | Rejected]:
    """The items of a fetched RSS or Atom feed. Anything else, such as an error page, is unreadable."""

    def items() -> Stories:
        head, chunks = peek(iter([data]))
        if unpacker := unpacker_for(head):
            chunks = Budget().spending(unpack(unpacker, chunks))
        head, chunks = as_utf8(chunks, options.encoding)
        if next(iter(element_names(head)), None) not in FEED_ROOTS:
            raise BadFile("it is not an RSS or Atom feed; check the address")
        yield from read_markup(chunks, storable(url), options, head)

    return _reported(items(), storable(url))


def read_message(data: bytes | None, origin: str, options: ReadOptions = _DEFAULTS) -> Story | Rejected:
    """The one story of a Kafka message."""
    data = data or b""
    if data.startswith(b"{") and data[1:2] not in b"\0\\" and not options.encoding:
        return read_json_story(data, origin, options)
    rows = read_stories(io.BytesIO(data), "", options)
    found = list(itertools.islice(rows, _MOST_ITEMS_IN_MESSAGE))
    # NewsML sends a story together with its pictures and their package.
    found = [row for row in found if isinstance(row, Story) or row.reason != reasons.NOT_A_STORY] or found[:1]
    match found:
        case [*_, Rejected(reason=reasons.UNREADABLE_FILE) as row]:
            detail = row.detail
        case [Rejected() as row]:
            return BadRecord(row.reason, row.detail, row.story_id, row.story_date).row(origin, row.raw)
        case [Story() as story] if not _is_noise(story, data):
            return story._replace(origin=origin)
        case [_, _, *_]:
            detail = "the message holds several records; send each alone, as `wirecoder publish` does"
        case _:
            detail = 'the message is not JSON, news XML or sentences; send a story as {"text": "..."}'
    return BadRecord(reasons.MALFORMED, detail).row(origin, data)


def _is_noise(story: Story, data: bytes) -> bool:
    """Any bytes pass for a plain-text story, so a message of plain text must hold a sentence."""
    has_structure = story.date or story.title or story.withdrawn or re.search(rb"[{<]", data[:8])
    is_sentence = len(story.text.split()) >= 3 and re.search(r"[.!?]", story.text)
    return not (has_structure or is_sentence)


def _reported(stories: Stories, name: str, in_archive: bool = False) -> Stories:
    count = 0
    try:
        for story in stories:
            count += 1
            yield story
    except BadFile as fault:
        is_bystander = in_archive and isinstance(fault, UnknownFormat)
        detail = f"after record {count:,}, {fault}" if count else str(fault)
        yield BadRecord(reasons.NOT_A_STORY if is_bystander else reasons.UNREADABLE_FILE, detail).row(
            name, ""
        )


class _Reader:
    """Takes the wrappings off one file."""

    def __init__(self, options: ReadOptions, stream: IO[bytes]) -> None:
        self.budget = Budget()
        self._options = options
        self._stream = stream

    def read(self, chunks: Chunks, name: str, wrappings: int) -> Stories:
        if wrappings > MAX_WRAPPINGS:
            raise BadFile(f"it is packed more than {MAX_WRAPPINGS} times over; unpack it first")
        head, chunks = peek(chunks, HEAD_BYTES)
        if unpacker := unpacker_for(head):
            yield from self.read(self.budget.spending(unpack(unpacker, chunks)), name, wrappings + 1)
        elif head.startswith((ZIP_MEMBER, b"PK\x05\x06")):
            with self._seekable(chunks, wrappings) as file:
                yield from self._read_zip(file, name, wrappings)
        elif head[257:263] in (b"ustar\0", b"ustar "):
            yield from self._read_members(tar_members(chunks), name, wrappings)
        elif head.startswith(b"PAR1"):
            from wirecoder.feeds.parquet import read_parquet

            with self._seekable(chunks, wrappings) as file:
                yield from read_parquet(file, name, self._options, self.budget)
        elif re.match(rb"WARC/\d", head):
            yield from read_warc(chunks, name, self._options)
        elif refusal := next((text for magic, text in _REFUSED.items() if head.startswith(magic)), None):
            raise BadFile(refusal)
        else:
            yield from read_text(*as_utf8(chunks, self._options.encoding), name, self._options)

    def _seekable(self, chunks: Chunks, wrappings: int) -> contextlib.AbstractContextManager[IO[bytes]]:
        if wrappings or not getattr(self._stream, "seekable", bool)():
            return spooled(chunks)
        self._stream.seek(0, io.SEEK_END)
        self.budget.earn(self._stream.tell())
        return contextlib.nullcontext(self._stream)

    def _read_zip(self, file: IO[bytes], name: str, wrappings: int) -> Stories:
        names = zip_names(file)
        if DOCX_TEXT not in names and ("[Content_Types].xml" in names or names[:1] == ["mimetype"]):
            raise BadFile(_SPREADSHEET)
        members = zip_members(file)
        if DOCX_TEXT in names:
            members = (member for member in members if member[0] == DOCX_TEXT)
        return self._read_members(members, name, wrappings)

    def _read_members(self, members: Members, name: str, wrappings: int) -> Stories:
        for path, chunks in members:
            chunks = self.budget.spending(chunks)
            if path == DOCX_TEXT:
                yield from read_prose(docx_text(chunks), name, self._options)
            elif not any(is_passed_over(part) for part in path.split("/") if part not in (".", "..")):
                member = f"{name}!{storable(path)}"
                yield from _reported(self.read(chunks, member, wrappings + 1), member, in_archive=True)
            if self.budget.is_spent:
                return
