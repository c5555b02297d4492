import pytest
from hypothesis import given
from hypothesis import strategies as st

from wirecoder.schemas.records import Rejected, Story
from wirecoder.transforms.ledger import carry_out, judge, mark_of
from wirecoder.transforms.tally import Tally


def told(text, version=None):
    return Story("id", text, version=version, withdrawn=not text)


def verdicts(records, held=(), tally=None):
    marks = [mark_of(record, (place,)) for place, record in enumerate(records)]
    return sorted(judge(marks, set(held), tally or Tally()))


@pytest.mark.parametrize(
    ("stories", "fates", "warnings"),
    [
        ([told("a"), told("a"), told("a")], "coded repeat repeat", 0),
        ([told("a"), told("b"), told("b")], "coded coded repeat", 1),
        ([told("b", 2), told("a", 1)], "coded superseded", 0),
        ([told("a", 1), told("b", 2), told("a", 3)], "repeat superseded coded", 0),
        ([told("a", 1), told("b", 1)], "coded coded", 1),
        ([told("a"), told("b", 1)], "coded coded", 1),
        ([told("a", 1), told("", 2)], "withdrawn withdrawn", 0),
        ([told("a", 1), told("", 1)], "withdrawn withdrawn", 0),
        ([told("a"), told("")], "withdrawn withdrawn", 0),
        ([told("a", 1), told("", 2), told("b", 3)], "superseded superseded coded", 0),
        ([told("")], "withdrawn", 0),
    ],
)
def test_repeats_versions_and_cancellations(stories, fates, warnings):
    tally = Tally()
    assert [verdict.reason or "coded" for verdict in verdicts(stories, tally=tally)] == fates.split()
    assert tally.counts["shared_id"] == warnings


def test_versions_are_resolved_within_one_run_only():
    held = [verdict.entry for verdict in verdicts([told("a", 1), told("b", 2)])]
    assert verdicts([told("a", 1)], held) == []
    tally = Tally()
    assert [verdict.reason for verdict in verdicts([told("a", 3)], held, tally)] == [""]
    assert tally.counts["shared_id"] == 1


@given(
    st.lists(
        st.builds(told, st.sampled_from(["a", "b", "c", ""]), st.none() | st.integers(0, 2)), max_size=7
    ),
    st.data(),
)
def test_a_run_resumed_after_any_part_of_its_work_does_exactly_the_rest(stories, data):
    whole = verdicts(stories)
    assert len({verdict.entry for verdict in whole}) == len(stories)
    done = [verdict for verdict in whole if data.draw(st.booleans())]
    tally = Tally()
    rest = verdicts(stories, [verdict.entry for verdict in done], tally)
    assert sorted(done + rest) == whole
    assert tally.counts["held"] == len(done)


def test_each_repeat_gets_a_row_of_its_own_with_the_story_in_it():
    stories = [told("a")._replace(origin=f"wire:{line}") for line in (1, 2, 3)]
    _, second, third = (carry_out(*pair)[1] for pair in zip(verdicts(stories), stories, strict=True))
    assert second.rejected_id != third.rejected_id
    assert (third.origin, third.detail) == ("wire:3", "the same id and text as at wire:1")
    assert '"text":"a"' in third.raw


def test_a_bad_record_is_known_again_by_another_path():
    bad = Rejected("1", "./a.jsonl:1", None, None, None, "malformed", "", "{")
    (first,) = verdicts([bad])
    assert verdicts([bad._replace(rejected_id="2", origin="/data/a.jsonl:1")], [first.entry]) == []


def test_the_entries_in_users_folders_keep_their_meaning():
    coded, repeat = (verdict.entry for verdict in verdicts([told("a", 4), told("a", 4)]))
    assert (coded.story.hex(), coded.text.hex()) == (
        "5ce7447b9229a3b2465959e3fbe6cbc4",
        "1c01c79028c37e9a27db18db2077ea26",
    )
    assert (coded.copy, repeat.copy) == ("", "4 1")
