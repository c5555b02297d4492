"""The shipped actor files give the codes that their headers promise."""

import re
from datetime import date
from importlib.resources import files

import pytest

from wirecoder.coding.build import build_bundle
from wirecoder.dictionaries.compiled import Dictionaries
from wirecoder.dictionaries.keys import phrase_key
from wirecoder.schemas.countries import country_of

INTERNATIONAL = {"IGO", "IMG", "MNC", "NGM", "NGO"}
REGIONS = (
    "AFR ASA BLK CAS CAU CEU CFR CRB EAF EEU EIN EUR LAM MDT MEA NAF NMR PGS SAF SAM SAS SCN SEA WAF WST"
)


@pytest.fixture(scope="module")
def actors():
    return Dictionaries(build_bundle()).actors


def code_of(actors, text, day):
    """The code of the longest phrase that begins the text."""
    actor = actors.get(actors.prefixes(phrase_key(text) + " ")[-1])
    ordinal = date.fromisoformat(day).toordinal()
    return next(each.code for each in actor.codes if each.first_day <= ordinal <= (each.last_day or ordinal))


def codes_in(name):
    text = (files("wirecoder.dictionaries") / f"data/events/{name}.actors.txt").read_text(encoding="utf-8")
    return set(re.findall(r"^[^#\n]*\[([A-Z]+)", text, re.MULTILINE))


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("U.K", "GBR"),
        ("Côte d\u2019Ivoire", "CIV"),
        ("Niger", "NER"),
        ("Niger Delta", "NGA"),
        ("Guinea-Bissau", "GNB"),
        ("South Sudanese", "SSD"),
        ("New Mexico", "USA"),
        ("African-American", "USA"),
        ("Indian Ocean", ""),
        ("al-Qa'ida", "IMGMOSALQ"),
        ("People's Daily", "CHNMED"),
    ],
)
def test_a_name_as_news_spells_it_has_its_code(actors, text, code):
    assert code_of(actors, text, "2015-06-01") == code


@pytest.mark.parametrize(
    ("text", "day", "code"),
    [
        ("Kremlin", "1987-03-01", "SUNGOV"),
        ("Kremlin", "2015-03-01", "RUSGOV"),
        ("Mandela", "1991-01-01", "ZAFOPP"),
        ("Mandela", "1996-01-01", "ZAFGOV"),
        ("Mandela", "2005-01-01", "ZAFELI"),
        ("Taliban", "2010-01-01", "AFGREBTAL"),
        ("Taliban", "2022-01-01", "AFGGOVTAL"),
        ("BJP", "2010-01-01", "INDOPPPTY"),
        ("BJP", "2016-01-01", "INDGOVPTY"),
    ],
)
def test_a_role_follows_the_date(actors, text, day, code):
    assert code_of(actors, text, day) == code


def test_a_demonym_is_not_a_name_of_its_country(actors):
    assert actors.get("burma ").name == "MYANMAR"
    assert actors.get("burmese ").name == "BURMESE"


def test_all_249_iso_countries_and_the_former_states_are_listed():
    codes = codes_in("countries")
    assert {country_of(code) for code in codes} == codes
    assert len(codes - {"ANT", "CSK", "DDR", "SCG", "SUN", "VDR", "XKX", "YMD", "YUG"}) == 249


@pytest.mark.parametrize("name", ["places", "institutions", "organisations", "leaders"])
def test_every_code_begins_with_a_country_a_region_or_an_international_type(name):
    known = codes_in("countries") | INTERNATIONAL | set(REGIONS.split())
    codes = codes_in(name)
    assert codes
    assert [code for code in codes if code[:3] not in known or len(code) % 3] == []
