import pytest

from tests.dictionaries.reading import places, read, read_clean, verbs_reader
from wirecoder.dictionaries.entries import Code, Transformation
from wirecoder.dictionaries.readers import synsets

HEADER = "--- BLOCK [070] ---\n"


def forms(line):
    verbs = read_clean(verbs_reader, HEADER + line)
    return {
        " ".join((*sense.before, f"<{word}>", *sense.after))
        for word, senses in verbs.senses.items()
        for sense in senses
    }


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("PROVIDE", {"<provide>", "<provides>", "<provided>", "<providing>"}),
        ("lend {lends, lent};remark", {"<lend>", "<lends>", "<lent>"}),
        ("LEND [071] {LENT}", {"<lend>", "<lent>"}),
        ("BEWARE {}", {"<beware>"}),
        ("+CHIP_IN", {"<chip> in", "<chips> in", "<chipped> in", "<chipping> in"}),
        ("+DEAL_OUT {+DEALT_OUT DEALS_OUT DEALING}", {f"<deal{end}> out" for end in ("", "t", "s", "ing")}),
        ("AIR_+DROP {}", {"air <drop>", "<air drop>"}),
        ("RE-ARM {RE-ARMS}", {"<re arm>", "re <arm>", "<re arms>", "re <arms>"}),
        ("=SUBSIDY", {"<subsidy>", "<subsidies>"}),
        ("=FOOD_AID {}", {"food <aid>", "<food aid>"}),
        ("=+LINE_OF_CREDIT", {"<line> of credit", "<lines> of credit"}),
    ],
)
def test_forms(line, expected):
    assert forms(line) == expected


@pytest.mark.parametrize(
    ("written", "code"),
    [
        ("", Code("070")),
        ("[0874]", Code("0874")),
        ("[---]", Code("")),
        ("[042:043]", Code("042", "043")),
        ("[:173]", Code("", "173")),
        ("[intend]", Code("INTEND")),
    ],
)
def test_a_verb_has_its_own_code_or_its_blocks(written, code):
    assert read_clean(verbs_reader, f"{HEADER}GIVE{written}").senses["give"][0].code == code


@pytest.mark.parametrize(
    ("header", "code"),
    [("--- A [120]---", "120"), ("---A[120]---  ---", "120"), ("— A [120] —", "120"), ("--- A  ###", "")],
)
def test_untidy_headers(header, code):
    (block,) = read_clean(verbs_reader, header + "\nSPURN").blocks
    assert (block.name, block.code) == ("A", Code(code))


@pytest.mark.parametrize(
    "code", ["[12x]", "[12]", "[12000]", "[120!]", "[1:2:3]", "[]", "[:]", "[١٢٠]", "[120"]
)
def test_a_malformed_code_never_becomes_one(code):
    verbs, faults = read(verbs_reader, f"--- SPURN {code} ---\nSPURN\n{HEADER}SNUB {code}\n- * OFFER {code}")
    assert [verbs.senses[verb][0].code for verb in ("spurn", "snub")] == [Code(""), Code("")]
    assert verbs.blocks[1].patterns == ()
    assert set(places(faults)) == {(1, "warning"), (4, "warning"), (5, "warning")}


def test_a_number_outside_cameo_is_kept_with_a_warning():
    verbs, faults = read(verbs_reader, "--- RAID [223] ---\nRAID")
    assert (verbs.senses["raid"][0].code, places(faults)) == (Code("223"), [(1, "warning")])


def test_a_verb_in_two_blocks_keeps_both_senses_and_both_lines_are_named():
    verbs, (fault,) = read(verbs_reader, "--- A [111] ---\nCHIDE\n--- B [130] ---\nCHIDE")
    assert [(sense.code.forward, sense.block) for sense in verbs.senses["chided"]] == [("111", 0), ("130", 1)]
    assert (fault.line, fault.severity) == (4, "warning")
    assert "dir/f0:2" in fault.problem


def test_longer_entries_come_first_and_then_higher_layers():
    verbs = read_clean(verbs_reader, HEADER + "HAND\n+HAND_OVER", "--- A [111] ---\nHAND")
    assert [sense.rule for sense in verbs.senses["handed"]] == ["f0:3", "f1:2", "f0:2"]


def test_a_noun_and_a_verb_of_one_spelling_do_not_conflict():
    verbs = read_clean(verbs_reader, HEADER + "AID\n=AID [073]")
    assert [sense.is_noun for sense in verbs.senses["aid"]] == [False, True]


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ("- * AID [070]", 1),
        ("GIVE", 1),
        (HEADER + "- * AID [070]", 1),
        (HEADER + "* AID [070]", 2),
        (HEADER + "GIVE {GAVE", 2),
        (HEADER + "+GIVE_+UP", 2),
    ],
)
def test_misplaced_lines(text, line):
    assert places(read(verbs_reader, text)[1]) == [(line, "warning")]


def test_a_block_does_not_run_on_into_the_next_file():
    verbs, _ = read(verbs_reader, "HAND", HEADER + "GIVE")
    assert verbs.senses["hand"][0].code == Code("")


def test_synsets_have_plurals_unless_an_underscore_stops_them():
    text = "&A\n+FERRY\n+ARMED ESCORT\n+CRAFT_\n+&B\n&B_\n+OUT_OF\n+&C\n&c\n+pass"
    assert read_clean(verbs_reader, text).synsets == {
        "&A": {"ferry", "ferries", "armed escort", "armed escorts", "craft", "out of", "pass", "passes"},
        "&B": {"out of", "pass", "passes"},
        "&C": {"pass", "passes"},
    }


def test_an_extension_adds_to_a_synset():
    assert read_clean(verbs_reader, "&A_\n+X", "&A_\n+Y").synsets == {"&A": {"x", "y"}}


@pytest.mark.parametrize("member", ["+&A", "+&NONE", "+$", "+GIVE_UP [080]"])
def test_a_bad_member_is_left_out(member):
    verbs, faults = read(verbs_reader, f"&A_\n+X\n{member}")
    assert (verbs.synsets, places(faults)) == ({"&A": {"x"}}, [(3, "warning")])


def test_nesting_has_limits(monkeypatch):
    chain = "".join(f"&S{number}_\n+W{number}\n+&S{number + 1}\n" for number in range(2000)) + "&S2000\n+END"
    verbs, faults = read(verbs_reader, chain)
    assert len(verbs.synsets["&S0"]) == synsets.MAX_SYNSET_DEPTH + 1
    assert "deep" in faults[0].problem
    monkeypatch.setattr(synsets, "MAX_NESTED_PHRASES", 3)
    verbs, faults = read(verbs_reader, "&A\n+X\n&B\n+&A\n&C\n+&A")
    assert (verbs.synsets["&C"], places(faults)) == (set(), [(6, "warning")])


VERBS = "--- HIT [190] ---\nRAID\n--- SAY [SAY] ---\nSTATE\n--- VOW [030] ---\nVOW\n"


def test_transformations_name_verbs_or_blocks():
    verbs = read_clean(verbs_reader, VERBS + "~ a (b . RAID ) SAY = a b 112\n~A(_ B Q)STATE=A B Q")
    assert verbs.transformations == [
        Transformation(
            "a", "b", ".", "190", 0, "SAY", 1, "a", "b", "112", "f0:7", "~ a (b . RAID ) SAY = a b 112"
        ),
        Transformation("a", "_", "b", "Q", -1, "SAY", 1, "a", "b", "Q", "f0:8", "~A(_ B Q)STATE=A B Q"),
    ]


@pytest.mark.parametrize(("name", "governor"), [("WILL_RAID", "INTEND"), ("VOW_RAID", "030")])
def test_a_transformation_may_name_one_verb_acting_on_another(name, governor):
    (rule,) = read_clean(verbs_reader, f"{VERBS}~ a (a b {name}) STATE = a b 138").transformations
    assert (rule.inner_governor, rule.inner_code) == (governor, "190")


@pytest.mark.parametrize(
    "line",
    [
        "~ a (a b FLY) STATE = a b 138",
        "~ a (a b RAID) STATE = a c 138",
        "~ a (a b RAID) STATE = a b 13x",
        "~ a (a RAID) STATE = a b 138",
    ],
)
def test_a_bad_transformation_is_left_out(line):
    verbs, faults = read(verbs_reader, VERBS + line)
    assert (verbs.transformations, places(faults)) == ([], [(7, "warning")])


def test_the_first_of_two_transformations_wins():
    verbs, faults = read(verbs_reader, VERBS + "~ a (a b RAID) SAY = a b 015\n~ a (a b RAID) SAY = a b 138")
    assert ([rule.new_code for rule in verbs.transformations], places(faults)) == (["015"], [(8, "warning")])
