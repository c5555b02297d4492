import pytest

from wirecoder.coding.build import build_bundle
from wirecoder.parsing.parser import Parser


@pytest.fixture(scope="session")
def parser(private_cache):
    return Parser(build_bundle())
