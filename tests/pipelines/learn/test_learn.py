import csv
import gzip
import json

import pytest

from benchmarks import muc4
from tests.pipelines.archives import write_stories
from tests.pipelines.object_store import url_of
from wirecoder.cli._main import main
from wirecoder.pipelines import launch
from wirecoder.transforms import learn as transforms

RELEVANT = ["Rebels burned a bus.", "Rioters burned two cars.", "=1+1 rebels burned a bus in Peru."]
IRRELEVANT = ["Farmers burned leaves.", "Farmers sold maize."]


def stories(path, texts):
    return write_stories(path, [{"id": f"{path.stem}-{n}", "text": text} for n, text in enumerate(texts)])


def learn(relevant, irrelevant, out, *flags):
    return main(
        list(map(str, ["learn", "--relevant", relevant, "--irrelevant", irrelevant, "--out", out, *flags]))
    )


def table(out):
    return {row["pattern"]: row for row in muc4.read_patterns(out)}


def contents(out):
    return {path.name: path.read_text() for path in out.iterdir()}


@pytest.fixture(scope="module")
def corpus(tmp_path_factory):
    folder = tmp_path_factory.mktemp("corpus")
    return stories(folder / "yes.jsonl", RELEVANT), stories(folder / "no.jsonl", IRRELEVANT)


@pytest.fixture(scope="module")
def learned(corpus, tmp_path_factory):
    out = tmp_path_factory.mktemp("learned")
    assert learn(*corpus, out, "--workers", "1") == 0
    return out


def test_the_table_and_the_frames(learned, capsys):
    assert sorted(contents(learned)) == ["frames.txt", "patterns.tsv"]
    row = table(learned)["burned <dobj>"]
    assert list(row.items())[:4] == [
        ("total_freq", "4"),
        ("rel_freq", "3"),
        ("prob", "0.750"),
        ("rlogf", "1.189"),
    ]
    assert row["extractions"] == "bus (2) | cars (1) | leaves (1)"
    assert (row["example"], row["story_id"]) == (f"'{RELEVANT[2]}", "yes-2")

    assert main(["extract", "--frames", str(learned / "frames.txt"), "--json", "Traders sold salt."]) == 0
    found = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert sorted((one["slot"], one["text"]) for one in found) == [("dobj", "salt"), ("subj", "Traders")]


def test_workers_and_batches_change_nothing(corpus, learned, tmp_path, monkeypatch):
    monkeypatch.setattr(transforms, "_BATCH_STORIES", 1)
    assert learn(*corpus, tmp_path, "--workers", "3") == 0
    assert contents(tmp_path) == contents(learned)


def test_the_cluster_pipeline_writes_the_same_to_an_object_store(
    corpus, learned, tmp_path, monkeypatch, capsys
):
    monkeypatch.setattr(transforms, "_BATCH_STORIES", 1)
    monkeypatch.setattr(launch, "is_local", lambda options: False)
    flags = ["--runner=FnApiRunner", "--environment_type=LOOPBACK"]
    assert learn(*map(url_of, (*corpus, tmp_path)), *flags) == 0
    assert contents(tmp_path) == contents(learned)
    count = len(table(learned))
    summary = f"Stories: 3 relevant, 2 irrelevant. Sentences: 5.\nPatterns: {count} proposed, {count} kept."
    assert summary in capsys.readouterr().out


def test_autoslog_with_filters_and_templates(corpus, tmp_path):
    (tmp_path / "nouns.txt").write_text("bus\r\nRebel  # and rebels\r\n", encoding="utf-8-sig")
    (tmp_path / "own.txt").write_text("NAME: own\nANCHOR: VP1\nACT_FCNS: past_tense_verb_p(VP1)\nEXT: dobj\n")
    flags = ["--nouns", tmp_path / "nouns.txt", "--templates", tmp_path / "own.txt", "--min-freq", "3"]
    assert main(list(map(str, ["learn", "--relevant", corpus[0], "--out", tmp_path, *flags]))) == 0
    rows = muc4.read_patterns(tmp_path)
    assert [(row["pattern"], row["template"], row["noun_freq"]) for row in rows] == [
        ("burned <dobj>", "own", "2")
    ]


@pytest.mark.parametrize("relevant", ["yes.slist", "relfile.txt", "texts/yes*"])
def test_sundances_lists(relevant, learned, tmp_path):
    (tmp_path / "texts").mkdir()
    yes = [f"yes{number}.txt" for number in range(len(RELEVANT))]
    no = [f"no{number}.txt" for number in range(len(IRRELEVANT))]
    for name, text in zip(yes + no, RELEVANT + IRRELEVANT, strict=True):
        (tmp_path / "texts" / name).write_text(text)
    (tmp_path / "all.slist").write_text("\n".join([f"{tmp_path}/texts/", *yes, *no]))
    (tmp_path / "yes.slist").write_text("\n".join(["texts", *yes]))
    (tmp_path / "relfile.txt").write_text("\n".join(["", *yes]))
    assert learn(tmp_path / relevant, tmp_path / "all.slist", tmp_path / "out") == 0
    assert contents(tmp_path / "out")["frames.txt"] == contents(learned)["frames.txt"]


def test_bad_records_are_counted_and_a_cut_file_fails_the_run(corpus, tmp_path, capsys):
    (tmp_path / "in").mkdir()
    write_stories(tmp_path / "in/a.jsonl", [{"text": RELEVANT[0]}, "{broken", {"text": "word " * 1100}])
    assert learn(tmp_path / "in", corpus[1], tmp_path / "in/out") == 0
    out, err = capsys.readouterr()
    assert "Stories: 2 relevant, 2 irrelevant" in out
    assert "Records left out: 1" in out
    assert "a.jsonl:2" in err
    assert "over 5000 characters: 1" in err

    (tmp_path / "in/b.jsonl.gz").write_bytes(gzip.compress(corpus[0].read_bytes())[:30])
    assert learn(tmp_path / "in", corpus[1], tmp_path / "in/out") == 1
    out, err = capsys.readouterr()
    assert "Stories: 2 relevant" in out  # and not its own output
    assert "b.jsonl.gz" in err


def test_a_side_without_stories_writes_nothing(corpus, tmp_path, capsys):
    (tmp_path / "empty.jsonl").touch()
    assert learn(corpus[0], tmp_path / "empty.jsonl", tmp_path / "out") == 1
    assert "no story could be read from --irrelevant" in capsys.readouterr().err
    assert contents(tmp_path / "out") == {}


def test_filters_that_leave_nothing_are_pointed_out(corpus, tmp_path, capsys):
    assert learn(*corpus, tmp_path, "--min-freq", "5") == 0
    assert "no pattern passed the filters" in capsys.readouterr().err
    assert table(tmp_path) == {}


def test_a_review_is_converted_and_never_overwritten(corpus, learned, tmp_path, capsys):
    def mark(**marks):
        row = table(learned)["burned <dobj>"] | marks
        with (tmp_path / "patterns.tsv").open("w", newline="") as file:
            csv.writer(file, delimiter="\t").writerows([row, row.values()])
        assert main(["learn", "--reviewed", str(tmp_path / "patterns.tsv"), "--out", str(tmp_path)]) == 0
        return contents(tmp_path)

    assert "- * + [171]" in mark(cameo="171")["reviewed.verbs.txt"]
    written = mark(slot="Vehicle")
    assert sorted(written) == ["patterns.tsv", "reviewed.frames.txt"]
    assert learn(*corpus, tmp_path) == 1
    assert "has been edited, and would be lost" in capsys.readouterr().err
    assert contents(tmp_path) == written


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--relevant {yes}", "give --relevant with --irrelevant"),
        ("--relevant {yes} --irrelevant {yes}", "every file of --irrelevant is relevant"),
        ("--relevant {yes} --irrelevant missing", "missing: no file is there"),
        ("--relevant {list} --irrelevant {yes} {no}", "list:2: no file of --irrelevant is named 'gone.txt'"),
        ("--relevant {yes} --nouns {empty}", "the file has no noun"),
        ("--relevant {yes} --irrelevant {no} --min-frq 2", "knows the flag --min-frq"),
        ("--relevant {yes} --irrelevant {no} --out {yes}", "cannot write to"),
        ("--reviewed {empty} --min-prob 0", "drop --min-prob"),
        ("--reviewed sheet.xlsx", "save the sheet as CSV or TSV"),
    ],
)
def test_mistakes(flags, message, corpus, tmp_path, capsys):
    (tmp_path / "empty").touch()
    (tmp_path / "list").write_text("yes.jsonl\ngone.txt\n")
    paths = {"yes": corpus[0], "no": corpus[1], "empty": tmp_path / "empty", "list": tmp_path / "list"}
    assert main(["learn", "--out", str(tmp_path), *(word.format(**paths) for word in flags.split())]) == 1
    assert message in capsys.readouterr().err


@pytest.mark.parametrize("flag", ["--min-prob=90", "--min-prob=nan", "--min-freq=2.5", "--min-rlogf=-1"])
def test_limits_out_of_range(flag, corpus, tmp_path, capsys):
    with pytest.raises(SystemExit):
        learn(*corpus, tmp_path, flag)
    assert "is not a number from" in capsys.readouterr().err


def test_frames_learned_from_muc4_find_its_relevant_stories(public_data, tmp_path):
    train, dev = (muc4.read_documents(public_data / f"muc4/{name}.jsonl.gz") for name in ("train", "dev"))
    assert main(["learn", *muc4.write_corpus(train, tmp_path), *muc4.FILTERS, "--out", str(tmp_path)]) == 0
    score = muc4.story_score(tmp_path / "frames.txt", dev)
    assert score.precision >= 0.75
    assert score.recall >= 0.6
