import gc
import json
import weakref
from collections import Counter

import pytest
from apache_beam.utils.shared import Shared

from tests.kafka.brokers import closed_port, mock_broker
from tests.pipelines.archives import story, write_dictionaries
from wirecoder.coding.options import CodingOptions
from wirecoder.dictionaries.sources import Selection
from wirecoder.feeds.options import ReadOptions
from wirecoder.kafka.reading import Incoming
from wirecoder.kafka.sender import Abandoned
from wirecoder.pipelines.stream.batches import BatchPipeline
from wirecoder.pipelines.stream.job import StreamJob, compile_bundle
from wirecoder.schemas.tables import STORY_TABLES
from wirecoder.transforms.kafka_sink import Broker, KafkaSink

MESSAGES = [Incoming(0, number, json.dumps(story(number)).encode()) for number in range(3)]


def pipeline_for(servers, folder, gives_up):
    sink = KafkaSink(Broker(servers), {table: table for table in STORY_TABLES})
    sender = weakref.ref(sink.open(lambda: gives_up))
    selection = Selection(str(write_dictionaries(folder / "dictionaries")))
    job = StreamJob("wire", "group", sink, "", None, selection, CodingOptions(), ReadOptions())
    pipeline = BatchPipeline(job, compile_bundle(selection), [], str(folder))
    # Were this sender collected, a new one that never gives up would take its place.
    del sink, job
    Shared().acquire(set)
    gc.collect()
    assert sender() is not None
    return pipeline


def test_batches_do_not_mix_and_never_load_the_dictionaries_again(tmp_path):
    totals = Counter()
    with mock_broker() as servers:
        pipeline = pipeline_for(servers, tmp_path, gives_up=False)
        batches = [pipeline.run(messages, totals) for messages in (MESSAGES[:2], MESSAGES[2:])]
    assert [[coded.events[0].story_id for _, coded in batch] for batch in batches] == [
        ["story-0", "story-1"],
        ["story-2"],
    ]
    assert (totals["kafka.records_sent"], totals["bundle.loads"]) == (6, 0)


def test_no_story_comes_out_before_kafka_has_its_records(tmp_path):
    with closed_port() as nowhere, pytest.raises(Abandoned, match=r"the rest$"):
        pipeline_for(nowhere, tmp_path, gives_up=True).run(MESSAGES, Counter())
