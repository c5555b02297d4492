"""Gathers the `<Sentence>` records of PETRARCH's XML into stories."""

import itertools
import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Final, NamedTuple

from wirecoder.errors import WirecoderError
from wirecoder.feeds.dates import full_year
from wirecoder.feeds.drafts import Draft, checked
from wirecoder.feeds.faults import BadRecord
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.petrarch import Config, PetrarchRecord, read_petrarch_records
from wirecoder.feeds.reasons import UNREADABLE_FILE
from wirecoder.results.petrarch.settings import Switches, switched
from wirecoder.results.spill import SortKey, in_order
from wirecoder.schemas.records import Rejected, Story

_NUMBERED: Final = re.compile(r"(.+)_([0-9]{1,9})")


class Part(NamedTuple):
    """One record: a sentence, or a whole story."""

    story: Story
    is_sentence: bool
    switches: Switches


def xml_files(inputs: Iterable[Path]) -> list[Path]:
    """A folder means its `*.xml`."""
    files: list[Path] = []
    for path in inputs:
        found = [path] if path.exists() else []
        if path.is_dir():
            found = sorted(f for f in path.iterdir() if f.suffix.lower() == ".xml" and f.name[0] != ".")
        if not found:
            raise WirecoderError(f"{path}: no XML is there; name a file, or a folder of *.xml files")
        files += found
    return files


def read_parts(path: Path, switches: Switches) -> Iterator[Part | Rejected]:
    """A `<Config>` holds to the end of its own file."""
    count = 0
    try:
        with path.open("rb") as stream:
            for record in read_petrarch_records(stream, str(path)):
                if isinstance(record, Config):
                    switches = switched(switches, record.attributes, str(path))
                    continue
                count += 1
                if isinstance(record, Rejected):
                    yield record
                elif not record.skip:
                    yield part_of(record, switches)
    except OSError as error:
        yield BadRecord(UNREADABLE_FILE, f"{error.strerror}; give a file that you can read").row(
            str(path), ""
        )
        return
    if not count:
        detail = "it holds no <Sentence>; `wirecoder backfill` reads other formats and compressed files"
        yield BadRecord(UNREADABLE_FILE, detail).row(str(path), "")


def part_of(record: PetrarchRecord, switches: Switches) -> Part | Rejected:
    named = {name: value.strip() for name, value in record.attributes.items()}
    date = re.sub(r"^[0-9]{2}(?=[0-9]{4}$)", lambda year: str(full_year(year[0])), named.get("date", ""))
    draft = Draft(record.text, named.get("id"), date, source=named.get("source"))
    story = checked(lambda: draft, record.text, record.origin, ReadOptions())
    if isinstance(story, Rejected):
        return story
    return Part(story, named.get("sentence", "").lower() == "true", switches)


def gather(parts: Iterable[Part]) -> Iterator[list[Part]]:
    """The sentences `STORY_1`, `STORY_2` of each story, wherever they stand. Any other record is alone."""
    for _, group in itertools.groupby(in_order(enumerate(parts), _place), lambda item: _place(item)[:2]):
        yield [part for _, part in group]


def _place(item: tuple[int, Part]) -> SortKey:
    position, part = item
    numbered = _NUMBERED.fullmatch(part.story.id) if part.is_sentence else None
    return (numbered[1], -1, int(numbered[2])) if numbered else (part.story.id, position, 0)
