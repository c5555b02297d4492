"""JSON that is not one record a line: arrays, indented objects, and API responses that wrap an array."""

import re
from collections.abc import Iterator

from wirecoder.feeds.chunks import Chunks
from wirecoder.feeds.faults import BadFile, cut_short
from wirecoder.feeds.json_stories import read_json_story
from wirecoder.feeds.limits import MAX_NESTING, MAX_RECORD_BYTES
from wirecoder.feeds.options import ReadOptions
from wirecoder.schemas.records import Rejected, Story

WRAPPED_ARRAY = re.compile(
    rb'"(articles|data|docs|documents|entries|items|news|posts|records|results|rows|stories)"\s*:\s*\[',
    re.IGNORECASE,
)
_STRUCTURE = re.compile(rb'["\[\]{},]')
# JSON has no raw line end in a string, so stopping at one confines a stray quote to its line.
_STRING_BODY = re.compile(rb'(?:[^"\\\n]++|\\.)*+', re.DOTALL)
_LOOK_BACK = 200


def read_json_document(
    chunks: Chunks, name: str, options: ReadOptions, wrapper: bytes | None = None
) -> Iterator[Story | Rejected]:
    """`wrapper` is the key of the arrays that hold the records, if they are inside objects."""
    for line, raw in _Splitter(wrapper).split(chunks):
        yield read_json_story(raw, f"{name}:{line}", options)


class _Splitter:
    """Cuts records out by their brackets alone, so that a bad one does not take the others with it."""

    def __init__(self, wrapper: bytes | None) -> None:
        self._wrapper = wrapper
        self._around: list[bool] = []  # the open brackets around records: whether each lists them
        self._depth = 0  # of brackets inside the current record
        self._is_object = False
        self._record = bytearray()  # all since the last record or bracket around records
        self._line = 1  # where `_record` starts
        self._dropped_lines = 0
        self._recent = b""

    def split(self, chunks: Chunks) -> Iterator[tuple[int, bytes]]:
        in_string, carried = False, b""
        for chunk in chunks:
            data, carried = carried + chunk, b""
            position = kept = 0
            while True:
                if in_string:
                    position = _STRING_BODY.match(data, position).end()  # type: ignore[union-attr]
                    if data[position : position + 1] in (b"", b"\\"):
                        data, carried = data[:position], data[position:]
                        break
                    in_string, position = False, position + 1
                if not (found := _STRUCTURE.search(data, position)):
                    break
                position = found.end()
                if found[0] == b'"':
                    in_string = True
                elif found[0] != b"," or not self._depth:
                    self._keep(data[kept : found.start()])
                    kept = position
                    yield from self._on(found[0])
            self._keep(data[kept:])
        is_cut = self._depth or self._around
        yield from self._flush(self._depth > 0 or self._lists_records)
        if is_cut:
            raise cut_short("a JSON array or object")

    @property
    def _lists_records(self) -> bool:
        return self._around[-1] if self._around else True

    def _on(self, mark: bytes) -> Iterator[tuple[int, bytes]]:
        # An object where a key should stand: the record before it lacks its closing brace.
        if mark == b"{" and self._depth == 1 and self._is_object and self._recent.endswith(b","):
            self._depth = 0
        opens_list = mark == b"[" and True not in self._around and self._follows_wrapper()
        if opens_list and self._depth:  # what began as a record is a response around records
            self._around, self._depth = [False] * min(self._depth, MAX_NESTING), 0
        if self._depth:
            self._keep(mark)
            self._depth += 1 if mark in b"[{" else -1
            if not self._depth:
                yield from self._flush(True)
            return
        yield from self._flush(self._lists_records)
        if mark in b"]}":
            del self._around[-1:]
        elif mark != b"," and self._lists_records and (mark == b"{" or self._around):
            self._keep(mark)
            self._depth, self._is_object = 1, mark == b"{"
        elif mark != b",":
            self._around.append(opens_list or not self._around)
            if len(self._around) > MAX_NESTING:
                raise BadFile(f"it is nested more than {MAX_NESTING} deep; flatten it")

    def _follows_wrapper(self) -> bool:
        key = self._recent.removesuffix(b":").rstrip()
        return self._wrapper is not None and key != self._recent and key.endswith(b'"%b"' % self._wrapper)

    def _keep(self, data: bytes) -> None:
        self._recent = (self._recent + data[-_LOOK_BACK:]).rstrip()[-_LOOK_BACK:]
        if len(self._record) > MAX_RECORD_BYTES:
            self._dropped_lines += data.count(b"\n")
        else:
            self._record += data

    def _flush(self, is_record: bool) -> Iterator[tuple[int, bytes]]:
        raw = bytes(self._record.lstrip())
        if is_record and raw.strip(b" \t\r\n\0\x1a\xef\xbb\xbf"):
            yield self._line + self._record.count(b"\n") - raw.count(b"\n"), raw
        self._line += self._record.count(b"\n") + self._dropped_lines
        self._record, self._dropped_lines, self._recent = bytearray(), 0, b""
