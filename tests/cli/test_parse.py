import json

from wirecoder.cli._main import main


def test_json_has_one_object_for_each_line_even_a_blank_one(tmp_path, capsys):
    (tmp_path / "lines.txt").write_text("Peru praised Chile. It left.\n\nTroops fired.\n", encoding="utf-16")
    assert main(["parse", "--lines", str(tmp_path / "lines.txt"), "--json"]) == 0
    first, blank, last = map(json.loads, capsys.readouterr().out.splitlines())
    assert [role["verb"] for role in first["roles"]] == ["praised", "praised", "left"]
    assert blank["roles"] == []
    assert last["roles"] == [{"verb": "fired", "role": "subj", "text": "Troops", "inferred": False}]


def test_trace_shows_how_a_word_was_tagged(capsys):
    assert main(["parse", "--trace", "The zib fired."]) == 0
    [line] = [line for line in capsys.readouterr().out.splitlines() if line.startswith("zib")]
    assert "INF-LEX" in line
    assert "-> NOUN" in line
