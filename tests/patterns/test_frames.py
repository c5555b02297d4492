import pytest

from tests.patterns.bench import source
from wirecoder.patterns.frames.files import read_frames, write_frame
from wirecoder.patterns.reporting import raise_errors

WRECK = """
CF:
Name:	wreck
Anchor:	VP1(CRASHED)
Type:	Wreck
Act_Fcns:	active_verb_broad_p(VP1(CRASHED))
Slot:	subj <- Vehicle <- AIRCRAFT, AUTO
Slot:	PP(in) <- Place <- LOCATION
Slot:	PP(in) <- Date <- TIME
# frequency: 4
"""
CHAIN = "has_infinitive_following_r(VP1(TRIED) VP2(BOARD))"


def frame(anchor, functions, *slots):
    return f"CF:\nName: f\nAnchor: {anchor}\nAct_Fcns: {functions}\n" + "".join(f"Slot: {s}\n" for s in slots)


def test_slots_take_only_phrases_of_their_classes(bench):
    assert bench.extract(WRECK, "A helicopter crashed in Chad in October in a cloud of dust.") == [
        ("Vehicle", "A helicopter"),
        ("Place", "Chad"),
        ("Date", "October"),
    ]
    assert bench.extract(WRECK, "The market crashed in a panic.") == []


@pytest.mark.parametrize(
    ("anchor", "functions", "slot", "sentence", "texts"),
    [
        # AutoSlog's 15 templates, in order.
        ("VP1(SEIZED)", "passive_verb_broad_p(VP1(SEIZED))", "subj", "A tug was seized.", ["A tug"]),
        ("VP1(SANK)", "active_verb_broad_p(VP1(SANK))", "subj", "A tug sank.", ["A tug"]),
        (
            "VP1(PAID)",
            "active_verb_narrow_p(VP1(PAID))\n has_dobj_following_r(VP1(PAID) NP1(RANSOM))",
            "subj",
            "The owner paid a very large ransom and the insurer paid a fine.",
            ["The owner"],
        ),
        ("VP1(TRIED)", f"active_verb_broad_p(VP1) {CHAIN}", "subj", "Pirates tried to board.", ["Pirates"]),
        (
            "VP1",
            "auxbe_verb_p(VP1) has_dobj_following_r(VP1, &NP1(CAPTAIN))",
            "subj",
            "The woman is the captain.",
            ["The woman"],
        ),
        ("VP1", "auxhave_verb_p(VP1) has_dobj_following_r(VP1 NP1(LEAK))", "subj", "It has a leak.", ["It"]),
        ("VP1(SEIZED)", "active_verb_narrow_p(VP1)", "dobj", "Pirates seized a tug.", ["a tug"]),
        ("VP1(BOARD)", "infinitive_verb_p(VP1)", "dobj", "Pirates tried to board a tug.", ["a tug"]),
        ("VP2(BOARD)", CHAIN, "dobj", "Pirates tried to board a tug but failed to board a ship.", ["a tug"]),
        (
            "VP1",
            "auxbe_verb_p(VP1) has_subj_preceding_r(VP1 NP1(CAPTAIN))",
            "dobj",
            "The captain was a veteran.",
            ["a veteran"],
        ),
        (
            "VP1",
            "auxhave_verb_p(VP1) has_subj_preceding_r(VP1 NP1(TUG))",
            "dobj",
            "The tug has a leak.",
            ["a leak"],
        ),
        ("VP1(SAIL)", "infinitive_verb_p(VP1)", "PP(FOR)", "They hope to sail for Aden.", ["Aden"]),
        ("VP1(SAIL)", "active_verb_narrow_p(VP1)", "PP(for)", "They will sail for Aden.", ["Aden"]),
        (
            "VP1(SEIZED)",
            "passive_verb_narrow_p(VP1)",
            "PP(by)",
            "It was seized off Aden by pirates.",
            ["pirates"],
        ),
        ("NP1(LOSS)", "noun_phrase_broad_p(NP1(LOSS))", "PP(of)", "They mourn the loss of a tug.", ["a tug"]),
        # Voice, and broad against narrow.
        ("VP1(SEIZED)", "passive_verb_broad_p(VP1)", "subj", "Pirates seized a tug.", []),
        ("VP1(SEIZED)", "active_verb_broad_p(VP1)", "subj", "A tug was seized.", []),
        ("VP1(TRIED)", "active_verb_narrow_p(VP1)", "subj", "Pirates tried to board.", []),
        ("VP1(TRIED)", "active_infinitive_verb_p(VP1)", "subj", "Pirates tried to board.", ["Pirates"]),
        ("VP1(TOLD)", "passive_verb_narrow_p(VP1)", "subj", "Crews were told to stop.", []),
        ("VP1(TOLD)", "passive_infinitive_verb_p(VP1)", "subj", "Crews were told to stop.", ["Crews"]),
        ("NP1(TUG)", "noun_phrase_narrow_p(NP1)", "np", "A tug sank near the tug.", ["A tug"]),
        ("VP1(~SINK)", "no_negate_verb_p(VP1)", "subj", "A tug sank but the barge did not sink.", ["A tug"]),
        ("VP1(~SINK)", "past_tense_verb_p(VP1)", "subj", "A tug sank and a barge is sinking.", ["A tug"]),
        # Roles.
        ("VP1(GAVE)", "active_verb_broad_p(VP1)", "iobj", "The navy gave the crew a boat.", ["the crew"]),
        ("VP1(SANK)", "active_verb_broad_p(VP1)", "subj", "A tug and a barge sank.", ["A tug", "a barge"]),
        ("VP1(HURTING)", "active_verb_broad_p(VP1)", "subj", "A tug sank, hurting two men.", ["A tug"]),
        ("VP1(SANK)", "active_verb_broad_p(VP1)", "PP(in)", "A tug sank and a barge burned in Aden.", []),
        ("NP1(RAID)", "noun_phrase_broad_p(NP1)", "PP(on)", "A raid on a tug failed on Friday.", ["a tug"]),
        (
            "VP1(SANK)",
            "active_verb_broad_p(VP1)",
            "PP(because of)",
            "It sank because of a storm.",
            ["a storm"],
        ),
    ],
)
def test_activation_functions_and_roles(bench, anchor, functions, slot, sentence, texts):
    assert [text for _, text in bench.extract(frame(anchor, functions, slot), sentence)] == texts


@pytest.mark.parametrize(
    ("classes", "texts"),
    [
        ("PHYSICAL", ["a truck", "a rifle"]),
        ("VEHICLE, HUMAN", ["a truck", "a sailor"]),
        ("VEHICLE^WEAPON", []),
        ("FIREARM∧WEAPON, VEHICLE^WEAPON, HUMAN", ["a rifle", "a sailor"]),
    ],
)
def test_restrictions_join_classes_with_and_and_or(bench, classes, texts):
    frames = frame("VP1(TOOK)", "active_verb_broad_p(VP1)", f"dobj <- Loot <- {classes}")
    assert [text for _, text in bench.extract(frames, "They took a truck, a rifle and a sailor.")] == texts


def test_a_slot_without_a_name_is_named_after_its_role(bench):
    frames = frame("VP1(SANK)", "active_verb_broad_p(VP1)", "subj", "PP(NEAR) <- <- LOCATION")
    assert bench.extract(frames, "A tug sank near Yemen.") == [("subj", "A tug"), ("PP(near)", "Yemen")]


def test_written_frames_read_back_the_same(bench):
    text = WRECK + frame(
        "VP2(BOARD)", f"{CHAIN} no_negate_verb_p(VP1)", "dobj <- <- SHIP^WEAPON", "PP(out of)"
    )
    frames = read_frames(source(text), bench.language.hierarchy, raise_errors)
    written = "".join(map(write_frame, frames))
    assert len(frames) == 2
    assert read_frames(source(written), bench.language.hierarchy, raise_errors) == frames


def test_the_right_frame_is_found_among_thousands(bench):
    words = [f"WORD{number}" for number in range(3000)] + ["SANK"]
    frames = "".join(frame(f"VP1({word})", "active_verb_broad_p(VP1)", "subj") for word in words)
    assert bench.extract(frames, "A tug sank.") == [("subj", "A tug")]
