from tests.dictionaries.reading import places, read, read_clean
from wirecoder.dictionaries.entries import Discard
from wirecoder.dictionaries.readers.discards import read_discards


def test_stems_whole_words_and_stories():
    assert read_clean(read_discards, "CURL # sport\nPOOL C_\n+ Chess Olympiad\n1850") == {
        "curl": Discard("CURL", False, "f0:1"),
        "pool c ": Discard("POOL C_", False, "f0:2"),
        "chess olympiad": Discard("Chess Olympiad", True, "f0:3"),
        "1850": Discard("1850", False, "f0:4"),
    }


def test_a_story_discard_beats_a_sentence_discard_of_its_layer_only():
    discards, faults = read(read_discards, "POLO\n+POLO\n+polo")
    assert discards["polo"] == Discard("POLO", True, "f0:2")
    assert places(faults) == [(1, "warning"), (3, "note")]
    assert not read_clean(read_discards, "+POLO", "POLO")["polo"].whole_story


def test_a_line_with_no_word_does_not_discard_everything():
    discards, faults = read(read_discards, "+\n_\nPERU [PER]")
    assert (discards, places(faults)) == ({}, [(1, "warning"), (2, "warning"), (3, "warning")])
