import pytest

from tests.patterns.bench import source
from wirecoder.patterns import transducer
from wirecoder.patterns.grammars import Cascade
from wirecoder.patterns.rules import RuleFailure
from wirecoder.patterns.sheet import Sheet

HEAD = "Phase: p\nInput: Word\n"


def rows(found):
    return [(finding.type, finding.text, finding.attributes) for finding in found]


@pytest.mark.parametrize(
    ("pattern", "sentence", "texts"),
    [
        ('("Ahoy"):x', "AHOY, ahoy!", ["AHOY", "ahoy"]),
        ("(ahoy):x", "Ahoy there", ["Ahoy"]),
        ("(“ahoy”):x", "Ahoy there", ["Ahoy"]),
        ('({Word.lemma == "AHOY"}):x', "Ahoy there", ["Ahoy"]),
        ('({Word.text == "ahoy"}):x', "Ahoy, ahoy", ["ahoy"]),
        ('("ship"):x', "The ships sank", []),
        ("({Word.root == ship}):x", "The ships sank", ["ships"]),
        ("({Word.N == true, Word.number == singular}):x", "The crew left the ships", ["crew"]),
        ("({Word.sem == weapon}):x", "They found a rifle", ["rifle"]),
        ("({Word.WEAPON == true}):x", "They found a rifle", ["rifle"]),
        ('("red" | "green" "sea"):x', "red sea, green sea, green", ["red", "green sea"]),
        ('("a" ("b")* "c"):x', "a c a b b c a b", ["a c", "a b b c"]),
        ('("a" ("b")+ "c"):x', "a c a b b c", ["a b b c"]),
        ('("a" ("b")? "c"):x', "a c a b c a b b c", ["a c", "a b c"]),
        ('("b")* :x', "a b b", ["b b"]),
        ('("at" "least" "two"):x', "At least two left", ["At least two"]),
        ('("at least two"):x', "At least two left", ["At least two"]),
        ('<"mr."> ({Word}):x', "Mr. Mayor met the mayor", ["Mayor"]),
        ('({Word}):x <"tons">', "five tons, six men", ["five"]),
        ('<"a"> ("a"):x <"a">', "a a a a", ["a", "a"]),
        ('<"a" ("b")* | "c"> ("d"):x', "a b b d b d c d", ["d", "d"]),
        ("({Word.value == 12}):x", "12, twelve, 13", ["12", "twelve"]),
        ('({Word.value != 12, Word.NUMBER == "true"}):x', "12, 13", ["13"]),
        ("({Word.value < 10}):x", "9 or 10 men", ["9"]),
        ("({Word.value <= 9.5}):x", "9.5 or 10", ["9.5"]),
        ('({Word.value > "999"}):x', "999 or 1,200", ["1,200"]),
        ("({Word.lemma >= 10}):x", "9 or 10 men", ["10"]),
        ('({Word.lemma < "B"}):x', "an ox", ["an"]),
        ("({Word.absent == false}):x", "one two", ["one", "two"]),
        ("({Word.absent != false} | {Word.absent == 0} | {Word.absent < 1}):x", "one two", []),
        ("(({Word}):a {Word.lemma == :a.Word.lemma}):x", "it was Very very far", ["Very very"]),
        ("({Word}):x <{Word.value > :x.Word.value}>", "5 3 8 1", ["3"]),
        ("<({Word}):a> ({Word.value > :a.Word.value}):x", "5 3 8 1", ["8"]),
        ("({ANY} Word):x", "a b c", ["a b"]),
    ],
)
def test_patterns(bench, pattern, sentence, texts):
    assert bench.texts(pattern, sentence) == texts


@pytest.mark.parametrize(
    ("inputs", "pattern", "texts"),
    [
        ("NP", "({NP.role == subj}):x", ["Kenyan police"]),
        ("NP", "({NP.preposition == in}):x", ["Mombasa"]),
        ("NP", "({NP} {NP}):x", ["Kenyan police have arrested two sailors", "Mombasa on Friday"]),
        ("NP", '("sailors"):x', ["two sailors"]),
        ("NP", "({NP.any_value == 2}):x", ["two sailors"]),
        ("PP", "({PP.time == true}):x", ["on Friday"]),
        ("VP", "({VP.root == arrest, VP.voice == active, VP.negated == false}):x", ["have arrested"]),
        ("Word, Entity", '"in" ({Entity.type == LOCATION}):x', ["Mombasa"]),
        ("Actor", "({Actor.country == KEN}):x", ["Kenyan", "Mombasa"]),
        ("Actor", "({Actor.place == true}):x", ["Mombasa"]),
        ("Actor", "({Actor.agent == true, Actor.code == COP}):x", ["police"]),
    ],
)
def test_grammars_see_chunks_entities_and_actors(bench, inputs, pattern, texts):
    sentence = "Kenyan police have arrested two sailors in Mombasa on Friday."
    assert bench.texts(pattern, sentence, f"Input: {inputs}") == texts


RIVALS = """
Rule: short Priority: 9 ("a"):x --> :x.Short = @
Rule: early ("a" "b"):x --> :x.Early = @
Rule: late ("a" "b"):x --> :x.Late = @
Rule: low Priority: -1 ("a" "c"):x --> :x.Low = @
Rule: high ("a" "c"):x --> :x.High = @
"""


def test_the_longest_match_wins_then_priority_then_file_order(bench):
    assert [one.type for one in bench.annotate(HEAD + RIVALS, "a b a c a d")] == ["Early", "High", "Short"]


def test_the_priority_option_puts_priority_before_length(bench):
    found = bench.annotate(HEAD + "Options: priority" + RIVALS, "a b a c")
    assert [one.type for one in found] == ["Short", "Short"]


def test_context_adds_nothing_to_the_length_of_a_match(bench):
    rules = 'Rule: one ("a"):x <"b" "c"> --> :x.One = @  Rule: two ("a" "b"):x --> :x.Two = @'
    assert [one.type for one in bench.annotate(HEAD + rules, "a b c")] == ["Two"]


def test_a_plain_label_has_one_span_and_a_set_label_one_for_each_annotation(bench):
    rule = """Rule: r (("port"):first "sudan")+:whole -->
        :first.Part = @, :whole.Name.words = :whole.Word.lemma, :whole.Name.first = :first.Word"""
    part, name = bench.annotate(HEAD + rule, "To Port Sudan")
    assert (part.text, part.start, part.end, part.attributes) == ("Port", 3, 7, {})
    assert name.attributes == {
        "words": ["port", "sudan"],
        "first": {"type": "Word", "start": 3, "end": 7, "text": "Port"},
        "@spans": [[3, 7], [8, 13]],
    }


def test_a_plain_label_refers_to_its_last_annotation_and_a_set_label_gathers_over_a_loop(bench):
    rule = """Rule: r (({Word.value > 0})+:n (",")?)+ :x -->
        :x.List.last = :x.Word.text, :x.List.sum = sum[:n.Word.value], :x.List.size = count[:n]"""
    assert rows(bench.annotate(HEAD + rule, "1, 2, 4")) == [
        ("List", "1, 2, 4", {"last": "4", "sum": 7, "size": 3})
    ]


def test_assignments_share_an_annotation_and_plus_equals_builds_a_set(bench):
    rule = """Rule: r ("oil" "tanker"):x --> :x.Ship = @, :x.Ship.big = true, :x.Ship.tons = 1.5,
        :x.Ship.tags += oil, :x.Ship.tags += "at sea", :x.Ship.tags += oil, :x.Ship.copy = :x.Ship.tons"""
    attributes = {"big": True, "tons": 1.5, "tags": ["oil", "at sea"], "copy": 1.5}
    assert rows(bench.annotate(HEAD + rule, "an oil tanker")) == [("Ship", "oil tanker", attributes)]


def test_a_condition_can_test_whether_an_optional_label_matched(bench):
    rule = """Rule: r (({Word.WEEKDAY == true})?:1 "night"):rhs -->
        (IF :1.Word.lemma != false THEN :rhs.When.lemma = :1.Word.lemma ELSE :rhs.When = @)"""
    assert [one.attributes for one in bench.annotate(HEAD + rule, "Friday night, one night")] == [
        {"lemma": "friday"},
        {},
    ]


@pytest.mark.parametrize(
    ("condition", "result"),
    [("T & T", True), ("T & F", False), ("F | T", True), ("T | T & F", False), ("F & F | T", True)],
)
def test_conditions_go_from_left_to_right(bench, condition, result):
    condition = condition.replace("T", ":x.Word.value == 1").replace("F", ":x.Word.value > 1")
    rule = f"Rule: r ({{Word}}):x --> (IF {condition} THEN :x.X.ok = true ELSE :x.X.ok = false)"
    assert bench.annotate(HEAD + rule, "1")[0].attributes == {"ok": result}


def test_a_later_phase_sees_what_earlier_ones_wrote_and_nothing_else(bench):
    grammar = """
    Phase: numbers Input: Word Options: internal
    Rule: n ({Word.value > 0})+ :x --> :x.Number.value = number[:x]
    Phase: rises Input: Number
    Rule: r (({Number}):a {Number.value > :a.Number.value}):x --> :x.Rise.to = :x.Number.value
    """
    found = bench.annotate(grammar, "It went from two dozen ships to nearly 1.5 thousand")
    assert rows(found) == [("Rise", "two dozen ships to nearly 1.5 thousand", {"to": 1500})]


def test_a_phase_can_add_to_an_annotation_but_does_not_see_its_own_output(bench):
    grammar = """
    Phase: one Input: Word
    Rule: mark ("a"):x --> :x.Word.seen = true
    Rule: blind <{Word.seen == true}> ("b"):x --> :x.Wrong = @
    Phase: two Input: Word
    Rule: again ({Word.seen == true, Word.lemma == a}):x --> :x.Word.twice = true
    """
    assert rows(bench.annotate(grammar, "a b")) == [("Word", "a", {"seen": True, "twice": True})]


def test_a_macro_puts_its_actions_before_the_rule_s(bench):
    grammar = """
    Plain[X, lbl] ==> {Word.X == true, Word.ADJ == false} --> :lbl.Item.X = true, :lbl.Item.type = macro, ;;
    Phase: p Input: Word
    Rule: r (Plain<<N, mine>>):mine --> :mine.Item.type = rule
    """
    assert rows(bench.annotate(grammar, "a rusty trawler")) == [
        ("Item", "trawler", {"N": True, "type": "rule"})
    ]


def test_macros_nest_in_bodies_and_in_arguments(bench):
    grammar = """
    Twice[part] ==> part part --> ;;
    Say[word] ==> "word" --> :x.X.said += word ;;
    Call[word] ==> Twice<<Twice<<Say<<word>> >> >> {Word.PUNCT == true, Word.lemma != ","} --> ;;
    Rule: r (Call<<mayday>>):x -->
    """
    found = bench.annotate(grammar, "Mayday mayday mayday mayday!")
    assert rows(found) == [("X", "Mayday mayday mayday mayday!", {"said": ["mayday"]})]


def test_functions_guard_patterns_give_values_and_act(bench):
    noted = []
    rule = """Rule: r ({Word}):x even[:x.Word.value] --> :x.X.half = half[:x.Word.value],
        :x.X.set = letters[], note[^:x.Word.lemma]"""
    found = bench.annotate(
        HEAD + rule,
        "3 4 5",
        even=lambda value: value % 2 == 0,
        half=lambda value: value / 2,
        letters=lambda: {"b", "a"},
        note=lambda word: noted.append((word.text, word.get("value"))),
    )
    assert rows(found) == [("X", "4", {"half": 2.0, "set": ["a", "b"]})]
    assert noted == [("4", 4)]


def test_a_refusing_function_lets_a_shorter_match_through(bench):
    rule = "Rule: r ({Word})+ :x short[:x] --> :x.X = @"
    found = bench.annotate(HEAD + rule, "a b c", short=lambda words: len(words) < 3)
    assert [one.text for one in found] == ["a b", "c"]


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ('("a")?:x "b" --> :x.X = @', r"rule r \(test:3\) assigns to :x, which matched nothing"),
        ('("b"):x --> :x.X.y = divide[]', "called divide, which failed with ZeroDivisionError"),
        ('("b"):x --> :x.X.y = odd[]', "returned nan, which is no number"),
        ("(({Word})+:x | {Word})+ never[:x] -->", "tried over 200,000 ways"),
    ],
)
def test_a_rule_that_fails_names_itself_and_the_cause(bench, rule, message):
    functions = {"divide": lambda: 1 / 0, "odd": lambda: float("nan"), "never": lambda words: False}
    with pytest.raises(RuleFailure, match=message):
        bench.annotate(f"{HEAD}Rule: r {rule}", "b " * 30, **functions)


@pytest.mark.parametrize(("last", "count"), [("c", 0), ("b", 1)])
def test_patterns_that_would_make_a_backtracker_run_for_ever_end(bench, last, count):
    pattern = '(((("a")+)+ | "a" "a" | {NP})+ ("a" | {Word})* "b"):x'
    assert len(bench.texts(pattern, "a " * 150 + last, "Input: Word, NP")) == count


def test_forgetting_states_changes_no_result(bench, monkeypatch):
    monkeypatch.setattr(transducer, "MOST_STATES", 1)
    cascade = Cascade([source('Rule: r <"a"> ("b")+ :x <"c"> --> :x.X = @')], bench.language)
    for _ in range(3):
        sheet = Sheet(bench.reader.parser.parse("b c a b b c"))
        cascade.run(sheet)
        assert [one.text for one in sheet.reported] == ["b b"]


@pytest.mark.parametrize(
    ("constraint", "texts"),
    [
        ("Word.root == tug", ["tugs", "Tug"]),
        ('Word.text == "Tug"', ["Tug"]),
        ("Word.lemma > tub", ["tugs", "Tug", "two"]),
        ("Word.value == 2", ["two"]),
        ("Word.case == all_upper", ["RIGS"]),
    ],
)
def test_words_that_are_alike_in_all_else_are_told_apart(bench, constraint, texts):
    assert bench.texts(f"({{{constraint}}}):x", "rigs, tugs, Rig, Tug, RIGS, one, two") == texts
