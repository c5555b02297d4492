import pytest
from hypothesis import given
from hypothesis import strategies as st

from wirecoder.coding.build import build_bundle
from wirecoder.dictionaries.sources import Selection
from wirecoder.parsing.parser import Parser


@pytest.mark.parametrize(
    "sentences",
    [
        ["Troops fired.", "Nobody was hurt!", "Why?"],
        ["Gen. Alba met Mr. J. Ruiz of the U.S. Navy on Jan. 4."],
        ["The envoy flew to the U.S.", "The talks begin today."],
        ['"We will not go."', "The minister then left."],
        ['"Will they go?" he asked.'],
        ["Prices rose 2.5 percent.", "3,000 marched."],
        ["TROOPS FIRED ON THE U.N. CONVOY.", "TWO DIED."],
        ["police held dr. rao on monday.", "he was freed later."],
    ],
)
def test_ends_of_sentences(parser, sentences):
    assert parser.sentences(" ".join(sentences)) == sentences


def test_a_blank_line_ends_a_sentence_and_a_wrapped_line_does_not(parser):
    text = "Talks fail\r\n\r\nEnvoys left the\nhotel at noon.\n    They flew home."
    assert parser.sentences(text) == ["Talks fail", "Envoys left the\nhotel at noon.", "They flew home."]


def test_a_lost_space_still_ends_a_sentence(parser):
    assert parser.sentences("The talks ended.The envoys left.") == ["The talks ended.", "The envoys left."]


def test_users_can_add_abbreviations_and_followers(parser, tmp_path):
    (tmp_path / "abbreviations.txt").write_text("cde.\n")
    (tmp_path / "followers.txt").write_text("Envoys\n")
    extended = Parser(build_bundle(Selection(extend=(str(tmp_path),))))
    text = "They met Cde. Moyo in the U.K. Envoys left."
    assert parser.sentences(text) == ["They met Cde.", "Moyo in the U.K. Envoys left."]
    assert extended.sentences(text) == ["They met Cde. Moyo in the U.K.", "Envoys left."]


@given(st.text(alphabet="aT. \n!?\"'U)”"))
def test_splitting_loses_only_white_space(parser, text):
    assert "".join("".join(parser.sentences(text)).split()) == "".join(text.split())
