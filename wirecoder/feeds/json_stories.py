"""JSON Lines, and JSON that is one story."""

import codecs
import json
import re
from collections.abc import Iterator
from typing import Any

import orjson

from wirecoder.feeds import reasons
from wirecoder.feeds.chunks import Chunks, LastByte, lines
from wirecoder.feeds.drafts import story_from
from wirecoder.feeds.encodings import decode
from wirecoder.feeds.faults import BadRecord, cut_short, nested_too_deep, record_too_large
from wirecoder.feeds.limits import MAX_NESTING, MAX_RECORD_BYTES
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.records import draft_from
from wirecoder.schemas.records import Rejected, Story


def read_json_lines(chunks: Chunks, name: str, options: ReadOptions) -> Iterator[Story | Rejected]:
    source = LastByte(chunks)
    line = b""
    for number, line in enumerate(lines(source.chunks()), 1):
        if line.startswith(b"{") or line.strip(b" \t\0\x1a\xef\xbb\xbf"):
            yield read_json_story(line, f"{name}:{number}", options)
    if not source.ends_line and _is_cut(line):
        raise cut_short("a record")


def _is_cut(line: bytes) -> bool:
    """Whether the line is the start of a JSON object and no more."""
    text = line.decode("utf-8", "ignore").strip()
    try:
        json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        cut_token = re.fullmatch(r"[\w.+-]{0,5}", text[error.pos :])
        return text.startswith("{") and bool(cut_token or error.msg.startswith("Unterminated"))
    except (ValueError, RecursionError):
        pass
    return False


def read_json_story(data: bytes, origin: str, options: ReadOptions) -> Story | Rejected:
    try:
        return story_from(draft_from(_parse(data), options), origin, options)
    except BadRecord as fault:
        return fault.row(origin, data)


def _parse(data: bytes) -> dict[str, Any]:
    if len(data) > MAX_RECORD_BYTES:
        raise record_too_large()
    record: Any
    try:
        record = orjson.loads(data)
    except orjson.JSONDecodeError:
        record = _parse_leniently(data)
    if not isinstance(record, dict):
        raise BadRecord(reasons.MALFORMED, 'this is not a JSON object; write a story as {"text": "..."}')
    others = [value for value in record.values() if type(value) is not str]
    if others:
        _check_nesting(others)
        # orjson rounds integers past 64 bits, and an id must stay as it is.
        if any(type(value) is float and abs(value) >= 2**63 for value in others):
            return dict(_parse_leniently(data))
    return record


def _parse_leniently(data: bytes) -> Any:
    """Take what writers really emit: NaN, half a surrogate pair, raw tabs, Windows-1252, a last comma."""
    text = decode(data.removeprefix(codecs.BOM_UTF8)).strip(" \t\r\n\0\x1a\x1e").removesuffix(",")
    try:
        record = json.loads(text, strict=False)
    except RecursionError:
        raise nested_too_deep() from None
    except ValueError as error:
        cause = (
            f"{error.msg}: character {error.pos + 1}" if isinstance(error, json.JSONDecodeError) else error
        )
        raise BadRecord(
            reasons.MALFORMED, f"this is not valid JSON ({cause}); correct the record, or remove it"
        ) from None
    _check_nesting(record)
    return record


def _check_nesting(value: object) -> None:
    level = [value]
    for _ in range(MAX_NESTING):
        level = [
            inner
            for outer in level
            if isinstance(outer, list | dict)
            for inner in (outer.values() if isinstance(outer, dict) else outer)
        ]
        if not level:
            return
    raise nested_too_deep()
