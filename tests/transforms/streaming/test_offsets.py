import datetime
import itertools
import os

import pytest

from tests.pipelines.archives import count_in_every_reader, rows
from tests.pipelines.object_store import url_of
from wirecoder.errors import WirecoderError
from wirecoder.kafka.topics import Topic
from wirecoder.schemas.records import CodedStory, Rejected
from wirecoder.transforms import files
from wirecoder.transforms.parquet import ensure_tables
from wirecoder.transforms.streaming.offsets import OffsetLog
from wirecoder.transforms.streaming.spool import Spool, pack

TOPIC = Topic("wire", 1, "abc")


class Crash(BaseException):
    pass


def spool(start, end):
    """Each message gives one row, in one of two months."""
    held = Spool(start)
    for offset in range(start, end):
        row = Rejected(f"{offset:03}", "", None, None, datetime.date(2024, offset % 2 + 1, 1), "", "", "")
        held.add(offset, pack(CodedStory("rejected", 0, [], [], [], [row])))
    return held


def publish(out, start, end):
    return OffsetLog(str(out), TOPIC, 0).publish(spool(start, end))


def written(out):
    return [int(row["rejected_id"]) for row in rows(out, "rejected")]


def state_files(out):
    return [path.name for path in (out / "_stream").rglob("*") if path.is_file()]


def interrupt(patch, step, act):
    """Run `act` just before the given step of those that change the disk."""
    steps = itertools.count()

    def guard(change):
        def guarded(*args, **named):
            if next(steps) == step:
                act()
            return change(*args, **named)

        return guarded

    for name in ("link", "replace", "remove", "fsync"):
        patch.setattr(os, name, guard(getattr(os, name)))


@pytest.mark.parametrize("address", [str, url_of])
def test_messages_read_again_are_written_once(tmp_path, address):
    assert [publish(address(tmp_path), *span) for span in [(0, 4), (0, 3), (2, 7), (7, 8)]] == [2, 0, 2, 1]
    assert written(tmp_path) == list(range(8))
    assert state_files(tmp_path) == ["000000000003.json"]


def test_a_crash_at_any_step_of_a_roll(tmp_path):
    def crash():
        raise Crash

    for step in itertools.count():
        out = tmp_path / str(step)
        ensure_tables(str(out), ["rejected"])
        publish(out, 0, 2)
        with pytest.MonkeyPatch.context() as patch:
            interrupt(patch, step, crash)
            try:
                publish(out, 2, 6)
                break
            except Crash:
                pass
        assert 2 <= count_in_every_reader(out, "rejected") <= 6
        settled = OffsetLog(str(out), TOPIC, 0).settle()
        assert settled in (2, 6) and written(out) == list(range(settled))
        publish(out, 2, 8)
        assert written(out) == list(range(8))
        assert len(state_files(out)) == 1
    assert step >= 8


@pytest.mark.parametrize("rival_rolls", [[(0, 4)], [(0, 9)], [(0, 2), (2, 3), (3, 5)]])
def test_a_rival_that_rolls_at_any_step_of_our_roll(tmp_path, rival_rolls):
    for step in itertools.count():
        out, rolled = tmp_path / str(step), []
        with pytest.MonkeyPatch.context() as patch:
            interrupt(
                patch,
                step,
                lambda out=out, rolled=rolled: rolled.extend(publish(out, *span) for span in rival_rolls),
            )
            publish(out, 0, 6)
        if not rolled:
            break
        assert written(out) == list(range(max(6, rival_rolls[-1][1])))
    assert step >= 8


def test_a_writer_that_slept_through_several_rolls(tmp_path, monkeypatch):
    settled = OffsetLog._settled

    def then_sleep(log):
        entry = settled(log)
        monkeypatch.undo()
        publish(tmp_path, 0, 2)
        publish(tmp_path, 2, 4)
        return entry

    monkeypatch.setattr(OffsetLog, "_settled", then_sleep)
    publish(tmp_path, 0, 6)
    assert written(tmp_path) == list(range(6))


def test_a_folder_can_be_moved_between_a_crash_and_the_next_start(tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(files, "publish", lambda moves: None)
        patch.setattr(files, "delete", lambda paths: None)
        publish(tmp_path / "old", 0, 3)
    moved = (tmp_path / "old").rename(tmp_path / "new")
    assert OffsetLog(str(moved), TOPIC, 0).settle() == 3
    assert written(moved) == [0, 1, 2]


def test_a_file_system_without_hard_links(tmp_path, monkeypatch):
    def refuse(*_):
        raise PermissionError

    monkeypatch.setattr(os, "link", refuse)
    publish(tmp_path, 0, 2)
    publish(tmp_path, 0, 3)
    assert written(tmp_path) == [0, 1, 2]


@pytest.mark.parametrize(
    ("content", "problem"),
    [
        ('{"format": 1, "next_offset": 41, "files": {}}', None),
        ('{"format": 2}', "later release"),
        ('{"format": 1, "next_', "damaged"),
    ],
)
def test_stored_entries(tmp_path, content, problem):
    entry = tmp_path / "_stream/offsets/wire-abc/0/000000000007.json"
    entry.parent.mkdir(parents=True)
    entry.write_text(content)
    if problem is None:
        assert OffsetLog(str(tmp_path), TOPIC, 0).settle() == 41
    else:
        with pytest.raises(WirecoderError, match=problem):
            OffsetLog(str(tmp_path), TOPIC, 0).settle()
