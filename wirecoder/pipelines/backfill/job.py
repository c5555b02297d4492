"""What a backfill is asked to do, and how it ended."""

from typing import Any, NamedTuple

from wirecoder.coding.options import CodingOptions
from wirecoder.feeds.options import ReadOptions
from wirecoder.schemas.records import record_id
from wirecoder.transforms.read import Input
from wirecoder.transforms.tally import Tally
from wirecoder.transforms.write import Sink


class Job(NamedTuple):
    inputs: tuple[Input, ...]
    out: str  # absolute
    dictionary_version: str
    coding: CodingOptions = CodingOptions()
    reading: ReadOptions = ReadOptions()
    one_a_day: bool = False
    overwrite: bool = False
    sink: Sink | None = None

    @property
    def settings(self) -> dict[str, Any]:
        """All rows of a folder are coded with the same."""
        return {"dictionary_version": self.dictionary_version, **self.coding._asdict()}

    @property
    def signature(self) -> str:
        """Equal when the same command is run again on the same files."""
        return record_id(self.settings, self.reading, *self.inputs)


class Outcome(NamedTuple):
    run: Tally
    folder: Tally  # of all runs so far
