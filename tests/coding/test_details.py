import datetime
import json
import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from wirecoder import Coder

THURSDAY = "2021-03-11"


@pytest.fixture(scope="module")
def coder():
    return Coder()


def event_of(coder, marked, date=THURSDAY):
    """The event whose trigger is in [brackets]."""
    text = re.sub(r"[\[\]]", "", marked)
    word = re.search(r"\[(.*?)\]", marked)[1]
    events = [event for event in coder.code(text, date=date) if event.trigger_text.startswith(word)]
    assert events, f"no event at {word}"
    return events[0]


@pytest.mark.parametrize(
    ("when", "day", "historical"),
    [
        ("", "2021-03-11", False),
        ("on Tuesday", "2021-03-09", False),
        ("Thursday", "2021-03-11", False),
        ("on Friday night", "2021-03-05", False),
        ("last Thursday", "2021-03-04", False),
        ("on Monday last week", "2021-03-01", False),
        ("today", "2021-03-11", False),
        ("yesterday", "2021-03-10", False),
        ("last night", "2021-03-10", False),
        ("the day before yesterday", "2021-03-09", False),
        ("over the weekend", "2021-03-06", False),
        ("last week", "2021-03-04", False),
        ("last month", "2021-02-01", False),
        ("last year", "2020-01-01", False),
        ("last summer", "2020-06-01", False),
        ("last March", "2020-03-01", False),
        ("in December", "2020-12-01", False),
        ("in May last year", "2020-05-01", False),
        ("on March 3", "2021-03-03", False),
        ("on 3rd March", "2021-03-03", False),
        ("on Dec. 28", "2020-12-28", False),
        ("on February 29", "2020-02-29", True),
        ("on February 30", "2021-03-11", False),
        ("on March 12", "2021-03-12", False),
        ("on June 4, 1989", "1989-06-04", True),
        ("in April 2020", "2020-04-01", False),
        ("in January 2020", "2020-01-01", True),
        ("in 2020", "2020-01-01", False),
        ("in 1994", "1994-01-01", True),
        ("three days ago", "2021-03-08", False),
        ("a year ago", "2020-03-11", False),
        ("twenty-five years ago", "1996-03-11", True),
        ("9999 centuries ago", "2021-03-11", False),
        ("in Nairobi decades ago", "2021-03-11", True),
        ("in the late 1990s", "1990-01-01", True),
        ("during World War II", "1939-01-01", True),
        ("since last year", "2021-03-11", False),
        ("after riots in 2011", "2021-03-11", False),
        ("for a bombing in 1998", "2021-03-11", False),
    ],
)
def test_dates_resolve_against_the_story(coder, when, day, historical):
    event = event_of(coder, f"Kenyan police [arrested] the protesters {when}.")
    assert (event.event_date.isoformat(), event.historical) == (day, historical)


@pytest.mark.parametrize(
    ("sentence", "day"),
    [
        ("On Monday, Kenyan police [arrested] the rebels who attacked a base on Saturday.", "03-08"),
        ("On Monday, Kenyan police arrested the rebels who [attacked] a base on Saturday.", "03-06"),
        ("Officials said on Tuesday that Kenyan police [arrested] the rebels.", "03-11"),
        ("Iran said on Tuesday that it would [expel] the French ambassador.", "03-09"),
        ("France [condemned] Tuesday's coup in Mali.", "03-11"),
        ("When envoys met on Monday, France [criticized] Mali.", "03-08"),
        ("On Monday Iran issued a statement [accusing] France.", "03-08"),
        ("Rebels [attacked] and seized the town on Tuesday.", "03-09"),
        ("France mourned the March 3 rebel attack that [killed] 12 soldiers.", "03-03"),
        ("The French president will [visit] Mali on Monday.", "03-11"),
        ("France [agreed] on Tuesday to meet Mali next week.", "03-09"),
        ("The French president [visits] Mali on Saturday.", "03-13"),
        ("It was the worst day since January 5, when rebels [attacked] the army.", "01-05"),
        ("NAIROBI, March 9 (Wire) - Kenyan police [arrested] the protesters.", "03-11"),
    ],
)
def test_a_date_belongs_to_its_own_clause(coder, sentence, day):
    assert event_of(coder, sentence).event_date.isoformat() == f"2021-{day}"


@pytest.mark.parametrize(
    ("when", "day", "historical"),
    [
        ("on Tuesday", None, False),
        ("on June 4, 1989", datetime.date(1989, 6, 4), False),
        ("ten years ago", None, True),
    ],
)
def test_a_story_without_a_date_resolves_only_full_dates(coder, when, day, historical):
    event = event_of(coder, f"Kenyan police [arrested] the protesters {when}.", None)
    assert (event.event_date, event.historical) == (day, historical)


@pytest.mark.parametrize(
    ("sentence", "name", "country"),
    [
        ("Students [protested] across Brazil on Friday.", "Brazil", "BRA"),
        ("Teachers [protested] in the U.K on Friday.", "United Kingdom", "GBR"),
        ("Teachers [protested] in the U.S. on Friday.", "United States", "USA"),
        ("In Nairobi, police [arrested] the protesters.", "Nairobi", "KEN"),
        ("POLICE [ARRESTED] THE PROTESTERS IN NAIROBI.", "Nairobi", "KEN"),
        ("Police [arrested] the protesters in Paris, Texas.", "Paris", "USA"),
        ("Police [arrested] the protesters in Athens, Ga., on Friday.", "Athens", "USA"),
        ("Police [arrested] protesters in Iraq, Syria and Yemen.", "Iraq", "IRQ"),
        ("Rebels [attacked] soldiers in the northern Malian town of Tinzabo.", "Tinzabo", "MLI"),
        ("Rebels [attacked] soldiers in Tinzabo, a village in northern Mali.", "Tinzabo", "MLI"),
        ("Rebels [attacked] soldiers in Syria's Idlib province.", "Idlib", "SYR"),
        ("Rebels [attacked] soldiers in the Kenyan capital.", "Kenyan capital", "KEN"),
        ("Gunmen [attacked] the U.S. Embassy in Kabul.", "Kabul", "AFG"),
        ("Gunmen [attacked] the U.S. base.", None, None),
        ("Gunmen [attacked] U.S. troops.", None, None),
        ("Gunmen [killed] shoppers at a Baghdad market.", "Baghdad", "IRQ"),
        ("Jets [attacked] Islamic State fighters in northern and western Iraq.", "Iraq", "IRQ"),
        ("Gunmen [attacked] worshippers in Gull Creek, Wisconsin.", "Gull Creek", "USA"),
        ("Russia [fired] missiles into Ukraine.", "Ukraine", "UKR"),
        ("France [lashed] out at Moscow.", None, None),
        ("Russia [bombed] Aleppo.", "Aleppo", "SYR"),
        ("France [condemned] the killing of civilians in Syria.", None, None),
        ("France [criticized] Syria at a summit in Geneva.", "Geneva", "CHE"),
        ("Police in Cairo [arrested] the men who attacked a church in Luxor.", "Cairo", "EGY"),
        ("Police in Cairo arrested the men who [attacked] a church in Luxor.", "Luxor", "EGY"),
        ("Envoys met in Kidal, where rebels [attacked] the army.", "Kidal", "MLI"),
        ("NAIROBI, March 9 (Wire) - Police [arrested] the protesters.", "Nairobi", "KEN"),
        ("TRIPOLI, Lebanon (Wire) - It rained. Police [arrested] the protesters.", "Tripoli", "LBN"),
        ("TINZABO, Mali - Police [arrested] the protesters.", "Tinzabo", "MLI"),
        ("NAIROBI (Wire) - Police [arrested] the protesters in Kampala.", "Kampala", "UGA"),
        ("BAMAKO (Wire) - Rebels [attacked] soldiers in the village of Tinzabo.", "Tinzabo", "MLI"),
        ("BAMAKO (Wire) - Rebels [attacked] soldiers across Africa.", "Africa", None),
        ("UPDATE - Police [arrested] the protesters.", None, None),
    ],
)
def test_the_place_is_the_clause_s_or_the_dateline_s(coder, sentence, name, country):
    event = event_of(coder, sentence)
    assert (event.place_name, event.place_country) == (name, country)


@pytest.mark.parametrize(
    ("sentence", "killed", "injured"),
    [
        ("Rebels [attacked] a base, killing at least 12 and wounding two dozen.", 12, 24),
        ("Rebels [killed] 1,200 villagers.", 1200, None),
        ("Rebels [killed] twenty-one soldiers and three civilians.", 24, None),
        ("Rebels [killed] a soldier, two guards and a priest.", 4, None),
        ("Rebels [killed] 24 people, 20 of them tourists.", 24, None),
        ("Rebels [killed] Colonel Tinzabo and three other officers.", 4, None),
        ("Rebels [killed] one soldier, a spokesman said.", 1, None),
        ("Rebels [killed] three soldiers and five were wounded.", 3, 5),
        ("Rebels [attacked] a base, killing between 30 and 40 soldiers.", 30, None),
        ("Rebels [killed] 30 to 40 soldiers.", 30, None),
        ("Three police officers were [killed] by rebels.", 3, None),
        ("Four people including one child were [wounded] by rebels.", None, 4),
        ("Rebels [attacked] the town in a raid that killed 30 people.", 30, None),
        ("Rebels [shelled] the base and three soldiers were injured.", None, 3),
        ("Two rebels [killed] a guard.", 1, None),
        ("Twelve people, including three children, were [killed] by rebels and 30 were injured.", 12, 30),
        ("Six soldiers died when rebels [attacked] their base.", 6, None),
        ("Rebels [attacked] the town, leaving nine people dead and 40 wounded.", 9, 40),
        ("Police [shot] dead two protesters.", 2, None),
        ("Rebels [killed] dozens of soldiers.", None, None),
        ("Rebels [attacked] soldiers, killing 40 cattle.", None, None),
        ("The soldiers were [killed] by rebels two days ago.", None, None),
        ("Rebels [killed] or wounded 50 soldiers.", None, None),
        ("Police [arrested] the rebels who killed 12 soldiers.", None, None),
        ("France [condemned] the rebel attack that killed 12 soldiers.", None, None),
        ("Troops killed 7 rebels, days after the rebels [attacked] a school.", None, None),
    ],
)
def test_tolls(coder, sentence, killed, injured):
    event = event_of(coder, sentence)
    assert (event.killed, event.injured) == (killed, injured)


def test_places_are_found_with_other_dictionaries(tmp_path):
    (tmp_path / "my.verbs.txt").write_text("--- ATTACK [190] ---\nATTACK\n")
    (tmp_path / "my.actors.txt").write_text("MALI [MLI]\n+MALIAN\n+MALIANS\n+GAO\nCHAD [TCD]\n")
    coder = Coder(dictionaries=tmp_path)
    event = event_of(coder, "Chad [attacked] Malian posts in Gao on Tuesday, killing four.")
    assert (event.place_name, event.place_country, event.event_date.day, event.killed) == ("Gao", "MLI", 9, 4)


def test_the_reported_case_of_countries_taken_for_buildings(coder, public_data):
    case = json.loads((public_data / "reports" / "cases.jsonl").read_text().splitlines()[18])
    events = [coder.code(sentence)[0] for sentence in re.findall(r'"(.*?)"', case["input"])]
    assert [(event.place_name, event.place_country) for event in events] == [
        ("India", "IND"),
        ("United Kingdom", "GBR"),
    ]


WORDS = (
    "in on last next this the since when where of and , 's - ( ) March 3 31 1994 0 1e9 99999999999999999999 "
    "Tuesday week year winter ago centuries killed wounded dead were leaving dozen "
    "Paris Syria town Ga. attack"
)


@given(
    st.lists(st.sampled_from(WORDS.split()), max_size=6),
    st.lists(st.sampled_from(WORDS.split()), max_size=10),
    st.sampled_from([None, datetime.date.min, datetime.date.max, datetime.date(2020, 2, 29)]),
)
def test_any_words_around_an_event_give_sound_details(coder, before, after, date):
    for event in coder.code(" ".join([*before, "rebels attacked soldiers", *after]), date=date):
        assert date is None or event.event_date is not None
        assert event.place_country is None or event.place_name
        assert event.killed is None or event.killed > 0
