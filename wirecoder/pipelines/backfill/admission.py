"""Whether a job may write to a used folder, and the state that it then builds on."""

import dataclasses
import json

from wirecoder.errors import WirecoderError
from wirecoder.pipelines.backfill.folder import LEDGER_FOLDER, OUR_FILE
from wirecoder.pipelines.backfill.job import Job
from wirecoder.pipelines.state import STATE_FILE, State
from wirecoder.schemas.records import record_id
from wirecoder.schemas.tables import TABLES
from wirecoder.transforms import files
from wirecoder.transforms.tally import Tally

_REMEDY = "choose another --out, or add --overwrite to replace all its earlier output"


def admit(job: Job, found: State) -> State:
    """The part of the folder that the job keeps: all of it, or with --overwrite none."""
    parts = (*TABLES, LEDGER_FOLDER)
    present = {f"{part}/{name}" for part in parts for name in files.files_under(f"{job.out}/{part}")}
    listed = set(found.files)
    if strays := sorted(path for path in present - listed if OUR_FILE.fullmatch(path)):
        raise WirecoderError(
            f"{job.out}/{strays[0]} is from a backfill that {STATE_FILE} does not record, so its rows could "
            f"be written twice; move such files away ({len(strays)} in all), or choose another --out"
        )
    if job.overwrite and (found.overwriting != job.signature or listed - present):
        found = State(commit=found.commit, overwriting=job.signature)
    elif missing := sorted(listed - present):
        raise WirecoderError(f"{job.out} has lost {missing[0]}; restore it, {_REMEDY}")
    else:
        _check_settings(job, found)
        _check_read_flags(job, found)
        if found.overwriting != job.signature:
            found = dataclasses.replace(found, overwriting=None)
    if job.one_a_day and found.incidents == "off":
        return dataclasses.replace(found, incidents="stale")
    return found


def bind(job: Job, kept: State, read: Tally) -> State:
    """Record the job's settings. Inputs that gave no story stay free to be read with other flags."""
    if not read.counts["readable"]:
        return kept
    flags = _read_flags(job)
    barren = set(read.barren_inputs)
    hashes = {_path_hash(source.path) for source in job.inputs if source.path not in barren}
    read_flags = {**kept.read_flags, flags: sorted(hashes.union(kept.read_flags.get(flags, ())))}
    return dataclasses.replace(kept, settings=job.settings, read_flags=read_flags)


def _check_settings(job: Job, found: State) -> None:
    if found.settings is None:
        return
    for name, value in job.settings.items():
        earlier = found.settings.get(name, False)
        if earlier == value:
            continue
        if name == "dictionary_version":
            how = f"with other dictionaries, grammars or frames (version {earlier}, now {value})"
        else:
            how = f"{'with' if earlier else 'without'} {_flag(name)}"
        raise WirecoderError(f"{job.out} was coded {how}; use the same again, {_REMEDY}")


def _check_read_flags(job: Job, found: State) -> None:
    """Each file may need flags of its own, but read again with others it would give other rows."""
    for flags, hashes in found.read_flags.items():
        if flags == _read_flags(job):
            continue
        known = set(hashes)
        if again := next((source for source in job.inputs if _path_hash(source.path) in known), None):
            words = " ".join(f"{_flag(name)} {value}" for name, value in json.loads(flags).items())
            raise WirecoderError(
                f"{job.out} holds {again.name} as read with {words or 'no column, date or encoding flag'}; "
                f"use the same again, {_REMEDY}"
            )


def _read_flags(job: Job) -> str:
    given = {name: value for name, value in job.reading._asdict().items() if value is not None}
    return json.dumps(given, sort_keys=True)


def _path_hash(path: str) -> str:
    return record_id(path)[:16]


def _flag(name: str) -> str:
    return "--" + name.replace("_", "-")
