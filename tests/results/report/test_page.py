import datetime

import lxml.html
import pytest

from tests.results.folders import DAY, event, issue, write
from wirecoder.cli._main import main
from wirecoder.results.report.figures import SAMPLE_SIZE, count_folder
from wirecoder.results.report.page import render
from wirecoder.results.report.periods import main_range, unit_for
from wirecoder.schemas.records import Rejected


def page_of(folder):
    return lxml.html.fromstring(render(count_folder(folder), "Title"))


def texts(page, path):
    return [element.text_content() for element in page.xpath(path)]


def table(page, name):
    return [(row[0].text_content(), row[2].text) for row in page.xpath(f"//*[@id='{name}']//tr")]


def test_each_id_counts_once_in_every_figure(tmp_path):
    rows = {
        "events": [
            event("a"),
            event("b"),
            event("c", "190", source_code="BOL"),
            event("d", target_code=None),
        ],
        "issues": [issue("a", "TRADE", 3), issue("b", "TRADE"), issue("e", "WATER")],
        "rejected": [
            Rejected("r", "t:1", None, None, None, "bad_date", "", ""),
            Rejected("s", "t:2", "x", 0, None, "discarded", "", ""),
        ],
    }
    page = page_of(write(write(tmp_path, "stream-0", **rows), "stream-1", **rows))
    assert texts(page, "//dl/div") == ["Events4", "Countries2", "Issue records3"]
    assert texts(page, "//*[@class='legend']/li") == ["Verbal cooperation 3", "Material conflict 1"]
    assert table(page, "dyads") == [("PER → CHL", "2"), ("BOL → CHL", "1")]
    assert [(label[:3], count) for label, count in table(page, "types")] == [("051", "3"), ("190", "1")]
    assert table(page, "issues") == [("TRADE", "2"), ("WATER", "1")]
    assert table(page, "rejected") == [("Bad date", "1"), ("Discarded (a sentence)", "1")]
    assert len(page.xpath("//*[@id='sample']//li")) == 4
    assert "A stream keeps its rows, but no totals" in texts(page, "//*[@id='accounting']")[0]


def test_what_the_chart_leaves_out_is_counted(tmp_path):
    others = [
        event("undated", day=None),
        event("old", event_date=datetime.date(1945, 5, 8), historical=True),
        event("stray", day=datetime.date(1970, 1, 1)),
        event("denied", "190", modality="negated"),
    ]
    page = page_of(write(tmp_path, events=[*map(event, range(200)), *others]))
    assert texts(page, "//svg//title") == ["2024-03-05: 200 events\nVerbal cooperation: 200"]
    assert texts(page, "//*[@id='timeline']/p") == [
        "Not in this chart: 1 undated, 1 historical, 1 dated far from the rest."
    ]
    assert "leave out 1 negated or hypothetical event" in texts(page, "//header")[0]
    assert [count for _, count in table(page, "types")] == ["203"]


def test_a_code_outside_cameo_has_a_class_of_its_own(tmp_path):
    page = page_of(write(tmp_path, events=[event("a", "223")]))
    assert texts(page, "//*[@class='legend']/li") == ["Outside CAMEO 1"]


@pytest.mark.parametrize(
    ("days", "name", "label"),
    [
        (0, "day", "2024-03-05"),
        (200, "week", "2024-03-04"),
        (1_000, "month", "2024-03"),
        (5_000, "quarter", "2024 Q1"),
        (20_000, "year", "2024"),
        (60_000, "decade", "2020s"),
    ],
)
def test_the_period_grows_with_the_range(days, name, label):
    unit = unit_for(DAY, DAY + datetime.timedelta(days))
    assert (unit.name, unit.label(unit.number(DAY))) == (name, label)


def test_a_thin_tail_near_the_rest_is_no_stray():
    later = DAY + datetime.timedelta(20)
    assert main_range({DAY: 1_000, later: 1}) == (DAY, later)


def test_a_large_folder_gives_a_bounded_page_however_its_files_are_cut(tmp_path):
    events = [event(n, day=DAY + datetime.timedelta(n), source_code=f"A{n}") for n in range(5_000)]
    one = write(tmp_path / "one", events=events)
    two = write(write(tmp_path / "two", "stream-0", events=events[700:]), "stream-1", events=events[:900])
    figures = count_folder(one)
    assert figures.sample == sorted(events)[:SAMPLE_SIZE]
    assert render(figures, "Title") == render(count_folder(two), "Title")
    assert len(render(figures, "Title")) < 600_000


@pytest.mark.parametrize(
    ("changes", "marks"),
    [
        ({}, [("source", "Peru"), ("trigger", "praised"), ("target", "Chile")]),
        ({"target_text": None, "target_start": None}, [("source", "Peru"), ("trigger", "praised")]),
        ({"source_start": 3, "target_start": 99}, [("trigger", "praised")]),
        (
            {"target_text": "Peru praised Chile", "target_start": 0},
            [("source", "Peru"), ("target", " "), ("trigger", "praised"), ("target", " Chile")],
        ),
    ],
)
def test_highlights(tmp_path, changes, marks):
    (sentence,) = page_of(write(tmp_path, events=[event("a", **changes)])).find_class("sentence")
    assert [(mark.get("class"), mark.text) for mark in sentence] == marks
    assert sentence.text_content() == "Peru praised Chile."


def test_an_empty_folder_gets_a_page_that_says_so(tmp_path):
    assert main(["report", str(write(tmp_path))]) == 0
    page = lxml.html.parse(tmp_path / "report.html")
    assert texts(page, "//*[@id='sample']/p") == ["No events."]
    assert texts(page, "//h1") == [tmp_path.name]


def test_a_folder_that_is_no_output_is_refused(tmp_path, capsys):
    assert main(["report", str(tmp_path / "absent")]) == 1
    assert "name the --out of a run" in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []
