"""Writes blocks of a verb dictionary that add to other dictionaries without undoing them."""

import re
from collections.abc import Sequence
from typing import Final, NamedTuple

from wirecoder.dictionaries.compiled import Dictionaries
from wirecoder.dictionaries.entries import Code
from wirecoder.dictionaries.inflection import verb_forms
from wirecoder.dictionaries.keys import phrase_key
from wirecoder.dictionaries.readers.event_codes import NULL_CODE, shown
from wirecoder.parsing.structures import Word

_ENDING: Final = re.compile(r"(?<=...)(?:ed|ing|es|s)$")
# Few roots end so: the stem has doubled a letter or lost an e.
_NO_ROOT: Final = re.compile(r"(?:([bdgkmnprt])\1|[^aeiourl]l|[cvu]|[^aeio][aeiou][sz])$")


class PatternLine(NamedTuple):
    text: str  # such as "* @WEAPON (TO +)"
    code: Code
    comment: str = ""


def dictionary_word(text: str) -> str:
    """A word or phrase in the dictionaries' spelling, with nothing left that their syntax would read."""
    return phrase_key(text).upper().replace(" ", "_")


def verb_root(word: Word) -> str:
    """It is guessed where the lexicon lacks the verb, which is the kind that users most want to add."""
    if not word.origin.startswith("INF"):
        return word.verb_root
    stem = _ENDING.sub("", word.lower)
    roots = [stem[:-1], f"{stem}e", stem] if _NO_ROOT.search(stem) else [stem, f"{stem}e"]
    return next((root for root in [f"{stem[:-1]}y", *roots] if word.lower in verb_forms(root)), word.lower)


def present_code(dictionaries: Dictionaries, word: str, is_noun: bool = False) -> Code:
    """The code that a lone verb or event noun has. A block in a higher layer must repeat it, or hides it."""
    for sense in dictionaries.senses(phrase_key(word)):
        if sense.is_noun == is_noun and not sense.before and not sense.after:
            return sense.code
    return NULL_CODE


def write_block(
    entry: str, forms: Sequence[str], code: Code, patterns: Sequence[PatternLine] = (), comment: str = ""
) -> str:
    """`entry` is a verb or `=NOUN`. Without `forms`, it gets the regular ones."""
    name = entry.replace("=", "").replace("+", "")
    listed = f" {{{' '.join(dict.fromkeys(forms))}}}" if forms else ""
    lines = [
        _with_comment(f"--- {name} {shown(code)} ---", comment),
        entry + listed,
        *(_with_comment(f"- {line.text} {shown(line.code)}", line.comment) for line in patterns),
    ]
    return "".join(f"{line}\n" for line in lines)


def _with_comment(line: str, comment: str) -> str:
    return f"{line:<40} # {' '.join(comment.split())}" if comment else line
