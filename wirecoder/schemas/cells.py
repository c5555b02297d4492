"""Text that stays text when a spreadsheet opens the file."""

import re
from typing import Final

# Spreadsheets skip leading blanks, and in East Asian locales take the full-width signs too.
_FORMULA: Final = re.compile(r"[\t\r\n]|[\s\ufeff\0]*[=+\-@＝＋－＠]")


def inert(text: str) -> str:
    """With an apostrophe before it, if it would be read as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text
