import pytest

from tests.dictionaries.reading import places, read, read_clean
from wirecoder.dictionaries.entries import IssuePhrase
from wirecoder.dictionaries.readers.issues import read_issues


@pytest.mark.parametrize(
    ("phrase", "keys"),
    [
        ("Crop Failure", ["crop failure"]),
        ("n:subsidy on grain", ["subsidy on grain", "subsidies on grain"]),
        ("v:ration", ["ration", "rations", "rationed", "rationing"]),
        ("v:starve", ["starve", "starves", "starved", "starving"]),
        ("soup+N:kitchen", ["soup kitchen", "soup kitchens"]),
        ("n:food+bank", ["food bank", "food banks"]),
        ("n:loaf & n:fish", ["loaf & fish", "loaf & fishes", "loafs & fish", "loafs & fishes"]),
    ],
)
def test_expansions(phrase, keys):
    issues = read_clean(read_issues, f'<ISSUE CATEGORY="A" TYPE="ALL">\n{phrase} [food]\n</ISSUE>\n</ISSUE>')
    assert issues == {key + " ": IssuePhrase(("FOOD",), "f0:2") for key in keys}


def test_both_exclusions_have_no_code():
    issues = read_clean(read_issues, "~n:food fight\n~~food court")
    assert {key: issue.codes for key, issue in issues.items()} == {
        "food fight ": (),
        "foods fight ": (),
        "food court ": (),
    }


def test_a_phrase_may_count_for_two_issues():
    issues, faults = read(read_issues, "drought [FOOD]\ndrought [WATER]\ndrought [FOOD]")
    assert issues["drought "].codes == ("FOOD", "WATER")
    assert places(faults) == [(2, "note"), (3, "note")]


@pytest.mark.parametrize(("text", "loser"), [("rice [FOOD]\n~rice", 1), ("~rice\nrice [FOOD]", 2)])
def test_an_exclusion_beats_a_code(text, loser):
    issues, faults = read(read_issues, text)
    assert (issues["rice "].codes, places(faults)) == ((), [(loser, "warning")])


def test_a_higher_layer_replaces_a_phrase():
    assert read_clean(read_issues, "~rice", "rice [FOOD]")["rice "] == IssuePhrase(("FOOD",), "f1:1")


def test_two_entries_on_a_line_are_both_read():
    issues, faults = read(read_issues, "rice [FOOD]well [WATER]")
    assert (list(issues), places(faults)) == (["rice ", "well "], [(1, "note")])


@pytest.mark.parametrize(
    "line",
    ["rice", "m:rice [FOOD]", "rice [FOOD", "rice []", "[FOOD]", "~", "n: [FOOD]", "v:go " * 5 + "[A]"],
)
def test_a_bad_line_is_left_out(line):
    issues, faults = read(read_issues, line)
    assert (issues, places(faults)) == ({}, [(1, "warning")])
