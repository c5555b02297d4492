import pickle

import pytest

from tests.dictionaries.reading import verbs_reader
from wirecoder.dictionaries import bundle as bundles
from wirecoder.dictionaries.bundle import Bundle, text_part
from wirecoder.dictionaries.compile import compile_dictionaries
from wirecoder.dictionaries.compiled import Dictionaries
from wirecoder.dictionaries.entries import Actor, ActorCode, Agent, Discard, IssuePhrase
from wirecoder.dictionaries.faults import SourceFile
from wirecoder.errors import WirecoderError

TEXTS = {
    "verbs": "&GOODS\n+TENT\n--- SEND [070] ---\n+SHIP_OUT\n- $ * &GOODS (TO {RELIEF CAMP}) [073:042]\n"
    "~ a (a b SEND) SHIP_OUT = a b 033",
    "actors": "NIGER [NER]\nNIGERIA [NGA]\nNIGER_DELTA [NGA]",
    "agents": "RELIEF AGENCY {} [NGO~]",
    "discards": "CURL",
    "issues": "famine [FOOD]",
}
SOURCES = {kind: (SourceFile(kind, f"/somewhere/{kind}", text),) for kind, text in TEXTS.items()}


@pytest.fixture(scope="module")
def bundle():
    return Bundle(
        "v1", compile_dictionaries(SOURCES, (), pytest.fail) | text_part("frames", SOURCES["issues"])
    )


def test_phrases_match_whole_words_and_stems_do_not(bundle):
    tables = Dictionaries(bundle)
    assert tables.actors.prefixes("niger delta rebels ") == ["niger ", "niger delta "]
    assert sorted(tables.actors.continuations("niger ")) == ["niger ", "niger delta "]
    assert tables.actors.prefixes("nigerians ") == []
    assert tables.discards.prefixes("curling team ") == ["curl"]


def test_entries_come_back_as_they_were_read(bundle):
    tables = Dictionaries(bundle)
    assert tables.actors.get("nigeria ") == Actor("NIGERIA", (ActorCode("NGA", 0, 0, "actors:2"),))
    assert tables.actors.get("nigeria ") is tables.actors.get("nigeria ")
    assert tables.agents.get("relief ") == (Agent("NGO", True, "agents:1", ("agency",)),)
    assert tables.discards.get("curl") == Discard("CURL", False, "discards:1")
    assert tables.issues.get("famine ") == IssuePhrase(("FOOD",), "issues:1")
    verbs = verbs_reader(SOURCES["verbs"], pytest.fail)
    found = tables.senses("shipped"), tables.block(0), tables.transformations, tables.synset("&GOODS")
    assert repr(found[:3]) == repr((verbs.senses["shipped"], verbs.blocks[0], tuple(verbs.transformations)))
    assert found[3] == {"tent", "tents"}


def test_empty_dictionaries_hold_nothing():
    tables = Dictionaries(Bundle("v", compile_dictionaries(dict.fromkeys(TEXTS, ()), (), pytest.fail)))
    assert (tables.actors.prefixes("peru "), tables.actors.get("peru "), tables.senses("go")) == (
        [],
        None,
        (),
    )


@pytest.mark.parametrize(
    "copy",
    [lambda bundle: Bundle.from_bytes(bundle.to_bytes()), lambda bundle: pickle.loads(pickle.dumps(bundle))],
)
def test_a_bundle_travels_whole(bundle, copy):
    assert copy(bundle).to_bytes() == bundle.to_bytes()
    assert copy(bundle).version == "v1"
    assert copy(bundle).files("frames") == (SourceFile("issues", "issues", TEXTS["issues"]),)


@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: data[:-1], lambda data: data[:-1] + b"?"])
def test_a_damaged_bundle_is_refused(bundle, damage):
    with pytest.raises(WirecoderError, match="damaged"):
        Bundle.from_bytes(damage(bundle.to_bytes()))


def test_a_bundle_of_another_format_is_refused(bundle, monkeypatch):
    data = bundle.to_bytes()
    monkeypatch.setattr(bundles, "FORMAT", bundles.FORMAT + 1)
    with pytest.raises(WirecoderError, match="another release"):
        Bundle.from_bytes(data)
