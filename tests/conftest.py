import os
import sys
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

settings.register_profile(
    "seeded", derandomize=True, max_examples=100, deadline=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """CI provides all that any test needs, so a skip there is a failure."""
    report = yield
    if report.skipped and os.environ.get("CI") == "true":
        report.outcome = "failed"
        report.longrepr = f"skipped in CI: {report.longrepr}"
    return report


@pytest.fixture(scope="session", autouse=True)
def private_cache(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("WIRECODER_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(autouse=True)
def no_shared_object_outlives_its_test():
    """Beam keeps the last one alive, and a Kafka producer would crash a later test's forked worker."""
    yield
    if shared := sys.modules.get("apache_beam.utils.shared"):
        shared.Shared().acquire(set)


@pytest.fixture(scope="session")
def public_data():
    """The folder of public corpora. The papers are in `specs`, beside it."""
    folder = os.environ.get("WIRECODER_DATA")
    if not folder:
        pytest.skip("set WIRECODER_DATA to the folder of public data")
    assert Path(folder).is_dir(), f"WIRECODER_DATA names no folder: {folder}"
    return Path(folder).resolve()
