import importlib.util
import os
import socket

import pytest
from apache_beam.runners.dataflow.dataflow_runner import DataflowRunner

from tests.pipelines.archives import backfill

# With exactly these flags Beam builds the job and sends nothing.
DRY_RUN = [
    "--runner=DataflowRunner",
    "--dry_run=true",
    "--no_auth",
    "--project=example",
    "--region=europe-west1",
    "--temp_location=gs://example/temp",
    "--staging_location=gs://example/staging",
]


@pytest.fixture(autouse=True)
def offline_with_gcp(monkeypatch):
    if not os.environ.get("CI") and importlib.util.find_spec("google.auth") is None:
        pytest.skip("needs the gcp extra")
    attempts = []

    def refuse(*args, **_):
        attempts.append(args)
        raise OSError("this test is offline")

    monkeypatch.setattr(socket.socket, "connect", refuse)
    monkeypatch.setattr(socket, "getaddrinfo", refuse)
    yield
    assert attempts == []


def test_the_job_builds_with_its_package_and_bundle(monkeypatch, dictionary_flags, capsys):
    jobs, run = [], DataflowRunner.run_pipeline

    def record(runner, *args, **named):
        result = run(runner, *args, **named)
        jobs.append(runner.proto_pipeline.components)
        return result

    monkeypatch.setattr(DataflowRunner, "run_pipeline", record)
    words = ["gs://example/news/*.gz", "--out", "gs://example/out", "--one-a-day", *dictionary_flags]
    assert backfill(*words, *DRY_RUN) == 0
    assert "built, and not run" in capsys.readouterr().out

    (job,) = jobs
    steps = {step.unique_name.rpartition("/")[2]: step for step in job.transforms.values()}
    assert {"ReadStories", "SplitSentences", "MergeReports", "WriteParquet", "Commit"} <= set(steps)
    assert len(steps["CodeSentences"].inputs) == 2  # the stories and the bundle
    staged = [file.role_payload for place in job.environments.values() for file in place.dependencies]
    assert any(b"wirecoder-" in name and name.endswith(b".whl") for name in staged)


def test_an_unknown_flag_is_refused(capsys):
    assert backfill("gs://example/a", "--out", "gs://example/out", *DRY_RUN, "--max_num_worker=3") == 1
    assert "did you mean --max_num_workers?" in capsys.readouterr().err
