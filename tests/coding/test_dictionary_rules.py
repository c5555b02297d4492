"""What each construct of the dictionaries does to a sentence."""

import pytest

from tests.coding.triples import triples
from wirecoder import Coder

VERBS = """
&GOODS
+RICE
+CLEAN_WATER

--- SEND [---] ---
SEND
- * &GOODS [073]
- * AID [070]
- * {MILITARY AID} [072]
- * AID (FOR {FLOOD VICTIM}) [0333]
- TROOP * AID [074]
- * ENVOY (TO) [042:043]
- * @VEHICLE [061]

--- FIGHT [190] ---
FIGHT
+WIPE_OUT [202]
=RAID
- * @PROBLEM [---]

--- FACE [---] ---
FACE
- * CHARGE [:115]
- + * ANGER (FROM $) [111]

--- AID [070] ---
AID
--- INTEND [030] ---
INTEND
--- APPEAL [020] ---
APPEAL
--- REFUSE [120] ---
REFUSE
--- SAY [010] ---
SAY

~ a (b a FIGHT) SAY = a b 112
"""


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Peru sent rice to Chile.", ["PER 073 CHL"]),
        ("Peru is sending clean water to Chile.", ["PER 073 CHL"]),
        ("Peru sent water to Chile.", []),
        ("Peru sent aid to Chile.", ["PER 070 CHL"]),
        ("Peru sent new military aid to Chile.", ["PER 072 CHL"]),
        ("Peru sent aid to Chile for flood victims.", ["PER 0333 CHL"]),
        ("Peruvian troops sent aid to Chile.", ["PERMIL 074 CHL"]),
        ("Aid was sent to Chile by Peru.", ["PER 070 CHL"]),
        ("Peru sent an envoy to Chile.", ["PER 042 CHL", "CHL 043 PER"]),
        ("Peru sent trucks to Chile.", ["PER 061 CHL"]),
        ("Peru fought Chile.", ["PER 190 CHL"]),
        ("Peru fought the problem in Chile.", []),
        ("Peru wiped out Chilean troops.", ["PER 202 CHLMIL"]),
        ("Peru wiped the Chilean troops out.", ["PER 202 CHLMIL"]),
        ("Peru wiped the Chilean table.", []),
        ("Peru's raid on Chile shocked everyone.", ["PER 190 CHL"]),
        ("Chile faces charges from Peru.", ["PER 115 CHL"]),
        ("Chile faced anger from Peru.", ["PER 111 CHL"]),
        ("Peru intends to aid Chile.", ["PER 033 CHL"]),
        ("Peru appealed to Cuba to aid Chile.", ["PER 023 CUB"]),
        ("Peru refused to aid Chile.", ["PER 122 CHL"]),
        ("Peru said Chile fought it.", ["PER 112 CHL"]),
        ("Peru said Chile fought Cuba.", ["CHL 190 CUB"]),
    ],
)
def test_verbs(coder_of, text, expected):
    assert triples(coder_of(verbs=VERBS), text) == expected


@pytest.mark.parametrize(
    ("verb", "expected"), [("began", ["PER 070 CHL"]), ("refused", ["PER 122 CHL"]), ("hoped", [])]
)
def test_a_governing_verb_that_has_no_code(coder_of, verb, expected):
    assert triples(coder_of(verbs="--- AID [070] ---\nAID\n"), f"Peru {verb} to aid Chile.") == expected


def test_a_state_with_dates_is_still_a_place_and_has_a_code_without_a_date(coder_of):
    coder = coder_of(actors="CHILE [CHL]\nERITREA\n\t[ETHERI <19930426]\n\t[ERI >19930427]\n")
    assert triples(coder, "Troops in Eritrea praised Chile.") == ["ERIMIL 051 CHL"]


def test_a_transformation_needs_a_speaker_who_is_known(coder_of):
    coder = coder_of(verbs=VERBS + "~ a (b . FIGHT) SAY = a b 112\n")
    assert triples(coder, "Peru fought Chile, Cuba said.") == ["CUB 112 PER"]
    assert triples(coder, "Peru fought Chile, officials said.") == ["PER 190 CHL"]


def test_of_equal_patterns_the_first_listed_wins(coder_of):
    coder = coder_of(verbs="--- SEND ---\nSEND\n- * RICE [073]\n- PERU * [061]\n")
    [event] = coder.code("Peru sent rice to Chile.")
    assert (event.cameo, event.rule) == ("073", "verbs.txt:3")


@pytest.mark.parametrize(
    ("block", "codes"),
    [
        ("--- MINE [170] ---\nATTACK\n", ["170", "170"]),
        ("--- MINE [---] ---\nATTACK\n", []),
        ("--- MINE [190] ---\nATTACK\n- * CUBA [180]\n", ["195", "180"]),
    ],
)
def test_an_extension_wins_over_the_default_verbs(tmp_path, block, codes):
    (tmp_path / "my.verbs.txt").write_text(block)
    events = Coder(extend=tmp_path).code("Peruvian warplanes attacked Chile. Peruvian jets attacked Cuba.")
    assert [event.cameo for event in events] == codes


@pytest.mark.parametrize(
    ("date", "code"),
    [
        ("2000-12-31", "PERELI"),
        ("2001-01-01", "PERGOV"),
        ("2005-12-31", "PERGOV"),
        ("2006-01-01", "PEROPP"),
        (None, "PERELI"),
    ],
)
def test_an_actors_code_follows_the_storys_date(coder_of, date, code):
    actors = "CHILE [CHL]\nTHE_CONDOR [PERELI]\n\t[PERGOV 010101-20051231]\n\t[PEROPP >20060101]\n"
    assert triples(coder_of(actors=actors), "The Condor praised Chile.", date) == [f"{code} 051 CHL"]


@pytest.mark.parametrize(
    ("phrase", "code"),
    [
        ("Peruvian charities", "NGOPER"),
        ("Peruvian border and river guards", "PERCOP"),
        ("Peruvian river guards", "PER"),
        ("Peruvian councilwomen", "PERGOV"),
        ("Troops", "---MIL"),
    ],
)
def test_agents(coder_of, phrase, code):
    agents = "!P! = MEN, WOMEN\nCHARITY [NGO~]\nBORDER GUARD [~COP]\nCOUNCIL!P! [~GOV]\nTROOP [~MIL]\n"
    assert triples(coder_of(agents=agents), f"{phrase} praised Chile.")[0] == f"{code} 051 CHL"


@pytest.mark.parametrize(
    ("second", "events"),
    [
        ("Cuba praised Chile's golfers.", 1),
        ("Cuba praised Chile's polo.", 1),
        ("Cuba praised Chile's polonium.", 2),
        ("Cuba praised Chile at the Film  Festival.", 0),
    ],
)
def test_discards(coder_of, second, events):
    coder = coder_of(discards="GOLF\nPOLO_\n+FILM FESTIVAL\nFILM\n")
    assert len(coder.code(f"Peru praised Chile. {second}")) == events


@pytest.mark.parametrize(
    ("ending", "issues"),
    [
        ("for its land-mines, and schools.", ["MINES", "EDUCATION"]),
        ("for schools of fish and a land mine.", []),
        ("for schooling.", []),
    ],
)
def test_issues(coder_of, ending, issues):
    coder = coder_of(issues="land+n:mine [MINES]\nn:school [EDUCATION]\n~schools of fish\n")
    assert coder.code(f"Peru praised Chile {ending}")[0].issues == issues
