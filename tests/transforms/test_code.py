import datetime
import json

import apache_beam as beam
import pytest
from apache_beam.metrics import MetricsFilter
from apache_beam.options.pipeline_options import PipelineOptions
from apache_beam.testing.test_stream import TestStream as Stream
from apache_beam.testing.util import assert_that, equal_to

from tests.pipelines.archives import story, write_dictionaries
from wirecoder.coding.build import build_bundle
from wirecoder.coding.options import CodingOptions
from wirecoder.dictionaries.sources import Selection
from wirecoder.errors import WirecoderError
from wirecoder.pipelines.launch import local_pipeline
from wirecoder.schemas.records import Story
from wirecoder.transforms import CodeStories, bundles


@pytest.fixture(scope="module")
def dictionaries(tmp_path_factory):
    return write_dictionaries(tmp_path_factory.mktemp("rules") / "small")


def counters(pipeline):
    found = pipeline.run().metrics().query(MetricsFilter())["counters"]
    totals = {}
    for counter in found:
        name = f"{counter.key.metric.namespace}.{counter.key.metric.name}".removeprefix("wirecoder.")
        totals[name] = totals.get(name, 0) + counter.committed
    return totals


def test_it_takes_stories_in_any_form_and_counts_each_stage(dictionaries):
    day = datetime.date(2021, 3, 4)
    stories = [
        story(0, date=day),
        json.dumps(story(1, date=str(day))),
        json.dumps(story(2, date=str(day))).encode(),
        Story("story-3", story(3)["text"], day),
        {"title": "no text"},
        7,
    ]
    pipeline = beam.Pipeline("FnApiRunner", PipelineOptions([]))
    tables = pipeline | beam.Create(stories) | CodeStories(dictionaries)
    events = tables.events | beam.Map(lambda e: (e.story_id, e.story_date, e.source_code, e.cameo))
    assert_that(events, equal_to([(f"story-{n}", day, "FRA", "111") for n in range(4)]), label="events")
    assert_that(tables["issues"] | beam.Map(lambda i: i.issue), equal_to(["TRADE"] * 4), label="issues")
    reasons = tables.rejected | beam.Map(lambda row: row.reason)
    assert_that(reasons, equal_to(["no_text", "malformed"]), label="rejected")
    counted = counters(pipeline)
    assert counted["bundle.loads"] == 1
    assert (counted["split.stories"], counted["split.sentences"]) == (4, 8)
    assert (counted["code.stories_coded"], counted["code.stories_rejected"]) == (4, 2)


def test_an_unbounded_input_keeps_its_windows(dictionaries):
    wire = (
        Stream()
        .add_elements([story(0), story(1)], event_timestamp=5)
        .advance_watermark_to(60)
        .add_elements([story(2)], event_timestamp=65)
        .advance_watermark_to_infinity()
    )
    with beam.Pipeline("BundleBasedDirectRunner", PipelineOptions(["--streaming"])) as pipeline:
        tables = pipeline | wire | beam.WindowInto(beam.window.FixedWindows(60)) | CodeStories(dictionaries)
        minutes = tables.events | beam.Map(lambda e: (e.cameo, 1)) | beam.CombinePerKey(sum)
        assert_that(minutes, equal_to([("111", 2), ("111", 1)]))


def test_with_a_shared_path_there_is_no_side_input(dictionaries, tmp_path):
    with local_pipeline() as pipeline:
        tables = (
            pipeline | beam.Create([story(0)]) | CodeStories(dictionaries, bundle_path=tmp_path / "bundle")
        )
        steps = pipeline.to_runner_api().components.transforms.values()
        assert max(len(step.inputs) for step in steps) == 1
        assert_that(tables.events | beam.Map(lambda event: event.cameo), equal_to(["111"]))


def test_workers_follow_a_published_bundle_and_outlast_a_broken_one(dictionaries, tmp_path, monkeypatch):
    monkeypatch.setattr(bundles, "CHECK_SECONDS", 0)
    path = tmp_path / "bundle"
    source = bundles.CoderSupply(CodingOptions(), follow=str(path)).source
    with pytest.raises(WirecoderError, match="cannot load the bundle"):
        source.coder()

    def target():
        return source.coder().code(Story("a", "France criticized Germany.")).events[0].target_code

    bundles.publish_bundle(build_bundle(Selection(str(dictionaries))), str(path))
    assert target() == "DEU"
    assert source.coder() is source.coder()
    (tmp_path / "more.actors.txt").write_text("GERMANY [DDR]\n")
    edited = Selection(str(dictionaries), (str(tmp_path / "more.actors.txt"),))
    bundles.publish_bundle(build_bundle(edited), str(path))
    assert target() == "DDR"
    path.write_bytes(b"other\nbroken")
    assert target() == "DDR"
