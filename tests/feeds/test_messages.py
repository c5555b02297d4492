import gzip

import pytest

from tests.feeds.samples import G2, JSON_LINES, NITF, OTHER, TEXTS
from wirecoder.feeds.read import read_message
from wirecoder.feeds.records import story_to_json
from wirecoder.schemas.records import Story

LINE = JSON_LINES.splitlines()[1]


@pytest.mark.parametrize(
    "data",
    [
        LINE.encode(),
        LINE.encode("utf-16-le"),
        gzip.compress(LINE.encode()),
        NITF.splitlines()[1].encode(),
        G2.replace("ninat:text", "ninat:picture", 1).encode(),
        OTHER.encode(),
    ],
)
def test_a_message_of_one_story(data):
    story = read_message(data, "wire:0:5")
    assert (story.text, story.origin) == (TEXTS[1], "wire:0:5")


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (None, "send a story as"),
        (b"not json at all", "send a story as"),
        (b"{broken", "not valid JSON"),
        (b"\0\1\2\3\xff", "binary"),
        (G2.encode(), "several records"),
        (NITF[:100].encode(), "cut short"),
    ],
)
def test_other_messages_are_rejected_whole(data, words):
    row = read_message(data, "wire:0:5")
    assert (row.reason, row.origin) == ("malformed", "wire:0:5")
    assert words in row.detail
    assert row.raw == (data or b"").decode("utf-8", "backslashreplace").replace("\0", "\\x00")


def test_text_about_markup_survives_publishing():
    story = Story("a", "It wrote <p>no</p> &amp; left.", title="&lt;", origin="o", version=0, withdrawn=True)
    assert read_message(story_to_json(story), "o") == story
