import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from wirecoder import Annotator, Coder
from wirecoder.coding.build import find_faults
from wirecoder.dictionaries.entries import Code
from wirecoder.dictionaries.faults import SourceFile
from wirecoder.dictionaries.files import decode
from wirecoder.dictionaries.readers.lines import BadLine
from wirecoder.dictionaries.sources import Selection
from wirecoder.errors import WirecoderError
from wirecoder.learning.autoslog.codes import typed_code
from wirecoder.learning.autoslog.results import table_text
from wirecoder.learning.autoslog.review import review
from wirecoder.learning.autoslog.table import table_line

# A sentence to learn from, its pattern, the marks, another sentence, and the source and target there.
CASES = [
    ("Peru sjambokked Chile.", "sjambokked <dobj>", "182", "", "Cuba was sjambokked by Mali.", "MLI CUB"),
    ("Peru was zorbled.", "<subj> was zorbled", "173", "", "Mali is zorbling Cuba.", "MLI CUB"),
    ("Peru was trodden by Chile.", "was trodden by <np>", "175", "", "Mali trod Cuba.", "MLI CUB"),
    ("Peru yodelled.", "<subj> yodelled", "141", "", "Mali is yodelling against Cuba.", "MLI CUB"),
    ("Peru baked the cakes.", "<subj> baked cakes", "073", "", "Mali bakes a cake for Cuba.", "MLI CUB"),
    (
        "Peru strolled past Chile.",
        "strolled past <np>",
        "150",
        "target",
        "Mali strolls past Cuba.",
        "MLI CUB",
    ),
    ("Peru shivered under Chile.", "shivered under <np>", "170", "source", "Mali shivers under Cuba.", "CUB"),
    (
        "Peru tried to tickle Chile.",
        "tried to tickle <dobj>",
        "130",
        "",
        "Mali tries to tickle Cuba.",
        "MLI CUB",
    ),
    (
        "Peru refused to hug Chile.",
        "<subj> refused to hug",
        "161",
        "",
        "Mali refuses to hug Cuba.",
        "MLI CUB",
    ),
    ("Peru is a puppet.", "<subj> is puppet", "050", "", "Mali is a puppet for Cuba.", "MLI CUB"),
    (
        "A serenade of Chile ended.",
        "serenade of <np>",
        "051",
        "",
        "Mali began a serenade of Cuba.",
        "MLI CUB",
    ),
    (
        "Peru criticized from Chile.",
        "criticized from <np>",
        "112",
        "",
        "Mali criticized Cuba from the rostrum.",
        "MLI CUB",
    ),
]


def sheet(patterns, marks):
    rows = list(csv.DictReader(table_text(patterns, False), delimiter="\t"))
    assert set(marks) <= {row["pattern"] for row in rows}
    return [
        row | dict(zip(("cameo", "slot"), marks.get(row["pattern"], ("", "")), strict=True)) for row in rows
    ]


def saved(rows, encoding="utf-8", above="", columns=None, **dialect):
    text = io.StringIO()
    writer = csv.DictWriter(text, columns or list(rows[0]), extrasaction="ignore", **dialect)
    writer.writeheader()
    writer.writerows(rows)
    return SourceFile("", "marked.csv", decode((above + text.getvalue()).encode(encoding), ""))


@pytest.fixture(scope="module")
def dictionary(learn, reader, tmp_path_factory):
    rows = sheet(learn(" ".join(case[0] for case in CASES)), {case[1]: case[2:4] for case in CASES})
    path = tmp_path_factory.mktemp("review") / "reviewed.verbs.txt"
    path.write_text(review(saved(rows), reader).verbs)
    return str(path)


@pytest.fixture(scope="module")
def coder(dictionary):
    return Coder(extend=[dictionary])


@pytest.mark.parametrize("case", CASES, ids=lambda case: case[1])
def test_a_coded_pattern_codes_other_forms_of_its_verb(coder, case):
    _, _, code, _, sentence, sides = case
    (event,) = coder.code(sentence)
    assert event.cameo == code
    assert f"{event.source_code} {event.target_code}".startswith(sides)


def test_the_dictionary_has_no_fault(dictionary):
    assert [fault for fault in find_faults(Selection(extend=(dictionary,))) if fault.severity != "note"] == []


@pytest.mark.parametrize(
    "sentence",
    ["Mali criticized Cuba.", "Mali refused to aid Cuba.", "Mali baked bread.", "Mali tickled Cuba."],
)
def test_other_uses_of_a_verb_keep_their_code(coder, sentence):
    assert [event.cameo for event in coder.code(sentence)] == [
        event.cameo for event in Coder().code(sentence)
    ]


@pytest.fixture(scope="module")
def marked(learn):
    patterns = learn('Rebels said, "We sautéed; we fled", and burned a bus. Peru met Chile.')
    return sheet(patterns, {"burned <dobj>": ("180", "Vehicle"), "<subj> sautéed": ("042", "")})


def test_a_named_slot_keeps_its_frame(marked, reader, tmp_path):
    (tmp_path / "frames.txt").write_text(review(saved(marked), reader).frames)
    findings = Annotator(frames=[tmp_path / "frames.txt"]).annotate(
        "Rioters burned two cars. Peru met Chile."
    )
    assert [(finding.slot, finding.text) for finding in findings] == [("Vehicle", "two cars")]


@pytest.mark.parametrize(
    "form",
    [
        {"encoding": "utf-8-sig", "delimiter": ","},
        {"encoding": "cp1252", "delimiter": ";"},
        {"encoding": "mac-roman", "delimiter": "\t", "lineterminator": "\r"},
        {"encoding": "utf-16", "delimiter": "\t", "quoting": csv.QUOTE_ALL},
        {"above": "sep=;\nMy review;;\n\n", "delimiter": ";"},
        {"columns": ["frame", "notes", "slot", "cameo"]},
    ],
)
def test_the_table_comes_back_from_a_spreadsheet(marked, reader, form):
    expected = review(saved(marked), reader)
    assert "[042]" in expected.verbs
    rows = [row | {"cameo": row["cameo"].lstrip("0")} for row in reversed(marked)]
    assert review(saved(rows, **form), reader) == expected


@pytest.mark.parametrize(
    ("cell", "code"),
    [
        ("190", Code("190")),
        ("42", Code("042")),
        ("211", Code("0211")),
        ("173,0", Code("173")),
        ("'014", Code("014")),
        ("[042:043]", Code("042", "043")),
        ("[:173]", Code("", "173")),
        ("[---]", Code("")),
        ("try", Code("TRY")),
    ],
)
def test_codes_as_spreadsheets_leave_them(cell, code):
    assert typed_code(cell) == code


@pytest.mark.parametrize(
    ("cell", "message"),
    [
        ("14", r"\[140\].* or \[014\]"),
        ("4", r"\[040\]"),
        ("42:43:00", "a time"),
        ("999", "not a CAMEO"),
        ("²", "not a"),
    ],
)
def test_doubtful_codes_are_refused(cell, message):
    with pytest.raises(BadLine, match=message):
        typed_code(cell)


def test_every_faulty_row_is_named(learn, reader):
    marks = {"<subj> was burned": ("180", ""), "burned <dobj>": ("190", ""), "<subj> burned": ("x", "")}
    rows = sheet(
        learn("Rebels burned buses. Cars were burned."), marks | {"<subj> burned buses": ("", "a <- b")}
    )
    with pytest.raises(WirecoderError) as raised:
        review(saved([*rows, rows[0] | {"frame": "CF: / Name: cut"}]), reader)
    assert [line.split("; ")[0] for line in str(raised.value).splitlines()] == [
        "marked.csv:2: error: 'X' is not a CAMEO code",
        "marked.csv:3: error: 'a <- b' cannot name a slot",
        "marked.csv:5: error: `burned <dobj>` has the code [190], but to the verb dictionary it is the same "
        "as `<subj> was burned` on line 4, which has [180]",
        "marked.csv:6: error: the `frame` cell is damaged (the frame has no anchor)",
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no row names the columns"),
        ("pattern\tcameo\tslot\n", "x:1: the header has 0 columns named `frame`"),
        ("cameo,slot,frame\n,,CF:\n", "no row is marked"),
        ('cameo,slot,frame\n,,"CF: / a\n190,,CF: / b\n', "x:2: a cell runs on"),
    ],
)
def test_a_damaged_table_is_refused(reader, text, message):
    with pytest.raises(WirecoderError, match=message):
        review(SourceFile("", "x", text), reader)


@given(st.lists(st.text("=+-@ \t\r\n\"',;a＝\ufeff\0"), min_size=2, max_size=4), st.sampled_from("\t,;"))
def test_no_cell_is_a_formula_or_leaves_its_place(cells, other_delimiter):
    line = table_line(cells)
    assert len(line.splitlines()) == 1
    (read,) = csv.reader([line], delimiter="\t")
    assert len(read) == len(cells)
    # As a spreadsheet reads it that splits at another mark too.
    (split,) = csv.reader([line.replace("\t", other_delimiter)], delimiter=other_delimiter)
    assert not [cell for cell in read + split if cell.lstrip(" \ufeff").startswith(tuple("=+-@＝"))]
