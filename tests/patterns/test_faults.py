import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.patterns.bench import source
from wirecoder.errors import WirecoderError
from wirecoder.patterns.grammars import Cascade
from wirecoder.patterns.rules import RuleFailure

FRAME = "CF:\nName: n\nAnchor: VP1(SANK)\nAct_Fcns: active_verb_broad_p(VP1(SANK))\n"
DOUBLING = "M0[] ==> a a --> ;;\n" + "".join(f"M{n + 1}[] ==> M{n}<<>> M{n}<<>> --> ;;\n" for n in range(39))

# ¦ marks where the fault must be reported.
ERRORS = [
    ("grammars", "¦", "has no rule"),
    ("grammars", "¦hello there", "expected Phase:"),
    ("grammars", 'Rule: r ("a" ¦--> :x.X = @', "expected )"),
    ("grammars", 'Rule: r\n  ("a"):x¦', "expected -->"),
    ("grammars", 'Rule: r (¦"a):x --> :x.X = @', "string never ends"),
    ("grammars", 'Rule: r "a" --> ¦/* unfinished', "comment never ends"),
    ("grammars", 'Rule: r (("a")?)¦* -->', "can match nothing"),
    ("grammars", 'Rule: r "b" (("a")* | "c")¦+ -->', "can match nothing"),
    ("grammars", "Rule: r (¦)* -->", "expected a pattern element"),
    ("grammars", 'Rule: r ¦"" -->', "empty string"),
    ("grammars", "Rule: r ¦count[1] -->", "matches no annotation"),
    ("grammars", "Rule: r {¦NP} -->", "not an input"),
    ("grammars", "Input: Word, NP Rule: r {Word, ¦NP} -->", "both Word and NP"),
    ("grammars", "Rule: r {Word.N ¦= true} -->", "expected a comparison"),
    ("grammars", 'Rule: r ("a"):name --> :¦nmae.X = @', "write name if you meant that"),
    ("grammars", 'Rule: r {Word.lemma == :¦x.Word.lemma} ("a"):x -->', "no label x"),
    ("grammars", 'Rule: r ("a"):x ("a" "b")+:¦x -->', "both : and +:"),
    ("grammars", 'Rule: r (("a" "b")+:x)+:¦x -->', "inside itself"),
    ("grammars", 'Rule: r ("a"):x --> :x.X.y = ¦@', "no attribute's value"),
    ("grammars", 'Rule: r ("a"):x --> :x.X = ¦3', "no attribute to take"),
    ("grammars", 'Rule: r ("a"):x --> :x.X = @ ¦:x.Y = @', "put commas between"),
    ("grammars", 'Rule: r ("a"):x --> (IF :x.Word.N == true ¦:x.X = @)', "expected THEN"),
    ("grammars", 'Rule: r Priority: ¦high "a" -->', "whole number"),
    ("grammars", 'Rule: r "a" --> ¦Input: NP', "after a rule"),
    ("grammars", 'Rule: r "a" --> ¦nowhere[]', "no function is named nowhere"),
    ("grammars", 'Rule: r "a" --> ¦os.getcwd[]', "registered name"),
    ("grammars", 'Rule: r "a" --> ¦text[1, 2]', "2 arguments"),
    ("grammars", "Rule: r ¦M<<a>> -->", "no macro is named M"),
    ("grammars", "M[a, b] ==> a b --> ;; Rule: r ¦M<<a>> -->", "takes 2 arguments, not 1"),
    ("grammars", "M[a] ==> a --> ;; Rule: r ¦M<<a -->", "never ends"),
    ("grammars", "M[a] ==> a -->¦ Rule: r a -->", "expected ;;"),
    ("grammars", "M[a] ==> a ¦M<<a>> --> ;; Rule: r M<<b>> -->", "M never ends: M calls M"),
    ("grammars", "M[a] ==> a ¦M<<a>> --> ;; Rule: unused b -->", "M never ends"),
    ("grammars", "A[] ==> B<<>> --> ;; B[] ==> ¦A<<>> --> ;; Rule: r A<<>> -->", "A calls B calls A"),
    ("grammars", "M[f] ==> f<<f>> --> ;; Rule: r M<<¦M>> -->", "M never ends"),
    ("grammars", "M[] ==> {Word.N ¦true} --> ;;\nRule: r M<<>> -->\nRule: s M<<>> -->", "a comparison"),
    ("grammars", DOUBLING + "¦Top[] ==> M39<<>> --> ;; Rule: r Top<<>> -->", "grows past"),
    ("grammars", "Rule: r " + "(" * 50 + "¦" + "(" * 5000, "nested more than 50 deep"),
    ("recognizers", "<NP> ¦<WORD:sem=MONHT> -> NP-TIME", "write MONTH"),
    ("recognizers", "¦<VP> -> NP-X", "no predicate VP"),
    ("recognizers", "¦<WORD:size=3> -> NP-X", "no constraint size"),
    ("recognizers", "¦<WORD:case=MIXED> -> NP-X", "ALL_UPPER"),
    ("recognizers", "¦<WORD:word=a&NP-HEAD:word=b> -> NP-X", "different things"),
    ("recognizers", "<NP>\n<NP> ¦-> PERSON", "NP-PERSON"),
    ("recognizers", "<NP> ¦<NP>", "no arrow"),
    ("recognizers", "¦<NP>* -> NP-X", "nothing at all"),
    ("recognizers", "<NP> ¦of <NP> -> NP-X", "no predicate or arrow"),
    ("frames", "¦Name: n", "does not begin a case frame"),
    ("frames", "¦CF:\nName: n", "no anchor"),
    ("frames", "¦CF:\nName: n\nAnchor: VP1(A)", "no activation function"),
    ("frames", "CF:\nName: n\nAnchor: ¦SANK", "anchor cannot be read"),
    ("frames", FRAME + "¦Name: m", "second name"),
    ("frames", FRAME + "¦Slots: subj", "write Slot"),
    ("frames", FRAME + "  ¦activ_verb_broad_p(VP1)", "write active_verb_broad_p"),
    ("frames", FRAME + "  ¦has_dobj_following_r(VP1)", "write has_dobj_following_r(VP1 NP1)"),
    ("frames", FRAME + "  ¦no_negate_verb_p(VP2)", "nothing ties VP2"),
    ("frames", FRAME + "  ¦no_negate_verb_p(VP1(SUNK))", "both SANK and SUNK"),
    ("frames", FRAME + "  no_negate_verb_p(VP1¦", "or )"),
    ("frames", FRAME + "Slot: ¦subject", "slot cannot be read"),
    ("frames", FRAME + "Slot: ¦np", "has no np"),
    ("frames", FRAME + "Slot: subj <- Ship <- VEHICLE, ¦WAEPON", "write WEAPON"),
]
WARNINGS = [
    ("grammars", "Rule: r {Word.¦lema == a} -->", "write lemma"),
    ("grammars", "Input: ¦Wrod Rule: r {Wrod} -->", "write Word"),
    ("grammars", 'Options: ¦fast Rule: r "a" -->', "no effect"),
    ("grammars", "Rule: r ({Word.N == true})¦+:x -->", "put a space"),
    ("grammars", 'Rule: r "a" --> Rule: ¦r "b" -->', "also has a rule named r"),
    ("frames", "¦# nothing yet", "no case frame"),
]


@pytest.mark.parametrize(
    ("severity", "kind", "marked", "words"),
    [("error", *row) for row in ERRORS] + [("warning", *row) for row in WARNINGS],
    ids=lambda value: value[:30],
)
def test_a_fault_has_its_line_column_and_remedy(bench, severity, kind, marked, words):
    before = marked.partition("¦")[0].split("\n")
    faults = bench.faults(kind, marked.replace("¦", ""))
    here = [fault for fault in faults if (fault.line, fault.column) == (len(before), len(before[-1]) + 1)]
    assert [fault.severity for fault in here] == [severity], faults
    assert words in str(here[0])


def test_every_faulty_rule_of_a_file_is_reported(bench):
    faults = bench.faults("grammars", 'Rule: a ( -->\nRule: b "b" -->\nRule: c {X} -->\nRule: d "d" --> $')
    assert [fault.line for fault in faults] == [1, 3, 4]


def test_a_faulty_grammar_is_never_run(bench):
    with pytest.raises(WirecoderError, match="test:1:10: error"):
        Cascade([source("Rule: r {X} -->")], bench.language)


@pytest.mark.parametrize("kind", ["details", "recognizers"])
def test_our_own_rules_have_no_fault(bench, kind):
    files = bench.bundle.files(kind)
    assert files
    assert bench.faults(kind, *[file.text for file in files]) == []


SOUND = {
    "grammars": """M[a, l] ==> ({Word.a == true}):l --> :l.X.y += a, ;;
        Phase: p Input: Word, NP Options: internal
        Rule: r Priority: 2 <("the")?> (M<<N, m>> | {NP} ("of" {Word.value >= :m.Word.value})*)+:x <{ANY}>
        --> (IF :m != false & :x.Word.N == true THEN :x.Y.n = count[:x] ELSE :x.Z = @)""",
    "recognizers": "<NP-HEAD:sem=HUMAN&ANYWORD:tag=N>+ <PUNC:word=comma|WORD:tag=PREP>? -> NP-X # why",
    "frames": FRAME
    + " has_dobj_following_r(VP1 &NP1(~SHIP))\nType: t\nSlot: PP(of) <- a <- HUMAN^TITLE, SHIP",
}


@pytest.mark.parametrize("kind", SOUND)
@given(data=st.data())
def test_damaged_rules_are_refused_in_place_or_run(bench, kind, data):
    pieces = re.findall(r"\w+|\s+|-->|==>|<<|>>|.", SOUND[kind])
    for _ in range(data.draw(st.integers(0, 3))):
        place = data.draw(st.integers(0, len(pieces) - 1))
        pieces[place] = data.draw(st.one_of(st.just(""), st.sampled_from(pieces), st.text(max_size=2)))
    text = "".join(pieces)
    faults = bench.faults(kind, text)
    assert all(1 <= fault.line <= text.count("\n") + 1 and fault.column and fault.remedy for fault in faults)
    if all(fault.severity != "error" for fault in faults):
        sentence = "The Navy sank ships of the rebels, 3 of 4."
        try:
            if kind == "recognizers":
                found = bench.entities(sentence, text)
            else:
                found = (bench.annotate if kind == "grammars" else bench.extract)(text, sentence)
        except RuleFailure as failure:
            assert "matched nothing" in str(failure)
        else:
            assert all(row[1] for row in found) or kind == "grammars"
