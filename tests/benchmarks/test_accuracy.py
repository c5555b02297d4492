"""Floors a little under the accuracy targets, on the public sets. Only totals are ever shown."""

import json

import pytest

from benchmarks import accuracy
from wirecoder.coding.build import build_bundle
from wirecoder.coding.story import StoryCoder


@pytest.fixture(scope="module")
def coder():
    return StoryCoder(build_bundle())


def test_events_and_actor_codes(public_data, coder):
    figures = accuracy.event_figures(coder, public_data)
    assert figures["Root macro-F1"]["check"] >= 70
    assert figures["Whole-event rate"]["check"].percent >= 53
    assert figures["Actor codes (model-labelled)"]["tune"].percent >= 68


@pytest.mark.parametrize(("name", "least_recall"), [("Protest", 13), ("Arrest", 18)])
def test_precision_and_recall(public_data, coder, name, least_recall):
    figures = accuracy.presence_figures(coder, public_data, name)
    assert figures[f"{name} precision"]["check"].percent >= 82
    assert figures[f"{name} recall"]["check"].percent >= least_recall


def test_company_results_are_seldom_conflict(public_data, coder):
    share = accuracy.earnings_figures(coder, public_data)[accuracy.CONFLICT_IN_EARNINGS]["all"]
    assert share.of == 3987
    assert share.percent < 1


def test_a_sample_is_seeded_and_keeps_to_its_stories(coder, tmp_path):
    corpus = tmp_path / "corpus.jsonl"
    corpus.write_text(
        "".join(json.dumps({"id": n, "text": "Peru criticized Chile."}) + "\n" for n in range(30))
    )
    draws = [accuracy.sample_events(coder, corpus, 8, seed, range(5, 10)) for seed in (1, 1, 2)]
    assert draws[0] == draws[1] != draws[2]
    total, events = draws[0]
    assert (total, len(events)) == (15, 8)
    assert all(line % 10 >= 5 and event.story_id == str(line) for line, event in events)
