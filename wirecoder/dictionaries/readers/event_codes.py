"""The bracketed codes of a verb file: `[190]`, `[042:043]`, `[:173]`, `[SAY]` and `[---]`."""

import re
from typing import Final

from wirecoder.dictionaries.entries import LINK_CODES, Code
from wirecoder.dictionaries.readers.lines import BadLine, Line, quoted
from wirecoder.schemas.cameo import CAMEO

NULL_CODE: Final = Code("")

_NUMBER: Final = re.compile(r"[0-9]{3,4}")
_FIRST_CODE: Final = re.compile(r"\[\s*([0-9]{3,4})\b")
_REMEDY: Final = "write three or four digits, a pair such as [042:043], a link code, or [---] for none"


def read_code(brackets: list[str], line: Line) -> Code:
    if len(brackets) > 1:
        line.warn("only the first code of the line is used", "delete the others")
    halves = [half.strip() for half in brackets[0].split(":")]
    if len(halves) > 2 or not any(halves):
        raise BadLine(f"{quoted(brackets[0])} is not an event code", _REMEDY)
    codes = {half: read_single_code(half, line) for half in dict.fromkeys(halves)}
    return Code(*(codes[half] for half in halves))


def read_single_code(text: str, line: Line) -> str:
    if not text.strip("-"):
        return ""
    if text.upper() in LINK_CODES:
        return text.upper()
    if not _NUMBER.fullmatch(text):
        raise BadLine(f"{quoted(text)} is not an event code", _REMEDY)
    if text not in CAMEO:
        line.warn(
            f"{text} is not a CAMEO code, and is used as it stands", "correct it, unless it is your own"
        )
    return text


def code_or_null(brackets: list[str], line: Line) -> Code:
    """For headers and verbs, whose lines still serve patterns when their code is bad."""
    try:
        return read_code(brackets, line)
    except BadLine as bad:
        problem, remedy = bad.args
        line.warn(f"{problem}, so the line has no code", remedy)
        return NULL_CODE


def is_foreign(lines: list[Line]) -> bool:
    """Whether the codes are another scheme's. A CAMEO file has a few slips, and not one in ten."""
    codes = [code for line in lines for code in _FIRST_CODE.findall(line.text)]
    return 10 * sum(code not in CAMEO for code in codes) > len(codes)


def shown(code: Code) -> str:
    return f"[{code.forward}:{code.reverse}]" if code.reverse else f"[{code.forward or '---'}]"
