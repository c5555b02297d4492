"""Story text as one line of a report or a comment."""

import re
from typing import Final

_BREAKS_AND_CONTROLS: Final = re.compile(r"[\s\x00-\x1f\x7f-\x9f\ud800-\udfff]+")


def one_line(text: str) -> str:
    """Nothing is left that would end the line or steer a terminal."""
    return _BREAKS_AND_CONTROLS.sub(" ", text).strip()
