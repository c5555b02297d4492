"""Finds where the dateline of a wire story ends."""

import re
from typing import Final

from wirecoder.parsing import tags as t
from wirecoder.parsing.structures import Parse
from wirecoder.parsing.traits import CLOSING, COMMA, DASH, OPENING, QUOTE

_LONGEST: Final = 16
_LONGEST_WITHOUT_CAPITALS: Final = 5
_SHOUTED_PLACE: Final = re.compile(r"[A-ZÀ-Þ][A-ZÀ-Þ.'-]+\b")


def body_start(parse: Parse) -> int:
    """The first token after "NAIROBI, Kenya (Wire) -" or "new delhi:"; 0 if there is no dateline."""
    words = parse.words
    end = 0
    in_brackets = False
    for index in range(min(_LONGEST, len(words) - 2)):
        word = words[index]
        if word.traits & DASH:
            return index + 1 if end or _is_place_line(parse, index) else 0
        if end:
            break
        if word.traits & OPENING:
            in_brackets = True
        elif word.traits & CLOSING:
            if not in_brackets or words[index + 1].traits & COMMA:
                return 0
            end = index + 1
        elif not (in_brackets or word.traits & COMMA or word.tags & t.NUMBER or word.text == "/"):
            named = word.capitalized if parse.cased else word.tags & (t.NOMINAL | t.ADJ) != 0
            if not named and word.lower not in ("de", "es", "al", "of", "."):
                return 0
    # With no dash, "Geneva (Wire) Envoys met" differs from "The Union (AU) met" in the capital that follows.
    return end if end and (words[end].capitalized or words[end].traits & QUOTE) else 0


def _is_place_line(parse: Parse, dash: int) -> bool:
    if not dash:
        return False
    if not parse.cased:
        return dash <= _LONGEST_WITHOUT_CAPITALS or any(word.traits & COMMA for word in parse.words[:dash])
    following = parse.words[dash + 1]
    opens = following.capitalized or following.traits & QUOTE != 0 or following.tags & t.NUMBER != 0
    if _SHOUTED_PLACE.match(parse.text):
        return opens
    return opens and dash <= _LONGEST_WITHOUT_CAPITALS and not parse.words[0].likely & t.CLOSED
