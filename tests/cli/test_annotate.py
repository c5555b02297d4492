import json

from wirecoder.cli._main import main


def annotate(capsys, tmp_path, grammars, *words):
    flags = []
    for number, text in enumerate(grammars):
        (tmp_path / f"{number}.cpsl").write_text(text)
        flags += ["--grammar", str(tmp_path / f"{number}.cpsl")]
    return main(["annotate", *flags, *words]), *capsys.readouterr()


def test_grammars_run_in_order_and_offsets_count_from_the_start_of_the_text(capsys, tmp_path):
    first = "Phase: a Input: Word Rule: n ({Word.value > 0}):x --> :x.Number.value = :x.Word.value"
    second = 'Phase: b Input: Word, Number Rule: f ({Number}:n "tugs"):x --> :x.Fleet.size = :n.Number.value'
    status, out, _ = annotate(capsys, tmp_path, [first, second], "It rained. Two tugs left.", "--json")
    assert status == 0
    assert [json.loads(line) for line in out.splitlines()] == [
        {"type": "Number", "start": 11, "end": 14, "text": "Two", "attributes": {"value": 2}, "rule": "n"},
        {"type": "Fleet", "start": 11, "end": 19, "text": "Two tugs", "attributes": {"size": 2}, "rule": "f"},
    ]


def test_a_faulty_grammar_is_refused_with_its_place(capsys, tmp_path):
    status, out, err = annotate(capsys, tmp_path, ['Phase: a\nRule: r (("a")?)* -->'], "a")
    assert (status, out) == (1, "")
    assert "0.cpsl:2:17: error: this * loops over a group that can match nothing; make" in err


def test_a_failing_rule_spares_the_other_sentences(capsys, tmp_path):
    grammar = 'Rule: r ("old")?:x "tug" --> :x.Age.years = 40'
    status, out, err = annotate(capsys, tmp_path, [grammar], "A tug left. An old tug came.")
    assert (status, out) == (1, 'Age 15-18 "old" years=40 (rule r)\n')
    assert "in the sentence at offset 0, rule r (0.cpsl:1) assigns to :x" in err


def test_a_grammar_is_required(capsys, tmp_path):
    status, _, err = annotate(capsys, tmp_path, [], "A tug left.")
    assert status == 1
    assert "give --grammar FILE" in err
