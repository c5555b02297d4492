"""Writes blocks of a verb dictionary that add to other dictionaries without undoing them."""

from collections.abc import Sequence
from typing import NamedTuple

from wirecoder.dictionaries.compiled import Dictionaries
from wirecoder.dictionaries.entries import Code
from wirecoder.dictionaries.keys import phrase_key
from wirecoder.dictionaries.readers.event_codes import NULL_CODE, shown


class PatternLine(NamedTuple):
    text: str  # such as "* @WEAPON (TO +)"
    code: Code
    comment: str = ""


def dictionary_word(text: str) -> str:
    """A word or phrase in the dictionaries' spelling, with nothing left that their syntax would read."""
    return phrase_key(text).upper().replace(" ", "_")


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
