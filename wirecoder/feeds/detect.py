"""Tells the text formats apart by their content. A file's name only settles a doubt."""

import json
import os
import re
from collections.abc import Callable, Iterator

from wirecoder.feeds import corpora, factiva, nexis
from wirecoder.feeds.chunks import HEAD_BYTES, Chunks, lines, peek, spooled, whole
from wirecoder.feeds.columns import columns_among
from wirecoder.feeds.drafts import Draft, read_record
from wirecoder.feeds.encodings import decode_leniently
from wirecoder.feeds.faults import BadFile, BadRecord, UnknownFormat
from wirecoder.feeds.json_documents import WRAPPED_ARRAY, read_json_document
from wirecoder.feeds.json_stories import read_json_lines
from wirecoder.feeds.limits import MAX_DOCUMENT_BYTES
from wirecoder.feeds.markup import element_names, is_news_markup, read_markup
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.tables import find_header, read_table
from wirecoder.feeds.text import FRAGMENT_TAGS, html_to_text, plain
from wirecoder.feeds.web import page_draft
from wirecoder.feeds.word import rtf_text
from wirecoder.schemas.records import Rejected, Story

Stories = Iterator[Story | Rejected]

_JSON_SUFFIXES = frozenset({".json", ".jsonl", ".ndjson"})
_TABLE_SUFFIXES = frozenset({".csv", ".tsv", ".tab"})
_BINARY_SUFFIXES = frozenset({".parquet", ".zip", ".tar", ".docx", ".warc"})
_PACKED_SUFFIXES = (".gz", ".bz2", ".xz", ".zst")
_OBJECT_LINE = re.compile(rb'\{\s*+".*\}\s*+\Z')
_ARRAY = re.compile(rb'\[\s*+(?:[{\]]|\[\s*+[{"\d]|"[^"]*+"\s*+[,\]]|(?:null|\d++)\s*+,|\Z)')
_HTML_PAGE = re.compile(rb"<!doctype\s+html|<html[\s>]|<head[\s>]", re.IGNORECASE)
_BINARY = bytes([*range(9), *range(14, 26), *range(28, 32)])


def read_text(head: bytes, chunks: Chunks, name: str, options: ReadOptions) -> Stories:
    """The stories of a file in UTF-8, or in Windows-1252, that starts with `head`."""
    start = head.lstrip()
    suffix = _suffix(name)
    if not start.strip(b" \t\r\n\x1a") and len(head) < HEAD_BYTES:
        whole(chunks)  # it may end in a fault
        return iter(())
    if start.startswith(b"{\\rtf"):
        return _read_whole(chunks, lambda data: read_prose(rtf_text(data), name, options))
    if start.startswith(b"{") or _ARRAY.match(start) or _has_object_lines(start):
        return _read_json(start, chunks, name, options)
    if start.startswith(b"<") and (stories := _read_tagged(head, chunks, name, options)):
        return stories
    is_named_for_stories = suffix in _JSON_SUFFIXES | _TABLE_SUFFIXES | _BINARY_SUFFIXES
    if _is_binary(head):
        if is_named_for_stories or name.lower().endswith(_PACKED_SUFFIXES):
            raise _not_as_named()
        raise UnknownFormat("it is binary, in no format that holds stories; remove it from the input")
    if start and (header := find_header(head, options, suffix in _TABLE_SUFFIXES)):
        return read_table(chunks, name, options, header)
    if suffix in _JSON_SUFFIXES or not start:
        return read_json_lines(chunks, name, options)
    if b"<?xml" in start[:1000]:  # servers print warnings ahead of a feed
        return read_markup(chunks, name, options, head)
    if suffix in _BINARY_SUFFIXES:
        raise _not_as_named()
    return read_prose(chunks, name, options)


def _is_binary(head: bytes) -> bool:
    sample = head.rstrip(b"\0")[:4096]  # a crash can leave zeros after sound text
    return not sample or len(sample) - len(sample.translate(None, _BINARY)) > len(sample) // 50 + 2


def _not_as_named() -> BadFile:
    return BadFile(
        "it does not hold what its name says, nor stories in another format; copy or download it again"
    )


def read_prose(chunks: Chunks, name: str, options: ReadOptions) -> Stories:
    """Text with no structure but its lines: an export, a MUC archive, or one story."""
    head, chunks = peek(chunks, HEAD_BYTES)
    if stories := _read_collection(head, chunks, name, options):
        return stories
    return iter([read_record(whole(chunks), f"{name}:1", options, lambda text: Draft(plain(text)))])


def _read_collection(head: bytes, chunks: Chunks, name: str, options: ReadOptions) -> Stories | None:
    rows = head.replace(b"\xc2\xa0", b" ").replace(b"\f", b"").splitlines()
    text = b"\n".join(rows)
    if any(map(corpora.MUC_ID.match, [row for row in rows if row.strip()][:5])):
        return corpora.read_muc(chunks, name, options)
    if nexis.CLASSIC_MARK.search(text):
        return nexis.read_classic(lines(chunks), name, options)
    if nexis.UNI_MARK.search(text) and (b"Body" in map(bytes.strip, rows) or b"Job Number:" in text):
        return nexis.read_uni(lines(chunks), name, options)
    return factiva.read_factiva(lines(chunks), name, options) if factiva.MARK.search(text) else None


def _suffix(name: str) -> str:
    stem, suffix = os.path.splitext(name.lower())
    return os.path.splitext(stem)[1] if suffix in _PACKED_SUFFIXES else suffix


def _read_whole(chunks: Chunks, read: Callable[[bytes], Stories]) -> Stories:
    with spooled(chunks) as file:
        data = file.read(MAX_DOCUMENT_BYTES + 1)
        if len(data) > MAX_DOCUMENT_BYTES:
            raise BadFile(
                f"it is larger than {MAX_DOCUMENT_BYTES >> 20} MiB; export fewer stories to each file"
            )
        yield from read(data)


def _has_object_lines(start: bytes) -> bool:
    """Whether a good part of the lines are JSON objects, even if the first is not."""
    rows = [row for row in start.splitlines()[:100] if row.strip()]
    return sum(bool(_OBJECT_LINE.match(row)) for row in rows) * 3 >= max(len(rows), 1)


def _read_json(start: bytes, chunks: Chunks, name: str, options: ReadOptions) -> Stories:
    first, *others = start.splitlines()[:100]
    value = _value(first)
    has_lines = any(map(_OBJECT_LINE.match, others))
    if start.startswith(b"[") and not (has_lines and value is not None):
        return read_json_document(chunks, name, options)
    if start.startswith(b"{"):
        if wrapper := _wrapper(start, _value(start) if value is None else value, options):
            return read_json_document(chunks, name, options, wrapper)
        if value is None and others and not has_lines and _is_indented(first, others):
            return read_json_document(chunks, name, options)
    return read_json_lines(chunks, name, options)


def _is_indented(first: bytes, others: list[bytes]) -> bool:
    return not any(row.startswith(b'{"') for row in others) or first.rstrip().endswith((b",", b"{"))


def _value(data: bytes) -> object:
    try:
        return json.loads(decode_leniently(data), strict=False)
    except (ValueError, RecursionError):
        return None


def _wrapper(start: bytes, value: object, options: ReadOptions) -> bytes | None:
    """The key of the array of records, if the first object is a response and not itself a story."""
    first_object = re.split(rb"\n\{", start, maxsplit=1)[0]
    for found in WRAPPED_ARRAY.finditer(first_object):
        if start[found.end() : found.end() + 200].lstrip()[:1] in b"{]":
            keys_before = re.findall(r'"(\w++)"\s*+:', decode_leniently(start[: found.start()]))
            keys = tuple(value if isinstance(value, dict) else keys_before)
            return None if columns_among(keys, options).text else found[1]
    return None


def _read_tagged(head: bytes, chunks: Chunks, name: str, options: ReadOptions) -> Stories | None:
    """None for text that only happens to start with `<`."""
    names = element_names(head)
    if is_news_markup(names):
        return read_markup(chunks, name, options, head)
    if _HTML_PAGE.search(head) and names[:1] in (["html"], ["head"], ["meta"], ["title"], ["body"]):
        return _read_whole(chunks, lambda data: _read_html(data, name, options, is_page=True))
    is_declared = head.lstrip().startswith((b"<?xml", b"<!"))
    if not is_declared and names[:1] and names[0] in FRAGMENT_TAGS:
        return _read_whole(chunks, lambda data: _read_html(data, name, options, is_page=False))
    return read_markup(chunks, name, options, head) if is_declared or b"</" in head else None


def _read_html(page: bytes, name: str, options: ReadOptions, is_page: bool) -> Stories:
    try:
        text = html_to_text(decode_leniently(page)).encode()
    except BadRecord as fault:
        return iter([fault.row(f"{name}:1", page)])
    if stories := _read_collection(text[:HEAD_BYTES], iter([text]), name, options):
        return stories

    def draft(markup: str) -> Draft:
        return page_draft(markup, Draft("")) if is_page else Draft(plain(markup))

    return iter([read_record(page, f"{name}:1", options, draft)])
