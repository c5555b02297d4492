import subprocess
import sys
import zipfile

import pytest
from apache_beam.options.pipeline_options import SetupOptions

from wirecoder.errors import WirecoderError
from wirecoder.pipelines import launch
from wirecoder.pipelines.shipping import build_wheel


@pytest.mark.parametrize(
    ("flags", "local"),
    [
        ([], True),
        (["--runner=DirectRunner"], True),
        (["--runner", "FnApiRunner", "--direct_running_mode=multi_processing"], True),
        (["--runner=apache_beam.runners.direct.direct_runner.DirectRunner"], True),
        (["--runner=flink", "--a_flag_for_the_job_server_to_judge"], False),
    ],
)
def test_runners_that_would_download_or_listen_run_in_memory(flags, local):
    assert launch.is_local(launch.beam_options(flags)) is local


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--runer=x"], r"flag --runer; did you mean --runner\?"),
        (["--pasword=secret"], "flag --pasword; see --help$"),
        (["late.jsonl"], "'late.jsonl' belongs to no flag"),
        (["--runner=Storm"], "Unexpected pipeline runner"),
    ],
)
def test_unknown_flags_are_named(flags, message):
    with pytest.raises(WirecoderError, match=message):
        launch.beam_options(flags)


@pytest.mark.parametrize(
    ("flags", "shipped"),
    [
        (["--environment_type=DOCKER"], True),
        (["--environment_type=LOOPBACK"], False),
        (["--environment_type=DOCKER", "--environment_config=my-image"], False),
    ],
)
def test_the_package_goes_to_workers_that_lack_it(flags, shipped):
    with launch.cluster_pipeline(launch.beam_options(["--runner=PortableRunner", *flags])) as pipeline:
        assert bool(pipeline.options.view_as(SetupOptions).extra_packages) is shipped


def test_the_shipped_wheel_installs_with_its_data_and_names_its_dependencies(tmp_path):
    wheel = build_wheel(tmp_path)
    pip = [sys.executable, "-m", "pip", "install", "-q", "--no-index", "--no-deps", "--no-compile"]
    subprocess.run([*pip, "--disable-pip-version-check", "--target", tmp_path / "site", wheel], check=True)
    assert (tmp_path / "site/wirecoder/transforms/code.py").is_file()
    assert (tmp_path / "site/wirecoder/dictionaries/data/language/hierarchy.txt").is_file()
    with zipfile.ZipFile(wheel) as archive:
        (metadata,) = (name for name in archive.namelist() if name.endswith("/METADATA"))
        assert b"Requires-Dist: marisa-trie" in archive.read(metadata)
