import pytest

from tests.dictionaries.reading import places, read, read_clean
from wirecoder.dictionaries.entries import Agent
from wirecoder.dictionaries.readers.agents import read_agents

MARKER = "!WHO! = MAN, MEN , WOMAN\n"


@pytest.mark.parametrize(
    ("text", "phrases"),
    [
        ("FERRY_PILOT [~LAB]", {"ferry pilot ", "ferry pilots "}),
        ("DEPUTY[~LEG]", {"deputy ", "deputies "}),
        ("ENVOY [ ~gov ]", {"envoy ", "envoys "}),
        ("BOSS [~BUS]", {"boss ", "bosses "}),
        ("CLERGY {} [~REL]", {"clergy "}),
        ("NOTARY_PUBLIC [~JUD] {NOTARIES_PUBLIC}", {"notary public ", "notaries public "}),
        (MARKER + "FERRY!who! [~LAB]", {"ferryman ", "ferrymen ", "ferrywoman "}),
        (MARKER + "!WHO!_AT_ARMS {} [~MIL]", {"man at arms ", "men at arms ", "woman at arms "}),
    ],
)
def test_forms(text, phrases):
    assert set(read_clean(read_agents, text)) == phrases


def test_the_side_of_the_tilde_and_the_null_code():
    agents = read_clean(read_agents, "A {} [NGO~]\nB {} [~GOV]\nC {} [---]")
    assert list(agents.values()) == [
        (Agent("NGO", True, "f0:1"),),
        (Agent("GOV", False, "f0:2"),),
        (Agent("", False, "f0:3"),),
    ]


def test_a_blank_is_a_gap_and_longer_phrases_come_first():
    agents = read_clean(read_agents, "BORDER {} [~CVL]\nBORDER PATROL_UNIT [~MIL]")
    assert [(agent.code, agent.later_runs) for agent in agents["border "]] == [
        ("MIL", ("patrol unit",)),
        ("MIL", ("patrol units",)),
        ("CVL", ()),
    ]


def test_a_written_phrase_beats_a_generated_plural_of_its_layer_only():
    assert read_clean(read_agents, "MARINE [~ENV]\nMARINES {} [~MIL]")["marines "][0].code == "MIL"
    assert read_clean(read_agents, "MARINES {} [~MIL]", "MARINE [~ENV]")["marines "][0].code == "ENV"


def test_an_extension_may_use_the_markers_below_it():
    assert "oarsmen " in read_clean(read_agents, MARKER, "OARS!WHO! [~LAB]")


def test_duplicates_and_conflicts_name_both_lines():
    agents, faults = read(read_agents, "GUARD [~MIL]\nGUARD [~MIL]\nGUARD [~COP]")
    assert [agent.code for agent in agents["guards "]] == ["MIL"]
    assert places(faults) == [(2, "note"), (3, "warning")]
    assert all("dir/f0:1" in fault.problem for fault in faults)


@pytest.mark.parametrize(
    ("line", "phrase", "severity"),
    [
        ("RANGER [~ENV}", "ranger ", "note"),
        ("RANGER [ENV]", "ranger ", "warning"),
        ("!WHO!_OF_UN!WHO!LE_LAND [~ENV]", "men of unwhole land ", "warning"),
    ],
)
def test_slips_that_leave_no_doubt_are_read(line, phrase, severity):
    agents, faults = read(read_agents, MARKER + line)
    assert agents[phrase] == (Agent("ENV", False, "f0:2"),)
    assert places(faults) == [(2, severity)]


@pytest.mark.parametrize(
    "line",
    [
        "RANGER",
        "RANGER [~ENV~]",
        "RANGER [~ENV 20010101]",
        "RANGER {RANGERS [~ENV]",
        "!NOBODY!_RANGER [~ENV]",
        "FERRY!WHO [~LAB]",
        "[~ENV]",
        "!NONE! = ,",
        "!WHO!_" * 6 + " [~LAB]",
    ],
)
def test_a_bad_line_is_left_out(line):
    agents, faults = read(read_agents, MARKER + line)
    assert (agents, places(faults)) == ({}, [(2, "warning")])


def test_markers_cannot_make_a_phrase_of_any_length():
    agents, faults = read(read_agents, f"!M! = {'A' * 600}\n!M!_!M! [~LAB]")
    assert (agents, places(faults)) == ({}, [(2, "warning")])
