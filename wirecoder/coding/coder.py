"""The coder for notebooks and scripts."""

import datetime
import os
import warnings
from collections.abc import Sequence

from wirecoder.coding.build import build_bundle
from wirecoder.coding.options import CodingOptions
from wirecoder.coding.story import StoryCoder
from wirecoder.dictionaries.sources import Selection
from wirecoder.errors import WirecoderError
from wirecoder.schemas.records import Event, Story, record_id

PathName = str | os.PathLike[str]


class Coder:
    """Codes text at once. The arguments are the command line's flags of the same names."""

    def __init__(
        self,
        dictionaries: PathName | None = None,
        extend: PathName | Sequence[PathName] = (),
        *,
        keep_unasserted: bool = False,
        require_dyad: bool = False,
    ) -> None:
        base = None if dictionaries is None else os.fspath(dictionaries)
        bundle = build_bundle(Selection(base, path_names(extend)), warn=warnings.warn)
        self._coder = StoryCoder(bundle, CodingOptions(keep_unasserted, require_dyad))

    def code(self, text: str, date: datetime.date | str | None = None) -> list[Event]:
        """The events of one story. `date` is a date or `YYYY-MM-DD`."""
        return self._coder.code(story_of(text, date)).events


def path_names(paths: PathName | Sequence[PathName]) -> tuple[str, ...]:
    return tuple(map(str, [paths] if isinstance(paths, str | os.PathLike) else paths))


def story_of(text: str, date: datetime.date | str | None) -> Story:
    if not isinstance(text, str):
        raise WirecoderError(f"the text is {text!r:.40}, not a string; pass one story's text")
    if isinstance(date, str):
        try:
            date = datetime.datetime.fromisoformat(date)
        except ValueError:
            raise WirecoderError(f"{date!r} is not a date; write it as YYYY-MM-DD") from None
    if date is not None and not isinstance(date, datetime.date):
        raise WirecoderError(f"{date!r} is not a date; pass a datetime.date or 'YYYY-MM-DD'")
    # pandas writes a missing date as NaT, which is unequal to itself.
    day = None if date is None or date != date else datetime.date(date.year, date.month, date.day)
    return Story(record_id(text, day), text, day)
