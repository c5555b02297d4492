from pathlib import Path

import pytest

from tests.patterns.bench import Bench
from wirecoder import Annotator
from wirecoder.coding.build import build_bundle, find_faults
from wirecoder.dictionaries.sources import Selection, find_sources
from wirecoder.parsing.tags import VERB
from wirecoder.patterns.language import read_language

MARITIME = str(Path(__file__).parents[2] / "examples" / "maritime")


@pytest.fixture(scope="module")
def maritime():
    return Bench(build_bundle(Selection(extend=(MARITIME,))))


def test_the_example_has_no_fault():
    assert [fault for fault in find_faults(Selection(extend=(MARITIME,))) if MARITIME in fault.path] == []


def test_the_example_s_frames_and_grammar_use_its_words_classes_and_entities():
    found = Annotator(extend=MARITIME).annotate(
        "The MV Heron Star was hijacked by gunmen. Pirates hijacked a bulk carrier and a truck. "
        "It was carrying 40,000 tons of grain to Kenya. They held the master and a meeting."
    )
    assert [(one.slot or one.attributes, one.text) for one in found] == [
        ("Vessel", "The MV Heron Star"),
        ("Attacker", "gunmen"),
        ("Attacker", "Pirates"),
        ("Vessel", "a bulk carrier"),
        (
            {"destination": "KEN", "goods": "grain", "amount": 40000, "unit": "ton"},
            "40,000 tons of grain to Kenya",
        ),
        ("Captive", "the master"),
    ]


def test_a_lexicon_adds_and_an_override_replaces(bench, maritime):
    before, after = bench.reader.parser.lexicon, maritime.reader.parser.lexicon
    assert after.word("grain").classes > before.word("grain").classes
    assert {"SMALL_CRAFT", "SHIP", "VEHICLE"} <= after.word("dhows").classes
    assert before.word("master").tags & VERB
    assert not after.word("master").tags & VERB


def test_phrases_and_abbreviations_are_added(bench, maritime):
    text = "The bulk carrier of 9,000 dwt. Heron Star left."
    assert [len(one.reader.parser.sentences(text)) for one in (bench, maritime)] == [2, 1]
    assert [one.reader.parser.parse(text).words[1].text for one in (bench, maritime)] == [
        "bulk",
        "bulk carrier",
    ]


def test_a_domain_can_move_a_class(tmp_path):
    (tmp_path / "hierarchy.txt").write_text("PRODUCT: FIREARM\n")
    classes = read_language(find_sources(Selection(extend=(str(tmp_path),))).get).hierarchy["FIREARM"]
    assert ("PRODUCT" in classes, "WEAPON" in classes) == (True, False)


def test_a_domain_s_recognizers_win_ties(tmp_path):
    (tmp_path / "recognizers.txt").write_text("<TOKEN:word=chad> -> NP-PERSON\n")
    domain = Bench(build_bundle(Selection(extend=(str(tmp_path),))))
    assert domain.entities("They met Chad in Mali.") == [("PERSON", "Chad"), ("LOCATION", "Mali")]
