import pytest

from wirecoder.coding.build import build_bundle, find_faults
from wirecoder.dictionaries.sources import Selection
from wirecoder.parsing import tags as t
from wirecoder.parsing import tokens
from wirecoder.parsing.parser import Parser


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("They won't go.", ["they", "will", "not", "go", "."]),
        ("Peru’s envoy didn't.", ["peru", "'s", "envoy", "did", "n't", "."]),
        ("The rebels' base", ["the", "rebels", "'s", "base"]),
        ("Cars as  well\nas vans", ["cars", "as well as", "vans"]),
        ("A U.S.-led raid cost $1,200.50.", ["a", "u.s.-led", "raid", "cost", "$", "1,200.50", "."]),
        (
            "The U.N.'s envoy (a Dane)--left",
            ["the", "u.n.", "'s", "envoy", "(", "a", "dane", ")", "--", "left"],
        ),
    ],
)
def test_tokens_and_their_offsets(parser, text, words):
    parse = parser.parse(text)
    assert [word.lower for word in parse.words] == words
    pieces = [parse.text_of(index, index + 1) for index in range(len(words))]
    assert "".join("".join(pieces).split()) == "".join(text.split())


def test_an_inflected_word_has_its_roots_and_their_classes(parser):
    assert parser.lexicon.word("fought").verb_root == "fight"
    assert parser.lexicon.word("warships").noun_root == "warship"
    soldiers = parser.lexicon.word("soldiers")
    assert soldiers.noun_root == "soldier"
    assert {"COMBATANT", "HUMAN", "ANIMATE"} <= soldiers.classes


@pytest.mark.parametrize(
    ("text", "origin", "tag"),
    [
        ("convoy", "LEX", t.NOUN),
        ("airdropped", "MOR", t.VERB),
        ("glorpation", "INF-MOR", t.NOUN),
        ("glorped", "INF-MOR", t.VERB),
        ("glorp", "INF-LEX", t.NOUN),
    ],
)
def test_where_a_tag_comes_from(parser, text, origin, tag):
    word = parser.lexicon.word(text)
    assert word.origin == origin
    assert word.likely & tag


def test_an_override_reaches_the_inflected_forms(parser, tmp_path):
    (tmp_path / "overrides.txt").write_text("mark NOUN MONEY\n")
    marks = Parser(build_bundle(Selection(extend=(str(tmp_path),)))).lexicon.word("marks")
    assert parser.lexicon.word("marks").tags & t.VERB
    assert not marks.tags & t.VERB
    assert "MONEY" in marks.classes


@pytest.mark.parametrize(
    ("name", "line", "problem"),
    [
        ("lexicon.txt", "dhow", "no part of speech"),
        ("lexicon.txt", "dhow NOUN BOATISH", "BOATISH is no feature or class"),
        ("hierarchy.txt", "HUMAN: ENTITY", "its own ancestor"),
        ("hierarchy.txt", "DHOW", "no line of a hierarchy"),
        ("phrases.txt", "alone", "no phrase or contraction"),
    ],
)
def test_a_bad_line_is_reported_where_it_stands(tmp_path, name, line, problem):
    (tmp_path / name).write_text(f"# a comment\n{line}\n")
    [fault] = find_faults(Selection(extend=(str(tmp_path),)))
    assert (fault.path, fault.line) == (str(tmp_path / name), 2)
    assert problem in fault.problem


def test_the_memo_of_spellings_is_bounded(parser):
    first = parser.tokenize("The convoy left.").words[1]
    assert parser.tokenize("A convoy came.").words[1] is first
    parser.tokenize("The " + " ".join(str(number) for number in range(tokens.MEMO_SIZE)))
    assert parser.tokenize("A convoy came.").words[1] is not first
