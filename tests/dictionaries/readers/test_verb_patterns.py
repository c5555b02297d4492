import pytest

from tests.dictionaries.reading import places, read, read_clean, verbs_reader
from wirecoder.dictionaries.entries import Code, Element, Pattern

START = "&NEAR_\n+BY\n+NEXT_TO\n&WAR_GEAR\n+TANK\n--- SEND [---] ---\nSEND\n"
FIRST_LINE = 8


def noun(*words):
    return Element((), words)


def patterns(text):
    return read_clean(verbs_reader, START + text).blocks[0].patterns


def test_all_five_parts():
    text = "- NAVY (OF $) * {RELIEF SHIP} (TO {FLOODED +}) [073]"
    assert patterns(text + "   # remark") == (
        Pattern(
            (noun("navy"), Element(("of",), ("$",))),
            (noun("relief", "ship"), Element(("to",), ("flooded", "+"))),
            Code("073"),
            "f0:8",
            text,
            0,
        ),
    )


@pytest.mark.parametrize(
    ("text", "after"),
    [
        ("", ()),
        ("(TO)", (Element(("to",), ()),)),
        ("(out_of + port)", (Element(("out of",), ("+", "port")),)),
        ("(&NEAR_ ^)", (Element(("by", "next to"), ("^",)),)),
        ("&war_gear", (noun("&WAR_GEAR"),)),
        ("HEAVY_&WAR_GEAR", (noun("heavy", "&WAR_GEAR"),)),
        ("{AIR_LIFT}", (noun("air", "lift"),)),
        ("{WORKER'S CO-OP}", (noun("worker", "'s", "co op"),)),
        ("@armed_group @CLAUSE", (noun("@ARMED_GROUP"), noun("@CLAUSE"))),
    ],
)
def test_elements(text, after):
    (pattern,) = patterns(f"-* {text}[070]")
    assert (pattern.after, pattern.linear) == (after, False)


@pytest.mark.parametrize(
    "line",
    [
        "- AID [070]",
        "- * AID * [070]",
        "- * AID",
        "- * (TO CAMP [070]",
        "- * CAMP) [070]",
        "- * {RELIEF SHIP [070]",
        "- * {} [070]",
        "- * () [070]",
        "- * (+ CAMP) [070]",
        "- * (TO (CAMP)) [070]",
        "- * &NONE [070]",
        "- * &WAR_GEAR_SALE [070]",
        "- * & [070]",
        "- * @NONE [070]",
        "- * &LATER [070]\n&LATER\n+X",
    ],
)
def test_a_bad_pattern_is_left_out(line):
    verbs, faults = read(verbs_reader, START + line)
    assert (verbs.blocks[0].patterns, places(faults)) == ((), [(FIRST_LINE, "warning")])


def test_a_synset_of_another_file_may_be_used():
    verbs = read_clean(verbs_reader, START, "--- A [---] ---\nLEND\n- * &WAR_GEAR [072]")
    assert verbs.blocks[0].patterns[0].layer == 1


def test_the_first_of_equal_patterns_wins():
    verbs, faults = read(verbs_reader, START + "- * AID [070]\n- *  aid [070]\n- * {AID} [073]")
    assert [pattern.code for pattern in verbs.blocks[0].patterns] == [Code("070")]
    assert places(faults) == [(FIRST_LINE + 1, "note"), (FIRST_LINE + 2, "warning")]


def test_petrarch_1_patterns_are_words_in_order():
    plain, joined, loose = patterns(
        "- % * AID [070]\n- $ WILL_*_OUT NEW_&WAR_GEAR_SALES TO_+ [072]\n- HAS_ * FOR ^ [070]"
    )
    assert plain.linear
    assert (joined.before, joined.joined_before) == ((noun("$"), noun("will")), True)
    assert joined.after == (noun("out"), noun("new", "&WAR_GEAR", "sales"), noun("to", "+"))
    assert (joined.joined_after, loose.joined_before, loose.joined_after) == (True, False, False)


def test_a_stray_preposition_does_not_make_a_file_petrarch_1():
    verbs, faults = read(verbs_reader, START + "- * (TO CAMP) [070]\n- * TO PORT [070]")
    assert [pattern.linear for pattern in verbs.blocks[0].patterns] == [False, False]
    assert places(faults) == [(FIRST_LINE + 1, "note")]
