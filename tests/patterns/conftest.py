import pytest

from tests.patterns.bench import Bench
from wirecoder.coding.build import build_bundle


@pytest.fixture(scope="session")
def bench():
    return Bench(build_bundle())
