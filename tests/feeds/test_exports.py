import sys

import pytest

from tests.feeds import samples
from tests.feeds.samples import FORMATS, OTHER, TEXTS, outcomes, page, read, response, warc_record


@pytest.mark.parametrize(
    "export",
    [
        samples.NEXIS.replace("ENGLISH", "GERMAN", 1),
        samples.NEXIS_UNI.replace("Load-Date", "Classification\nLanguage: FRENCH\nLoad-Date", 1),
        samples.FACTIVA.replace("English", "Français", 1),
        samples.FACTIVA_LABELLED.replace("English", "Polish", 1),
    ],
)
def test_a_marked_language_rejects_its_story(export):
    first, second = read(export)
    assert (first.reason, second.text, second.source) == ("not_english", OTHER, "Wire")


@pytest.mark.parametrize(
    "export", [samples.NEXIS, samples.NEXIS_UNI, samples.FACTIVA, samples.FACTIVA_LABELLED]
)
@pytest.mark.parametrize("paragraph", ["IN THE NORTH, rain fell.", "MINISTER: We will go.", "March 3, 2020"])
def test_text_that_looks_like_a_field_stays_text(export, paragraph):
    text = f"{OTHER}\n\n{paragraph}\n\nAid came."
    assert read(export.replace(OTHER, text))[1].text == text


def test_a_word_document_that_is_no_export_is_one_story():
    assert [story.text for story in read(samples.docx("Aid came.\nTalks failed."))] == [
        "Aid came.\n\nTalks failed."
    ]


def test_a_page_gives_its_article_and_its_own_date():
    marked = page(TEXTS[0], '<meta property="article:published_time" content="2020-01-02T10:00:00Z">')
    (alone,) = read(marked)
    (crawled,) = read(warc_record("response", response(marked)))
    assert (
        (alone.text, alone.date.isoformat())
        == (crawled.text, crawled.date.isoformat())
        == (TEXTS[0], "2020-01-02")
    )
    assert (crawled.id, crawled.url) == ("urn:2021-03-14", "https://www.example.org/story")


def test_responses_that_are_no_english_page():
    answers = [
        response(page(OTHER), status="404 Not Found"),
        response("GIF89a", content_type="image/gif"),
        response(page(OTHER).replace('"en"', '"fr"')),
    ]
    crawl = b"".join(warc_record("response", answer) for answer in answers)
    assert outcomes(read(crawl)) == ["not_a_story", "not_a_story", "not_english"]


@pytest.mark.parametrize(
    ("module", "name", "extra"), [("trafilatura", "warc", "web"), ("striprtf.striprtf", "factiva rtf", "rtf")]
)
def test_a_missing_extra_is_answered_with_its_install_command(monkeypatch, module, name, extra):
    monkeypatch.setitem(sys.modules, module, None)
    (row,) = read(FORMATS[name])
    assert row.reason == "unreadable_file"
    assert f'pip install ".[{extra}]"' in row.detail
