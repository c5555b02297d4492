import pytest

from wirecoder.errors import WirecoderError
from wirecoder.learning.autoslog.scores import Filters
from wirecoder.learning.autoslog.templates import load_templates

HEAD = "NAME: mine\nANCHOR: VP1\n"
ACTIVE = HEAD + "ACT_FCNS: active_verb_narrow_p(VP1)\n"


@pytest.fixture
def saved(tmp_path):
    def save(text, encoding="utf-8"):
        (tmp_path / "mine.txt").write_bytes(text.encode(encoding))
        return str(tmp_path / "mine.txt")

    return save


@pytest.mark.parametrize(
    ("template", "text", "expected"),
    [
        (
            ACTIVE + "    no_negate_verb_p(VP1)\n    past_tense_verb_p(VP1)\nEXT: dobj\n",
            "Rebels burned a bus. They never burned a car. They seize farms.",
            {"burned <dobj>": 1},
        ),
        (
            ACTIVE + "has_dobj_following_r(VP1, &NP1)\nEXT: prep",
            "We threw rocks at cars.",
            {"threw rocks at <np>": 1},
        ),
        (
            ACTIVE + "has_dobj_following_r(VP1, NP1)\nEXT: subj",
            "We threw rocks. We ran.",
            {"<subj> threw NOUN": 1},
        ),
        (ACTIVE + "has_dobj_following_r(VP1 NP1(ROCKS))", "We threw rocks. We ate figs.", {"threw rocks": 1}),
        (ACTIVE + "EXT: iobj", "Peru gave the rebels a boat.", {"gave <iobj>": 1}),
        (ACTIVE + "EXT: subj, dobj", "We burned cars. It burned. We ran.", {"<subj> burned <dobj>": 2}),
        (ACTIVE, "Rebels fled.", {"fled": 1}),
        (
            "NAME: n ANCHOR: NP1 ACT_FCNS: noun_phrase_narrow_p(NP1) EXT: np",
            "Rebels fled in boats.",
            {"<np> rebels": 1},
        ),
        (
            "name: v\nanchor: VP1(FLED)\nact_fcns: active_verb_narrow_p(VP1)  # a comment\next: prep",
            "Rebels fled in boats. They slept in tents.",
            {"fled in <np>": 1},
        ),
    ],
)
def test_users_templates(learn, saved, template, text, expected):
    patterns = learn(text, templates=[saved(template)])
    assert {pattern.shorthand: pattern.score.total for pattern in patterns} == expected


def test_a_frame_of_several_slots_is_filtered_by_its_final_count(learn, saved):
    templates = [saved(ACTIVE + "EXT: subj dobj")]
    assert len(learn("We burned cars. It burned.", templates=templates, filters=Filters(min_freq=2))) == 1


def test_a_file_from_windows_adds_to_the_standard_ones(saved):
    templates = load_templates(["standard", saved(ACTIVE.replace("\n", "\r\n"), "utf-16")])
    assert (len(templates), templates[-1].frame.name) == (16, "mine")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("# nothing\n", "mine.txt:1: error: the file has no template"),
        ("\n" + HEAD, "mine.txt:2: error: the template has no activation function"),
        (HEAD + "\nACT_FCNS: active_verb_p(VP1)", "mine.txt:4: error: there is no activation function"),
        (ACTIVE + "EXT: object", "mine.txt:4: error: 'object' cannot be extracted; write one or more of"),
        (ACTIVE + "EXT: np", "mine.txt:4: error: the anchor VP1 has no np; use subj, dobj, iobj or prep"),
        (ACTIVE + "SLOT: subj", "mine.txt:4: error: this is no line of a template"),
        (ACTIVE.replace("mine", "my own"), "mine.txt:1: error: the name has white space"),
        (ACTIVE + ACTIVE, "mine.txt:4: error: an earlier template is also named mine"),
        (ACTIVE.removeprefix("NAME: mine"), "mine.txt:2: error: the template has no name"),
        (ACTIVE + "EXT: a\n" + ACTIVE + "EXT: b", "mine.txt:8: error: 'b' cannot"),
    ],
)
def test_faults_name_their_line(saved, text, message):
    with pytest.raises(WirecoderError, match=message):
        load_templates([saved(text)])
