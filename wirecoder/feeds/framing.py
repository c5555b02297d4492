"""Cuts the records of an XML or SGML file out by their tags, so that each is parsed, or fails, alone."""

import re
from collections.abc import Iterator, Sequence

from wirecoder.feeds.chunks import Chunks
from wirecoder.feeds.faults import cut_short
from wirecoder.feeds.limits import MAX_RECORD_BYTES

_LONGEST_TAG = 8000
_ENDS = {b"<!--": b"-->", b"<![CDATA[": b"]]>"}


def frames(
    chunks: Chunks, names: Sequence[str], root: str | None = None, nests: bool = False
) -> Iterator[tuple[int, bytes]]:
    """The line and bytes of each element with one of `names`, in any case and namespace.

    Unless the format `nests` them, a start tag also ends a record of that name that was left open.
    A file that does not close its `root` was cut short.
    """
    record = _Record()
    inside: bytes | None = None
    depth = 0
    is_root_open = False
    wanted = {name.encode() for name in names}
    for text, tag in _pieces(chunks, [*names, root] if root else names):
        record.add(text)
        if tag is None:
            continue
        name, is_end = tag[2].lower(), bool(tag[1])
        is_empty = tag[0].endswith(b"/>")
        if name not in wanted:
            is_root_open = not (is_end or is_empty)
            if inside and is_end:
                yield record.take()
                inside = None
        elif inside in (None, name):
            if not is_end and not (inside and nests):
                start = record.take()
                if inside:
                    yield start
                inside, depth = name, 0
            depth += -1 if is_end else not is_empty
            if depth <= 0:  # an end tag with no start gives all since the last record, to be rejected
                record.add(tag[0])
                yield record.take()
                inside, depth = None, 0
                continue
        record.add(tag[0])
    if inside:
        yield record.take()
    if inside or is_root_open or re.match(rb"\s*<[^>]*\Z", record.take()[1]):
        raise cut_short(f"<{inside.decode() if inside else root or names[0]}>")


class _Record:
    def __init__(self) -> None:
        self._data = bytearray()
        self._first_line = self._line = 1

    def add(self, data: bytes) -> None:
        self._line += data.count(b"\n") or data.count(b"\r") * (not data.endswith(b"\r"))
        if len(self._data) <= MAX_RECORD_BYTES:
            self._data += data

    def take(self) -> tuple[int, bytes]:
        taken = self._first_line, bytes(self._data)
        self._data, self._first_line = bytearray(), self._line
        return taken


def _pieces(chunks: Chunks, names: Sequence[str]) -> Iterator[tuple[bytes, re.Match[bytes] | None]]:
    """All of the input, as text and the tag that follows it. Comments and CDATA are text."""
    pattern = re.compile(
        rb"<(?:!--|!\[CDATA\[|(/?)(?:[\w.-]{1,40}+:)?(%b)(?=[\s/>])[^<>]{0,%d}+>)"
        % ("|".join(map(re.escape, names)).encode(), _LONGEST_TAG),
        re.IGNORECASE,
    )
    carried, awaited = b"", None
    for chunk in chunks:
        data = carried + chunk
        position = given = 0
        while True:
            if awaited:
                if (end := data.find(awaited, position)) < 0:
                    keep = max(position, len(data) - len(awaited))
                    break
                position, awaited = end + len(awaited), None
            if not (tag := pattern.search(data, position)):
                keep = data.rfind(b"<", max(position, len(data) - _LONGEST_TAG - 100))
                keep = len(data) if keep < 0 else keep
                break
            position = tag.end()
            if not (awaited := _ENDS.get(tag[0].upper())):
                yield data[given : tag.start()], tag
                given = position
        yield data[given:keep], None
        carried = data[keep:]
    yield carried, None
    if awaited:
        raise cut_short("a comment or CDATA section")
