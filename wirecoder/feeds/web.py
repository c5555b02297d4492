"""Web pages, alone or in WARC files, and the text of WET files."""

import itertools
import re
import warnings
from collections.abc import Iterator
from typing import Any

from wirecoder.feeds import reasons
from wirecoder.feeds.chunks import CHUNK_BYTES, ChunkFile, Chunks
from wirecoder.feeds.drafts import Draft, check_language, checked
from wirecoder.feeds.encodings import declared_codec, decode_leniently, encoding_of
from wirecoder.feeds.faults import BadFile, BadRecord, cut_short, missing_extra, record_too_large
from wirecoder.feeds.limits import MAX_RECORD_BYTES
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.text import html_to_text, paragraphs, storable
from wirecoder.schemas.records import Rejected, Story

_PAGE_LANGUAGE = re.compile(r"""<html\s[^<>]{0,2000}?\blang\s*=\s*["']?([\w-]+)""", re.IGNORECASE)
_LONGEST_HEADERS = 1 << 20


def page_draft(page: str, known: Draft) -> Draft:
    """The article of a page, without its menus. `known` is what the page's surroundings say."""
    marked = _PAGE_LANGUAGE.search(page[:CHUNK_BYTES])
    try:
        check_language(marked[1] if marked else known.language)
        html_to_text(page)  # for its limits on nesting and attributes
    except BadRecord as fault:
        fault.story_id = known.id
        raise
    try:
        with warnings.catch_warnings(action="ignore"):  # about proxies for downloads, which are never made
            import trafilatura
    except ImportError:
        raise missing_extra("finding the article in a web page", "web") from None
    article = trafilatura.bare_extraction(
        storable(page),
        url=known.url,
        fast=True,
        with_metadata=True,
        include_comments=False,
        include_tables=False,
        prune_xpath="//nav|//footer|//figcaption",  # its fallback for short articles keeps them
        # Only a date that the page marks up counts, and not by today's date, so that reruns agree.
        date_extraction_params={"extensive_search": False, "original_date": True, "max_date": "2200-01-01"},
    )
    if article is None:
        return known._replace(
            language=None, if_empty="no article was found in the page; remove it from the input"
        )
    return known._replace(
        text=paragraphs(storable(article.text or "").split("\n")),
        date=article.date or known.date,
        title=article.title,
        source=article.sitename or known.source,
        url=known.url or article.url,
        language=None,
    )


def read_warc(chunks: Chunks, name: str, options: ReadOptions) -> Iterator[Story | Rejected]:
    for number, record, payload in _records(chunks):
        if record.rec_type not in ("response", "resource", "conversion"):
            continue
        origin = f"{name}:record {number}"
        headers = record.http_headers or record.rec_headers
        content_type = (headers.get_header("Content-Type") or "").lower()
        status = record.http_headers.get_statuscode() if record.http_headers else "200"
        known = _known(record)
        if status != "200" or not re.match(r"text/(?:html|plain)|application/xhtml", content_type):
            detail = (
                f"the response has status {status[:10]} and type {content_type[:80]!r}; only pages are coded"
            )
            yield BadRecord(reasons.NOT_A_STORY, detail, known.id).row(origin, known.url or "")
        elif len(payload) > MAX_RECORD_BYTES:
            yield record_too_large().row(origin, payload)
        else:
            yield _story(_decoded(payload, content_type), content_type, known, origin, options)


def _story(text: str, content_type: str, known: Draft, origin: str, options: ReadOptions) -> Story | Rejected:
    if "html" in content_type:
        return checked(lambda: page_draft(text, known), text, origin, options)
    return checked(lambda: known._replace(text=paragraphs(storable(text).split("\n"))), text, origin, options)


def _known(record: Any) -> Draft:
    header = record.rec_headers.get_header
    url = header("WARC-Target-URI")
    host = re.match(r"\w+://(?:www\.)?([^/:?#]+)", url or "")
    # Common Crawl lists the languages of a page, the main one first.
    language = (header("WARC-Identified-Content-Language") or "").partition(",")[0]
    return Draft(
        text="",
        id=storable(header("WARC-Record-ID") or "").strip("<>"),
        date=header("WARC-Date"),
        source=host[1] if host else None,
        url=url,
        language=language or (record.http_headers and record.http_headers.get_header("Content-Language")),
    )


def _decoded(payload: bytes, content_type: str) -> str:
    charset = re.search(r"""charset\s*=\s*["']?([\w.:-]+)""", content_type)
    encoding = encoding_of(payload, declared_codec(charset[1]) if charset else None)
    return payload.decode(encoding, "replace") if encoding else decode_leniently(payload)


def _records(chunks: Chunks) -> Iterator[tuple[int, Any, bytes]]:
    from warcio.archiveiterator import ArchiveIterator

    allowance = _LONGEST_HEADERS

    def metered() -> Chunks:
        # warcio would gather a header of any length, in quadratic time.
        nonlocal allowance
        for chunk in chunks:
            for start in range(0, len(chunk), CHUNK_BYTES):
                if allowance < 0:
                    raise BadFile("a record's headers are longer than 1 MiB; copy or download the file again")
                allowance -= len(piece := chunk[start : start + CHUNK_BYTES])
                yield piece

    source = ChunkFile(metered())
    records = ArchiveIterator(source)
    for number in itertools.count(1):
        try:
            if (record := next(records, None)) is None:
                return
            allowance = (record.length or 0) + _LONGEST_HEADERS
            payload = record.content_stream().read(MAX_RECORD_BYTES + 1)
            while record.raw_stream.read(CHUNK_BYTES):
                pass
            is_cut = record.length is None or record.raw_stream.limit > 0
        except BadFile:
            raise
        except Exception as error:  # warcio meets damage with whatever its code happens to raise
            cause = str(error).strip()[:200]
            raise BadFile(f"record {number} is damaged ({cause}); copy or download the file again") from error
        if is_cut:
            raise cut_short(f"record {number}")
        allowance = _LONGEST_HEADERS
        yield number, record, payload
