"""The real components. They are started here, inside the namespace that `make test-cluster` makes."""

import contextlib

import pytest

from tests.cluster.components import KAFKA, Cluster
from tests.pipelines.archives import write_dictionaries
from tests.pipelines.stream.streams import Wire


@pytest.fixture(scope="session")
def cluster(tmp_path_factory):
    cluster = Cluster(tmp_path_factory.mktemp("cluster"))
    try:
        cluster.start("kafka")
        yield cluster
    finally:
        cluster.stop()


@pytest.fixture
def wire(cluster, tmp_path):
    with contextlib.closing(Wire(KAFKA, tmp_path)) as wire:
        yield wire


@pytest.fixture
def dictionaries(tmp_path):
    return write_dictionaries(tmp_path / "dictionaries")
