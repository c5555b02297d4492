"""Damaged and outsized input."""

import bz2
import gzip
import io
import itertools
import lzma
import random
import zipfile

import pytest
import zstandard
from hypothesis import given
from hypothesis import strategies as st

from tests.feeds.mutations import SEEDS, check_rows, mutated
from tests.feeds.samples import CSV, JSON_LINES, NITF, RSS, outcomes, page, read, tarred, zipped
from tests.feeds.strategies import chunked, seeds
from wirecoder.feeds.chunks import lines
from wirecoder.feeds.compression import unpack, unpacker_for
from wirecoder.feeds.limits import (
    MAX_ATTRIBUTES,
    MAX_NESTING,
    MAX_RECORD_BYTES,
    MAX_STORY_CHARS,
    OVERSIZE_RAW_CHARS,
)
from wirecoder.feeds.read import read_stories

PACKERS = [
    gzip.compress,
    lambda data: bz2.compress(data, 1),
    lambda data: lzma.compress(data, preset=0),
    zstandard.compress,
]
GOOD = '{"id": "a", "text": "Aid came."}'


@pytest.fixture(scope="module")
def many():
    rng = random.Random(0)
    return "".join(f'{{"id": {n}, "text": "{rng.randbytes(200).hex()}"}}\n' for n in range(1000)).encode()


@pytest.mark.parametrize("name", SEEDS)
def test_mutated_samples_give_storable_rows(name):
    for seed in range(40):
        check_rows(mutated(SEEDS[name], random.Random(seed)))


@given(st.text("a\r\n"), seeds)
def test_lines_at_any_chunking(text, seed):
    assert list(lines(chunked(text.encode(), seed))) == text.encode().splitlines()


@given(st.sampled_from(PACKERS), st.lists(st.binary(), min_size=1, max_size=3), seeds)
def test_joined_members_unpack_at_any_chunking(pack, parts, seed):
    data = b"".join(map(pack, parts))
    assert b"".join(unpack(unpacker_for(data), chunked(data, seed))) == b"".join(parts)


@pytest.mark.parametrize(
    "pack", [*PACKERS, lambda data: zipped({"m": data}), lambda data: tarred({"m": data})]
)
def test_a_cut_archive_keeps_its_readable_stories(pack, many):
    data = pack(many)
    found = outcomes(read(data[: len(data) * 3 // 4]))
    kept = list(itertools.takewhile(str.isdigit, found))
    assert kept == [str(n) for n in range(len(kept))] and len(kept) > 400
    assert set(found[len(kept) :]) == {"unreadable_file"}


def test_a_wrong_checksum_keeps_the_stories_and_is_reported():
    data = gzip.compress(JSON_LINES.encode())
    rows = read(data[:-8] + b"\0\0\0\0" + data[-4:], "f.gz")
    assert outcomes(rows) == ["a", "b", "unreadable_file"]
    assert rows[-1].origin == "f.gz" and rows[-1].detail.startswith(
        "after record 2, the packed data is damaged"
    )


def test_a_failing_disk_is_reported(many):
    class Failing(io.BytesIO):
        def read(self, size):
            if self.tell() > 300_000:
                raise OSError("I/O error")
            return super().read(size)

    *stories, last = read_stories(Failing(many), "f")
    assert len(stories) > 600 and "I/O error" in last.detail


def test_reading_does_not_run_ahead(many):
    stream = io.BytesIO(many * 10)
    next(read_stories(stream, "f"))
    assert stream.tell() < len(many)


def test_members_of_a_zip_stand_alone():
    members = {
        "__MACOSX/._a": b"\0\5",
        "README.md": b"About these files.",
        "cut.gz": gzip.compress(JSON_LINES.encode())[:30],
        "logo.png": b"\x89PNG" + bytes(range(30)),
        "news/b.csv": CSV,
    }
    rows = read(zipped(members, zipfile.ZIP_BZIP2), "f.zip")
    assert outcomes(rows) == ["unreadable_file", "not_a_story", "a", "b"]
    assert [row.origin for row in rows[:3]] == ["f.zip!cut.gz", "f.zip!logo.png", "f.zip!news/b.csv:2"]


@pytest.mark.parametrize(
    ("data", "name", "words"),
    [
        (b"%PDF-1.7", "f", "PDF"),
        (zipped({"[Content_Types].xml": "", "xl/workbook.xml": ""}), "f", "save it as CSV"),
        (random.Random(0).randbytes(500), "f", "binary"),
        (bytes(500), "f.jsonl", "its name"),
        (b"Not found.", "f.parquet", "its name"),
    ],
)
def test_other_files_are_named_for_what_they_are(data, name, words):
    (row,) = read(data, name)
    assert row.reason == "unreadable_file" and words in row.detail


def test_an_empty_file_has_no_rows():
    assert read(b"") == read(b"\n \n", "f.csv") == read(gzip.compress(b"")) == read(b"[]") == []


def test_wrappings_are_limited():
    data = GOOD.encode()
    for _ in range(4):
        data = gzip.compress(data)
    assert outcomes(read(data)) == ["a"]
    assert "more than 4 times over" in read(gzip.compress(data))[0].detail


def test_a_decompression_bomb_is_stopped():
    bomb = zstandard.compress(GOOD.encode() + b"\n") + zstandard.compress(b"a" * 2**24) * 1000
    rows = read(zipped({"one": bomb, "two": bomb}))
    assert outcomes(rows) == ["a", "unreadable_file"]
    assert "500 times its size" in rows[1].detail


def test_the_story_limit_is_exact():
    rows = read("".join(f'{{"id": "a", "text": "{"x" * (MAX_STORY_CHARS + more)}"}}\n' for more in (1, 0)))
    assert outcomes(rows) == ["too_large", "a"]
    assert (rows[0].story_id, len(rows[0].raw)) == ("a", OVERSIZE_RAW_CHARS)


@pytest.mark.parametrize("document", [JSON_LINES, f"[{JSON_LINES.replace('}', '},', 1)}]", CSV, RSS])
def test_reading_goes_on_after_an_outsized_record(document):
    rows = read(document.replace("Border", "x" * (MAX_RECORD_BYTES + 200_000)))
    # The end of a cell is lost with the end of its line, so its further lines come as a row of their own.
    assert outcomes(rows) == (["too_large", "malformed", "b"] if document is CSV else ["too_large", "b"])


@pytest.mark.parametrize("depth", [MAX_NESTING + 1, 50_000])
def test_nesting_is_limited(depth):
    documents = [
        JSON_LINES.replace('"Border row"', "[" * depth + "]" * depth),
        JSON_LINES.replace("Border row", "<div>" * depth),
        NITF.replace("Border row", "<b>" * depth + "</b>" * depth),
    ]
    assert [outcomes(read(document)) for document in documents] == [["too_large", "b"]] * 3


def test_attributes_of_a_tag_are_limited():
    tag = "<p " + " ".join(f"a{number}=1" for number in range(MAX_ATTRIBUTES + 1)) + ">"
    assert outcomes(read(page("Aid came.").replace("<p>", tag))) == ["too_large"]


def test_a_long_run_of_accents_is_left_unsorted():
    text = "a" + "\u0301\u0323" * 100
    assert read(text)[0].text == text
