"""What the five dictionaries hold once read. Words and phrases are spelled as `phrase_key` gives them."""

from typing import Final, NamedTuple

# Codes that make no event alone, and say what a verb does to the act that it governs.
LINK_CODES: Final = frozenset({"DO", "SAY", "TRY", "FAIL", "STOP", "INTEND", "WANT", "DOUBT"})


class ActorCode(NamedTuple):
    code: str  # "" is the null code; "FRA/DEU" is a compound actor
    first_day: int  # date ordinals, both inclusive; 0 where there is no limit
    last_day: int
    rule: str  # "file:line"


class Actor(NamedTuple):
    name: str  # the primary phrase of the entry, as written
    codes: tuple[ActorCode, ...]  # in the order to try them: the first that covers the date wins


class Agent(NamedTuple):
    code: str  # without the "~"; "" is the null code
    goes_first: bool  # `NGO~`
    rule: str
    # The phrase is stored under its first run of consecutive words. These are its further runs, each
    # of which may follow a gap.
    later_runs: tuple[str, ...] = ()


class Discard(NamedTuple):
    phrase: str  # as written
    whole_story: bool
    rule: str


class IssuePhrase(NamedTuple):
    codes: tuple[str, ...]  # empty for an exclusion
    rule: str


class Code(NamedTuple):
    forward: str  # from subject to object: a CAMEO code, one of LINK_CODES, or "" for none
    reverse: str = ""  # from object to subject


class Element(NamedTuple):
    """A noun, a braced noun phrase or a prepositional phrase of a pattern."""

    # Empty for a noun. Several prepositions where the pattern gives a synset.
    prepositions: tuple[str, ...]
    # The head comes last. Each is a key, "&LABEL", "@CLASS", "$", "+", "^" or "%". Empty in `(TO)`.
    words: tuple[str, ...]


class Pattern(NamedTuple):
    before: tuple[Element, ...]
    after: tuple[Element, ...]
    code: Code
    rule: str
    text: str  # as written, without its comment
    layer: int
    # PETRARCH 1: the elements are found in order anywhere on their side of the verb, and the words of
    # one element (joined by "_" in the file) are consecutive. No element has prepositions.
    linear: bool = False
    # PETRARCH 1's `WILL_*` and `*_OUT`: the nearest element on that side touches the verb.
    joined_before: bool = False
    joined_after: bool = False


class Sense(NamedTuple):
    """One form of a verb or event noun, stored under the word that inflects."""

    before: tuple[str, ...]  # the other words of a multi-word entry
    after: tuple[str, ...]
    is_noun: bool
    code: Code  # its own, else its block's
    block: int
    rule: str
    text: str  # as written, without its comment
    linear: bool = False  # its file is in PETRARCH 1's format
    foreign: bool = False  # and in another scheme than CAMEO, such as WEIS, so its codes cannot be combined
    layer: int = 0


class Block(NamedTuple):
    name: str
    code: Code
    patterns: tuple[Pattern, ...]


class Transformation(NamedTuple):
    """`~ a (b c INNER) OUTER = x y CODE`. Actors are a letter, "." (any) or "_" (none)."""

    source: str
    inner_source: str
    inner_target: str
    inner_code: str  # the named verb's code; "Q" for any
    inner_block: int  # the named verb's block; -1 for any
    outer_code: str
    outer_block: int
    new_source: str
    new_target: str
    new_code: str  # "Q" for the inner code
    rule: str
    text: str
    # The code of the verb that must govern the inner one: INTEND in `WILL_ATTACK`. Empty for a plain verb.
    inner_governor: str = ""
