"""Whole sentences and stories under the default dictionaries."""

import json
from pathlib import Path

import pytest

from tests.coding.triples import triples
from wirecoder import Coder

LINES = (Path(__file__).parent / "wordings.tsv").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize(
    "line", [line for line in LINES if not line.startswith("#")], ids=lambda line: line[-50:]
)
def test_wordings(default_coder, line):
    source, target, code, text = line.split("\t")
    found = [triple.split() for triple in triples(default_coder, text)]
    assert any(
        all(
            wanted == "*" or got.startswith(wanted)
            for wanted, got in zip((source, code, target), event, strict=True)
        )
        for event in found
    ), found


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("American troops in Iraq praised Cuba.", ["USAMIL 051 CUB"]),
        ("Troops in Iraq praised Cuba.", ["IRQMIL 051 CUB"]),
        ("Cuba was praised by Peru and Chile.", ["PER 051 CUB", "CHL 051 CUB"]),
        ("Greek and Turkish ministers praised Cuba.", ["GRCGOV 051 CUB", "TURGOV 051 CUB"]),
        ("The ambassadors of Peru and Chile praised Cuba.", ["PERGOV 051 CUB", "CHLGOV 051 CUB"]),
        ("Iran-backed rebels in Yemen praised Cuba.", ["YEMREB 051 CUB"]),
        ("Anti-government protesters in Peru praised Cuba.", ["PEROPP 051 CUB"]),
        ("The US praised Turkey.", ["USA 051 TUR"]),
        ("Peru praised us and the turkey.", ["PER 051 -"]),
        ("KENYAN POLICE ARRESTED TWO SOMALI JOURNALISTS.", ["KENCOP 173 SOMMED"]),
        ("kenyan police arrested two somali journalists.", ["KENCOP 173 SOMMED"]),
        ("Peru bombed a football stadium in Chile.", ["PER 195 CHL"]),
        ("Protesters near the US embassy in Amman rioted.", ["JOROPP 145 -"]),
        ("A farmer was arrested in Niger.", ["NER 173 NERAGR"]),
        ("Peru withdrew its troops from Chile.", ["PER 0874 CHL"]),
        ("The Lima attacks killed 12 people.", ["- 190 PERCVL"]),
        ("The 2019 Mogadishu massacre killed two Kenyan nurses.", ["- 190 KENHLH"]),
        ("The bombing of Gaza killed 12 civilians.", ["- 183 PSECVL"]),
        ("The Peruvian attack killed two Chileans.", ["PER 190 CHL"]),
        ("The U.S. strike killed two Chileans.", ["USA 190 CHL"]),
        ("The United States attack killed two Chileans.", ["USA 190 CHL"]),
        ("The Taliban attack killed two Chileans.", ["AFGREBTAL 190 CHL"]),
        ("Peru's attack killed two Chileans.", ["PER 190 CHL"]),
        ("Peru expressed opposition to Chile's plan.", ["PER 111 CHL"]),
    ],
)
def test_sides(default_coder, text, expected):
    assert triples(default_coder, text) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Peru shelled Chile, Cuban officials said.", ["PER 194 CHL"]),
        ("Chile said Peru attacked it.", ["CHL 112 PER"]),
        ("Peru attacked its ports, Chile said.", ["CHL 112 PER"]),
        ("Peru said it would attack Chile.", ["PER 138 CHL"]),
        ("Peru accused Chile of attacking Cuba.", ["PER 1123 CHL"]),
        ("Peru denied attacking Chile.", ["PER 016 CHL"]),
        ("Peru urged Chile to free the prisoners.", ["PER 0253 CHL"]),
        ("Peru demanded that Chile withdraw its troops.", ["PER 1056 CHL"]),
        ("Peru threatened to cut aid to Chile.", ["PER 1311 CHL"]),
        ("Peru stopped sending food to Chile.", ["PER 1623 CHL"]),
        ("Peru will not lift sanctions on Chile.", ["PER 1244 CHL"]),
        ("Peru and Chile met in Havana.", ["PER 040 CHL", "CHL 040 PER"]),
        ("Peru signed a treaty with Chile.", ["PER 057 CHL", "CHL 057 PER"]),
        ("Peruvian troops clashed with Chilean soldiers.", ["PERMIL 190 CHLMIL", "CHLMIL 190 PERMIL"]),
        ("Peru's king visited Chile.", ["PERGOV 042 CHL", "CHL 043 PERGOV"]),
        ("Russia's invasion of Ukraine raised prices.", ["RUS 192 UKR"]),
    ],
)
def test_verbs_over_verbs_and_mutual_acts(default_coder, text, expected):
    assert triples(default_coder, text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "Peru attacked the problem of debt.",
        "Japanese carmakers are battling for customers in China.",
        "The storm killed 12 people in Haiti.",
        "Brazil's central bank released a report.",
        "Norway made a film about a map of Chile.",
        "Spain crushed Italy in the semi-final after extra time.",
        "Kenya's bowlers attacked India from the first over and took three wickets.",
        "France ambushed New Zealand after the interval to win 24-17.",
        "Shares in Tokyo rallied against the dollar.",
    ],
)
def test_figurative_commercial_and_sporting_uses_are_no_events(default_coder, text):
    assert triples(default_coder, text) == []


@pytest.mark.parametrize(
    ("text", "modality"),
    [
        ("Peruvian troops did not fire on Chilean posts.", "negated"),
        ("Peru has never attacked Chile.", "negated"),
        ("No Peruvian soldiers attacked Chile.", "negated"),
        ("Peru might attack Chile.", "hypothetical"),
        ("If Peru attacks Chile, prices will rise.", "hypothetical"),
        ("So Peru attacked Chile?", "hypothetical"),
        ("Analysts fear that Peru attacked Chile.", "hypothetical"),
        ("Rumours that Chad had invaded Sudan were false.", "hypothetical"),
        ("Peru tried to invade Chile.", "hypothetical"),
    ],
)
def test_unasserted_acts_are_kept_only_on_request(default_coder, text, modality):
    assert default_coder.code(text) == []
    assert [event.modality for event in Coder(keep_unasserted=True).code(text)] == [modality]


def test_an_old_act_is_marked_historical(default_coder):
    [old, new] = default_coder.code("Chile invaded Peru in 1879. Chile praised Peru on Monday.", "2020-05-06")
    assert (old.historical, new.historical) == (True, False)


@pytest.mark.parametrize(
    ("story", "last"),
    [
        ("Peru's Prime Minister Zorqa spoke. Zorqa praised Cuba.", "PERGOV 051 CUB"),
        ("Peru's president spoke on Monday. She praised Cuba.", "PERGOV 051 CUB"),
        ("Peru's president spoke. Prices rose. The president praised Cuba.", "PERGOV 051 CUB"),
        ("Boko Haram issued a video. The group attacked Chad.", "NGAREB"),
        ("LIMA (Wire) - Prices rose. Police arrested a journalist.", "PERCOP 173 PERMED"),
        ("Police arrested a journalist in Lima.", "PERCOP 173 PERMED"),
        ("Police arrested a Danish journalist.", "---COP 173 DNKMED"),
    ],
)
def test_references_within_a_story(default_coder, story, last):
    assert triples(default_coder, story)[-1].startswith(last)


def test_one_coded_side_is_enough_unless_a_dyad_is_required(default_coder):
    text = "Peru condemned the ruling."
    assert triples(default_coder, text) == ["PER 111 -"]
    assert triples(Coder(require_dyad=True), text) == []


@pytest.mark.parametrize(
    "text",
    [
        "Peru's president left his office at noon.",
        "The Kenyan minister was sworn into office in Nairobi.",
        "The senator got Putin to smile.",
        "Peru's president embraced a survivor.",
        "The Chilean officials demanded anonymity.",
        "A Kenyan diplomat requested anonymity.",
        "Peru cooperated with the plan.",
        "Peru's king flew home to meet the plane.",
        "Chinese officials briefed reporters.",
        "Peru's president met with reporters.",
        "Peru's threats have raised questions.",
        "Some Peruvian troops are based in Chile.",
        "Peru will answer in the event that Chile attacks Bolivia.",
        "It will set the stage for the first meeting between Peru and Chile.",
    ],
)
def test_everyday_senses_and_meetings_still_to_come_are_no_events(default_coder, text):
    assert triples(default_coder, text) == []


def test_reported_faults_of_other_coders(default_coder, public_data):
    cases = map(
        json.loads, (public_data / "reports" / "cases.jsonl").read_text(encoding="utf-8").splitlines()
    )
    sentences = [case for case in cases if isinstance(case["expect"], list)]
    assert len(sentences) == 12
    for case in sentences:
        events = [event for event in default_coder.code(case["input"], case["date"]) if not event.historical]
        found = [[event.source_code[:3], event.target_code[:3], event.cameo_root] for event in events]
        assert found == case["expect"], case["kind"]
