"""Coding with verb files in PETRARCH 1's format."""

import functools

import pytest

from wirecoder.coding.build import build_bundle
from wirecoder.coding.story import StoryCoder
from wirecoder.dictionaries.sources import Selection
from wirecoder.results.petrarch.events import batch_coder, code_parts
from wirecoder.results.petrarch.settings import Switches
from wirecoder.results.petrarch.stories import Part
from wirecoder.schemas.records import Story

ACTORS = "PERU [PER]\nCHILE [CHL]\nCUBA [CUB]\n"
CAMEO = """&NEVER
+WO N'T
+WILL NOT
--- SEND [---] ---
SEND
- * FRESH_WATER TO + [073]
- &NEVER * GRAIN [122]
- WILL_* GRAIN [0333]
- * MEDICINE [073]
--- GET [---] ---
GET
- + * LOAN FROM $ [071]
--- WARN [130] ---
WARN
- * ^ ABOUT + [111]
--- QUARREL [---] ---
QUARREL
- % * [110]
--- SHELL [194] ---
SHELL
- *_PEAS [---]
"""
WEIS = """--- SAY [025] ---
SAY {SAYS SAID SAYING}
--- SUPPLY [072] ---
SUPPLY
- WILL_NOT_* [112]
--- SHELL [223] ---
SHELL
- *_PEAS [---]
"""


@pytest.fixture(scope="module")
def bundle(tmp_path_factory):
    @functools.cache
    def build(verbs):
        folder = tmp_path_factory.mktemp("dictionaries")
        (folder / "my.verbs.txt").write_text(verbs)
        (folder / "my.actors.txt").write_text(ACTORS)
        return build_bundle(Selection(str(folder)))

    return build


def coded(bundle, text):
    events = StoryCoder(bundle).code(Story("s", text)).events
    return [f"{event.source_code} {event.target_code} {event.cameo}" for event in events]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Peru sent Cuba's fresh water by sea to Chile.", ["PER CHL 073"]),
        ("Peru sent fresh spring water to Chile.", []),
        ("Chile got a large loan from Peru.", ["PER CHL 071"]),
        ("Peru warned Cuba about Chile.", ["PER CHL 111"]),
        ("Peru and Chile quarrelled in Cuba.", ["PER CHL 110", "CHL PER 110"]),
        ("Peru shelled peas for Chile.", []),
        # A pattern ends with its verb's clause.
        ("Peru sent a note to Chile after Cuba lost its medicine.", []),
        # The first actor after the verb is the target that the pattern leaves unmarked.
        ("Peru shelled the roads leading into Chile.", ["PER CHL 194"]),
        # The pattern's code already allows for the auxiliaries that it names, and for no others.
        ("Peru won't send grain to Chile.", ["PER CHL 122"]),
        ("Peru will not send grain to Chile.", ["PER CHL 122"]),
        ("Peru will send grain to Chile.", ["PER CHL 0333"]),
        ("Peru will send medicine to Chile.", ["PER CHL 0333"]),
        ("Peru is about to send medicine to Chile.", ["PER CHL 0333"]),
        ("Peru is not about to send medicine to Chile.", []),
        ("Peru did not send medicine to Chile.", []),
    ],
)
def test_patterns(bundle, text, expected):
    assert coded(bundle(CAMEO), text) == expected


@pytest.mark.parametrize(
    ("text", "in_tables", "in_event_file"),
    [
        ("Peru supplied Chile.", ["072"], ["072"]),
        ("Peru will not supply Chile.", ["112"], ["112"]),
        ("Cuba said that Peru shelled Chile.", ["025", "223"], ["025", "223"]),
        ("Peru will supply Chile.", [], ["072"]),
        ("Peru is about to supply Chile.", [], ["072"]),
        ("Peru will not shell Chile.", [], []),
        ("Peru might shell Chile.", [], []),
        ("Will Peru shell Chile?", [], []),
    ],
)
def test_codes_of_another_scheme_are_never_combined(bundle, text, in_tables, in_event_file):
    assert [event[-3:] for event in coded(bundle(WEIS), text)] == in_tables
    entries = code_parts(batch_coder(bundle(WEIS)), [Part(Story("s", text), True, Switches())]).entries
    assert [entry.code for entry in entries] == in_event_file
