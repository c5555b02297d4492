import apache_beam as beam
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.kafka.brokers import committed, mock_broker, send
from tests.pipelines.archives import rows
from wirecoder.kafka.share import Place
from wirecoder.kafka.topics import Topic
from wirecoder.pipelines.launch import local_pipeline
from wirecoder.schemas.records import CodedStory, Rejected
from wirecoder.transforms.kafka_sink import Broker
from wirecoder.transforms.streaming.rolling import RollLimits, RollParquet, unbroken_run
from wirecoder.transforms.streaming.source import Subscription


def places(offsets):
    follows = [offsets[0], *(offset + 1 for offset in offsets[:-1])]
    return [Place(0, offset, before, offsets[0]) for offset, before in zip(offsets, follows, strict=True)]


@given(st.sets(st.integers(0, 40), min_size=1).map(sorted), st.data())
def test_in_any_order_no_message_is_passed_over(offsets, data):
    arrivals = data.draw(st.permutations(places(offsets)))
    held, published, written = [], 0, []
    for place in arrivals:
        ready, held = unbroken_run([*held, (place, [])], published)
        written += [place.offset for place, _ in ready]
        assert written == offsets[: len(written)]
        published = written[-1] + 1 if written else 0
    assert (written, held) == (offsets, [])


def test_replayed_messages_do_not_wait_for_those_in_parquet():
    replayed = [(place, []) for place in places([0, 1, 2, 3])[2:]]
    assert unbroken_run(replayed, published=3) == (replayed, [])


@pytest.mark.parametrize(("limits", "files"), [(RollLimits(900, 10**6), 1), (RollLimits(900, 1500), 3)])
def test_rows_roll_by_time_or_size_and_then_offsets_are_committed(tmp_path, limits, files):
    def coded(place):
        row = Rejected(str(place.offset), "", None, None, None, "", "", "x" * 1000)
        return beam.window.TimestampedValue((place, CodedStory("rejected", 0, [], [], [], [row])), 0)

    with mock_broker() as servers:
        send(servers, "wire", [b""])
        subscription = Subscription(Broker(servers), "wire", "wirecoder")
        with local_pipeline() as pipeline:
            messages = pipeline | beam.Create(places([3, 4, 6, 7, 8]), reshuffle=False) | beam.Map(coded)
            messages | RollParquet(str(tmp_path), Topic("wire", 1, "abc"), subscription, limits)
        assert committed(servers, "wire") == 9
    assert [row["rejected_id"] for row in rows(tmp_path, "rejected")] == list("34678")
    assert len(list(tmp_path.glob("rejected/*/*"))) == files
