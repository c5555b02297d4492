import os
import pickle

import pyarrow.parquet as pq
import pytest
import zstandard

from tests.pipelines.archives import count_in_every_reader
from tests.schemas.samples import sample
from wirecoder.schemas.records import Event
from wirecoder.transforms import files, parquet
from wirecoder.transforms.packing import Packer


def test_a_file_shows_only_once_published_and_publishing_may_be_repeated(tmp_path):
    out = tmp_path / "odd name"
    parquet.ensure_tables(str(out))
    path = f"{out}/{parquet.partition_path('events', '2021-03', 'a')}"
    move = files.Move(files.hidden_beside(path), path)
    parquet.write_rows(move.hidden, Event, [sample(Event)])
    assert count_in_every_reader(out, "events") == 0
    for _ in range(2):
        files.publish([move])
        assert count_in_every_reader(out, "events") == 1


def test_many_rows_are_written_in_row_groups_and_read_back(tmp_path, monkeypatch):
    monkeypatch.setattr(parquet, "_ROW_GROUP_BYTES", 1)
    events = [sample(Event, event_id=str(number)) for number in range(2500)]
    parquet.write_rows(str(tmp_path / "a.gz"), Event, iter(events))
    assert pq.read_metadata(tmp_path / "a.gz").num_row_groups == 3
    assert list(parquet.read_rows(str(tmp_path / "a.gz"), Event)) == events


def test_a_failed_write_leaves_no_file(tmp_path):
    def failing():
        yield sample(Event)
        raise OSError("full")

    with pytest.raises(OSError, match="full"):
        parquet.write_rows(str(tmp_path / "a"), Event, failing())
    assert list(tmp_path.iterdir()) == []


def test_packed_rows_come_back_and_can_name_no_code():
    assert Packer().unpack(Packer().pack([sample(Event)])) == [sample(Event)]
    with pytest.raises(pickle.UnpicklingError, match="is not data"):
        Packer().unpack(zstandard.compress(pickle.dumps([(os.getcwd,)])))
