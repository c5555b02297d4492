from tests.pipelines.backfill.test_dataflow import DRY_RUN, offline_with_gcp  # noqa: F401
from wirecoder.cli._main import main


def test_the_job_builds(capsys):
    paths = ["--relevant", "gs://example/yes", "--irrelevant", "gs://example/no", "--out", "gs://example/out"]
    assert main(["learn", *paths, *DRY_RUN]) == 0
    assert "built, and not run" in capsys.readouterr().out
