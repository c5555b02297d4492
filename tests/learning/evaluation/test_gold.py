import datetime
import gzip
import json

import pytest

from wirecoder.errors import WirecoderError
from wirecoder.learning.evaluation.gold import half_of, read_gold, with_actor_labels
from wirecoder.learning.evaluation.labels import Side

TEXT = "Peru told us that the US and Peru met."
HEADER = "id\tevent\tsource\ttarget\n"


def line(**event):
    return json.dumps({"id": "a", "text": TEXT, "events": [event]})


@pytest.fixture
def read(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def read(content):
        (tmp_path / "gold").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_gold("gold")

    return read


def test_a_side_given_as_text_is_found_wherever_it_stands_as_whole_words(read):
    (event,) = read(line(cameo="040", source="peru", target="US", target_code="usa"))[0].events
    assert event == ("CONSULT", "040", Side(((0, 4), (29, 33))), Side(((22, 24),), "USA"))


def test_spans_labels_and_dates_are_read(read):
    record = {"text": TEXT, "date": "2020-02-03", "events": [{"root": "consult", "source_span": [0, 4]}]}
    (sentence,) = read(json.dumps(record))
    assert sentence.date == datetime.date(2020, 2, 3)
    assert sentence.events == (("CONSULT", None, Side(((0, 4),)), Side()),)


@pytest.mark.parametrize(
    ("fields", "kind", "is_positive"),
    [
        ({"events": []}, "events", False),
        ({"protest": True}, "protest", True),
        ({"protest": False}, "protest", False),
        ({"labels": ["FORCE", "ARREST"]}, "arrest", True),
        ({"labels": ["FORCE"]}, "arrest", False),
    ],
)
def test_the_fields_tell_the_kind(read, fields, kind, is_positive):
    (sentence,) = read(json.dumps({"text": TEXT, **fields}))
    assert (sentence.kind, sentence.is_positive) == (kind, is_positive)


@pytest.mark.parametrize(
    "save",
    [
        lambda text: gzip.compress(text.encode()),
        lambda text: text.encode("utf-8-sig"),
        lambda text: text.encode("utf-16"),
        lambda text: text.encode("cp1252"),
        lambda text: text.replace("\n", "\r\n").encode(),
    ],
)
def test_a_file_is_read_however_it_was_saved(read, save):
    sentences = read(save('{"text": "Perú met.", "events": []}\n\n' * 2))
    assert [(s.line, s.text, half_of(s)) for s in sentences] == [(n, "Perú met.", "tune") for n in (1, 3)]


@pytest.mark.parametrize(
    ("bad", "cause"),
    [
        ("{oops", "not JSON"),
        ("[1]", "not a JSON object"),
        ('{"events": []}', "no `text`"),
        ('{"text": "A."}', "no `events`, `protest` or `labels`"),
        ('{"text": "A.", "protest": "no"}', "write true or false"),
        ('{"text": "A.", "protest": true}', "labels protest, but line 1 labels events"),
        ('{"text": "A.", "labels": "ARREST"}', "not a list of strings"),
        ('{"text": "A.", "events": {}}', "not a list of objects"),
        ('{"text": "A.", "events": [], "date": "May"}', "YYYY-MM-DD"),
        (line(source="Peru"), "no `cameo` or `root`"),
        (line(cameo=42), "in quotes"),
        (line(cameo="42"), "leading zero"),
        (line(cameo="010"), "not scored"),
        (line(root="FIGHT"), "use one of REQUEST"),
        (line(root="AID", cameo="190"), "190 is ASSAULT, but `root` is AID"),
        (line(cameo="04", source="Per"), "'Per' is not in the text"),
        (line(cameo="04", target=[0, 4]), "is not in the text"),
        (line(cameo="04", source_span=[4, 4]), "0 <= start < end <= 38"),
        (line(cameo="04", source_span=[0, 39]), "0 <= start < end <= 38"),
        (line(cameo="04", source_span="0-4"), "write [start, end]"),
        (line(cameo="04", soruce="Peru"), "unknown field 'soruce'"),
        (line(cameo="04", target_text="Peru"), "unknown field 'target_text'"),
        (line(cameo="04", source_code="P"), "no actor code"),
    ],
)
def test_a_bad_line_is_named_with_its_cause(read, bad, cause):
    with pytest.raises(WirecoderError, match=r"^gold:2: ") as error:
        read(f"{line(cameo='04')}\n{bad}\n")
    assert cause in str(error.value)


def test_the_first_ten_faults_are_reported_together(read):
    with pytest.raises(WirecoderError) as error:
        read("x\n" * 12)
    places = [text.partition(": ")[0] for text in str(error.value).splitlines()]
    assert places == [*(f"gold:{number}" for number in range(1, 11)), "and 2 more"]


@pytest.mark.parametrize(
    ("content", "cause"), [(b"\n", "no sentence"), (gzip.compress(line(cameo="04").encode())[:-12], "gold: ")]
)
def test_an_empty_or_cut_file_is_refused(read, content, cause):
    with pytest.raises(WirecoderError, match=cause):
        read(content)


def test_a_missing_file_is_named(tmp_path):
    with pytest.raises(WirecoderError, match="absent: No such file"):
        read_gold(tmp_path / "absent")


@pytest.mark.parametrize(
    "table",
    [
        f"# model-labelled\n{HEADER}a\t0\tPER\tnull\n",
        '"Note"\t"Target"\t"Source"\t"Event"\t"ID"\t\n"sure"\t""\t"PER"\t"0"\t"a"\t\n',
    ],
)
def test_a_table_gives_events_their_actor_codes(read, tmp_path, table):
    (tmp_path / "codes").write_text(table)
    (event,) = with_actor_labels(read(line(cameo="04", source="US", note="x")), "codes")[0].events
    assert (event.source, event.target) == (Side(((22, 24),), "PER"), Side())


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("a\t0\tPER\tUSA", "codes: it has no header"),
        (HEADER + "b\t0\tPER\tUSA", "codes:2: 0 gold sentences have the id 'b'"),
        (HEADER + "a\t1\tPER\tUSA", "codes:2: the sentence has no event '1'"),
        (HEADER + "a\t0\tPER", "codes:2: it has 3 columns"),
        (HEADER + "a\t0\tPER\t?", "codes:2: '.' is no actor code"),
    ],
)
def test_a_bad_table_is_refused(read, tmp_path, table, cause):
    (tmp_path / "codes").write_text(table)
    with pytest.raises(WirecoderError, match=cause):
        with_actor_labels(read(line(cameo="04")), "codes")
