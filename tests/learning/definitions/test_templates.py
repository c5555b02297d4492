import pytest

from wirecoder.errors import WirecoderError

HUMAN = "+anim+hum"
THING = "-anim+count"


def check(found, expected):
    assert {key: found[key] for key in expected} == expected


@pytest.mark.parametrize(
    ("headword", "text", "parts"),
    [
        ("shell", "If an army shells a town, it fires at it.", "if|an army|shells|a town|it fires at it"),
        ("shell", "If an army shells a town it fires at it", "if|an army|shells|a town|it fires at it"),
        (
            "hold",
            "When men hold a fort, camp, or road, they keep it",
            "when|men|hold|a fort, camp, or road|they keep it",
        ),
        (
            "mine",
            "If a road is mined, heavy bombs are put there",
            "if|a road|is mined||heavy bombs are put there",
        ),
        ("rebel", "If a rebel rebels, he fights", "if|a rebel|rebels||he fights"),
        ("shell", "If government forces shell a town ...", "if|government forces|shell|a town|..."),
        ("call off", "If a union calls a strike off, it ends it", "if|a union|calls off|a strike|it ends it"),
        ("annex", "To annex land means to take it", "means||annex|land|to take it"),
        ("truce", "A truce between armies is a pause. It is short.", "is|a|truce|between armies|a pause"),
        ("defect", "Someone who defects leaves home", "leaves|someone|defects||home"),
        ("Shell", "IF AN ARMY “SHELLS” A TOWN: IT FIRES", "if|an army|shells|a town|it fires"),
    ],
)
def test_split(define, headword, text, parts):
    found = define(headword, text)["parts"]
    assert "|".join(found[key] for key in ("hinge", "cotext1", "head", "cotext2", "rhs")) == parts


@pytest.mark.parametrize(
    ("text", "voice", "inference"),
    [
        ("If you picket a mine, you stand there", "active", "possible likely"),
        ("When you picket a mine, you stand there", "active", "inherent likely"),
        ("If someone pickets a mine, they stand there", "active", "possible negative/unlikely"),
        ("When somebody is picketing, they stand there", "progressive", "inherent negative/unlikely"),
        ("If an angry group pickets a mine, it stands there", "active", "possible collective"),
        ("Whenever people picket, they stand there", "active", "inherent collective"),
        ("If a mine is picketed, people stand there", "passive", "possible"),
        ("When mines are being picketed, people stand there", "passive", "inherent"),
        ("If a union has picketed a mine, it has stood there", "active", "possible"),
        ("If you say that a union is picketing, you mean that it waits", "progressive", "subjective"),
        ("To picket a mine means to stand there", "active", None),
    ],
)
def test_voice_and_inference(define, text, voice, inference):
    check(define("picket", text), {"voice": voice, "inference": inference, "lemma": "picket"})


@pytest.mark.parametrize(
    ("cotext", "expected"),
    [
        ("a ship or a fishing boat", "ship +count; (fishing) boat +count"),
        ("a foreign ship or plane", "(foreign) ship +count; (foreign) plane +count"),
        ("a foreign ship or a plane", "(foreign) ship +count; plane +count"),
        ("a civil or military aircraft", "(civil) aircraft +count; (military) aircraft +count"),
        ("a small, fast boat", "(small fast) boat +count"),
        ("someone's land or house", "(someone's) land; (someone's) house"),
        ("a piece of land or property", "(piece of) land; property"),
        ("a shipment of arms or fuel", "(shipment of) arms; fuel"),
        ("a port, road, or means of transport", "port +count; road +count; means (of transport) +count"),
        ("the cargo or crew of something", "cargo (of something); crew (of something)"),
        ("the leader of a party or union", "leader (of a party or union)"),
        ("a head of state or a minister", "head (of state) +count; minister +count"),
        ("the land you are farming", "land (you are farming)"),
        ("a ship carrying weapons", "ship (carrying weapons) +count"),
        ("something that belongs to someone", "(that belongs to someone) -anim"),
        ("something illegal, stolen, or dangerous", "(illegal) -anim; (stolen) -anim; (dangerous) -anim"),
        ("someone or something", f"{HUMAN}; -anim"),
        ("a person, animal, or vehicle", f"{HUMAN}+count; +anim-hum+animal+count; vehicle +count"),
        ("something such as a passport or a gun", "~passport -anim; ~gun -anim"),
        ("someone, esp. a rebel", f"~rebel {HUMAN}"),
        ("a place (for example a port)", "~port +loc"),
        ("a weapon such as a gun or knife", "weapon (such as a gun or knife) +count"),
        ("a power plant", "(power) plant +count"),
        ("a rebel group", f"(rebel) group {HUMAN}+coll"),
        ("two or more towns", "(two or more) towns"),
    ],
)
def test_alternatives(define, cotext, expected):
    check(define("seize", f"If you seize {cotext} ..."), {"obj": expected, "obj2": "", "oblique": ""})


@pytest.mark.parametrize(
    ("headword", "text", "expected"),
    [
        (
            "shell",
            "If an army or militia shells a town, it fires heavy guns at it",
            {"subj": f"army {THING}; militia {THING}", "obj": f"town {THING}", "superordinate": ["fires"]},
        ),
        ("jail", "If you are jailed, a court then locks you up", {"superordinate": ["locks"]}),
        ("bomb", "If men bomb a camp, people there are killed", {"obj": "camp +count"}),
        ("raze", "If a town is razed, it is completely destroyed", {"superordinate": ["is destroyed"]}),
        ("erupt", "When violence erupts, it begins", {"subj": "violence -anim-count", "synonym": ["begins"]}),
        ("mutiny", "When sailors mutiny, they disobey", {"subj": "sailors +count", "gram": "VB"}),
        ("loot", "If a mob loots shops, it robs them", {"subj": f"mob {THING}", "obj": "shops"}),
        ("veto", "If a mayor vetoes a bill, he or she stops it", {"subj": f"mayor {HUMAN}+count"}),
        (
            "elope",
            "If a prince or princess elopes, he or she runs away",
            {"subj": f"prince {HUMAN}+masc+count; princess {HUMAN}+fem+count"},
        ),
        ("fine", "If you fine a driver, you make it clear that they erred", {"obj": "driver +count"}),
        (
            "ban",
            "If a court bans a film, the court forbids it",
            {"subj": "court +count", "obj": f"film {THING}"},
        ),
        ("invade", "If one country invades another, it enters it", {"obj": f"country {THING}"}),
        (
            "besiege",
            "If a town is besieged by an army, it is surrounded",
            {"subj": "", "obj": f"town {THING}", "oblique": "by army +count", "gram": "VB with OBJ"},
        ),
        (
            "grant",
            "If a state grants someone asylum, it lets them stay",
            {"obj": HUMAN, "obj2": "asylum", "gram": "VB with OBJ and OBJ"},
        ),
        (
            "accuse",
            "If you accuse a state of a crime, ...",
            {"obj": "state +count", "oblique": "of crime +count"},
        ),
        ("accuse", "If you accuse someone of doing harm ...", {"oblique": "of doing harm"}),
        (
            "lobby",
            "If you lobby for or against a law, you argue about it",
            {"oblique": f"for law {THING}; against law {THING}"},
        ),
        (
            "smuggle",
            "If you smuggle things into a place or out of it ...",
            {"oblique": "into +loc; out of +loc"},
        ),
        (
            "warn",
            "If you warn someone that something is near ...",
            {"obj": HUMAN, "clause": "that something is near"},
        ),
        ("claim", "If you claim that something is so ...", {"gram": "REPORT VB", "obj": ""}),
        ("deny", "If you deny doing something ...", {"clause": "doing something", "gram": "VB with -ING"}),
        ("order", "If you order someone to leave a place ...", {"obj": HUMAN, "to_inf": "to leave a place"}),
        ("send", "If you send someone to prison ...", {"oblique": "to prison", "to_inf": None}),
        ("deploy", "If you deploy troops somewhere ...", {"obj": "troops", "adjunct": "+loc"}),
        ("vote", "If you vote in a particular way ...", {"adjunct": "in (particular) way +count"}),
        ("step", "If a mayor steps down, she quits", {"entry": "steps down", "gram": "PHR VB"}),
        ("crack down on", "If you crack down on crime ...", {"obj": "crime", "oblique": ""}),
        (
            "open fire",
            "If men open fire on a crowd ...",
            {"phrase_type": "verbal", "oblique": "on crowd +count"},
        ),
        ("carpet bomb", "If jets carpet-bomb a city ...", {"lemma": "carpet-bomb", "obj": "city +count"}),
        ("fled", "If you flee, you run or hide", {"inflection": ["flee", "flees", "fleeing", "fled"]}),
        ("flee", "If you flee, you run or hide", {"synonym": ["run", "hide"]}),
        (
            "frob",
            "If a wug frobs a dax, it spins it",
            {"inflection": ["frob", "frobs", "frobbing", "frobbed"]},
        ),
    ],
)
def test_verbs(define, headword, text, expected):
    check(define(headword, text), expected | {"pos": "verb"})


@pytest.mark.parametrize(
    ("headword", "text", "expected"),
    [
        ("junta", "A junta is a military government.", {"superordinate": ["government"], "gram": "COUNT N"}),
        ("curfew", "A curfew is a rule stating that people stay in", {"superordinate": ["rule"]}),
        ("truce", "A truce is a ceasefire or armistice.", {"synonym": ["ceasefire", "armistice"]}),
        (
            "sanction",
            "Trade sanctions are measures",
            {"form": "plural", "precolloc": "trade", "entry": "sanctions"},
        ),
        ("artillery", "Artillery consists of big guns", {"gram": "UNCOUNT N", "inflection": []}),
        ("gunman", "A gunman is someone who shoots", {"inflection": ["gunman", "gunmen"]}),
        (
            "mortar",
            "A mortar is a type of gun that is used to lob shells or light a field, usually at night",
            {"superordinate": ["type of gun"], "purpose": ["lob shells", "light a field"]},
        ),
        (
            "ban",
            "A ban on a film or book is an order that stops it",
            {"postcolloc": f"on film {THING}; on book {THING}"},
        ),
        ("cache", "A cache of things such as guns is a store", {"postcolloc": "of ~guns -anim+pl"}),
        (
            "sanction",
            "If a country imposes sanctions on another, it limits trade with it",
            {"entry": "imposes sanctions", "phrase_type": "verbal", "oblique": f"on country {THING}"},
        ),
        (
            "strike",
            "When workers stage strikes, they stop",
            {"entry": "stage strikes", "subj": "workers +count"},
        ),
        (
            "strike",
            "When workers are going on strike, they stop",
            {"voice": "progressive", "gram": "UNCOUNT N"},
        ),
        ("asylum", "If a state grants a refugee asylum, it helps", {"gram": "UNCOUNT N"}),
        ("hostage", "If you are a hostage, you are a prisoner", {"synonym": ["prisoner"]}),
        ("puppet", "If you call a ruler a puppet, you mean that he obeys", {"inference": "subjective"}),
    ],
)
def test_nouns(define, headword, text, expected):
    check(define(headword, text), expected | {"pos": "noun"})


@pytest.mark.parametrize(
    ("headword", "text", "expected"),
    [
        (
            "covert",
            "Covert raids or payments are secret",
            {"colloc": "raids; payments", "synonym": ["secret"]},
        ),
        ("war-torn", "A war-torn country has been badly damaged", {"colloc": "country", "subj": ""}),
        ("stateless", "A person who is stateless has no country", {"colloc": f"(who is) {HUMAN}+count"}),
        (
            "hawkish",
            "A hawkish person favours war",
            {"colloc": f"{HUMAN}+count", "superordinate": ["favours"]},
        ),
        ("hostile", "If a state is hostile to someone, it hates them", {"oblique": f"to {HUMAN}"}),
        (
            "corrupt",
            "If you describe a judge as corrupt, you mean that he cheats",
            {"inference": "subjective"},
        ),
        ("tense", "A tense border is very unsafe or uneasy", {"superordinate": ["unsafe", "uneasy"]}),
        ("grim", "Grim means harsh in manner", {"genus_colloc": ["manner"], "superordinate": ["harsh"]}),
        ("weak", "A weak state is poor", {"inflection": ["weak", "weaker", "weakest"]}),
    ],
)
def test_adjectives(define, headword, text, expected):
    check(define(headword, text), expected | {"pos": "adjective"})


@pytest.mark.parametrize(
    ("headword", "text", "gram", "expected"),
    [
        (
            "arm",
            "If you arm someone with a gun ...",
            "vb with obj and ‘with’",
            {"oblique": "with! gun +count"},
        ),
        ("vie", "If you vie for power ...", "VB with PREP", {"oblique": "for! power"}),
        ("vie", "If you vie ...", "VB with 'for'", {"oblique": "for!"}),
        ("side", "If you side with someone ...", "PHR VB", {"entry": "side with", "obj": HUMAN}),
        ("march", "If you march down a road ...", "VB with ADJUNCT", {"adjunct": "down road +count"}),
        (
            "confess",
            "If you confess to a crime ...",
            "REPORT VB or VB with -ING or PREP 'to'",
            {"gram": "REPORT VB", "sec_gram": ["VB with -ING or PREP 'to'"], "oblique": "to! crime +count"},
        ),
        ("ban", "A ban on something is a rule", "COUNT N with 'on'", {"postcolloc": "on! -anim"}),
        ("rebel", "A rebel army is disloyal", "ADJ", {"colloc": "army"}),
    ],
)
def test_grammar_codes(define, headword, text, gram, expected):
    check(define(headword, text, gram), expected)


@pytest.mark.parametrize(
    ("headword", "text", "cause"),
    [
        ("shell", "", "does not use the headword"),
        ("shell", "If an army bombs a town, it attacks it", "does not use the headword"),
        ("shell", "The army shelled the town yesterday.", "does not define"),
        ("attack", "Rebels attack the town and the army is helpless.", "does not define"),
        ("hostile", "Hostile crowds threw stones at police.", "does not define"),
        ("shell", "Shells are falling on the town", "no noun after 'are'"),
        ("truce", "The truce is fragile", "no noun after 'is'"),
        ("truce", "A truce is", "nothing follows"),
        ("army", "The army is a threat, the minister said.", "what someone said"),
        ("shell", "If an army shells a town", "no comma and explanation"),
        ("shell", "If an army attacks, it shells a town", "only after the comma"),
        ("shell", "If the army shelled a town, it fired", "present-tense verb"),
        ("shell", "If a shell explodes, it bursts", "present-tense verb"),
        ("shell", "If the army shells the town, we will leave", "what will happen"),
    ],
)
def test_a_sentence_that_is_no_definition_is_shown_the_forms(define, headword, text, cause):
    with pytest.raises(WirecoderError, match=f"(?s){cause}.*If an army shells a town, it"):
        define(headword, text)


@pytest.mark.parametrize(
    ("fields", "message"),
    [
        (("?", "If you go, you leave"), "has no letters"),
        (("go", "If you go, you leave" + " now" * 200), "more than 120 words"),
        (("go", "If you go, you leave", "VRB"), "'VRB' is no label"),
        (("go", "If you go, you leave", "with OBJ"), "names no part of speech"),
        (("go", "If you go, you leave", "COUNT N"), "uses as a verb"),
        (("go", "If you go, you leave", "", "42"), "leading zero"),
        (("go", "If you go, you leave", "", "999"), "not a CAMEO code"),
    ],
)
def test_bad_fields(define, fields, message):
    with pytest.raises(WirecoderError, match=message):
        define(*fields)
