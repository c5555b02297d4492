import pytest
from hypothesis import given
from hypothesis import strategies as st

from benchmarks.roles import read_treebank, score
from wirecoder.parsing.display import parse_as_json, parse_as_text


def roles(parser, text):
    """Each as verb:role:text, with a star if inferred."""
    found = parse_as_json(parser.parse(text))["roles"]
    return [f"{role['verb']}:{role['role']}{'*' * role['inferred']}:{role['text']}" for role in found]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("The zib quandled a snarky plof.", ["quandled:subj:The zib", "quandled:dobj:a snarky plof"]),
        ("Peru gave Chile a loan.", ["gave:subj:Peru", "gave:iobj:Chile", "gave:dobj:a loan"]),
        ("Troops fire rockets at the town.", ["fire:subj:Troops", "fire:dobj:rockets"]),
        ("Rocket fire hit the town.", ["hit:subj:Rocket fire", "hit:dobj:the town"]),
        ("Two men were arrested by police.", ["arrested:subj:Two men"]),
        (
            "Police held the driver who stole a van and sold cars.",
            [
                *("held:subj:Police", "held:dobj:the driver", "stole:subj*:the driver", "stole:dobj:a van"),
                *("sold:subj*:the driver", "sold:dobj:cars"),
            ],
        ),
        ("The envoy, a former general, met the king.", ["met:subj:The envoy", "met:dobj:the king"]),
        ("Peru, Chile and Cuba signed it.", ["signed:subj:Peru, Chile and Cuba", "signed:dobj:it"]),
        (
            "Rebels attacked the base and troops fled.",
            ["attacked:subj:Rebels", "attacked:dobj:the base", "fled:subj:troops"],
        ),
        ("A sailor held in Oman flew home.", ["held:subj*:A sailor", "flew:subj:A sailor", "flew:dobj:home"]),
        (
            "Rebels shelled the town, killing six.",
            ["shelled:subj:Rebels", "shelled:dobj:the town", "killing:subj*:Rebels", "killing:dobj:six"],
        ),
        ("The army said rebels had fled.", ["said:subj:The army", "fled:subj:rebels"]),
        ('"We will stay," said the mayor.', ["stay:subj:We", "said:subj:the mayor"]),
        ("Peru urged Chile to talk.", ["urged:subj:Peru", "urged:dobj:Chile", "talk:subj*:Chile"]),
        ("Peru agreed to talk.", ["agreed:subj:Peru", "talk:subj*:Peru"]),
        ("Peru accused the mayor of fraud.", ["accused:subj:Peru", "accused:dobj:the mayor"]),
        ("Iran Tuesday freed a sailor.", ["freed:subj:Iran", "freed:dobj:a sailor"]),
        ("About 200 students marched.", ["marched:subj:About 200 students"]),
        ("The US military said nothing.", ["said:subj:The US military", "said:dobj:nothing"]),
        (
            "Envoys from Peru visiting Cuba left.",
            ["visiting:subj*:Envoys", "visiting:dobj:Cuba", "left:subj:Envoys"],
        ),
        ("Al Qaeda has since fled.", ["fled:subj:Al Qaeda"]),
        ("Russian armed forces left.", ["left:subj:Russian armed forces"]),
        (
            "Peru praised Cuba and promised aid.",
            ["praised:subj:Peru", "praised:dobj:Cuba", "promised:subj*:Peru", "promised:dobj:aid"],
        ),
        ("GUERRILLAS ATTACKED THE BASE.", ["ATTACKED:subj:GUERRILLAS", "ATTACKED:dobj:THE BASE"]),
        ("new delhi: police arrested two men.", ["arrested:subj:police", "arrested:dobj:two men"]),
        ("Rebels Seize Border Town", ["Seize:subj:Rebels", "Seize:dobj:Border Town"]),
    ],
)
def test_roles(parser, text, expected):
    assert roles(parser, text) == expected


@pytest.mark.parametrize(
    ("text", "kinds"),
    [
        ("Troops fired.", ["active"]),
        ("The town has been taken.", ["passive"]),
        ("They agreed to leave.", ["active_infinitive", "infinitive"]),
        ("They were ordered to leave.", ["passive_infinitive", "infinitive"]),
    ],
)
def test_the_five_kinds_of_verb_phrase(parser, text, kinds):
    assert [clause["kind"] for clause in parse_as_json(parser.parse(text))["clauses"]] == kinds


def test_chunks(parser):
    shown = parse_as_text(parser.parse("Peru's new envoy is very sure of the plan."), False)
    assert shown.split("\n")[0] == "NP[Peru's new envoy] VP[is] ADJP[very sure] PP[of the plan] ."


@pytest.mark.parametrize(
    ("text", "dateline"),
    [
        ("LIMA, Peru (Wire) — Troops left the town.", "LIMA, Peru (Wire) —"),
        ("LIMA, Feb 26 - Troops left the town.", "LIMA, Feb 26 -"),
        ("LIMA, 4 FEB 90 (WIRE) -- TROOPS LEFT THE TOWN.", "LIMA, 4 FEB 90 (WIRE) --"),
        ("LIMA, Peru (Wire) _ Troops left the town.", "LIMA, Peru (Wire) _"),
        ("Lima (Wire) Troops left the town.", "Lima (Wire)"),
        ("lima: troops left the town.", "lima:"),
        ("The African Union (AU) met in Accra.", None),
        ("Peru — a neighbour — objected.", None),
    ],
)
def test_datelines(parser, text, dateline):
    assert parse_as_json(parser.parse(text))["dateline"] == dateline


WORDS = (
    "the of and , that who to by not said had been attacked attacking Peru troops fire 's ( ) \" - . it if 3"
)


@given(st.one_of(st.lists(st.sampled_from(WORDS.split()), max_size=25).map(" ".join), st.text(max_size=40)))
def test_any_text_parses_into_chunks_that_are_in_order_and_in_the_text(parser, text):
    chunks = parse_as_json(parser.parse(text))["chunks"]
    assert all(text[chunk["start"] : chunk["end"]] == chunk["text"] for chunk in chunks)
    offsets = [offset for chunk in chunks for offset in (chunk["start"], chunk["end"])]
    assert offsets == sorted(offsets)


def test_role_f1_on_news_that_was_not_tuned_on(parser, public_data):
    treebank = read_treebank(str(public_data / "syntax" / "gum-news.conllu.gz"))
    assert score(parser, [gold for gold in treebank if gold.document % 2 == 0]).f1 >= 86
