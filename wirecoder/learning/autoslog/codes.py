"""An event code as a reviewer typed it, and as a spreadsheet may then have changed it."""

import re
from typing import Final

from wirecoder.dictionaries.entries import LINK_CODES, Code
from wirecoder.dictionaries.readers.lines import BadLine, quoted
from wirecoder.schemas.cameo import CAMEO

_TIME: Final = re.compile(r"[0-9]+:[0-9]{2}(?::[0-9]{2})?")
_DECIMALS: Final = re.compile(r"[.,]0{1,2}$")
_HIGHEST_ROOT: Final = 20


def typed_code(cell: str) -> Code:
    """Raises BadLine."""
    text = cell.strip("'’=\"[] ").upper()
    if _TIME.fullmatch(text):
        raise BadLine(f"{quoted(cell)} has become a time", "write a pair of codes in brackets: [042:043]")
    halves = [half.strip() for half in text.split(":")]
    if len(halves) > 2 or not any(halves):
        raise BadLine(f"{quoted(cell)} is not an event code", "write one such as 190, or [042:043]")
    return Code(*map(_single_code, halves))


def _single_code(text: str) -> str:
    if not text.strip("-"):
        return ""
    if text in LINK_CODES:
        return text
    digits = _DECIMALS.sub("", text)
    if len(digits) < 3 and digits.isdecimal() and 0 < int(digits) <= _HIGHEST_ROOT:
        # 14 is the root of protest, and also what a spreadsheet leaves of 014.
        meant = [code for code in (f"{int(digits):02}0", f"{int(digits):03}") if code in CAMEO]
        choices = " or ".join(f"[{code}] ({CAMEO[code].name})" for code in meant)
        raise BadLine(f"{quoted(text)} is a root, or has lost its zero", f"write {choices}")
    for code in (digits, f"0{digits}"):
        if len(code) > 2 and code in CAMEO:
            return code
    raise BadLine(f"{quoted(text)} is not a CAMEO code", "write one such as 190, or [---] for no event")
