"""What holds for every format."""

import bz2
import gzip
import lzma
import subprocess
import sys
import unicodedata

import pytest
import zstandard

from tests.feeds.samples import DATES, FORMATS, TEXT_FORMATS, TEXTS, outcomes, read, tarred, zipped
from wirecoder.feeds.read import read_message
from wirecoder.feeds.records import story_to_json

WRAPPINGS = {
    "gz": gzip.compress,
    "bz2": bz2.compress,
    "xz": lzma.compress,
    "zst": zstandard.compress,
    "zip": lambda data: zipped({"member": data}),
    "tar.gz": lambda data: gzip.compress(tarred({"./folder/member": data})),
    "gz in zip": lambda data: zipped({"member": gzip.compress(data)}),
}
SAVED = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 unmarked": lambda text: text.encode("utf-16-be"),
    "utf-32": lambda text: text.encode("utf-32"),
    "windows-1252": lambda text: text.encode("cp1252"),
    "decomposed accents": lambda text: unicodedata.normalize("NFD", text).encode(),
    "no-break spaces": lambda text: text.replace("Mali ", "Mali\xa0").encode(),
    "trailing spaces": lambda text: text.replace("\n", "  \n").encode(),
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "blank lines around": lambda text: f"\n\n{text}\n\n".encode(),
}


def placeless(rows):
    return [row._replace(origin="") for row in rows]


@pytest.mark.parametrize("name", FORMATS)
def test_is_detected_from_content_and_keeps_paragraphs(name):
    stories = read(FORMATS[name])
    assert [story.text.rpartition(" -- ")[2] for story in stories] == TEXTS
    assert [story.date for story in stories] == DATES
    assert len(set(outcomes(stories))) == 2
    if name not in ("petrarch", "muc", "wet", "warc"):
        assert [story.title for story in stories] == ["Border row", "Aid sent"]


@pytest.mark.parametrize("wrapping", WRAPPINGS)
def test_packing_changes_nothing(wrapping):
    for name, data in FORMATS.items():
        assert placeless(read(WRAPPINGS[wrapping](data))) == placeless(read(data)), name


@pytest.mark.parametrize("way", SAVED)
def test_the_way_of_saving_changes_nothing(way):
    for name, text in TEXT_FORMATS.items():
        assert placeless(read(SAVED[way](text))) == placeless(read(text)), name


@pytest.mark.parametrize("name", FORMATS)
def test_stories_read_back_equal_from_json(name):
    for story in read(FORMATS[name]):
        assert read_message(story_to_json(story), story.origin) == story


# Parquet and DOCX keep their index at the end, and nothing in MUC marks the end of a story.
@pytest.mark.parametrize("name", [n for n in FORMATS if n not in ("parquet", "muc") and "docx" not in n])
def test_a_file_cut_in_its_second_story_keeps_the_first_and_is_reported(name):
    data = FORMATS[name]
    rows = read(data[: data.index(b"medicine")])
    assert rows[0] == read(data)[0]
    assert outcomes(rows[1:]) in (["unreadable_file"], ["malformed", "unreadable_file"])
    assert "cut short" in rows[-1].detail


def test_json_lines_load_no_heavy_library():
    script = (
        "import io, sys; from wirecoder.feeds.read import read_stories;"
        """assert list(read_stories(io.BytesIO(b'{"text": "a"}'), "x"))[0].text == "a";"""
        "print(*{'pyarrow', 'lxml', 'feedparser', 'trafilatura', 'warcio', 'dateutil'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).strip() == ""
