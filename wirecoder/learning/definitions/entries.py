"""A definition as its author gives it, and the lexical entry that it yields."""

from typing import Final, Literal, NamedTuple

from wirecoder.errors import WirecoderError

Tokens = tuple[str, ...]
PartOfSpeech = Literal["verb", "noun", "adjective"]

_FORMS: Final = """A definition has one of these forms, with the headword in its first half:
  verb       If an army shells a town, it fires heavy guns at it.
             To shell a town means to fire heavy guns at it.
  noun       A mortar is a short gun that fires bombs high into the air.
             If a country imposes a blockade on a port, it stops ships from reaching it.
  adjective  A restive province is hard to control.
             Someone who is stateless has no nationality."""


class NoDefinition(WirecoderError):
    """The sentence has none of the forms of a definition."""

    def __init__(self, problem: str) -> None:
        super().__init__(f"{problem}. {_FORMS}")
        self.problem = problem


class Definition(NamedTuple):
    headword: str
    text: str
    gram: str = ""
    cameo: str = ""
    line: int = 0  # in its file


class Argument(NamedTuple):
    """One alternative for a place beside the headword."""

    specific: str = ""
    typical: str = ""
    general: str = ""  # the word of the search list that gave the features
    features: tuple[str, ...] = ()
    premod: str = ""
    postmod: str = ""
    prep: str = ""
    obligatory: bool = False  # of the preposition
    clause: str = ""  # in place of a noun: "of doing something"
    determiner: str = ""  # its own, or that of an earlier alternative

    @property
    def noun(self) -> str:
        return self.specific or self.typical


Arguments = tuple[Argument, ...]


class Complements(NamedTuple):
    obj: Arguments = ()
    obj2: Arguments = ()
    oblique: Arguments = ()
    adjunct: Arguments = ()
    clause: str = ""
    to_inf: str = ""


class Genus(NamedTuple):
    terms: tuple[str, ...] = ()
    is_synonym: bool = False  # nothing in the right-hand side narrows the terms
    nouns: Arguments = ()  # a noun's terms, taken apart
    purpose: tuple[str, ...] = ()
    colloc: tuple[str, ...] = ()  # the respect in which an adjective holds: "poor in quality"


class Predicate(NamedTuple):
    """The words by which a story states a verb or a verbal phrase."""

    verb: str  # the base form
    before: Tokens = ()  # "carpet" of "carpet bomb"
    particles: Tokens = ()
    noun: str = ""  # "fire" of "open fire"
    noun_prep: str = ""  # "on" of "go on strike"
    object_prep: str = ""  # "by" of "abide by"
    inner: Arguments = ()  # "someone" of "give someone asylum"


class Sides(NamedTuple):
    """A definition cut into its parts."""

    def_type: int  # 1 for "if" and "when", otherwise 3
    hinge: str
    part_of_speech: PartOfSpeech
    cotext1: Tokens
    head: Tokens
    cotext2: Tokens
    rhs: Tokens = ()
    projection: str = ""  # "you say that"
    verb: str = ""  # the word of the head that inflects as a verb, as written
    voice: str = ""
    relative: str = ""  # "who is", where a relative clause holds the head


class Entry(NamedTuple):
    definition: Definition
    sides: Sides
    lemma: str
    entry: str
    gram: str
    genus: Genus
    sec_gram: tuple[str, ...] = ()
    inflection: tuple[str, ...] = ()
    phrase_type: str = ""
    voice: str = ""
    inference: str = ""
    subj: Arguments = ()
    complements: Complements = Complements()
    predicate: Predicate | None = None
    form: str = ""
    precolloc: str = ""
    postcolloc: Arguments = ()
    colloc: Arguments = ()
    def_no: int = 1
    sense_no: int = 1
