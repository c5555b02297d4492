import json
import re
from collections import Counter
from pathlib import Path

import pytest

import wirecoder
from wirecoder.dictionaries.faults import SourceFile
from wirecoder.learning.autoslog.evidence import Observer
from wirecoder.learning.autoslog.nouns import TargetNouns
from wirecoder.learning.autoslog.passes import Text, first_pass, second_pass
from wirecoder.learning.autoslog.proposals import Proposer
from wirecoder.learning.autoslog.results import frames_text
from wirecoder.learning.autoslog.scores import Filters, Score
from wirecoder.learning.autoslog.study import Study
from wirecoder.learning.autoslog.templates import load_templates
from wirecoder.patterns.frames.files import read_frames
from wirecoder.patterns.reporting import raise_errors

SAMPLE = Path(wirecoder.__file__).parent / "sample/stories.jsonl"
ONE_OF_EACH = [
    ("subj_passive", "The mayor was abducted.", "mayor", "<subj> was abducted"),
    ("subj_active", "The mayor resigned.", "mayor", "<subj> resigned"),
    ("subj_active_object", "The rebels planted a mine.", "rebels", "<subj> planted mine"),
    ("subj_verb_infinitive", "The rebels tried to escape.", "rebels", "<subj> tried to escape"),
    ("subj_be_noun", "The mayor is a hostage.", "mayor", "<subj> is hostage"),
    ("subj_have_noun", "The rebels have rifles.", "rebels", "<subj> have rifles"),
    ("active_dobj", "The rebels burned a bus.", "bus", "burned <dobj>"),
    ("infinitive_dobj", "The rebels used petrol to burn a bus.", "bus", "to burn <dobj>"),
    ("verb_infinitive_dobj", "The rebels tried to burn a bus.", "bus", "tried to burn <dobj>"),
    ("noun_be_dobj", "The target was a bridge.", "bridge", "target was <dobj>"),
    ("noun_have_dobj", "The convoy had an escort.", "escort", "convoy had <dobj>"),
    ("infinitive_prep", "They tried to escape in a truck.", "truck", "to escape in <np>"),
    ("active_prep", "They fired at a truck.", "truck", "fired at <np>"),
    ("passive_prep", "He was shot by a sniper.", "sniper", "was shot by <np>"),
    ("noun_prep", "They denounced the murder of a judge.", "judge", "murder of <np>"),
]


def scores(patterns):
    return {pattern.shorthand: tuple(pattern.score) for pattern in patterns}


def test_the_standard_templates_are_those_tested_here():
    assert [template.frame.name for template in load_templates()] == [row[0] for row in ONE_OF_EACH]


@pytest.mark.parametrize(("template", "sentence", "noun", "shorthand"), ONE_OF_EACH)
def test_each_template_extracts_its_targeted_noun(learn, template, sentence, noun, shorthand):
    patterns = learn(sentence, nouns=TargetNouns([noun]))
    assert [pattern.shorthand for pattern in patterns if pattern.template == template] == [shorthand]
    assert {pattern.extractions for pattern in patterns} == {f"{noun} (1)"}


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("The mayor is a hostage.", {"<subj> is hostage", "mayor is <dobj>"}),
        ("It has them.", set()),
        ("Rebels saw them.", {"<subj> saw", "saw <dobj>"}),
        ("Rebels fled today in boats.", {"<subj> fled", "fled in <np>"}),
        ("One of the rebels fled.", {"<subj> fled", "one of <np>"}),
        ("Rebels from the hills fled.", {"<subj> fled", "rebels from <np>"}),
        (
            "Rebels fled the village in boats.",
            {"<subj> fled", "<subj> fled village", "fled <dobj>", "fled in <np>"},
        ),
        ("At dawn, rebels fled.", {"<subj> fled", "fled at <np>"}),
    ],
)
def test_nothing_more_is_proposed(learn, sentence, expected):
    assert set(scores(learn(sentence))) == expected


def test_a_phrase_in_an_aside_is_not_the_verbs(learn):
    assert "shot from <np>" not in scores(learn("Rebels shot the driver, a farmer from the valley."))
    assert "shot with <np>" in scores(learn("Rebels shot the driver, a farmer, with a rifle."))
    assert "shot with <np>" in scores(learn("Rebels shot cows, goats and sheep with a rifle."))


def test_each_phrase_counts_and_a_list_counts_once(learn):
    found = scores(learn("Rebels burned cars, trucks and buses in Peru in a raid.", "They burned leaves."))
    assert (found["burned <dobj>"], found["burned in <np>"]) == ((2, 1), (2, 2))


@pytest.mark.parametrize(
    ("score", "probability", "rlogf"),
    [((10, 8), 0.8, 2.4), ((1, 1), 1, 0), ((3, 0), 0, 0), ((4, 2), 0.5, 0.5)],
)
def test_probability_and_rlogf(score, probability, rlogf):
    assert (Score(*score).probability, Score(*score).rlogf) == pytest.approx((probability, rlogf))


@pytest.mark.parametrize(
    ("filters", "verbs"),
    [
        (Filters(), ["fled", "slept", "wept"]),
        (Filters(min_freq=4), ["fled", "slept"]),
        (Filters(min_prob=0.9), ["fled", "wept"]),
        (Filters(min_freq=10, min_prob=0.9), ["fled"]),
        (Filters(min_freq=11), []),
        (Filters(min_rlogf=0.5), ["fled", "slept"]),
    ],
)
def test_filters_include_their_limits(learn, filters, verbs):
    relevant = "Rebels fled. " * 9 + "Rebels slept. " * 2 + "Rebels wept."
    patterns = learn(relevant, "Goats fled. Goats slept. Goats slept.", filters=filters)
    assert list(scores(patterns)) == [f"<subj> {verb}" for verb in verbs]


def test_autoslog_counts_every_occurrence_and_ranks_by_the_nouns(learn):
    text = "Rebels fled. A rebel fled. Rebels spoke. " + "Officials spoke. " * 5 + "Goats slept."
    patterns = learn(text, nouns=TargetNouns(["Rebel"]), filters=Filters(min_freq=2))
    assert [(p.shorthand, p.score.total, p.targeted) for p in patterns] == [
        ("<subj> fled", 2, 2),
        ("<subj> spoke", 6, 1),
    ]
    assert patterns[1].example == "Rebels spoke."


@pytest.mark.parametrize(
    ("noun", "is_found"),
    [("BOMB", True), ("car bomb", True), ("letter bomb", False), ("car", False), ("bomb of 1990", True)],
)
def test_nouns_match_heads(learn, noun, is_found):
    assert bool(learn("Two large car bombs exploded.", nouns=TargetNouns([noun]))) == is_found


def test_the_commonest_extractions_and_a_relevant_example_are_shown(learn):
    relevant = "The rebels fled. Twelve rebels fled. A goat fled."
    (pattern,) = learn(relevant, "Several very old and very tired sheep fled.")
    assert pattern.extractions.startswith("rebels (2) | goat (1) | ")
    assert (pattern.example, pattern.story_id) == ("Twelve rebels fled.", "yes")


def test_the_frames_as_written_find_what_the_first_pass_counted(reader, learn):
    stories = [json.loads(line)["text"] for line in SAMPLE.read_text(encoding="utf-8").splitlines()]
    text = "\n\n".join([*stories, "The café's #1 (chef) re-elected O'Hare 3.5% at http://a.example/(b)."])
    study, texts = Study(load_templates()), [Text("", text, True)]
    first = first_pass(reader.parser, Proposer(study), texts, Counter())
    second = second_pass(reader.parser, Observer(study, first), texts)
    assert len(first) > 500
    assert {key: evidence.score for key, evidence in second.items()} == first

    patterns = learn(text)
    written = SourceFile("frames.txt", "frames.txt", "".join(frames_text(patterns)))
    assert read_frames(written, (), raise_errors) == [pattern.frame for pattern in patterns]


@pytest.fixture(scope="module")
def report(public_data):
    return (public_data.parent / "specs/sundance-autoslog.md").read_text(encoding="utf-8")


def plain(pattern):
    """Without the markup that scanning the report left."""
    return re.sub(r"</\w+>|<i>|\$|(?<=<) | (?=>)", "", pattern)


def test_figure_13(learn, report):
    figure = report.split("**Relevant Text**")[1].split("Figure 13:")[0]
    relevant, rest = figure.split("## **Irrelevant Text**")
    irrelevant, table = rest.split("TotalFreq")
    rows = [line.split("\t") for line in table.strip().split("\n")[1:]]
    assert len(rows) == 17

    patterns = learn(relevant, irrelevant)
    ours = {
        p.shorthand: [*map(str, p.score), f"{p.score.probability:.3f}", f"{p.score.rlogf:.3f}"]
        for p in patterns
    }
    assert list(ours)[:4] == [plain(row[4]) for row in rows[:4]]
    assert [ours.pop(plain(row[4]), None) for row in rows] == [row[:4] for row in rows]
    # A phrase after a noun is offered to the noun and to the verb. The figure has only one of each pair.
    assert set(ours) == {"attack at <np>", "bogota in <np>", "claimed for <np>"}
