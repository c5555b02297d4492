import datetime

import pytest
from hypothesis import given
from hypothesis import strategies as st

from wirecoder.feeds.dates import read_date, read_version
from wirecoder.feeds.faults import BadRecord

days = st.dates(datetime.date(1969, 1, 1), datetime.date(2068, 12, 31))
SPELLINGS = [
    *[
        "%Y-%m-%d",
        "%Y/%m/%d %H:%M",
        "%Y%m%d",
        "%Y%m%d235900",
        "%Y-%m-%dT23:59:00-11:00",
        "%Y%m%dT000000+1300",
    ],
    *["%d %B %Y", "%b. %d, %Y", "%A, %B %d, %Y at 9:05 p.m. EST", "%a, %d %b %Y 23:59:00 -0800", "%d-%b-%y"],
    *["%a %b %d 23:59:00 +0000 %Y", "%B %d, %Y %A 9:20 AM GMT", "%Y-%b-%d"],
]


@given(days, st.sampled_from(SPELLINGS), st.sampled_from([str, str.upper]))
def test_the_day_as_written(day, spelling, case):
    assert read_date(case(day.strftime(spelling))) == day


@given(days, st.sampled_from(["dmy", "mdy"]), st.sampled_from("/.-"))
def test_day_and_month_are_never_guessed(day, order, mark):
    text = day.strftime(mark.join(["%d", "%m", "%Y"] if order == "dmy" else ["%m", "%d", "%Y"]))
    assert read_date(text, order) == day
    if day.day > 12 or day.day == day.month:
        assert read_date(text) == day
    else:
        with pytest.raises(BadRecord, match=f"ambiguous.*--date-order {order} for {day}"):
            read_date(text)


@pytest.mark.parametrize(
    "value",
    [
        1614816000,
        1614816000123,
        "1614816000.5",
        20210304,
        "4th March 2021",
        "4. März 2021",
        "4 de marzo de 2021",
    ],
)
def test_numbers_and_other_languages(value):
    assert read_date(value) == datetime.date(2021, 3, 4)


@pytest.mark.parametrize("value", [None, "", " ", "NA", "NaT"])
def test_missing(value):
    assert read_date(value) is None


@pytest.mark.parametrize(
    "value",
    ["March 2021", "4 March", "2021", "2021-02-30", "2021-13-01", "Monday", "0001-01-01", True, "9" * 500],
)
def test_nothing_is_filled_in(value):
    with pytest.raises(BadRecord, match="YYYY-MM-DD"):
        read_date(value)


@pytest.mark.parametrize(
    ("value", "order", "words"),
    [
        ("25/03/21", None, "ymd for 2025-03-21"),
        ("25/03/2021", "mdy", "no date in"),
        (44555, None, "spreadsheet"),
    ],
)
def test_the_cause_is_named(value, order, words):
    with pytest.raises(BadRecord, match=words):
        read_date(value, order)


@given(
    st.lists(st.sampled_from([*"0123456789-/.:, TZ+²٣", "mar", "May", "2021", "pm", "e", "inf"])).map("".join)
)
def test_any_text_is_a_date_or_a_rejection(text):
    try:
        day = read_date(text)
    except BadRecord as fault:
        assert fault.reason == "bad_date"
    else:
        assert day is None or 1500 <= day.year <= 2300
    assert isinstance(read_version(text), int | None)


def test_versions_order_by_number_or_by_moment():
    assert read_version("10") > read_version(9)
    assert read_version("Thu, 04 Mar 2021 10:00:00 GMT") > read_version("2021-03-04T11:00:00+02:00")
    assert read_version("final") is None
