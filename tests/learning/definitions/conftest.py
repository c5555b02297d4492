import pytest

from wirecoder.coding.build import build_bundle
from wirecoder.learning.definitions.display import as_json
from wirecoder.learning.definitions.entries import Definition
from wirecoder.learning.definitions.templates import parse_definition
from wirecoder.learning.definitions.words import Words
from wirecoder.parsing.parser import Parser


@pytest.fixture(scope="session")
def bundle():
    return build_bundle()


@pytest.fixture(scope="session")
def words(bundle):
    return Words(Parser(bundle).lexicon)


@pytest.fixture(scope="session")
def entry_of(words):
    return lambda *fields: parse_definition(Definition(*fields), words)


@pytest.fixture(scope="session")
def define(entry_of):
    """The JSON of a definition, with each list of arguments in a short form."""

    def defined(*fields):
        found = as_json(entry_of(*fields))
        places = ("subj", "obj", "obj2", "oblique", "adjunct", "postcolloc", "colloc")
        return found | {place: "; ".join(map(_short, found[place])) for place in places}

    return defined


def _short(item):
    """`with! (heavy) gun (that fires) -anim`: ! marks an obligatory preposition, and ~ a typical noun."""
    parts = [
        item.get("prep", "") + "!" * (item.get("prep_type") == "obligatory"),
        f"({item['premod']})" if "premod" in item else "",
        item.get("specific", ""),
        f"~{item['typical']}" if "typical" in item else "",
        f"({item['postmod']})" if "postmod" in item else "",
        item.get("clause", ""),
        "".join(item["features"]),
    ]
    return " ".join(filter(None, parts))
