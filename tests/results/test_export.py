import csv
import datetime
import io
import json
import os
import subprocess
import sys
import threading

import pytest

from tests.results.folders import event, issue, write
from wirecoder.cli._main import main
from wirecoder.schemas.records import Event, Rejected


@pytest.fixture
def export(capsys):
    def run(folder, form, *flags):
        assert main(["export", str(folder), "--format", form, *flags]) == 0
        return capsys.readouterr().out

    return run


def csv_rows(text):
    return list(csv.DictReader(io.StringIO(text, newline="")))


@pytest.mark.parametrize(("form", "lines"), [("csv", 3), ("jsonl", 2), ("petrarch", 2)])
def test_an_id_that_a_stream_wrote_twice_counts_once(tmp_path, export, form, lines):
    write(tmp_path, "stream-0", events=[event("a"), event("a"), event("b")])
    write(tmp_path, "stream-1", events=[event("b", dictionary_version="v2")])
    assert len(export(tmp_path, form).splitlines()) == lines


def test_the_order_is_date_story_and_sentence_however_the_files_are_cut(tmp_path, export):
    events = [
        event("z", day=datetime.date(2020, 1, 1)),
        event("a2", story_id="a", sentence_index=2),
        event("a10", story_id="a", sentence_index=10),
        event("b"),
        event("A", day=None),
    ]
    one = write(tmp_path / "one", events=events[::-1])
    two = write(write(tmp_path / "two", "stream-0", events=events[2:]), "stream-1", events=events[:2])
    text = export(one, "jsonl")
    assert text == export(two, "jsonl")
    assert [json.loads(line)["event_id"] for line in text.splitlines()] == [e.event_id for e in events]


def test_csv_values(tmp_path, export):
    sentence = 'Perú said, "no",\r\nand left.'
    write(tmp_path, events=[event("a", "190", sentence=sentence, issues=["A", "B"], killed=3)])
    (row,) = csv_rows(export(tmp_path, "csv"))
    assert tuple(row) == Event._fields
    expected = {"sentence": sentence, "goldstein": "-10.0", "issues": "A;B", "historical": "false"}
    assert (expected | {"killed": "3", "injured": "", "story_date": "2024-03-05"}).items() <= row.items()


@pytest.mark.parametrize("text", ["=1+1", "+1", "-A1", "@SUM(A1)", "\t1", "\r1", "  =1", "＝1", "---GOV"])
def test_a_formula_stays_text_in_csv_and_unchanged_in_jsonl(tmp_path, export, text):
    columns = ("sentence", "story_id", "publisher", "url", "source_text", "source_code", "place_name")
    write(tmp_path, events=[event("a", issues=[text], **dict.fromkeys(columns, text))])
    (row,) = csv_rows(export(tmp_path, "csv"))
    assert {row[column] for column in (*columns, "issues")} == {f"'{text}"}
    assert json.loads(export(tmp_path, "jsonl"))["sentence"] == text


def test_petrarch_rows(tmp_path, export):
    events = [
        event("a0", story_id="a"),
        event("a1", story_id="a", sentence_index=1, issues=["TRADE", "WATER"], publisher="=A\tB"),
        event("b", target_code=None, target_text=None, source_text="\"Peru's\nside", day=None),
        event("c", modality="negated"),
    ]
    issues = [issue("a", "TRADE", 2, 1), issue("a", "WATER", 1, 1), issue("a", "TRADE", 5, 0)]
    lines = export(write(tmp_path, events=events, issues=issues), "petrarch").splitlines()
    assert [line.split("\t") for line in lines] == [
        ["20240305", "PER", "CHL", "051", "TRADE,2;WATER,1", "a_1", "'=A B", "Peru", "Chile", "praised"],
        ["", "PER", "---", "051", "", "b_0", "", "'Peru's side", "---", "praised"],
    ]


def test_other_tables(tmp_path, export):
    rejected = Rejected("r", "feed:1", None, None, None, "malformed", "not JSON", "{")
    write(tmp_path, issues=[issue("a", "TRADE")] * 2, rejected=[rejected])
    assert [row["issue"] for row in csv_rows(export(tmp_path, "csv", "--table", "issues"))] == ["TRADE"]
    assert json.loads(export(tmp_path, "jsonl", "--table", "rejected")) == rejected._asdict()


def test_an_empty_folder_gives_only_the_header(tmp_path, export):
    write(tmp_path)
    assert export(tmp_path, "csv") == ",".join(Event._fields) + "\r\n"
    assert export(tmp_path, "jsonl") == export(tmp_path, "petrarch") == ""


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--table", "incidents"], "--one-a-day"),
        (["--table", "issues", "--format", "petrarch"], "holds only events"),
        (["--out", "."], "cannot be written"),
    ],
)
def test_refusals(tmp_path, capsys, monkeypatch, flags, message):
    monkeypatch.chdir(write(tmp_path))
    assert main(["export", ".", *flags]) == 1
    printed = capsys.readouterr()
    assert message in printed.err
    assert printed.out == ""


def test_a_damaged_table_leaves_the_earlier_export_whole(tmp_path, capsys, export):
    folder, out = write(tmp_path / "out", events=[event("a")]), tmp_path / "exports/events.csv"
    assert export(folder, "csv", "--out", str(out)) == f"Wrote 1 row to {out}.\n"
    before = out.read_bytes()
    (folder / "events/month=unknown/stream-1.parquet").write_bytes(b"PAR1 cut short")
    assert main(["export", str(folder), "--out", str(out)]) == 1
    assert "stream-1.parquet cannot be read" in capsys.readouterr().err
    assert list(out.parent.iterdir()) == [out]
    assert out.read_bytes() == before


def test_a_pipe_is_written_to_and_not_replaced(tmp_path, export):
    pipe, received = tmp_path / "pipe", []
    os.mkfifo(pipe)
    reader = threading.Thread(target=lambda: received.append(pipe.read_text()), daemon=True)
    reader.start()
    export(write(tmp_path, events=[event("a")]), "jsonl", "--out", str(pipe))
    reader.join(10)
    assert json.loads(received[0])["story_id"] == "a"


def test_output_is_utf8_in_any_locale_and_beam_is_not_loaded(tmp_path):
    write(tmp_path, events=[event("a", sentence="Perú → 智利")])
    command = [sys.executable, "-X", "importtime", "-m", "wirecoder", "export", tmp_path]
    done = subprocess.run(
        command, capture_output=True, check=True, env=os.environ | {"PYTHONIOENCODING": "ascii"}
    )
    assert "Perú → 智利".encode() in done.stdout
    assert b"wirecoder.results.export" in done.stderr
    assert b"apache_beam" not in done.stderr
