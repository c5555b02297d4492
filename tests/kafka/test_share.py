import pytest

from tests.kafka.brokers import mock_broker, send, wait_until
from wirecoder.errors import WirecoderError
from wirecoder.kafka.connection import Connection
from wirecoder.kafka.reading import Incoming, check_order, commit
from wirecoder.kafka.share import Place, Progress, Share, ShareReader


@pytest.fixture(scope="module")
def connection():
    with mock_broker() as servers:
        for partition in range(4):
            send(servers, "wire", [b"a", b"b", b"c"], partition=partition)
        yield Connection(servers)


def take(reader, progress, count):
    return [wait_until(lambda: reader.read(progress)) for _ in range(count)]


def test_a_share_has_its_own_partitions(connection):
    progress = {}
    take(ShareReader(connection, "wire", "g", Share(1, 2)), progress, 6)
    assert progress == {1: Progress(0, 3), 3: Progress(0, 3)}


def test_a_reader_goes_back_to_a_restored_checkpoint(connection):
    reader = ShareReader(connection, "wire", "g", Share(2, 4))
    take(reader, {}, 3)
    assert take(reader, {2: Progress(0, 1)}, 1) == [(Place(2, 1, follows=1, job_start=0), b"b")]
    assert reader.lag() == 1


def test_a_new_job_starts_at_the_offset_of_its_group(connection):
    assert commit(connection, connection.consumer("resumed"), "wire", {0: 2})
    reader = ShareReader(connection, "wire", "resumed", Share(0, 4))
    assert take(reader, {}, 1) == [(Place(0, 2, follows=2, job_start=2), b"c")]


def test_offsets_that_come_round_again_are_refused():
    with pytest.raises(WirecoderError, match=r"wire\[1\] went back from offset 7 to 0"):
        check_order("wire", Incoming(1, 0, b""), 7)
