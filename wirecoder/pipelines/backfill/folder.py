"""An output folder changes only by commits, each of which a crash leaves undone or sure to be finished.

Files are staged out of sight. One atomic write of the state then records the renames and deletions to make.
"""

import contextlib
import dataclasses
import fcntl
import os
import re
import time
import uuid
from collections.abc import Iterator, Sequence
from typing import Final

from wirecoder.dictionaries.cache import cache_folder
from wirecoder.errors import WirecoderError
from wirecoder.pipelines.state import STATE_FILE, STATE_FOLDER, State
from wirecoder.schemas.records import record_id
from wirecoder.transforms import files
from wirecoder.transforms.parquet import empty_file_path, partition_path
from wirecoder.transforms.tally import Tally, total
from wirecoder.transforms.write import LEDGER, Staged

STAGING: Final = f"{STATE_FOLDER}/staged"
LEDGER_FOLDER: Final = f"{STATE_FOLDER}/{LEDGER}"
OUR_FILE: Final = re.compile(r"\w+/month=[\w-]+/backfill-[0-9a-f]{12}-\d+\.parquet")
# The workers of a run that was just killed hold its lock for a moment.
_LOCK_WAIT_SECONDS: Final = 1.0


def local_state_folder(out: str) -> str:
    """Where the lock and the work in progress lie. Both need a real file system."""
    if files.is_local(out):
        return f"{out}/{STATE_FOLDER}"
    cache = cache_folder()
    if cache is None:
        raise WirecoderError(f"writing to {out} needs a local folder to work in; set WIRECODER_CACHE to one")
    return str(cache / f"backfill-{record_id(out)}")


@contextlib.contextmanager
def locked(out: str) -> Iterator[None]:
    """The system drops the lock when the run's processes end, so none is ever stale."""
    folder = local_state_folder(out)
    os.makedirs(folder, exist_ok=True)
    with open(f"{folder}/lock", "a") as lock:
        deadline = time.monotonic() + _LOCK_WAIT_SECONDS
        while True:
            try:
                fcntl.flock(lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
                break
            except BlockingIOError:
                if time.monotonic() > deadline:
                    raise WirecoderError(
                        f"another backfill is writing to {out}; wait for it to end, or choose another --out"
                    ) from None
                time.sleep(0.05)
        yield


def load_state(out: str) -> State:
    """The folder's state, after finishing a commit that was cut short."""
    path = f"{out}/{STATE_FILE}"
    if not files.exists(path):
        return State()
    with files.open_file(path) as stream:
        state = State.from_bytes(stream.read(), path)
    return _finish(out, state) if state.to_move or state.to_delete else state


def save_state(out: str, state: State) -> None:
    files.replace_file(f"{out}/{STATE_FILE}", state.to_bytes())


def paths_in(out: str, state: State, part: str) -> list[str]:
    """The committed files of a table, or of LEDGER_FOLDER."""
    return [f"{out}/{path}" for path in state.files if path.startswith(f"{part}/")]


def new_commit_name() -> str:
    return uuid.uuid4().hex[:12]


def commit(
    out: str, base: State, name: str, staged: Sequence[Staged], added: Tally, with_incidents: bool = False
) -> State:
    """Add staged files to `base`, and delete the folder's files that it does not list.

    With `with_incidents`, the staged incidents replace all earlier ones. A second call does no harm.
    """
    found = load_state(out)
    if found.commit == name:
        return found
    if found.commit != base.commit:
        raise WirecoderError(f"another backfill wrote to {out} while this one ran; run this one again")
    moves = {f"{STAGING}/{file.name}": _final_path(file, name) for file in staged}
    if missing := {file.name for file in staged}.difference(files.files_under(f"{out}/{STAGING}")):
        raise WirecoderError(f"{out}/{STAGING} lacks {min(missing)}; --out must be one folder on all workers")
    kept = [path for path in base.files if not (with_incidents and path.startswith("incidents/"))]
    listed = {*kept, *moves.values()}
    incidents = base.incidents
    if with_incidents:
        incidents = "current"
    elif incidents != "off" and any(file.table == "events" for file in staged):
        incidents = "stale"
    to_delete = [path for path in found.files if path not in listed]
    if incidents == "off" and found.incidents != "off":
        to_delete.append(empty_file_path("incidents"))
    state = dataclasses.replace(
        base,
        commit=name,
        files=sorted(listed),
        totals=total([base.totals, added]),
        incidents=incidents,
        to_delete=to_delete,
        to_move=moves,
    )
    save_state(out, state)
    return _finish(out, state)


def clear_drafts(out: str) -> None:
    """Delete what unfinished runs staged. Call it with the lock held and no commit left to finish."""
    folder = f"{out}/{STATE_FOLDER}"
    files.delete(f"{folder}/{name}" for name in files.files_under(folder) if name.endswith(".tmp"))


def _final_path(file: Staged, commit_name: str) -> str:
    if file.table == LEDGER:
        # Parquet under another ending, so that no reader takes it for a table.
        return f"{LEDGER_FOLDER}/{commit_name}-{file.shard}.ledger"
    # Incidents are replaced in place, so that a reader never sees one twice.
    stem = "incidents" if file.table == "incidents" else commit_name
    return partition_path(file.table, file.month, f"backfill-{stem}-{file.shard}")


def _finish(out: str, state: State) -> State:
    files.delete(f"{out}/{path}" for path in state.to_delete)
    files.publish(
        [files.Move(f"{out}/{hidden}", f"{out}/{final}") for hidden, final in state.to_move.items()]
    )
    if files.is_local(out):
        months = {os.path.dirname(path) for path in state.to_delete}
        for folder in (*months, *map(os.path.dirname, months)):
            with contextlib.suppress(OSError):  # it holds something else
                os.rmdir(f"{out}/{folder}")
    state = dataclasses.replace(state, to_delete=[], to_move={})
    save_state(out, state)
    return state
