from datetime import date

import pytest

from tests.dictionaries.reading import places, read, read_clean
from wirecoder.dictionaries.readers.actors import MAX_CODES, read_actors


def code_on(actor, day):
    day = date.fromisoformat(day).toordinal()
    return next((c.code for c in actor.codes if c.first_day <= day <= (c.last_day or day)), None)


def codes(actor):
    return [code.code for code in actor.codes]


@pytest.mark.parametrize(
    "line",
    [
        "LAKE UNION [KENOPP]",
        "LAKE_UNION_\t[KENOPP]# remark",
        "lake union[kenopp] ; remark",
        "  LAKE_UNION [ KENOPP ]",
        "LAKE-UNION\n\t[KENOPP]",
        "LAKE\xa0UNION\n[KENOPP]",
    ],
)
def test_spellings_of_one_entry(line):
    actors = read_clean(read_actors, line)
    assert {phrase: codes(actor) for phrase, actor in actors.items()} == {"lake union ": ["KENOPP"]}


def test_synonyms_share_the_entry_and_the_last_entry_is_kept():
    actors = read_clean(read_actors, "PERU_ [PER]\n+LIMA_\nCHILE [CHL]\n+SANTIAGO")
    assert actors["lima "] == actors["peru "]
    assert (actors["santiago "].name, actors["santiago "].codes[0].rule) == ("CHILE", "f0:3")


@pytest.mark.parametrize(
    ("day", "code"),
    [
        ("1950-06-01", "AAAELI"),
        ("1950-06-02", "AAA"),
        ("1999-12-31", "AAA"),
        ("2000-01-01", "AAAGOV"),
        ("2003-01-01", "AAAMIL"),
        ("2009-12-31", "AAAGOV"),
        ("2030-01-01", "AAAOPP"),
    ],
)
def test_limits_are_inclusive_and_the_narrowest_range_wins(day, code):
    text = (
        "X [AAA]\n\t[AAAELI <500601]\n    [AAAGOV 000101-20091231]\n"
        "\t[AAAMIL 20030101 – 030101]\n\t[AAAOPP > 300101]"
    )
    assert code_on(read_clean(read_actors, text)["x "], day) == code


def test_two_digit_years_turn_at_31():
    (code,) = read_clean(read_actors, "X [AAA 310101-301231]")["x "].codes
    assert (date.fromordinal(code.first_day).year, date.fromordinal(code.last_day).year) == (1931, 2030)


def test_a_phrase_entered_twice_keeps_both_ranges():
    actors, faults = read(read_actors, "X\n\t[KENGOV 20010101-20051231]\nX\n\t[KENOPP 20060101-20101231]")
    found = [code_on(actors["x "], f"{year}-05-05") for year in (2003, 2008, 2012)]
    assert found == ["KENGOV", "KENOPP", None]
    assert places(faults) == [(3, "note")]


def test_a_conflict_names_both_lines_and_the_first_wins():
    actors, (fault,) = read(read_actors, "X [AAA]\nY [BBB]\n+X")
    assert codes(actors["x "])[0] == "AAA"
    assert (fault.line, fault.severity) == (3, "warning")
    assert "dir/f0:1" in fault.problem


def test_a_higher_layer_wins_even_over_a_dated_code():
    actors = read_clean(read_actors, "X [AAA 000101-101231]", "X [BBB]")
    assert codes(actors["x "]) == ["BBB", "AAA"]


def test_several_brackets_null_codes_and_compounds():
    actors = read_clean(read_actors, "X [---] [AAA >050501]\nY [FRA/DEU]\nZ [BUD010]")
    assert [codes(actor) for actor in actors.values()] == [["AAA", ""], ["FRA/DEU"], ["BUD010"]]


@pytest.mark.parametrize(
    "bracket",
    [
        "[UKRGOV20100301-20140228]",
        "[UKRGOV20100301]",
        "[20100301-20140228]",
        "[UKRGOV 20100301]",
        "[UKRGOV 2010031-20140228]",
        "[UKRGOV 20100231-20140228]",
        "[UKRGOV 20140228-20100301]",
        "[UKRGOV 2010-03-01]",
        "[UKRGOV <00000101]",
        "[UKRGOV <２０１００３０１]",
        "[UKR GOV]",
        "[UKRGOV",
        "[+++]",
        "[]",
    ],
)
def test_a_bad_code_is_left_out_with_a_warning(bracket):
    actors, faults = read(read_actors, f"X [UKR]\n\t{bracket}")
    assert codes(actors["x "]) == ["UKR"]
    assert places(faults) == [(2, "warning")]


def test_half_of_an_uncoded_name_is_no_code():
    actors, faults = read(read_actors, "HARBOUR MASTER")
    assert actors["harbour master "].codes == ()
    assert places(faults) == [(1, "warning")]


def test_codes_under_a_bad_phrase_do_not_go_to_the_actor_above():
    actors, faults = read(read_actors, "X [AAA]\n???\n\t[BBB >200101]")
    assert codes(actors["x "]) == ["AAA"]
    assert places(faults) == [(2, "warning")]


@pytest.mark.parametrize(
    ("text", "phrases", "faults"),
    [
        ("X\n+Y [AAA]", ["x ", "y "], [(2, "note")]),
        ("X [AAA]\n+Y_ +Z_", ["x ", "y ", "z "], [(2, "note")]),
        ("X [AAA]\n+Y]_", ["x ", "y "], [(2, "warning")]),
        ("X [AAA] Shipping $5", ["x "], [(1, "warning")]),
        ("X [AAA]\n+Y\ufffdZ", ["x ", "y z "], [(2, "warning")]),
        ("+Y\n[BBB]\nX [AAA]", ["x "], [(1, "warning"), (2, "warning")]),
        ("<!-- one\ntwo\n# -->\nX [AAA] <!-- three -->\n<! -- four -->", ["x "], []),
        ("<!-- open\nX [AAA]", ["x "], [(1, "warning")]),
        ("X [AAA]\n+" + "Y" * 1000, ["x "], [(2, "warning")]),
    ],
)
def test_untidy_lines(text, phrases, faults):
    actors, found = read(read_actors, text)
    assert {phrase: codes(actor) for phrase, actor in actors.items()} == {p: ["AAA"] for p in phrases}
    assert places(found) == faults


def test_an_entry_has_a_limit_of_codes():
    text = "X\n" + "".join(f"\t[AAA >{1700 + year}0101]\n" for year in range(MAX_CODES + 1))
    actors, faults = read(read_actors, text)
    assert len(actors["x "].codes) == MAX_CODES
    assert places(faults) == [(MAX_CODES + 2, "warning")]
