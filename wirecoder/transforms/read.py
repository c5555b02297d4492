"""Finds and reads story files on any Beam file system."""

import os
import stat
import uuid
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from apache_beam.io.filesystem import FileMetadata
from apache_beam.io.filesystems import FileSystems
from apache_beam.metrics import Metrics

from wirecoder.errors import WirecoderError
from wirecoder.feeds import paths
from wirecoder.feeds.faults import BadRecord
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.read import read_stories
from wirecoder.feeds.reasons import UNREADABLE_FILE
from wirecoder.schemas.records import Rejected, Story
from wirecoder.schemas.tables import storable
from wirecoder.transforms import files
from wirecoder.transforms.tally import Tally


class Input(NamedTuple):
    path: str  # absolute
    name: str  # as the user gave it
    size: int = 0
    stamp: str = ""  # changes when the content does


def find_inputs(given: Iterable[str]) -> list[Input]:
    """The files of each file, folder or glob, in order, each once."""
    found: dict[str, Input] = {}
    for pattern in given:
        if files.is_local(pattern):
            for path in paths.expand([pattern]):
                found.setdefault(os.path.realpath(path), _local_input(str(path)))
        else:
            for source in _remote_inputs(pattern):
                found.setdefault(source.path, source)
    return list(found.values())


def read_input(source: Input, options: ReadOptions, tally: Tally) -> Iterator[Story | Rejected]:
    """Every record of a file, counted in `tally` and in the metrics of the calling step."""
    readable = rejected = 0
    for record in _records(source, options):
        if isinstance(record, Story):
            readable += 1
        elif record.reason == UNREADABLE_FILE:
            tally.faults.append(f"{record.origin}: {record.detail}")
        else:
            rejected += 1
            tally.causes.setdefault(record.reason, f"{record.origin}: {record.detail}")
        yield record
    tally.counts.update(read=readable + rejected, readable=readable)
    if not readable:
        tally.barren_inputs.append(source.path)
    for name, count in (("files", 1), ("stories", readable), ("rejected", rejected)):
        Metrics.counter("wirecoder.read", name).inc(count)


def _records(source: Input, options: ReadOptions) -> Iterator[Story | Rejected]:
    try:
        with files.open_file(source.path) as stream:
            yield from read_stories(stream, source.name, options)
    except OSError as error:
        detail = f"it cannot be read ({error.strerror or error}); check the file and its permissions"
        yield BadRecord(UNREADABLE_FILE, detail).row(source.name, "")


def _local_input(name: str) -> Input:
    source = Input(files.absolute(name), storable(name))
    try:
        status = os.stat(name)
    except OSError:  # reading it will report the cause
        status = None
    if status is None or not stat.S_ISREG(status.st_mode):
        return source._replace(stamp=uuid.uuid4().hex)
    return source._replace(size=status.st_size, stamp=f"{status.st_mtime_ns} {status.st_ctime_ns}")


def _remote_inputs(pattern: str) -> list[Input]:
    folder = pattern.rstrip("/")
    files.check_reachable(folder)
    try:
        found = [file for file in _matches(pattern) if not file.path.endswith("/")] or [
            file
            for file in _matches(f"{folder}/**")
            if not file.path.endswith("/")
            and not any(map(paths.is_passed_over, file.path[len(folder) + 1 :].split("/")))
        ]
    except OSError as error:
        raise WirecoderError(f"{pattern}: it cannot be listed: {error}") from None
    if not found:
        raise WirecoderError(f"{pattern}: no file is there; name a file, a folder or a glob of stories")
    return sorted(Input(f.path, f.path, f.size_in_bytes, str(f.last_updated_in_seconds)) for f in found)


def _matches(pattern: str) -> list[FileMetadata]:
    return list(FileSystems.match([pattern])[0].metadata_list)
