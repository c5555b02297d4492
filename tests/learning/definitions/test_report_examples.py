"""The worked examples of the Cobuild report, sections 1 to 3, read from the report itself."""

import re

import pytest

from wirecoder.learning.definitions.display import as_template

HUMAN = "+anim+hum"


@pytest.fixture(scope="module")
def report(public_data):
    text = (public_data.parent / "specs" / "cobuild-definitions.md").read_text(encoding="utf-8")
    return text[: text.rindex("\n4 Mapping")]


def quoted(report, pattern):
    """The first definition in quotation marks that has the pattern. Some break off without dots."""
    found = re.findall(r'["“]((?:If|When|An?|The|Someone|Bed|Beads|Floral) [^"“”\n]+)["”]', report)
    return next(text for text in found if re.search(pattern, text))


def listed(report, word):
    """The co-text of section 3.1 that has the word. The report prints one token a line."""
    section = report[report.rindex("\n3.1 Analysing") : report.rindex("\n3.1.1 ")].replace("```", "")
    runs = [re.findall(r"'\((.+)\)", run) for run in re.findall(r"(?:'\(.+\)\s+)+", section)]
    return next(" ".join(run).replace("','", ",") for run in runs if word in run)


@pytest.mark.parametrize(
    ("headword", "pattern", "expected"),
    [
        ("kill", "kills", {"subj": f"{HUMAN}; -anim", "voice": "active"}),
        ("kill", "kills", {"obj": f"{HUMAN}+count; +anim-hum+animal+count; +anim-hum+plant+count"}),
        ("reign", "reigns", {"inference": "inherent", "subj": "king +count; queen +count"}),
        ("sneeze", "sneeze", {"inference": "inherent likely", "subj": HUMAN}),
        ("rise", "rises", {"inference": "inherent", "subj": "sun"}),
        ("abdicate", "abdicates", {"inference": "possible"}),
        ("adjourn", "adjourns", {"subj": "meeting +count; trial +count"}),
        ("acclaim", "acclaimed", {"voice": "passive", "subj": "", "obj": f"{HUMAN}; -anim"}),
        ("act", "acting", {"voice": "progressive", "entry": "is acting up", "subj": f"{HUMAN}; -anim"}),
        ("gallop", "gallops", {"subj": "horse +count"}),
        ("copy", "copy", {"inference": "possible likely", "subj": HUMAN, "obj": "-anim"}),
        ("fork", "forks", {"subj": "~path -anim; ~river -anim"}),
        ("advance", "advance", {"oblique": "in (you are doing) -anim", "obj": ""}),
        ("listen", "listen to someone", {"oblique": f"to (who is talking) {HUMAN}; to sound +count"}),
        ("focus", "focus", {"inference": "inherent likely", "obj": "camera +count"}),
        ("follow", "follow", {"obj": "(someone's) instructions"}),
        ("bank", "money", {"superordinate": ["place"], "gram": "COUNT N", "postcolloc": ""}),
        ("bank", "raised", {"superordinate": ["ground"]}),
        (
            "administration",
            "administration",
            {"postcolloc": "of company +count; of institution +count; of country +count"},
        ),
        ("bag", "bag", {"form": None, "inflection": ["bag", "bags"]}),
        ("bead", "Beads", {"form": "plural"}),
        ("cover", "Bed", {"precolloc": "bed", "form": "plural"}),
        ("box", "box", {"postcolloc": "in theatre +count"}),
        ("abundance", "abundance", {"postcolloc": "of -anim"}),
        ("book", "book", {"postcolloc": "of ~stamps -anim; of ~matches -anim; of ~tickets -anim"}),
        ("bunch", "bunch", {"postcolloc": "of bananas; of grapes; of (other) fruit"}),
        ("fizzy", "fizzy", {"pos": "adjective", "colloc": "drink"}),
        ("floral", "Floral", {"colloc": "cloth; paper; china"}),
        ("livid", "livid", {"colloc": f"(who is) {HUMAN}"}),
        ("effusive", "effusive", {"colloc": f"{HUMAN}+count"}),
        ("flabbergasted", "flabbergasted", {"pos": "adjective", "colloc": HUMAN}),
    ],
)
def test_quoted_example(report, define, headword, pattern, expected):
    found = define(headword, quoted(report, pattern))
    assert {key: found[key] for key in expected} == expected


def test_the_grammar_code_makes_a_preposition_obligatory(report, define):
    text = quoted(report, "listen for")
    assert define("listen", text, "VB WITH 'for'")["oblique"] == "for! sound +count"
    assert define("listen", text, "VB")["oblique"] == "for sound +count"


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("musical", "word +count; (musical) note +count"),
        ("advice", "(someone's) advice; (someone's) suggestion"),
        ("writing", "(piece of) writing; speech"),
        ("attitude", "attitude +count; position +count; way (of behaving) +count"),
        ("speed", "rate (of something); speed (of something)"),
        ("food", "food (you are eating)"),
        ("offered", "(that you have been offered) -anim"),
        ("unpleasant", "(bad) -anim; (unpleasant) -anim; (embarrassing) -anim"),
    ],
)
def test_listed_cotext(report, define, word, expected):
    assert define("consider", f"If you consider {listed(report, word)} ...")["obj"] == expected


def test_a_phrase_after_a_preposition_is_oblique_as_the_rule_says(report, define):
    found = define("admit", quoted(report, "admit") + " ...")
    assert found["subj"] == HUMAN
    assert found["oblique"] == "to (bad) -anim; to (unpleasant) -anim; to (embarrassing) -anim"


def test_each_pronoun_goes_with_its_alternative(report, define):
    pronouns = re.search(r"\(match1\s+'\((he[^)]+)\)", report)[1]
    found = define("abdicate", quoted(report, "abdicates").replace("...", f", {pronouns} goes"))
    assert found["subj"] == f"king {HUMAN}+masc+count; queen {HUMAN}+fem+count"


def rows(template):
    """A template's attributes, with the report's wrapped lines joined and its short genus labels."""
    flat = " ".join(template.replace("prov_", "").replace("```", "").split())
    flat = re.sub(r"\w+_info :|(?<=\w) : (?=\w+\d :)", " ", flat)
    parts = re.split(r"\s*\b(\w+) : ", flat)[1:]
    return {key: value.strip() for key, value in zip(parts[::2], parts[1::2], strict=True)}


@pytest.mark.parametrize(("number", "pattern"), [(1, "your attention"), (2, "getting"), (3, "pay attention")])
def test_printed_template_of_a_noun_with_a_support_verb(report, entry_of, number, pattern):
    section = report[report.rindex("\n2.2.2 ") : report.rindex("\nIt appears")]
    printed = rows("def_no" + section.split("def_no")[number])
    ours = rows(as_template(entry_of("attention", quoted(report, pattern), printed["gram"])))
    # The report files the phrase after "to" as an object, against its own rule for prepositions.
    if "obj_features1" in printed:
        printed |= {"obliq_features1": printed.pop("obj_features1"), "obliq_prep": "preferred: to"}
    assert len(printed) > 10
    assert ours | {"def_no": "", "sense_no": ""} == printed | {"def_no": "", "sense_no": ""}
