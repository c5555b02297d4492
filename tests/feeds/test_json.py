import datetime
import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.feeds.samples import outcomes, read
from tests.feeds.strategies import chunked, seeds, sentences
from wirecoder.feeds.json_documents import read_json_document
from wirecoder.feeds.options import ReadOptions
from wirecoder.schemas.records import Story

GOOD = '{"id": "a", "text": "Chad met Mali."}\n'
values = st.recursive(
    st.none() | st.integers() | st.text('[]{}",:\\ a\n'),
    lambda inner: (
        st.lists(inner, max_size=3) | st.dictionaries(st.text('{"x', max_size=3), inner, max_size=3)
    ),
    max_leaves=6,
)


def one(record, **options):
    (row,) = read(json.dumps(record), **options)
    return row


def test_a_story_has_its_fields_and_its_place():
    line = '{"id": "x", "text": "Aid came.", "date": "2021-03-04", "title": "T", "source": "S", "url": "U"}'
    assert read(f"\n{line}\n", "wire.jsonl") == [
        Story("x", "Aid came.", datetime.date(2021, 3, 4), "T", "S", "U", "wire.jsonl:2")
    ]


@pytest.mark.parametrize(
    ("line", "reason", "words"),
    [
        ("{not json", "malformed", "not valid JSON"),
        ("Exported on Monday", "malformed", "not valid JSON"),
        ("[1, 2]", "malformed", "not a JSON object"),
        ('{"text": 5}', "malformed", "not a string"),
        ('{"text": " "}', "no_text", "has no text"),
        ('{"prose": "a"}', "no_text", "--text-column (found: prose)"),
        ('{"text": "a", "date": "soon"}', "bad_date", "'soon'"),
        ('{"text": "a", "language": "fr"}', "not_english", "'fr'"),
    ],
)
@pytest.mark.parametrize("before", [0, 1])
def test_a_bad_line_is_rejected_whole_and_reading_goes_on(line, reason, words, before):
    rows = read(GOOD * before + line + "\n" + GOOD, "f")
    assert outcomes(rows) == ["a"] * before + [reason, "a"]
    assert (rows[before].origin, rows[before].raw) == (f"f:{before + 1}", line)
    assert words in rows[before].detail


def test_a_bad_last_line_with_no_line_end_is_not_a_cut_file():
    assert outcomes(read(GOOD + "{not json at all")) == ["a", "malformed"]


@pytest.mark.parametrize(
    ("written", "story_id"),
    [
        ('" A 1 "', " A 1 "),
        ("0", "0"),
        ("12.0", "12"),
        ("123456789012345678901234", "123456789012345678901234"),
    ],
)
def test_an_id_stays_as_it_is(written, story_id):
    assert outcomes(read(f'{{"id": {written}, "text": "a"}}')) == [story_id]


def test_a_missing_id_is_a_hash_of_the_whole_record_in_any_order_and_format():
    story_id = one({"text": "a", "desk": "x"}).id
    assert one({"Desk": "x", "body": "a"}).id == story_id == read("desk,text\nx,a\n")[0].id
    assert one({"text": "a", "desk": "y"}).id != story_id


def test_usual_names_in_any_case_and_wrapped_values():
    story = one({"Content": ["A.", "B."], "publishedAt": "2021-03-04T01:00Z", "source": {"name": "Wire"}})
    assert (story.text, story.date.day, story.source) == ("A.\n\nB.", 4, "Wire")


def test_flags_name_other_fields_and_win():
    story = one({"text": "no", "Prose": "yes", "k": 7, "id": 1}, text_column="prose", id_column="k")
    assert (story.text, story.id) == ("yes", "7")


def test_what_pandas_and_careless_writers_emit():
    (story,) = read(b'{"id": NaN, "date": NaN, "text": "caf\xe9\t\\ud83d \\u0000ok"}\n')
    assert (story.text, story.date, len(story.id)) == ("café\t\ufffd ok", None, 32)


@pytest.mark.parametrize(
    "language", ["en", "EN-gb", "en_US", "eng", "English", "und", "", None, ["fr", "en"]]
)
def test_english_and_unmarked_stories_pass(language):
    assert one({"id": "a", "text": "a", "lang": language}).id == "a"


@pytest.mark.parametrize("language", ["de", "pt-BR", "French", "enm", ["fr"]])
def test_other_languages_are_rejected_with_their_id(language):
    row = one({"id": "a", "text": "a", "lang": language})
    assert (row.reason, row.story_id) == ("not_english", "a")


def test_ninjs_versions_and_cancellations():
    first = one(
        {"uri": "u", "versionCreated": "2021-03-04T12:00:00+02:00", "bodies": [{"value": "<p>A</p>"}]}
    )
    kill = one({"uri": "u", "versioncreated": "2021-03-04T11:00:00Z", "pubstatus": "canceled"})
    assert (first.text, first.withdrawn, kill.id, kill.withdrawn) == ("A", False, "u", True)
    assert kill.version > first.version
    assert one({"text": "a", "date": "2021-03-04"}).version is None


@pytest.mark.parametrize(
    "bad", ['{"text": "a "quote here"\n}', '{"text": "a",', '{"text": oops}', "17", '"words"', "[{}]"]
)
def test_a_bad_element_does_not_take_the_array_with_it(bad):
    rows = read(f"[\n {GOOD.strip()},\n {bad.removesuffix(',')},\n {GOOD}]", "f")
    assert outcomes(rows) == ["a", "malformed", "a"]
    assert rows[1].origin == "f:3"


def test_a_story_that_lists_things_is_no_response():
    assert outcomes(read(json.dumps({"id": "a", "items": [{"text": "no"}], "text": "yes"}, indent=1))) == [
        "a"
    ]


def test_stories_after_a_response_are_kept():
    assert outcomes(read('{"data": []}\n' + GOOD + f'{{"data": [{GOOD.strip()}]}}\n')) == ["a", "a"]


@given(st.lists(st.tuples(sentences, values), max_size=4), st.sampled_from([None, 1]), st.booleans(), seeds)
def test_arrays_split_into_their_records_at_any_chunking(pairs, indent, is_wrapped, seed):
    records = [{"extra": extra, "text": text} for text, extra in pairs]
    data = json.dumps({"n": [1], "data": records, "z": {}} if is_wrapped else records, indent=indent).encode()
    rows = read_json_document(chunked(data, seed), "f", ReadOptions(), b"data" if is_wrapped else None)
    assert [row.text for row in rows] == [text for text, _ in pairs]
