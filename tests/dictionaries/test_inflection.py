import pytest

from wirecoder.dictionaries.inflection import plurals, verb_forms


@pytest.mark.parametrize(
    "forms",
    [
        "provide provides provided providing",
        "try tries tried trying",
        "delay delays delayed delaying",
        "stop stops stopped stopping",
        "scrap scraps scrapped scrapping",
        "quit quits quitted quitting",
        "raid raids raided raiding",
        "agree agrees agreed agreeing",
        "tie ties tied tying",
        "argue argues argued arguing",
        "tax taxes taxed taxing",
        "vow vows vowed vowing",
        "oppress oppresses oppressed oppressing",
        "travel travels travelled travelling traveled traveling",
        "fuel fuels fueled fueling fuelled fuelling",
    ],
)
def test_all_the_forms_of_a_verb(forms):
    base, *expected = forms.split()
    assert sorted(verb_forms(base)) == sorted(expected)


@pytest.mark.parametrize(
    ("base", "form"),
    [
        ("panic", "panicked"),
        ("veto", "vetoes"),
        ("admit", "admitted"),
        ("visit", "visited"),
        ("equip", "equipped"),
        ("quiz", "quizzes"),
        ("re arm", "re armed"),
    ],
)
def test_the_right_form_is_among_those_of_a_doubtful_verb(base, form):
    assert form in verb_forms(base)


@pytest.mark.parametrize(
    ("noun", "plural"),
    [
        ("army", "armies"),
        ("convoy", "convoys"),
        ("bus", "buses"),
        ("church", "churches"),
        ("czech", "czechs"),
    ],
)
def test_plurals(noun, plural):
    assert plural in plurals(noun)
