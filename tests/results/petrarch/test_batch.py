import json
from pathlib import Path

import pytest

from wirecoder.cli._main import main

DICTIONARIES = {
    "v.txt": "--- PRAISE [051] ---\nPRAISE\n--- ATTACK [190] ---\nATTACK\n",
    "a.txt": "PERU [PER]\nREPUBLIC_OF_CHILE [CHL]\n+CHILE\n",
    "b.txt": "CUBA\n\t[CUBOLD <19991231]\n\t[CUB]\n",
    "g.txt": "MINISTER [~GOV]\n",
    "d.txt": "+FOOTBALL\nRECIPE\n",
    "i.txt": "COPPER [MINING]\n",
}
CONFIG = """[Dictionaries]
verbfile_name = v.txt
actorfile_list = a.txt, b.txt
agentfile_name = g.txt
discardfile_name = d.txt
issuefile_name = i.txt
[StanfordNLP]
stanford_dir = ~/none/
[Options]
comma_min = 2
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in DICTIONARIES.items():
        Path(name).write_text(text)


def record(name, text, date="20240305", sentence="True", inside=""):
    attributes = f'date="{date}" id="{name}" source="WIRE" sentence="{sentence}"'
    return f"<Sentence {attributes}>\n<Text>\n{text}\n</Text>{inside}</Sentence>\n"


def save(*records, name="in.xml"):
    Path(name).write_text(f"<Sentences>\n{''.join(records)}</Sentences>\n")


def rows_of(name):
    return [line.split("\t") for line in Path(name).read_text().splitlines()]


def batch(*flags, options="", config="c.ini"):
    Path(config).write_text(CONFIG + options)
    return main(["petrarch", "batch", "-c", config, *flags])


def events(*records, options=""):
    save(*records)
    assert batch("-i", "in.xml", "-o", "x", options=options) == 0
    return rows_of("evts.x")


def findings(name):
    return [json.loads(line) for line in Path(name).read_text().splitlines()]


@pytest.mark.parametrize("tree", ["", "<Parse>(ROOT (S (NP (NNP Peru)) (SYM <) (CC &)))</Parse>"])
def test_without_a_config_the_defaults_code_and_the_texts_are_written(tree):
    save(record("S_1", "Peru praised\nChile.", inside=tree))
    assert main(["petrarch", "batch", "--inputs", "in.xml", "--outputs", "x.txt"]) == 0
    expected = ["20240305", "PER", "CHL", "051", "", "S_1", "WIRE", "Peru", "Chile", "praised"]
    assert rows_of("evts.x.txt") == [expected]


@pytest.mark.parametrize(
    ("options", "more"),
    [
        ("", []),
        ("write_event_text = True", ["praised"]),
        ('write_event_text = "True"\nnew_actor_length =', ["praised"]),
        ("write_actor_text = yes\nwrite_actor_root = 1", ["A minister", "Chile", "---", "REPUBLIC OF CHILE"]),
    ],
)
def test_optional_columns(options, more):
    rows = events(record("S_1", "A minister praised Chile for its copper, fine copper."), options=options)
    assert rows == [["20240305", "---GOV", "CHL", "051", "MINING,2", "S_1", "WIRE", *more]]


def test_a_story_has_one_date_and_one_row_for_each_event_wherever_its_sentences_stand():
    rows = events(
        record("A_B_10", "Peru praised Cuba."),
        record("C_1", "Peru praised Cuba."),
        record("A_B_2", "Peru praised Cuba.", date="950101"),
    )
    assert [(row[0], row[2], row[5]) for row in rows] == [
        ("19950101", "CUBOLD", "A_B_10"),
        ("20240305", "CUB", "C_1"),
    ]


def test_a_repeated_id_loses_nothing():
    rows = events(
        *(record(name, f"Peru {verb} Cuba.") for name in ("S_1", "T") for verb in ("praised", "attacked"))
    )
    assert [(row[5], row[3]) for row in rows] == [("S_1", "051"), ("S_1", "190"), ("T", "051"), ("T", "190")]


def test_a_whole_story_is_split_and_coded_to_its_end():
    rows = events(record("S", "It rained. " * 9 + "Peru attacked Cuba.", sentence="False"))
    assert [row[5] for row in rows] == ["S_9"]


def test_discards_skips_and_denials_give_no_row(capsys):
    rows = events(
        record("A_1", "Peru attacked Cuba."),
        record("A_2", "It was football."),
        record("B_1", "Peru attacked Cuba over a recipe."),
        record("B_2", "Peru praised Cuba."),
        record("C_1", "Peru attacked Cuba.", inside="<Skip></Skip>"),
        record("D_1", "Peru did not attack Cuba."),
        record("E_1", "Peru may attack Cuba."),
    )
    assert [row[5] for row in rows] == ["B_2"]
    assert "Stories: 4 (1 discarded, 1 with rows, 2 without rows)" in capsys.readouterr().out


def test_config_switches_hold_for_the_records_after_them():
    text = "Peru praised Ruritania's Grand Council."
    rows = events(
        record("A_1", text),
        '<Config option="require_dyad" value="FALSE"></Config><Config option="comma_min" value="1"/>',
        record("B_1", text),
        '<Config option="require_dyad" value="true"/><Config option="new_actor_length" value="3"/>',
        record("C_1", text),
        '<Config option="new_actor_length" value="2"/>',
        record("D_1", text),
    )
    assert [(row[5], row[2]) for row in rows] == [("B_1", "---"), ("C_1", '"RURITANIA GRAND COUNCIL"')]


def test_require_dyad_can_be_turned_off_in_the_config():
    assert events(record("S_1", "Peru praised the plan."), options="require_dyad = no")[0][2] == "---"


@pytest.mark.parametrize(
    "words", ["-na batch -c c.ini", "batch --nullactors -c c.ini", "-c c.ini -na batch", "batch -c na.ini"]
)
def test_null_actors(words):
    Path("c.ini").write_text(CONFIG)
    Path("na.ini").write_text(CONFIG + "null_actors = True\nnew_actor_length = 4")
    save(
        record("A_1", "Ruritania attacked Borduria."),
        record("B_1", "Peru attacked Cuba."),
        record("C_1", "Peru attacked Borduria over a recipe."),
        record("D_1", "Peru praised Syldavia."),
    )
    assert main(["petrarch", *words.split(), "-i", "in.xml", "-o", "x"]) == 0
    assert [(row["id"], row["phrase"], row["source"], row["code"]) for row in findings("nullactors.x")] == [
        ("A_1", "Ruritania", "---", "190"),
        ("A_1", "Borduria", "---", "190"),
        ("D_1", "Syldavia", "PER", "051"),
    ]
    assert not Path("evts.x").exists()


def test_new_actor_length_limits_null_actors():
    save(record("A_1", "Ruritania attacked the Grand Council."))
    assert batch("-na", "-i", "in.xml", "-o", "x", options="new_actor_length = 2") == 0
    assert [row["phrase"] for row in findings("nullactors.x")] == ["Ruritania"]


def test_null_verbs():
    texts = [
        "Cuba was snubbed by Peru.",
        "Peru praised Cuba.",
        "Peru snubbed the idea.",
        "Peru is near Chile.",
    ]
    save(*(record(f"S_{n}", text) for n, text in enumerate(texts)))
    assert batch("-nv", "-i", "in.xml", "-o", "x") == 0
    (row,) = findings("nullverbs.x")
    assert (row["id"], row["source"], row["verb"], row["target"]) == ("S_0", "PER", "snub", "CUB")


@pytest.mark.parametrize(
    ("flags", "options"),
    [
        ([], "textfile_list = in/1.xml,in/2.XML"),
        ([], "textfile_name = list"),
        (["-i", "in"], "textfile_list = no"),
    ],
)
def test_ways_to_name_the_input(flags, options):
    Path("in").mkdir()
    for name in ("1.xml", "2.XML", "3.txt"):
        save(record(f"S{name[0]}_1", "Peru praised Cuba."), name=f"in/{name}")
    Path("list").write_text("# two files\r\nin/1.xml\r\n\r\nin/2.XML\r\n")
    assert batch(*flags, options=f"{options}\neventfile_name = named", config="config.txt") == 0
    assert [row[5] for row in rows_of("evts.named")] == ["S1_1", "S2_1"]


def test_an_output_name_may_hold_a_folder(tmp_path):
    save(record("S_1", "Peru praised Cuba."))
    assert batch("-i", "in.xml", "-o", str(tmp_path / "runs/may.txt")) == 0
    assert len(rows_of("runs/evts.may.txt")) == 1


def test_a_bad_record_is_reported_and_the_rest_are_coded(capsys):
    rows = events(record("A_1", "Peru praised Cuba.", date="20241399"), record("B_1", "Peru praised Cuba."))
    assert [row[5] for row in rows] == ["B_1"]
    printed = capsys.readouterr()
    assert "in.xml:2: bad_date" in printed.err
    assert "Rejected records: 1." in printed.out


def test_a_file_that_is_cut_short_keeps_its_records_and_fails(capsys):
    Path("in.xml").write_text(
        "<Sentences>" + record("A_1", "Peru praised Cuba.") + record("B_1", "Peru")[:-20]
    )
    assert batch("-i", "in.xml", "-o", "x") == 1
    assert len(rows_of("evts.x")) == 1
    assert "in.xml: unreadable_file" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("flags", "options", "message"),
    [
        ([], "", "pass -i FILE"),
        (["-i", "absent.xml"], "", "absent.xml: no XML is there"),
        ([], "textfile_list = absent.xml", "neither here nor beside it"),
        (["-i", "v.txt"], "", "no record could be read"),
        (["-i", "in.xml"], "require_dyad = perhaps", "c.ini: require_dyad is 'perhaps'; write True or False"),
        (["-i", "in.xml"], "new_actor_length = -1", "write a number of words"),
        (["-i", "in.xml"], "null_actors = True\nnull_verbs = True", "one at a time"),
    ],
)
def test_a_refused_run_leaves_earlier_output_alone(capsys, flags, options, message):
    save(record("S_1", "Peru praised Cuba."))
    Path("evts.x").write_text("earlier")
    assert batch("-o", "x", *flags, options=options) == 1
    assert message in capsys.readouterr().err
    assert Path("evts.x").read_text() == "earlier"


def test_a_misspelt_option_is_pointed_out(capsys):
    events(record("S_1", "Peru praised Cuba."), options="write_actor_txt = True")
    warnings = capsys.readouterr().err
    assert "write_actor_txt is not an option" in warnings
    assert "comma_min" not in warnings
