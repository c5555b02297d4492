"""What can be shown of the unbounded pipeline without a cluster. tests/cluster runs it."""

import runpy
import sys
from pathlib import Path

import pytest
from apache_beam.portability.api import beam_runner_api_pb2
from apache_beam.runners.dataflow.dataflow_runner import DataflowRunner

from tests.pipelines.backfill.test_dataflow import DRY_RUN, offline_with_gcp  # noqa: F401
from wirecoder.cli._main import main

WHERE = ["--kafka=127.0.0.1:9", "--topic=stories", "--out=gs://example/out"]


@pytest.fixture
def jobs(monkeypatch):
    built, run = [], DataflowRunner.run_pipeline

    def record(runner, pipeline, options, *args, **named):
        result = run(runner, pipeline, options, *args, **named)
        built.append((runner.proto_pipeline.components, options.get_all_options()))
        return result

    monkeypatch.setattr(DataflowRunner, "run_pipeline", record)
    return built


def test_the_stream_builds_for_dataflow_with_its_package_and_bundle(jobs):
    assert main(["stream", *WHERE, "--kafka-config=gs://example/kafka.properties", *DRY_RUN]) == 0
    ((job, options),) = jobs
    assert options["streaming"] and "kafka.properties" not in str(options)
    steps = {step.unique_name.rpartition("/")[2]: step for step in job.transforms.values()}
    assert {"ReadMessages", "SplitSentences", "SendRecords", "Roll"} <= set(steps)
    inputs = sorted(job.pcollections[name].is_bounded for name in steps["CodeSentences"].inputs.values())
    kinds = beam_runner_api_pb2.IsBounded
    assert inputs == [kinds.UNBOUNDED, kinds.BOUNDED]  # the stories and the bundle
    staged = [file.role_payload for place in job.environments.values() for file in place.dependencies]
    assert any(b"wirecoder-" in name and name.endswith(b".whl") for name in staged)


def test_the_flex_template_builds_the_job(jobs, monkeypatch):
    parameters = [*WHERE, "--kafka_config=gs://example/k", "--flags=--roll-seconds 60 --max_num_workers=3"]
    monkeypatch.setattr(sys, "argv", ["template", *parameters, *DRY_RUN])
    with pytest.raises(SystemExit, match=r"^0$"):
        runpy.run_path(str(Path(__file__).parents[3] / "deploy/dataflow/stream_template.py"))
    assert [options["max_num_workers"] for _, options in jobs] == [3]


@pytest.mark.parametrize("flag", ["--out=tables", "--kafka-config=kafka.properties"])
def test_dataflow_cannot_use_a_local_path(flag, capsys):
    assert main(["stream", *WHERE, flag, *DRY_RUN]) == 1
    assert "give a gs:// path" in capsys.readouterr().err
