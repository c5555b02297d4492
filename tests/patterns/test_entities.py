import pytest

TIMES = """
<WORD:tag=NUMBER> <WORD:word=p.m.> -> NP-TIME
<WORD:sem=MONTH> <WORD:tag=NUMBER> -> NP-TIME
<word:sem=month> <word:tag=number> <punc:word=comma>
    <WORD:tag=NUMBER> → NP-TIME
"""
TITLED = "<NP-ANYWORD:sem=TITLE&ALLWORDS:case=Capitalized> ⇒ NP-PERSON"
BODY = """<NP-HEAD:sem=Organization&HEAD:case=Capitalized>
<WORD:word=for|WORD:word=of>
<NP>
=> NP-ORGANIZATION"""


@pytest.mark.parametrize(
    ("rules", "sentence", "texts"),
    [
        (TIMES, "The port shut at 6 p.m. and stayed shut.", ["6 p.m."]),
        (TIMES, "The port shut on October 9 for a week.", ["October 9"]),
        (TIMES, "The port shut on October 9, 1987.", ["October 9, 1987"]),
        ("<NP-HEAD:word=Corp.> -> NP-COMPANY", "Harbor Towing Corp. lost a tug.", ["Harbor Towing Corp."]),
        (
            "<NP-ALLWORDS:case=capitalized> <PUNC:word=comma> <NP-HEAD:sem=LOCATION> -> NP-LOCATION",
            "They sailed to Gull Point, Heron Island.",
            ["Gull Point, Heron Island"],
        ),
        (TITLED, "They thanked Dr. Gull and the old mayor.", ["Dr. Gull"]),
        (BODY, "The Harbor Council for Safety met a union of pilots.", ["The Harbor Council for Safety"]),
        ("<NP-ANYWORD:case=ALL_UPPER> -> NP-X", "The crew hailed a NATO ship.", ["a NATO ship"]),
        ("<NP-ALLWORDS:case=ALL_LOWER> -> NP-X", "The crew hailed a ship.", ["a ship"]),
        ("<NP-ALLWORDS:tag=N> -> NP-X", "The crew hailed cargo ships.", ["cargo ships"]),
        ("<WORD:word=ship> -> NP-X", "They ship grain in a ship.", ["ship"]),
        ("<TOKEN:word=ship> -> NP-X", "They ship grain in a ship.", ["ship", "ship"]),
        ("<TOKEN:word=mv> <TOKEN:tag=PROPER>+ -> NP-X", "Pirates took the MV Gull Star.", ["MV Gull Star"]),
    ],
)
def test_predicates(bench, rules, sentence, texts):
    assert [text for _, text in bench.entities(sentence, rules)] == texts


def test_the_longer_rule_wins_and_then_the_earlier(bench):
    rules = "<NP> -> NP-FIRST\n<NP> -> NP-SECOND\n<NP> <WORD:word=of> <NP> -> NP-LONG"
    assert bench.entities("A crew of pirates took the ship.", rules) == [
        ("LONG", "A crew of pirates"),
        ("FIRST", "the ship"),
    ]


@pytest.mark.parametrize(
    ("sentence", "entities"),
    [
        (
            "Kenyan police met Mr. Gull in the Philippines on March 3, 2021.",
            [("PERSON", "Mr. Gull"), ("LOCATION", "Philippines"), ("TIME", "March 3, 2021")],
        ),
        (
            "Maria Gull left Harbor Towing Inc. for the Ministry of Transport last week.",
            [
                ("PERSON", "Maria Gull"),
                ("COMPANY", "Harbor Towing Inc."),
                ("ORGANIZATION", "Ministry of Transport"),
                ("TIME", "last week"),
            ],
        ),
        ("Iraqis may march to Tinzabo province.", [("LOCATION", "Tinzabo province")]),
        ("Iran-backed rebels fled the Syrian troops.", []),
    ],
)
def test_default_rules(bench, sentence, entities):
    assert bench.entities(sentence) == entities
