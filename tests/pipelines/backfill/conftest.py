import shutil

import pytest

from tests.pipelines import archives


@pytest.fixture(scope="session")
def dictionary_flags(tmp_path_factory):
    return ["--dictionaries", str(archives.write_dictionaries(tmp_path_factory.mktemp("rules") / "small"))]


@pytest.fixture(scope="session")
def backfill(dictionary_flags):
    def run(inputs, out, *flags):
        return archives.backfill(*inputs, "--out", out, *dictionary_flags, *flags)

    return run


@pytest.fixture(scope="session")
def mixed(tmp_path_factory):
    return archives.write_stories(tmp_path_factory.mktemp("input") / "mixed.jsonl", archives.mixed_stories())


@pytest.fixture(scope="session")
def mixed_output(tmp_path_factory, backfill, mixed):
    """Copy it before you change it."""
    out = tmp_path_factory.mktemp("output") / "out"
    assert backfill([mixed], out, "--workers", "1", "--one-a-day") == 0
    return out


@pytest.fixture
def used(tmp_path, mixed_output):
    return shutil.copytree(mixed_output, tmp_path / "used")
