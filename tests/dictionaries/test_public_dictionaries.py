"""The Open Event Data Alliance's dictionaries load as they are."""

import re

import pytest

from wirecoder.dictionaries.bundle import Bundle
from wirecoder.dictionaries.compile import compile_dictionaries
from wirecoder.dictionaries.compiled import Dictionaries
from wirecoder.dictionaries.kinds import EVENT_KINDS
from wirecoder.dictionaries.sources import Selection, find_sources


def load(path):
    faults = []
    sources = find_sources(Selection(str(path)), faults.append)
    tables = Dictionaries(Bundle("", compile_dictionaries(sources, (), faults.append)))
    return sources, tables, faults


def patterns(tables, blocks):
    return [pattern for number in range(blocks) for pattern in tables.block(number).patterns]


@pytest.fixture(scope="module")
def petrarch2(public_data):
    return load(public_data / "dictionaries/petrarch2/PETR_config.ini")


def test_petrarch2(petrarch2):
    _, tables, _ = petrarch2
    assert len(tables.actors) > 34_000
    assert len(tables.transformations) == 8
    found = patterns(tables, 397)
    assert len(found) > 4300
    assert not any(pattern.linear for pattern in found)
    codes = {code.code for key in tables.actors.continuations("") for code in tables.actors.get(key).codes}
    assert [code for code in codes if not re.fullmatch(r"([A-Z]+(\d{3}[A-Z]*)?)?", code)] == []


def test_what_petrarch2_itself_misreads(petrarch2):
    _, tables, _ = petrarch2
    assert tables.actors.get("texas instruments ").codes[0].code == "MNCUSA"
    assert tables.actors.get("sheikh ") is None
    assert tables.agents.get("airways ")


@pytest.mark.parametrize(
    ("file", "lines"),
    [
        ("Countries.actors", {745, 2039, 14190, 15346, 31715}),
        ("International.actors", {3694, 3696}),
        ("agents", {815, 904, 1927}),
        ("IssueCoding", {141, 1162}),
        ("CAMEO.2.0", {2374, 2406, 7606}),
    ],
)
def test_known_bad_lines_are_warned_of(petrarch2, file, lines):
    faults = [fault for fault in petrarch2[2] if fault.path.endswith(f"{file}.txt")]
    assert lines <= {fault.line for fault in faults if fault.severity == "warning"}


@pytest.mark.parametrize(
    ("folder", "files", "actors", "blocks", "least_patterns"),
    [("oeda", 9, 36_000, 396, 10_900), ("validate", 4, 150, 261, 450)],
)
def test_folders_with_petrarch_1_verbs(public_data, folder, files, actors, blocks, least_patterns):
    sources, tables, _ = load(public_data / "dictionaries" / folder)
    assert sum(len(sources[kind]) for kind in EVENT_KINDS) == files
    assert len(tables.actors) > actors
    found = patterns(tables, blocks)
    assert len(found) > least_patterns
    assert all(pattern.linear for pattern in found)
