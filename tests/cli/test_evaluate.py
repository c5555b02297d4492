import json

import pytest

from wirecoder.cli._main import main


def blame(text):
    return {"text": text, "events": [{"cameo": "111", "source": "Peru", "target": "Chile"}]}


RIGHT, MISSED = blame("Peru criticized Chile."), blame("Peru twitted Chile.")


@pytest.fixture
def evaluate(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)

    def run(records, *flags, name="gold.jsonl"):
        (tmp_path / name).write_text("".join(json.dumps(record) + "\n" for record in records))
        status = main(["evaluate", name, *flags])
        output = capsys.readouterr()
        assert status == 0, output.err
        return json.loads(output.out) if "--json" in flags else output.out

    return run


def test_the_report_has_misses_confusions_labels_and_totals(evaluate):
    assert evaluate([RIGHT, MISSED]).splitlines() == [
        "line 2: no event: Peru twitted Chile.",
        '    gold   111 "Peru" -> "Chile"',
        "",
        "Misses listed: no event 1",
        "",
        "Gold       Coded as   Events",
        "ACCUSE     none            1",
        "",
        "Label        Gold  Coded  Precision  Recall     F1",
        "ACCUSE          2      1     100.0%   50.0%   66.7",
        "",
        "Sentences          2   (labelled for events)",
        "Root macro-F1   66.7   (labels: 1)",
        "Whole events    50.0%  (1 of 2)",
        "CAMEO codes     50.0%  (1 of 2)",
    ]


def test_an_extension_is_scored_and_a_miss_names_its_line(evaluate, tmp_path):
    (tmp_path / "my.verbs.txt").write_text("--- TWIT [130] ---\nTWIT\n")
    report = evaluate([MISSED], "--json", "--extend", "my.verbs.txt")
    assert report["confusions"] == [{"gold": "ACCUSE", "coded": "THREATEN", "count": 1}]
    assert report["misses"][0]["found"][0]["rule"] == "my.verbs.txt:2"


def test_coding_flags_apply(evaluate):
    negated = [blame("Peru did not criticize Chile.")]
    assert evaluate(negated, "--json")["root_macro_f1"] == 0
    assert evaluate(negated, "--json", "--keep-unasserted")["root_macro_f1"] == 100


def test_spans_are_found_in_a_later_sentence(evaluate):
    report = evaluate([blame("It rained." + "\r\n" * 9 + "It stopped. Peru\r\ncriticized Chile.")], "--json")
    assert report["whole_events"]["percent"] == 100


def test_halves_take_alternate_lines(evaluate):
    halves = [evaluate([RIGHT, MISSED, RIGHT], "--json", "--half", half) for half in ("tune", "check")]
    assert [(half["sentences"], half["root_macro_f1"]) for half in halves] == [(2, 100), (1, 0)]


@pytest.mark.parametrize("output", [[], ["--json"]])
@pytest.mark.parametrize(
    ("flags", "name"), [(["--totals"], "a.jsonl"), (["--half", "check"], "a.jsonl"), ([], "a-check.jsonl")]
)
def test_held_out_sentences_give_only_totals(evaluate, flags, name, output):
    report = str(evaluate([MISSED, MISSED], *flags, *output, name=name))
    assert "whole" in report.lower()
    assert "twitted" not in report and "ACCUSE" not in report


def test_odd_lines_of_a_protest_file_count_but_are_not_listed(evaluate):
    report = evaluate([{"text": "It rained.", "protest": True}] * 3, "--json")
    assert (report["recall"]["of"], report["precision"]["percent"]) == (3, None)
    assert [miss["line"] for miss in report["misses"]] == [1, 3]


def test_listed_text_cannot_steer_a_terminal(evaluate):
    assert "line 1: no event: Peru [2J twitted Chile.\n" in evaluate([blame("Peru \x1b[2J\ntwitted Chile.")])
