import pytest

from wirecoder.learning.evaluation.labels import read_sentence
from wirecoder.learning.evaluation.scores import Placed, Share, score
from wirecoder.schemas.records import Event

TEXT = "Peru and Cuba blamed Chile and Mali " + "again " * 20
BLAME = {"root": "ACCUSE", "source": "Peru", "target": "Chile"}


def coded(cameo, source="Peru", target="Chile", source_code=None, target_code=None):
    event = Event._make([None] * len(Event._fields))._replace(
        cameo=cameo,
        cameo_root=cameo[:2],
        source_text=source,
        source_start=TEXT.index(source),
        source_code=source_code,
        target_text=target,
        target_start=target and TEXT.index(target),
        target_code=target_code,
    )
    return Placed(event, 0)


def scored(*pairs):
    sentences = [(read_sentence({"text": TEXT, **fields}, 1), found) for fields, found in pairs]
    return score(sentences[0][0].kind, sentences)


@pytest.mark.parametrize(
    ("found", "label", "causes"),
    [
        ([coded("112")], "ACCUSE", []),
        ([coded("090", "Peru and Cuba")], "ACCUSE", []),
        ([], "none", ["no_event"]),
        ([coded("010")], "none", ["no_event"]),
        ([coded("010"), coded("112", "Cuba", None)], "ACCUSE", ["wrong_side"]),
        ([coded("190", "Peru", "Mali"), coded("112")], "ACCUSE", []),
        ([coded("190"), coded("112")], "ASSAULT", ["wrong_label"]),
        ([coded("112", "Chile", "Peru")], "ACCUSE", ["wrong_side"]),
        ([coded("112", target="Chile and Mali" + " again" * 17)], "ACCUSE", []),
        ([coded("112", target="Chile and Mali" + " again" * 18)], "ACCUSE", ["wrong_side"]),
        ([coded("112", target=" and Mali")], "ACCUSE", ["wrong_side"]),
    ],
)
def test_the_event_that_touches_most_is_scored(found, label, causes):
    result = scored(({"events": [BLAME]}, found))
    assert result.outcomes == {("ACCUSE", label): 1}
    assert [miss.cause for miss in result.misses] == causes
    assert result.shares == {"whole_events": Share(not causes, 1)}


def test_macro_f1_averages_over_the_gold_labels():
    blame, fight = {"events": [BLAME]}, {"events": [BLAME | {"root": "ASSAULT"}]}
    result = scored(
        (blame, [coded("112")]),
        (blame, [coded("190")]),
        (blame, [coded("070")]),
        (blame, []),
        (fight, [coded("201")]),
    )
    assert result.labels == [("ACCUSE", Share(1, 1), Share(1, 4)), ("ASSAULT", Share(1, 2), Share(1, 1))]
    assert result.macro_f1 == pytest.approx((40 + 200 / 3) / 2)


def test_only_the_sides_that_are_given_must_be_touched():
    result = scored(({"events": [{"cameo": "11", "source": "Peru"}]}, [coded("112", target=None)]))
    assert result.shares == {"whole_events": Share(1, 1), "cameo_codes": Share(1, 1)}


def test_a_gold_code_must_begin_the_coded_one():
    gold = {"events": [BLAME | {"cameo": "112"}]}
    result = scored((gold, [coded("1121")]), (gold, [coded("111")]))
    assert result.shares["cameo_codes"] == Share(1, 2)
    assert [miss.cause for miss in result.misses] == ["wrong_cameo"]


def test_an_actor_code_may_come_from_any_event_but_only_on_its_side():
    gold = {"events": [BLAME | {"source_code": "PERGOV", "target_code": "CHL"}]}
    result = scored((gold, [coded("112", source_code="CHL"), coded("010", source_code="PERMIL")]))
    assert result.shares["actor_codes"] == Share(1, 2)
    assert [miss.cause for miss in result.misses] == ["wrong_actor_code"]


def test_a_sentence_labelled_with_no_event_should_get_none():
    result = scored(({"events": []}, [coded("010")]), ({"events": []}, [coded("190")]))
    assert (result.shares, result.macro_f1) == ({"left_uncoded": Share(1, 2)}, None)
    assert [miss.cause for miss in result.misses] == ["false_alarm"]


@pytest.mark.parametrize(
    ("yes", "no", "hit", "other"),
    [
        ({"protest": True}, {"protest": False}, "1411", "150"),
        ({"labels": ["ARREST"]}, {"labels": []}, "173", "175"),
    ],
)
def test_precision_and_recall_count_sentences(yes, no, hit, other):
    result = scored(
        (yes, [coded(hit), coded(hit)]), (yes, [coded(other)]), (yes, []), (no, [coded(hit)]), (no, [])
    )
    assert result.shares == {"precision": Share(1, 2), "recall": Share(1, 3)}
    assert [miss.cause for miss in result.misses] == ["not_found", "not_found", "false_alarm"]
