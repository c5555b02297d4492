import csv
import datetime
import io

import pyarrow as pa
import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.feeds.samples import outcomes, parquet, read
from tests.feeds.strategies import sentences


def texts(data, *name, **options):
    return [row.text for row in read(data, *name, **options)]


@pytest.mark.parametrize(
    "data",
    [
        "id;text\n1;Aid came, at last.\n",
        "sep=;\nid;text\n1;Aid came, at last.\n",
        'News export, March,\n\nID, Body \n\n,\n1, "Aid came, at last." \n,\n',
        "id|Full Text|\n1|Aid came, at last.|\n",
        'id,text\n1,"Aid came, at last."\nid,text\n',
        ',id,text,url\n0,="1","Aid came, at last."\n',
        'id,date,text\n1,NA,"Aid came, at last."\n',
    ],
)
def test_tables_as_people_save_them(data):
    assert [(row.id, row.text) for row in read(data)] == [("1", "Aid came, at last.")]


def test_one_column():
    assert texts('text\nAid came, at last.\n"Talks\nfailed."\n') == ["Aid came, at last.", "Talks\nfailed."]


@pytest.mark.parametrize(
    "prose",
    ["Style, content, and tone changed.\nAid came, talks failed, rain fell.\n", "1,200 flee\n2,000 stay\n"],
)
def test_prose_is_no_table(prose):
    assert texts(prose) == [prose.strip()]


@pytest.mark.parametrize(
    ("data", "name"), [("key,prose\n1,Aid came.\n", "f"), ("prose\nAid came.\n", "f.csv.gz")]
)
def test_a_table_without_a_text_column_names_the_flag(data, name):
    (row,) = read(data, name)
    assert row.reason == "unreadable_file"
    assert "--text-column" in row.detail and "prose" in row.detail
    assert texts(data, name, text_column="Prose") == ["Aid came."]


def test_a_flag_that_names_no_column_is_reported():
    assert "correct --date-column (found: id, text)" in read("id,text\n1,a\n", date_column="day")[0].detail


def test_an_unquoted_delimiter_rejects_its_row():
    rows = read("id,text\n1,Aid came, at last.\n2,b\n", "f")
    assert outcomes(rows) == ["malformed", "2"]
    assert (rows[0].origin, rows[0].raw) == ("f:2", "1,Aid came, at last.")


@pytest.mark.parametrize("later", ["3,c", '3,"c"'])
def test_a_stray_quote_costs_one_row(later):
    rows = read(f'id,text\n1,"Aid came\n2,b\n{later}\n', "f")
    assert outcomes(rows) == ["malformed", "2", "3"]
    assert rows[2].origin == "f:4"


@pytest.mark.parametrize("cell", ['"One\nTwo\nChad said "no" today', '"Chad said "no\nTwo\nThree"'])
def test_pieces_of_a_broken_cell_are_not_stories(cell):
    rows = read(f"text,id\n{cell}\nb,2\n")
    assert outcomes(rows) == ["malformed", "malformed", "malformed", "2"]


def test_unquoted_tsv_keeps_its_quotation_marks():
    lines = ['"We will go," Chad said.', '"No end in sight', "Aid came."]
    assert texts("id\ttext\n" + "".join(f"1\t{line}\n" for line in lines)) == lines


def test_quotes_escaped_with_a_backslash():
    assert texts('id,text\n1,"Chad said \\"no\\", twice."\n') == ['Chad said "no", twice.']


def test_a_cell_past_the_csv_modules_limit():
    assert len(texts("id,text\n1," + "a" * 200_000)[0]) == 200_000


@given(
    st.lists(sentences, max_size=5),
    st.sampled_from(",;\t|"),
    st.sampled_from([csv.QUOTE_ALL, csv.QUOTE_MINIMAL]),
)
def test_reads_what_the_csv_module_writes(cells, delimiter, quoting):
    buffer = io.StringIO()
    writer = csv.writer(buffer, delimiter=delimiter, quoting=quoting)
    writer.writerows([("id", "text", "desk"), *((number, cell, cell) for number, cell in enumerate(cells))])
    assert texts(buffer.getvalue()) == cells


def test_parquet_types():
    moment = pa.array([1614900600_000_000_001, None], pa.timestamp("ns", "+09:00"))
    table = pa.table({"id": [7, 8], "published": moment, "body": [b"caf\xe9", None]})
    story, empty = read(parquet(table), "f")
    assert (story.id, story.date, story.text) == ("7", datetime.date(2021, 3, 5), "café")
    assert (empty.reason, empty.origin, empty.story_id) == ("no_text", "f:row 2", "8")


def test_a_damaged_row_group_costs_its_own_rows():
    table = pa.table({"id": ["a", "b", "c"], "text": ["first", "second", "third"]})
    data = parquet(table, row_group_size=1, compression="none", use_dictionary=False, write_statistics=False)
    at = data.index(b"second")
    rows = read(data[: at - 25] + b"\xff" * 25 + data[at:])
    assert outcomes(rows) == ["a", "c", "unreadable_file"]
    assert "row 2" in rows[-1].detail


def test_parquet_without_its_footer_is_reported():
    assert outcomes(read(parquet(pa.table({"text": ["a"]}))[:-20])) == ["unreadable_file"]
