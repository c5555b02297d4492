import pytest

from wirecoder.coding.build import build_bundle
from wirecoder.learning.verb_lines import verb_root
from wirecoder.parsing.parser import Parser


@pytest.fixture(scope="module")
def lexicon():
    return Parser(build_bundle()).lexicon


@pytest.mark.parametrize(
    ("form", "root"),
    [
        ("trodden", "tread"),
        ("sjambokked", "sjambok"),
        ("zorbling", "zorble"),
        ("blorches", "blorch"),
        ("wumpified", "wumpify"),
        ("snerdized", "snerdize"),
        ("glimmocked", "glimmock"),
        ("frulk", "frulk"),
    ],
)
def test_the_root_of_a_verb_known_or_not(lexicon, form, root):
    assert verb_root(lexicon.word(form)) == root
