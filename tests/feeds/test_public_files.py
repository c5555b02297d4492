"""Real files, as their publishers ship them."""

import re
from collections import Counter

import pytest

from wirecoder.feeds.petrarch import Config, PetrarchRecord, read_petrarch_records
from wirecoder.feeds.read import read_stories
from wirecoder.schemas.records import Story

EXPECTED = {
    "formats/factiva/*": {"story": 2, "not_english": 3},
    "formats/feeds/*": {"story": 149, "not_english": 40},
    # One listing is a fragment of metadata with no item around it.
    "formats/newsml/*": {"story": 6, "not_english": 1, "not_a_story": 2, "unreadable_file": 1},
    "formats/nexis/*": {"story": 20},
    "formats/ninjs/*": {"story": 4, "not_english": 1},
    "formats/nitf/*": {"story": 4},
    "formats/warc/*": {"not_english": 2},
    "muc4/*.gz": {"story": 1500},
    "muc4/raw/*": {"story": 200},
    "news/*.gz": {"story": 2502},
    "news/ieer/*_*": {"story": 94},
    "news/reuters21578/*.gz": {"story": 21577, "no_text": 1},
    "petrarch/*.xml": {"story": 360},
}


def rows_of(folder, pattern):
    rows = []
    for path in sorted(folder.glob(pattern)):
        with path.open("rb") as stream:
            rows += read_stories(stream, "nameless")
    return rows


@pytest.mark.parametrize("pattern", EXPECTED)
def test_every_record_is_accounted_for_and_free_of_markup(public_data, pattern):
    rows = rows_of(public_data, pattern)
    assert Counter(getattr(row, "reason", "story") for row in rows) == EXPECTED[pattern]
    text = "\n".join(row.text for row in rows if isinstance(row, Story))
    assert (
        re.findall(r"</p>|</BODY>|_enamex|&lt;[A-Z]|&#\d+;|LOAD-DATE|Load-Date|End of Document", text) == []
    )


@pytest.mark.parametrize(
    "pattern", ["formats/nexis/*", "formats/nitf/*", "formats/factiva/*.xml", "news/ieer/*_*"]
)
def test_dates_and_sources_are_found(public_data, pattern):
    stories = [row for row in rows_of(public_data, pattern) if isinstance(row, Story)]
    assert stories and all(story.date and story.source for story in stories)


def test_a_nexis_body_has_the_length_that_its_heading_states(public_data):
    assert [
        len(rows_of(public_data, f"formats/nexis/*.{kind}")[0].text.split()) for kind in ("TXT", "DOCX")
    ] == [355] * 2


def test_a_cancellation_follows_its_story(public_data):
    kill, story = rows_of(public_data, "formats/newsml/*L1N14N0FF*")
    assert (kill.id, kill.withdrawn, story.withdrawn) == (story.id, True, False)
    assert kill.version > story.version


def test_the_unit_records_of_petrarch(public_data):
    with (public_data / "petrarch/PETR.UnitTest.records.xml").open("rb") as stream:
        rows = list(read_petrarch_records(stream, "records"))
    assert Counter(map(type, rows)) == {PetrarchRecord: 284, Config: 29}
    codings = [coding for row in rows if isinstance(row, PetrarchRecord) for coding in row.codings]
    assert sum("eventcode" in coding for coding in codings) == 359
