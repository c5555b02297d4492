import errno
import itertools
import os
import random
import re
import resource
import signal
import subprocess
import time

import pytest

from tests.pipelines import archives
from tests.pipelines.archives import all_rows, count_in_every_reader, story, write_stories
from wirecoder.errors import WirecoderError
from wirecoder.pipelines.backfill import folder, steps
from wirecoder.pipelines.backfill.workbook import Workbook
from wirecoder.pipelines.state import State
from wirecoder.transforms import write
from wirecoder.transforms.tally import Tally


@pytest.fixture(scope="module")
def archive(tmp_path_factory):
    stories = [*map(story, range(1200)), *archives.mixed_stories()]
    return write_stories(tmp_path_factory.mktemp("input") / "archive.jsonl", stories)


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory, backfill, archive):
    out = tmp_path_factory.mktemp("unbroken")
    assert backfill([archive], out, "--one-a-day") == 0
    return all_rows(out)


def disk_full(*_):
    raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))


def fail_after(patch, owner, name, calls):
    real, counter = getattr(owner, name), itertools.count()
    patch.setattr(owner, name, lambda *args: (real if next(counter) < calls else disk_full)(*args))


def held(printed):
    return int(re.search(r"([\d,]+) already held", printed)[1].replace(",", ""))


def test_kills_in_every_phase_end_with_the_rows_of_an_unbroken_run(
    backfill, dictionary_flags, archive, unbroken, tmp_path
):
    out, chance = tmp_path / "out", random.Random(1)
    command = [*archives.COMMAND, archive, "--out", out, "--one-a-day", *dictionary_flags]
    for phase in ("reading", "coding", "writing", "merging"):
        with subprocess.Popen(command, stderr=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True) as run:
            next((line for line in run.stderr if line.startswith(phase)), None)
            time.sleep(chance.random() / 20)
            run.send_signal(signal.SIGKILL)
            # Only the launcher is killed. The pipe closes when its workers have ended too.
            run.stderr.read()
        assert count_in_every_reader(out, "events") <= len(unbroken["events"])
    assert backfill([archive], out, "--one-a-day") == 0
    assert all_rows(out) == unbroken
    assert sorted(path.name for path in (out / "_wirecoder").glob("*/*") if path.suffix != ".ledger") == []


def test_a_file_size_limit_stops_the_run_cleanly(backfill, dictionary_flags, archive, unbroken, tmp_path):
    stopped = subprocess.run(
        [*archives.COMMAND, archive, "--out", tmp_path, "--one-a-day", *dictionary_flags],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500_000, 500_000)),
        capture_output=True,
        text=True,
    )
    assert stopped.returncode == 1
    assert f"cannot write to {tmp_path}" in stopped.stderr
    assert "Traceback" not in stopped.stderr
    assert count_in_every_reader(tmp_path, "events") == 0
    assert backfill([archive], tmp_path, "--one-a-day") == 0
    assert all_rows(tmp_path) == unbroken


@pytest.mark.parametrize("flags", [[], ["--overwrite"]], ids=["plain", "overwrite"])
def test_a_restart_neither_reads_nor_codes_finished_work(
    backfill, archive, unbroken, tmp_path, monkeypatch, capsys, flags
):
    with monkeypatch.context() as patch:
        patch.setattr(write, "_FULL_ROWS", 300)
        patch.setattr(write, "_FULL_SECONDS", 600)
        fail_after(patch, Workbook, "add_pieces", 5)
        assert backfill([archive], tmp_path, "--workers", "1", "--one-a-day", *flags) == 1
    assert "No space left on device" in capsys.readouterr().err
    monkeypatch.setattr(steps, "read_input", disk_full)
    assert backfill([archive], tmp_path, "--one-a-day", *flags) == 0
    assert 500 <= held(capsys.readouterr().out) < 600
    assert all_rows(tmp_path) == unbroken


def test_a_full_disk_while_files_are_written_loses_no_coding(
    backfill, mixed, mixed_output, tmp_path, monkeypatch, capsys
):
    with monkeypatch.context() as patch:
        fail_after(patch, write, "write_rows", 2)
        assert backfill([mixed], tmp_path, "--one-a-day") == 1
    assert count_in_every_reader(tmp_path, "events") == 0
    assert backfill([mixed], tmp_path, "--one-a-day") == 0
    assert held(capsys.readouterr().out) == 17
    assert all_rows(tmp_path) == all_rows(mixed_output)


def test_an_input_that_changed_is_read_again(backfill, tmp_path, monkeypatch):
    wire = write_stories(tmp_path / "wire.jsonl", [story(1)])
    with monkeypatch.context() as patch:
        patch.setattr(Workbook, "add_pieces", disk_full)
        assert backfill([wire], tmp_path / "out") == 1
    assert backfill([write_stories(wire, [story(2)])], tmp_path / "out") == 0
    assert [row["story_id"] for row in archives.rows(tmp_path / "out", "events")] == ["story-2"]


@pytest.mark.parametrize("renames", range(5))
def test_a_commit_cut_short_at_any_rename_is_undone_or_finished(tmp_path, monkeypatch, renames):
    out = str(tmp_path)
    (tmp_path / folder.STAGING).mkdir(parents=True)

    def commit(base, name):
        staged = [write.Staged("events", month, 0, f"{name}{month}.tmp") for month in ("1", "2", "3")]
        for file in staged:
            (tmp_path / folder.STAGING / file.name).write_text(name)
        return folder.commit(out, base, name, staged, Tally())

    commit(State(), "old")
    with monkeypatch.context() as patch, pytest.raises(OSError):
        fail_after(patch, os, "replace", renames)
        commit(State(commit="old"), "new")
    state = folder.load_state(out)
    assert state.commit == ("new" if renames else "old")
    assert [path.read_text() for path in tmp_path.rglob("*.parquet")] == [state.commit] * 3


def test_a_commit_on_top_of_another_runs_is_refused_and_a_retry_is_not(tmp_path):
    first = folder.commit(str(tmp_path), State(), "a", [], Tally())
    assert folder.commit(str(tmp_path), State(), "a", [], Tally()) == first
    with pytest.raises(WirecoderError, match="another backfill wrote"):
        folder.commit(str(tmp_path), State(), "b", [], Tally())
