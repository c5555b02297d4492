"""The CAMEO event types, which `cameo.tsv` lists.

The numbers are those of the CAMEO manual 1.1b3 (Philip Schrodt); the short names are ours. The PLOVER
categories follow the Open Event Data Alliance's conversion table (draft 0.8), and the quad classes and
Goldstein values its Phoenix pipeline. Phoenix numbers root 16 as an older CAMEO did, so its values for
sanctions and expulsions stand here under today's codes, 163 and 166. A code for which a source has no
value takes its parent's.
"""

from collections.abc import Mapping
from pathlib import Path
from types import MappingProxyType
from typing import Final, NamedTuple


class EventType(NamedTuple):
    code: str
    name: str  # empty outside CAMEO
    plover: str | None
    quad_class: int | None
    goldstein: float | None


_ROOTS_OF_QUAD_CLASS: Final = (
    (1, 2),
    (3, 4, 5),
    (6, 7, 8),
    (9, 10, 11, 12, 13, 16),
    (14, 15, 17, 18, 19, 20),
)


def _read_table() -> dict[str, EventType]:
    quad_class = {root: quad for quad, roots in enumerate(_ROOTS_OF_QUAD_CLASS) for root in roots}
    rows = Path(__file__).with_suffix(".tsv").read_text(encoding="utf-8").splitlines()[1:]
    return {
        code: EventType(code, name, plover or None, quad_class[int(code[:2])], float(goldstein))
        for code, plover, goldstein, name in (row.split("\t") for row in rows)
    }


CAMEO: Final[Mapping[str, EventType]] = MappingProxyType(_read_table())


def event_type(code: str) -> EventType:
    """A code that CAMEO lacks keeps its number and takes the rest from its nearest parent, if it has one."""
    if known := CAMEO.get(code):
        return known
    parent = CAMEO.get(code[:3]) or CAMEO.get(code[:2] + "0")
    return parent._replace(code=code) if parent else EventType(code, "", None, None, None)
