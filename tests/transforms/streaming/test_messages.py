from wirecoder.feeds.options import ReadOptions
from wirecoder.transforms.streaming.messages import story_of

LATIN = '{"text": "Perú criticized Chile."}'.encode("latin-1")


def test_a_message_that_is_not_utf8_is_rejected_with_its_bytes():
    row = story_of(LATIN, "wire[0]@3", ReadOptions())
    assert (row.reason, row.origin) == ("bad_encoding", "wire[0]@3")
    assert "Per\\xfa" in row.raw


def test_another_encoding_can_be_named():
    assert story_of(LATIN, "", ReadOptions(encoding="latin-1")).text == "Perú criticized Chile."


def test_xml_declares_its_own_encoding():
    item = "<rss><channel><item><description>Perú criticized Chile.</description></item></channel></rss>"
    data = f'<?xml version="1.0" encoding="ISO-8859-1"?>{item}'.encode("latin-1")
    assert story_of(data, "", ReadOptions()).text == "Perú criticized Chile."
