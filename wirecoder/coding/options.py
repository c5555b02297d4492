"""The settings, beside the dictionaries, that change which rows are written."""

from typing import NamedTuple


class CodingOptions(NamedTuple):
    keep_unasserted: bool = False
    require_dyad: bool = False
