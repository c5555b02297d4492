"""A case frame, as read from a file or as learned."""

from typing import Final, NamedTuple

from wirecoder.parsing.structures import Word

ROLES: Final = ("subj", "dobj", "iobj", "np")
ANY_FORM: Final = "~"


class Variable(NamedTuple):
    """`VP1(KIDNAPPED)`. The word is in `frame_word`'s spelling; it may be "", or begin with ANY_FORM."""

    name: str
    word: str = ""


class Activation(NamedTuple):
    function: str
    arguments: tuple[Variable, ...]


class Slot(NamedTuple):
    role: str  # one of ROLES, or "PP"
    preposition: str = ""  # in `frame_word`'s spelling
    name: str = ""
    classes: tuple[tuple[str, ...], ...] = ()  # a filler has all the classes of one of these

    @property
    def syntax(self) -> str:
        return f"PP({self.preposition})" if self.role == "PP" else self.role


class Frame(NamedTuple):
    name: str
    anchor: Variable
    activations: tuple[Activation, ...]
    slots: tuple[Slot, ...] = ()
    type: str = ""


def frame_word(text: str) -> str:
    """The spelling in which frames and text are compared."""
    return text.casefold().replace(" ", "_").replace("’", "'")


def any_form(word: Word, is_verb: bool) -> str:
    return ANY_FORM + frame_word(word.verb_root if is_verb else word.noun_root)
