"""Runs `petrarch batch`, and accounts for every record."""

import dataclasses
import json
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TextIO

from wirecoder.coding.story import DISCARDED, StoryCoder
from wirecoder.errors import WirecoderError
from wirecoder.feeds.reasons import UNREADABLE_FILE
from wirecoder.results.petrarch.event_file import story_lines
from wirecoder.results.petrarch.events import Coded, code_parts
from wirecoder.results.petrarch.nulls import null_actors, null_verbs
from wirecoder.results.petrarch.settings import EVENTS, NULL_ACTORS, Settings, Warn
from wirecoder.results.petrarch.stories import Part, gather, read_parts
from wirecoder.schemas.records import Rejected


@dataclasses.dataclass
class Account:
    stories: Counter[str] = dataclasses.field(default_factory=Counter)  # by what became of them
    sentences: int = 0
    rows: int = 0
    rejected_records: int = 0
    unreadable_files: int = 0


def output_path(name: str, mode: str) -> Path:
    """`runs/may.txt` stands for `runs/evts.may.txt`."""
    path = Path(name).expanduser()
    if not path.name or name.endswith("/"):
        raise WirecoderError(f"{name!r} does not end in a name; give one, such as -o may.txt")
    return path.with_name(f"{mode}.{path.name}")


def run_batch(
    coder: StoryCoder, files: Sequence[Path], settings: Settings, out: TextIO, warn: Warn
) -> Account:
    account = Account()
    for parts in gather(_readable(files, settings, account, warn)):
        coded = code_parts(coder, parts)
        for row in coded.rows.rejected:
            if row.reason != DISCARDED:
                warn(f"{coded.passages[row.sentence_index or 0].id}: {row.reason}: {row.detail}")
        lines = list(_lines(coder, coded, settings))
        out.writelines(line + "\n" for line in lines)
        is_discarded = coded.rows.outcome == DISCARDED
        account.stories["with rows" if lines else DISCARDED if is_discarded else "without rows"] += 1
        account.sentences += len(coded.passages)
        account.rows += len(lines)
    if not account.stories:
        raise WirecoderError("no record could be read, so nothing was written; check the input")
    return account


def _readable(files: Sequence[Path], settings: Settings, account: Account, warn: Warn) -> Iterator[Part]:
    for path in files:
        for part in read_parts(path, settings.switches):
            if not isinstance(part, Rejected):
                yield part
                continue
            warn(f"{part.origin}: {part.reason}: {part.detail}")
            if part.reason == UNREADABLE_FILE:
                account.unreadable_files += 1
            else:
                account.rejected_records += 1


def _lines(coder: StoryCoder, coded: Coded, settings: Settings) -> Iterator[str]:
    if settings.mode == EVENTS:
        return story_lines(coded.entries, settings.columns)
    if settings.mode == NULL_ACTORS:
        findings = null_actors(coder, coded, settings.longest_null_actor)
    else:
        findings = null_verbs(coder, coded)
    return (json.dumps(finding, ensure_ascii=False) for finding in findings)
