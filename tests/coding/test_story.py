import datetime

import pandas as pd
import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from wirecoder import WirecoderError
from wirecoder.coding.build import build_bundle
from wirecoder.coding.story import LONGEST_SENTENCE, StoryCoder
from wirecoder.schemas.cameo import CAMEO
from wirecoder.schemas.records import Story


@pytest.fixture(scope="module")
def coder():
    return StoryCoder(build_bundle())


def test_a_record_has_every_column(coder):
    text = "Prices rose. On Monday, Kenyan police killed two protesters in Nairobi."
    story = Story("s1", text, datetime.date(2021, 3, 3), source="Wire", url="https://example.org/1")
    [event] = coder.code(story).events
    assert event._replace(event_id="", rule="", dictionary_version="", issues=[]) == (
        *("", "s1", 1, text[13:], story.date, datetime.date(2021, 3, 1), False, "asserted"),
        *("KENCOP", "KEN", "Kenyan police", 11, "KENOPP", "KEN", "two protesters in Nairobi", 32),
        *("190", "19", "ASSAULT", 4, -10.0, "killed", 25, "", []),
        *("Nairobi", "KEN", 2, None, "https://example.org/1", "Wire", ""),
    )


def test_issues_are_written_without_an_event(coder):
    coded = coder.code(Story("s", "Refugees and more refugees are cold."))
    assert coded.outcome == "without_events"
    assert [(issue.count, issue.phrases) for issue in coded.issues] == [(2, ["Refugees", "refugees"])]


def test_ids_follow_the_story_and_not_the_run(coder):
    story = Story("s", "Peru praised Chile. Peru praised Chile.")
    ids = [event.event_id for event in coder.code(story).events]
    assert [event.event_id for event in StoryCoder(build_bundle()).code(story).events] == ids
    others = (
        coder.code(story._replace(id="t")).events
        + coder.code(story._replace(text=story.text + " So.")).events
    )
    assert len({*ids, *(event.event_id for event in others)}) == 6


def test_an_endless_sentence_costs_only_itself(coder):
    coded = coder.code(Story("s", "Peru praised Chile.\n\n" + "word " * LONGEST_SENTENCE))
    assert len(coded.events) == 1
    assert [(row.reason, row.sentence_index) for row in coded.rejected] == [("sentence_too_long", 1)]


def test_a_failure_costs_only_its_sentence(coder):
    def fail_on_cuba(event, dyad):
        if event.target_code == "CUB":
            raise RuntimeError("broken")

    coded = coder.code(Story("s", "Peru praised Cuba. Peru praised Chile."), fail_on_cuba)
    assert coded.events[-1].target_code == "CHL"
    assert [(row.reason, row.raw) for row in coded.rejected] == [("coder_failed", "Peru praised Cuba.")]


WORDS = """Peru Chile Peruvian troops police he it its they we the of and , that who to by not will said urged
refused stopped attacked attacking met sanctions talks protests on with in between 's ( ) " . if was no"""


@example("Peru said Chile attacked its")
@given(st.one_of(st.lists(st.sampled_from(WORDS.split()), max_size=30).map(" ".join), st.text(max_size=60)))
def test_any_text_gives_only_sound_records(coder, text):
    coded = coder.code(Story("s", text, datetime.date(2020, 1, 1)))
    assert [row.detail for row in coded.rejected if row.reason == "coder_failed"] == []
    for event in coded.events:
        assert event.cameo in CAMEO
        assert event.source_code or event.target_code
        assert event.sentence[event.source_start :].startswith(event.source_text)
        assert event.sentence[event.trigger_start :].startswith(event.trigger_text)


@pytest.mark.parametrize(
    "date",
    ["2020-05-06", "2020-05-06T10:00:00Z", datetime.date(2020, 5, 6), pd.Timestamp("2020-05-06 10:00")],
)
def test_the_api_takes_dates_as_notebooks_have_them(default_coder, date):
    assert default_coder.code("Peru praised Chile.", date)[0].story_date == datetime.date(2020, 5, 6)


def test_the_api_takes_a_missing_date_and_refuses_a_bad_one(default_coder):
    assert default_coder.code("Peru praised Chile.", pd.NaT)[0].story_date is None
    with pytest.raises(WirecoderError, match="YYYY-MM-DD"):
        default_coder.code("Peru praised Chile.", "5/6/2020")
