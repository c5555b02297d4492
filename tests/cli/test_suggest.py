import gzip
import json
import re

import pytest

from wirecoder import Coder
from wirecoder.cli._main import main

# The expected lines must not move when the default dictionaries grow.
DICTIONARIES = {
    "verbs.txt": "--- CRITICIZE [111] ---\nCRITICIZE\n--- SAY [SAY] ---\nSAY\n--- SEND [---] ---\nSEND\n"
    "--- HOLD [DO] ---\nHOLD\n--- CALL [---] ---\n+CALL_ON\n",
    "actors.txt": "PERU [PER]\n+PERUVIAN\nCHILE [CHL]\nGRAND_QUELLON_UNION [CHLLAB]\n",
    "agents.txt": "MINISTER [~GOV]\nARMY [~MIL]\nREBEL [~REB]\nPEOPLE [~CVL]\n",
    "discards.txt": "+CHESS\nPOLO_\n",
}


@pytest.fixture
def suggest(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "base").mkdir()
    for name, text in DICTIONARIES.items():
        (tmp_path / "base" / name).write_text(text)

    def run(texts, *flags):
        (tmp_path / "in.jsonl").write_text("".join(json.dumps({"text": text}) + "\n" for text in texts))
        status = main(["suggest", "in.jsonl", "--dictionaries", "base", *flags])
        output = capsys.readouterr()
        assert status == 0, output.err
        return output.out

    return run


def entries(output):
    return [line[2:].partition("#")[0].strip() for line in output.splitlines() if line.startswith("# ")]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Peruvian Minister Zorvath criticized Chile.", ["ZORVATH [PERGOV]"]),
        ("Zorvath, a Peruvian rebel, criticized Chile.", ["ZORVATH [PERREB]"]),
        ("Chile was criticized by Peru's minister, Zorvath.", ["ZORVATH [PERGOV]"]),
        ("Zorvath, the son of a Peruvian minister, criticized Chile.", ["ZORVATH [PER]"]),
        ("Peru said so. Then Minister Zorvath criticized Peru.", ["ZORVATH [PERGOV]"]),
        (
            "Then Zorvath criticized Quilmont and Brenzia.",
            ["ZORVATH [---]", "QUILMONT [---]", "BRENZIA [---]"],
        ),
        ("Chile criticized Peru's Zorvath Liberation Army.", ["ZORVATH_LIBERATION_ARMY [PERMIL]"]),
        ("Chile criticized the National Party of Quilmont.", ["NATIONAL_PARTY_OF_QUILMONT [---]"]),
        ("Peruvian Minister Ulx Zorvath said so. Chile criticized Zorvath.", ["ULX_ZORVATH [PERGOV]"]),
        ("The Grand Quellon Union said so. Peru criticized Grand.", []),
        ("The Peruvian Army criticized Chile on Monday.", []),
        ("Peru criticized Chile in Quilmont, Zorvath said.", []),
        ("Chile criticized Zorvath. It was about chess.", []),
        ("Chile criticized Zorvath over polo.", []),
    ],
)
def test_unknown_parties_are_named_with_a_guess(suggest, text, expected):
    assert entries(suggest([text], "--only", "actors")) == expected


VERB_CASES = [
    ("Peru snubbed Chile.", "SNUB [---]", "SNUB", "* @ACTOR"),
    ("Chile was forsaken by Peru.", "FORSAKE [---]", "FORSAKE", "* @ACTOR"),
    ("Peru sided with Chile.", "SIDE [---]", "SIDE", "* (WITH +)"),
    ("Peru greenlighted Chile.", "GREENLIGHT [---]", "GREENLIGHT", "* @ACTOR"),
    ("Peru sounded out Chile.", "SOUND_OUT [---]", "+SOUND_OUT", "* @ACTOR"),
    ("Peru called on Chile.", "CALL_ON [---]", "+CALL_ON", "* @ACTOR"),
    ("Peru sent blankets to Chile.", "SEND [---]", "SEND", "* BLANKETS (TO +)"),
    ("Peru held a parley with Chile.", "HOLD [DO]", "HOLD", "* PARLEY (WITH +)"),
]


@pytest.mark.parametrize(("text", "header", "verb", "pattern"), VERB_CASES)
def test_a_suggested_block_codes_its_example_once_it_has_a_code(
    suggest, tmp_path, text, header, verb, pattern
):
    output = suggest([text], "--only", "verbs")
    assert entries(output) == [f"--- {header} ---", verb, f"- {pattern} [---]"]
    edited = re.sub(r"(?m)^(- .*?)\[---\]", r"\1[070]", re.sub(r"(?m)^# ", "", output))
    (tmp_path / "my.verbs.txt").write_text(edited)
    (event,) = Coder("base", "my.verbs.txt").code(text)
    assert (event.source_code, event.target_code, event.cameo) == ("PER", "CHL", "070")


@pytest.mark.parametrize(
    "text",
    [
        "Peru criticized Chile.",
        "Peru did not criticize Chile.",
        "Peru snubbed the idea.",
        "Rain soaked Chile.",
        "People snubbed Chile.",
        "The minister slept in Chile.",
        "Peru is Chile.",
    ],
)
def test_other_verbs_are_left_out(suggest, text):
    assert entries(suggest([text], "--only", "verbs")) == []


def test_names_are_ranked_by_stories_and_cut(suggest):
    texts = ["Peru criticized Quilmont. " * 5, "Chile criticized Zorvath.", "Peru criticized Zorvath today."]
    lines = suggest(texts, "--only", "actors").splitlines()
    assert [" ".join(line.split()) for line in lines[-2:]] == [
        '# ZORVATH [---] # 2 in 2 stories; "Peru criticized Zorvath today."',
        '# QUILMONT [---] # 5 in 1 story; "Peru criticized Quilmont."',
    ]
    for flags in (["--top", "1"], ["--min-stories", "2"]):
        assert entries(suggest(texts, *flags)) == ["ZORVATH [---]"]


def test_a_verb_that_is_everywhere_ranks_lower(suggest):
    texts = ["Peru used Chile. " + "They used a pen. " * 30] * 3 + ["Peru snubbed Chile."] * 2
    assert entries(suggest(texts))[1::3] == ["SNUB", "USE"]


def test_the_files_load_unedited_and_with_every_line_switched_on(suggest, tmp_path, capsys):
    hostile = "Peru criticized Zorvath <!-- [USA] ; \x1b[2J\u2028and\nmore."
    assert suggest([hostile, *(case[0] for case in VERB_CASES)], "--out", "new") == ""
    for _ in range(2):
        assert main(["check", "--dictionaries", "base", "new"]) == 0
        assert capsys.readouterr().out == "no faults\n"
        for path in (tmp_path / "new").iterdir():
            path.write_text(re.sub(r"(?m)^# ", "", path.read_text()))
    assert "\nZORVATH [---]" in (tmp_path / "new/suggested.actors.txt").read_text()


def test_an_edited_file_is_not_overwritten(suggest, tmp_path, capsys):
    suggest(["Peru snubbed Chile."], "--out", "new")
    (tmp_path / "new/suggested.verbs.txt").write_text("mine")
    assert main(["suggest", "in.jsonl", "--out", "new", "--only", "verbs"]) == 1
    assert "may hold your edits" in capsys.readouterr().err
    assert (tmp_path / "new/suggested.verbs.txt").read_text() == "mine"


def test_a_cut_file_fails_but_gives_what_was_read(suggest, tmp_path, capsys):
    (tmp_path / "cut.jsonl.gz").write_bytes(gzip.compress(b'{"text": "Peru snubbed Chile."}\n' * 2)[:-6])
    assert main(["suggest", "cut.jsonl.gz", "--dictionaries", "base"]) == 1
    output = capsys.readouterr()
    assert "SNUB" in entries(output.out)
    assert "wirecoder: cut.jsonl.gz" in output.err


def test_input_without_a_story_fails(suggest, tmp_path, capsys):
    (tmp_path / "bad.jsonl").write_text('{"text": ""}\n')
    assert main(["suggest", "bad.jsonl", "--dictionaries", "base"]) == 1
    assert "no story could be read; bad.jsonl:1" in capsys.readouterr().err
