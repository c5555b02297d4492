"""The quad classes, as the page names, orders and colours them."""

from collections.abc import Mapping
from types import MappingProxyType
from typing import Final

from wirecoder.results.report.figures import Quad

# From cooperation to conflict.
QUAD_NAMES: Final[Mapping[Quad, str]] = MappingProxyType(
    {
        2: "Material cooperation",
        1: "Verbal cooperation",
        0: "Neutral",
        3: "Verbal conflict",
        4: "Material conflict",
        None: "Outside CAMEO",
    }
)


def quad_style(quad: Quad) -> str:
    """The CSS class that gives its colour."""
    return "other" if quad is None else f"q{quad}"
