import json
import re

import pytest

from wirecoder.schemas.cameo import CAMEO, EventType, event_type


@pytest.mark.parametrize(
    ("code", "plover", "quad_class", "goldstein"),
    [
        ("010", None, 0, 0.0),
        ("0313", "AGREE", 1, 5.2),
        ("0874", "RETREAT", 2, 10.0),
        ("163", "COERCE", 3, -8.0),
        ("1662", "SANCTION", 3, -7.0),
        ("141", "PROTEST", 4, -6.5),
        ("1952", "ASSAULT", 4, -10.0),
        ("0732", "AID", 2, 7.4),
        ("109", "REQUEST", 3, -5.0),
    ],
)
def test_types_and_their_parents(code, plover, quad_class, goldstein):
    assert event_type(code)._replace(name="") == EventType(code, "", plover, quad_class, goldstein)


def test_a_code_with_no_parent_has_no_values():
    assert event_type("223") == EventType("223", "", None, None, None)


def test_the_table_agrees_with_its_sources(public_data):
    folder = public_data / "cameo"
    lines = (folder / "event-codes.jsonl").read_text(encoding="utf-8").splitlines()
    assert set(CAMEO) == {json.loads(line)["code"] for line in lines}
    mapping = (folder / "cameo-to-plover.txt").read_text(encoding="utf-8")
    for code, category in re.findall(r"^(\d{3,4}): (\w+)", mapping, re.MULTILINE):
        assert CAMEO[code].plover == category
    values = dict(line.split() for line in (folder / "goldstein.tsv").read_text().splitlines())
    differing = {code for code in CAMEO.keys() & values if CAMEO[code].goldstein != float(values[code])}
    assert differing == {"163", "166"}
