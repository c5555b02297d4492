import datetime

import pytest

from tests.schemas.samples import sample
from wirecoder.schemas.records import Event
from wirecoder.transforms.merge import incident_id, merge_reports

EVENT = sample(Event, modality="asserted")
WORDING = [{"source_text": "other"}, {"target_text": "other"}, {"place_name": "other"}]


@pytest.mark.parametrize("change", WORDING)
def test_a_dated_dyad_merges_whatever_its_words(change):
    assert incident_id(EVENT._replace(**change)) == incident_id(EVENT)


@pytest.mark.parametrize("change", WORDING)
@pytest.mark.parametrize("lacking", ["event_date", "source_code", "target_code"])
def test_without_a_date_or_a_side_the_words_must_agree(lacking, change):
    vague = EVENT._replace(**{lacking: None})
    assert incident_id(vague._replace(**change)) != incident_id(vague)
    assert incident_id(vague._replace(source_text="É", story_id="other")) == incident_id(vague)


@pytest.mark.parametrize(
    "change",
    [
        {"event_date": datetime.date(2021, 3, 5)},
        {"source_code": "FRA"},
        {"target_code": "FRA"},
        {"cameo": "190"},
        {"modality": "negated"},
    ],
)
def test_other_acts_stay_apart(change):
    assert incident_id(EVENT._replace(**change)) != incident_id(EVENT)


def test_an_incident_keeps_every_source_in_any_order():
    later = datetime.date(2021, 4, 1)
    reports = [
        EVENT._replace(event_id="1", story_id="z", url=None, publisher="A", killed=None, place_name=None),
        EVENT._replace(event_id="2", story_id="b", url="u", publisher="B", killed=9, story_date=later),
        EVENT._replace(event_id="3", story_id="b", url="u", publisher="B", killed=2, story_date=later),
    ]
    incident = merge_reports(reports)
    assert incident == merge_reports(reversed(reports))
    assert (incident.story_ids, incident.urls, incident.publishers) == (["z", "b"], ["u"], ["A", "B"])
    assert (incident.story_count, incident.event_ids, incident.killed) == (2, ["1", "2", "3"], 9)
    assert (incident.story_date, incident.place_name) == (EVENT.story_date, EVENT.place_name)
