import io
import json
import re
import subprocess
import sys
from pathlib import Path

import pytest

import wirecoder
from wirecoder.cli._main import main

DEFAULTS = Path(wirecoder.__file__).parent / "dictionaries" / "data" / "events"


def test_json_is_one_event_a_line(capsys):
    assert main(["code", "Peru's president visited Chile.", "--date", "2020-01-02", "--json"]) == 0
    events = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert [(event["source_code"], event["cameo"], event["story_date"]) for event in events] == [
        ("PERGOV", "042", "2020-01-02"),
        ("CHL", "043", "2020-01-02"),
    ]


def test_explain_cites_the_very_lines_that_were_used(capsys):
    assert main(["code", "Kenyan troops promised to free a Somali sailor.", "--explain"]) == 0
    shown = capsys.readouterr().out
    cited = [
        (DEFAULTS / name).read_text(encoding="utf-8").split("\n")[int(number) - 1].split()[0].lstrip("+")
        for name, number in re.findall(r"\((\S+\.txt):(\d+)\)", shown)
    ]
    assert shown.startswith("KENMIL -> SOMCVL  0353 ")
    assert {"KENYAN", "SOMALI", "SAILOR", "PROMISE"} <= set(cited)


def test_reads_standard_input_and_says_why_nothing_was_coded(capsys, monkeypatch):
    monkeypatch.setattr(sys, "stdin", io.StringIO("Peru attacked Chile in the quarter-final."))
    assert main(["code", "-"]) == 0
    shown = capsys.readouterr()
    assert shown.out == ""
    assert "sentence 1: discarded" in shown.err


def test_a_bad_date_names_the_remedy(capsys):
    with pytest.raises(SystemExit):
        main(["code", "Peru praised Chile.", "--date", "01/02/2020"])
    assert "YYYY-MM-DD" in capsys.readouterr().err


def test_neither_beam_nor_arrow_is_imported():
    command = [sys.executable, "-X", "importtime", "-m", "wirecoder", "code", "Peru praised Chile."]
    result = subprocess.run(command, capture_output=True, text=True, check=True)
    assert result.stdout.startswith("PER -> CHL  051")
    assert not re.search("apache_beam|pyarrow", result.stderr)
