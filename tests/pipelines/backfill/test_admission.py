import json
import shutil

import pytest

from tests.pipelines import archives
from tests.pipelines.archives import all_rows, rows, story, write_stories
from wirecoder.pipelines.backfill.folder import locked

RUNNERS = pytest.mark.parametrize("runner", [[], archives.AS_ON_A_CLUSTER], ids=["local", "cluster"])


@pytest.fixture
def refused(backfill, mixed, used, capsys):
    def run(*flags):
        before = {path: path.read_bytes() for path in used.rglob("*") if path.is_file()}
        assert backfill([mixed], used, *flags) == 1
        assert {path: path.read_bytes() for path in used.rglob("*") if path.is_file()} == before
        return capsys.readouterr().err

    return run


def test_other_dictionaries_are_refused(refused, tmp_path):
    (tmp_path / "more.actors.txt").write_text("RURITANIA [RUR]\n")
    message = refused("--extend", tmp_path / "more.actors.txt")
    assert "other dictionaries" in message
    assert "--overwrite" in message


@pytest.mark.parametrize("flag", ["--keep-unasserted", "--require-dyad"])
def test_other_coding_flags_are_refused(refused, flag):
    assert f"was coded without {flag}" in refused(flag)


def test_the_same_file_with_other_reading_flags_is_refused(refused):
    assert "mixed.jsonl as read with no column, date or encoding flag" in refused("--date-order", "dmy")


def test_a_new_file_may_have_reading_flags_of_its_own(backfill, used, tmp_path):
    odd = write_stories(tmp_path / "odd.jsonl", [{"prose": "Chile criticized France."}])
    assert backfill([odd], used, "--text-column", "prose") == 0
    assert len(rows(used, "events")) == 8


def test_a_deleted_table_is_not_taken_for_finished_work(refused, used):
    shutil.rmtree(used / "events")
    assert "has lost events/month=" in refused()


def test_output_whose_state_is_gone_is_not_doubled(refused, used):
    (used / "_wirecoder/state.json").unlink()
    assert "could be written twice" in refused()


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"format": 2}, "has format 2, and this release reads format 1"),
        ({"totals": 3}, "is damaged"),
        ({"files": ["../mine.txt"]}, "outside the folder"),
    ],
)
def test_a_state_that_cannot_be_trusted_is_refused(refused, used, change, message):
    path = used / "_wirecoder/state.json"
    path.write_text(json.dumps(json.loads(path.read_text()) | change))
    assert message in refused("--overwrite")


def test_a_second_run_in_the_same_folder_is_refused(refused, used):
    with locked(str(used)):
        assert "another backfill is writing" in refused()


@RUNNERS
def test_overwrite_replaces_all_earlier_output_and_nothing_else(backfill, used, tmp_path, runner):
    empty = used / "events/month=unknown/empty.parquet"
    others = [used / "notes.parquet", used / "events/month=2021-02/stream-1.parquet"]
    for path in others:
        shutil.copy(empty, path)
    new = write_stories(tmp_path / "new.jsonl", [story(0)])
    assert backfill([new], used, "--overwrite", "--require-dyad", *runner) == 0
    assert {table: len(found) for table, found in all_rows(used).items()} == {
        "events": 1,
        "issues": 1,
        "extractions": 0,
        "rejected": 0,
    }
    assert all(path.exists() for path in others)
    assert not (used / "events/month=2021-03").exists()


@RUNNERS
def test_overwrite_keeps_the_output_if_nothing_can_be_read(backfill, used, mixed_output, tmp_path, runner):
    assert (
        backfill([write_stories(tmp_path / "bad.jsonl", ['{"text": 7}'])], used, "--overwrite", *runner) == 1
    )
    assert all_rows(used) == all_rows(mixed_output)


def test_a_file_in_place_of_the_folder_is_named(backfill, mixed, capsys):
    assert backfill([mixed], mixed) == 1
    assert f"cannot write to {mixed}" in capsys.readouterr().err
