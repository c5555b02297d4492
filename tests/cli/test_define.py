import json
from pathlib import Path

import pytest

from wirecoder.cli._main import main

SHELL = ["define", "--headword", "shell", "If an army or militia shells a town, it fires heavy guns at it"]
EXAMPLES = Path(__file__).parents[2] / "examples" / "definitions.tsv"


def test_json(capsys):
    assert main([*SHELL, "--json"]) == 0
    found = json.loads(capsys.readouterr().out)
    assert (found["voice"], found["inference"], found["oblique"]) == ("active", "possible", [])
    assert [item["specific"] for item in found["subj"]] == ["army", "militia"]
    assert found["obj"] == [{"specific": "town", "features": ["-anim", "+count"]}]


@pytest.mark.parametrize(
    ("flags", "shown"),
    [([], "obj_info : obj1 : specific: town"), (["--tfs"], "SPECIFIC town, SEMFEAT inanimate")],
)
def test_template_and_structure(capsys, flags, shown):
    assert main([*SHELL, *flags]) == 0
    assert shown in " ".join(capsys.readouterr().out.split())


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--headword", "shell", "The army shelled a town."], "A definition has one of these forms"),
        (["A truce is a pause"], "--headword"),
        (["--file", "missing.tsv"], "missing.tsv: No such file"),
        (["--file", str(EXAMPLES), "--cameo", "190"], "put them on each line"),
        ([*SHELL[1:], "--out", str(EXAMPLES)], "choose another --out"),
    ],
)
def test_errors(capsys, arguments, message):
    assert main(["define", *arguments]) == 1
    assert message in capsys.readouterr().err


def test_the_example_file(capsys, tmp_path):
    assert main(["define", "--file", str(EXAMPLES), "--json", "--out", str(tmp_path)]) == 0
    printed = capsys.readouterr()
    assert len(printed.out.splitlines()) == len(EXAMPLES.read_text().splitlines()) - 1
    assert "note" not in printed.err


def test_a_bad_line_leaves_the_folder_as_it_was(capsys, tmp_path):
    (tmp_path / "own.tsv").write_text("zonk | If you zonk a town, you hit it | 190\nzonk | No.\n", "utf-16")
    assert main(["define", "--file", str(tmp_path / "own.tsv"), "--out", str(tmp_path / "rules")]) == 1
    printed = capsys.readouterr()
    assert "own.tsv:2: error" in printed.err
    assert "zonk" in printed.out
    assert not (tmp_path / "rules").exists()


def test_a_run_replaces_its_own_files_and_no_others(capsys, tmp_path):
    out = ["--out", str(tmp_path), "--extend", str(tmp_path)]
    (tmp_path / "mine.verbs.txt").write_text("")
    assert main([*SHELL, *out, "--cameo", "194"]) == 0
    assert (tmp_path / "defined-shell.verbs.txt").exists()
    assert main([*SHELL, *out]) == 0
    assert sorted(path.name for path in tmp_path.iterdir()) == ["defined-shell.frames.txt", "mine.verbs.txt"]
    (tmp_path / "defined-shell.frames.txt").write_text("# mine now\n")
    assert main([*SHELL, *out]) == 1
    assert "has been edited" in capsys.readouterr().err
    assert (tmp_path / "defined-shell.frames.txt").read_text() == "# mine now\n"


def test_notes_say_what_yields_no_rule(capsys, tmp_path):
    lines = [
        "restive | A restive town is unruly | 140",
        "wug | A wug is a dax",
        "dax | A dax is a wug",
        "zonk | If you zonk a town, you hit it | 190",
        "zonk | If you zonk a city, you help it | 070",
    ]
    (tmp_path / "own.tsv").write_text("\n".join(lines))
    assert main(["define", "--file", str(tmp_path / "own.tsv"), "--out", str(tmp_path / "rules")]) == 0
    notes = capsys.readouterr().err
    for expected in (":1: note: an adjective", ":2: note: the genus of 'wug'", ":5: note: an earlier sense"):
        assert expected in notes
