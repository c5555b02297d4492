import pytest

from wirecoder.dictionaries.faults import SourceFile
from wirecoder.learning.definitions.files import read_entries

TEXT = "If a mayor visits a city, she goes there"


def read(text, words):
    faults = []
    return read_entries(SourceFile("own.tsv", "own.tsv", text), words, faults.append), faults


@pytest.mark.parametrize(
    "text",
    [
        f"visit | {TEXT} | VB with OBJ | 042",
        f"# travel\n\n  visit|{TEXT}|[042]|VB with OBJ  \n",
        f"My words\t\t\nheadword\tdefinition\tgram\tcameo\nvisit\t{TEXT}\tVB with OBJ\t042",
        f"```text\nvisit | {TEXT} | VB with OBJ | 042\n```",
        f"visit: {TEXT} | VB with OBJ | 042",
        f"visit\t{TEXT}\tVB with OBJ\t042\t\t\n\t\t\t",
        f'visit,"{TEXT}",VB with OBJ,042',
        f'sep=;\n"visit";"{TEXT}";"VB with OBJ";"042"',
        'visit,"If a mayor visits a city,\nshe goes there",VB with OBJ,042',
        f"CAMEO code\tNotes\tHeadword\tGrammar\tDefinition\n042\tmine\tvisit\tVB with OBJ\t{TEXT}",
        f"| word | definition | gram | code |\n|---|---|---|---|\n| visit | {TEXT} | VB with OBJ | 042 |",
    ],
)
def test_layouts(words, text):
    (entry,), faults = read(text, words)
    assert entry.definition[:4] == ("visit", TEXT, "VB with OBJ", "042")
    assert not faults


def test_every_bad_line_is_reported_and_the_rest_are_read(words):
    lines = [
        f"visit | {TEXT}",
        "visit",
        "visit | It rained.",
        f"visit | {TEXT} | 42",
        "visit | A visit is a trip",
    ]
    entries, faults = read("\n".join(lines), words)
    assert [(entry.def_no, entry.sense_no, entry.definition.line) for entry in entries] == [
        (1, 1, 1),
        (2, 2, 5),
    ]
    assert [(fault.line, fault.problem) for fault in faults] == [
        (2, "the line has only one field"),
        (3, "the sentence does not use the headword 'visit'"),
        (4, "'42' is not a CAMEO code"),
    ]
    assert "If an army shells" in faults[1].remedy


def test_an_empty_cell(words):
    assert read("headword,definition\nvisit,\n", words)[1][0].problem == "the row has no definition"


def test_a_file_without_definitions(words):
    assert [fault.problem for fault in read("# later\n", words)[1]] == ["the file holds no definition"]
