"""From definitions to the files that the pipeline runs."""

import json

import pytest

import wirecoder
from wirecoder.cli._main import main
from wirecoder.coding.build import build_bundle, find_faults
from wirecoder.dictionaries.sources import Selection
from wirecoder.parsing.parser import Parser

DEFINITIONS = """
zonk | If an army or militia zonks a town, it fires heavy guns at it | 194
corral | If police corral protesters, they surround them | 175
freeze | If a government freezes a technical, it impounds it | 1711
fire | If a government fires a diplomat, it sends him home | 174
wave off | If a government waves a treaty off, it rejects it | 120
bloviate | If a politician bloviates against a country, he criticizes it | VB with 'against' | 111
lockdown | If a government clamps a lockdown on a city, it shuts it | 1723
bandh | When workers go on bandh, they stop working | 143
amnesty | If a state accords someone amnesty, it pardons them | 0841
skedaddle | When soldiers skedaddle, they run away | 0874
blitz-bomb | If a city is blitz-bombed by an army, it is destroyed | 195
browbeat | If a country browbeats another to do something, it presses it | 100
zero in on | If troops zero in on a town, they surround it | 191
hunker | If a meeting hunkers, it pauses | ERG VB
satyagraha | A satyagraha against a government is a demonstration | 141
gun truck | A gun truck is a technical that has armour
technical | A technical is a pickup truck that carries a gun
janjaweed | The janjaweed are a group of armed men
pony | A pony is a small wug
bolt | If a wug bolts, it runs away
"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    root = tmp_path_factory.mktemp("defined")
    (root / "own.tsv").write_text(DEFINITIONS)
    assert main(["define", "--file", str(root / "own.tsv"), "--out", str(root / "rules")]) == 0
    return root / "rules"


@pytest.fixture(scope="module")
def coders(folder):
    return wirecoder.Coder(), wirecoder.Coder(extend=[str(folder)])


def events(coder, sentence):
    return [(event.source_text, event.cameo, event.target_text) for event in coder.code(sentence)]


def test_the_files_have_no_fault(folder):
    faults = find_faults(Selection(extend=(str(folder),)))
    assert [str(fault) for fault in faults if fault.path.startswith(str(folder))] == []


@pytest.mark.parametrize(
    ("sentence", "event"),
    [
        ("Syrian troops zonked Aleppo on Monday.", ("Syrian troops", "194", "Aleppo")),
        ("The village was zonked by rebels.", ("rebels", "194", "The village")),
        ("Kenyan police corralled demonstrators.", ("Kenyan police", "175", "demonstrators")),
        ("Peru waved off a treaty with Chile.", ("Peru", "120", "a treaty with Chile")),
        ("The president bloviated against Cuba.", ("The president", "111", "Cuba")),
        ("India clamped a lockdown on Srinagar.", ("India", "1723", "Srinagar")),
        ("Nepali workers went on bandh.", ("Nepali workers", "143", None)),
        ("Chad accorded the rebels an amnesty.", ("Chad", "0841", "the rebels")),
        ("Chad browbeat Niger to open its border.", ("Chad", "1051", "Niger")),
        ("Iraqi troops zeroed in on Mosul.", ("Iraqi troops", "191", "Mosul")),
        ("Malian soldiers skedaddled.", ("Malian soldiers", "0874", None)),
        ("Russia blitz-bombed Kharkiv.", ("Russia", "195", "Kharkiv")),
        ("Farmers held a satyagraha against the government.", ("Farmers", "141", "the government")),
    ],
)
def test_an_event_that_was_missed_is_coded(coders, sentence, event):
    default, extended = coders
    assert event not in events(default, sentence)
    assert event in events(extended, sentence)


@pytest.mark.parametrize(
    "sentence",
    ["The cook zonked the onions.", "Israeli troops fired at protesters.", "Iran froze ties with Oman."],
)
def test_other_senses_stay_as_they_were(coders, sentence):
    default, extended = coders
    assert events(extended, sentence) == events(default, sentence)


@pytest.mark.parametrize(
    ("sentence", "fillers"),
    [
        ("The militia zonked the village.", ["agent The militia", "patient the village"]),
        ("The village was zonked by troops.", ["patient The village", "agent troops"]),
        ("Troops began to zonk the city.", ["agent Troops", "patient the city"]),
        ("The storm zonked the crops.", []),
        ("The government waved off the treaty.", ["agent The government", "patient the treaty"]),
        ("The government waved the treaty.", []),
        ("The workers went on bandh.", ["agent The workers"]),
        ("The workers went on holiday.", []),
        ("A lockdown was clamped on the town by the government.", ["agent the government", "on the town"]),
        ("The government froze two gun trucks.", ["agent The government", "patient two gun trucks"]),
        ("The judge hunkered the meeting.", ["agent The judge", "patient the meeting"]),
        ("The ponies bolted.", ["agent The ponies"]),
        ("The door bolted.", []),
        ("A satyagraha against the government began.", ["against the government"]),
    ],
)
def test_frames_extract_what_their_restrictions_admit(folder, capsys, sentence, fillers):
    frames = str(folder / "defined-own.frames.txt")
    assert main(["extract", "--frames", frames, "--extend", str(folder), "--json", sentence]) == 0
    rows = map(json.loads, capsys.readouterr().out.splitlines())
    assert sorted(f"{row['slot']} {row['text']}" for row in rows) == sorted(fillers)


def test_a_genus_places_its_noun(folder):
    lexicon = Parser(build_bundle(Selection(extend=(str(folder),)))).lexicon
    assert {"KIND_OF_TECHNICAL", "VEHICLE"} <= lexicon.word("technicals").classes
    assert {"KIND_OF_GUN_TRUCK", "KIND_OF_TECHNICAL", "VEHICLE"} <= lexicon.word("gun trucks").classes
    assert "ARMED_GROUP" in lexicon.word("janjaweed").classes
