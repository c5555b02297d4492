"""Whatever a file holds, a reader ends, reports lines that exist, and makes no junk."""

import re
from datetime import date

from hypothesis import given
from hypothesis import strategies as st

from tests.dictionaries.reading import read, read_clean, verbs_reader
from wirecoder.dictionaries.entries import LINK_CODES
from wirecoder.dictionaries.readers.actors import read_actors
from wirecoder.dictionaries.readers.agents import read_agents
from wirecoder.dictionaries.readers.discards import read_discards
from wirecoder.dictionaries.readers.issues import read_issues
from wirecoder.dictionaries.tables import pack_table

PIECES = [
    *"\n\n\n\t  _+-*&@$^%~!=[]{}()<>:,.#'/é—",
    *[
        "AID",
        "to",
        "GOV",
        "n:",
        "v:",
        "!M!",
        "&S",
        "@WEAPON",
        "070",
        "12x",
        "20010101",
        "991231",
        "<!--",
        "-->",
    ],
    *["\n--- A [070] ---\n", "\n- * ", " [190]\n", " [~GOV]\n", " [USA]\n", "\n&S\n+", "\n!M! = A, B\n"],
    "\n~ a (a b AID) AID = a b ",
]
TEXTS = st.lists(st.sampled_from(PIECES) | st.characters(codec="utf-8"), max_size=40).map("".join)


def survives(reader, text):
    entries, faults = read(reader, text)
    for fault in faults:
        assert 1 <= fault.line <= text.count("\n") + 1
        assert fault.remedy
        assert str(fault).isprintable()
    return entries


def phrases_of(reader, text):
    entries = survives(reader, text)
    assert all(phrase.split() == phrase.removesuffix(" ").split(" ") for phrase in entries)
    pack_table(entries)
    return entries.values()


@given(TEXTS)
def test_actors(text):
    for actor in phrases_of(read_actors, text):
        assert all(re.fullmatch(r"(?!.*\d{5})[A-Z0-9/]*", code.code) for code in actor.codes)


@given(TEXTS)
def test_agents(text):
    for agents in phrases_of(read_agents, text):
        assert all(re.fullmatch(r"[A-Z0-9]*", agent.code) and all(agent.later_runs) for agent in agents)


@given(TEXTS)
def test_discards(text):
    assert all(discard.phrase for discard in phrases_of(read_discards, text))


@given(TEXTS)
def test_issues(text):
    for issue in phrases_of(read_issues, text):
        assert all(code.split() == [code] for code in issue.codes)


@given(TEXTS)
def test_verbs(text):
    verbs = survives(verbs_reader, "--- A [070] ---\nAID\n" + text)
    patterns = [pattern for block in verbs.blocks for pattern in block.patterns]
    for entry in [*verbs.blocks, *patterns, *(sense for senses in verbs.senses.values() for sense in senses)]:
        assert all(code in LINK_CODES or re.fullmatch(r"([0-9]{3,4})?", code) for code in entry.code)
    for element in (element for pattern in patterns for element in pattern.before + pattern.after):
        assert element.words or element.prepositions
        assert all(word in verbs.synsets for word in element.words if word.startswith("&"))
    assert all(verbs.senses)


@given(st.lists(st.dates(date(1931, 1, 1), date(2030, 12, 31)), min_size=2, max_size=2), st.booleans())
def test_a_range_reads_back_in_either_form(days, short):
    first, last = sorted(days)
    text = f"X\n\t[AAA {first:{'%y' if short else '%Y'}%m%d}-{last:%Y%m%d}]"
    (code,) = read_clean(read_actors, text)["x "].codes
    assert (code.first_day, code.last_day) == (first.toordinal(), last.toordinal())
