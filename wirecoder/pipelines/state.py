"""What an output folder remembers of its backfills, in `_wirecoder/state.json`."""

import dataclasses
import json
from typing import Any, Final

from wirecoder.errors import WirecoderError
from wirecoder.transforms.tally import Tally

# Covers this file, the ledger and the work in progress.
STATE_FORMAT: Final = 1
STATE_FOLDER: Final = "_wirecoder"
STATE_FILE: Final = f"{STATE_FOLDER}/state.json"


@dataclasses.dataclass(frozen=True)
class State:
    """Paths are from the output folder, so that it can be moved."""

    commit: str = ""  # the name of the last commit
    settings: dict[str, Any] | None = None  # those that change rows; None until a story is coded
    read_flags: dict[str, list[str]] = dataclasses.field(default_factory=dict)  # to hashes of input paths
    files: list[str] = dataclasses.field(default_factory=list)  # all that backfills wrote and may delete
    totals: Tally = dataclasses.field(default_factory=Tally)
    last_run: Tally | None = None  # how a cluster job reports to its launcher
    incidents: str = "off"  # or "stale" or "current"
    overwriting: str | None = None  # names an --overwrite run that has not finished
    # What is left of the last commit. Whoever opens the folder next finishes it.
    to_delete: list[str] = dataclasses.field(default_factory=list)
    to_move: dict[str, str] = dataclasses.field(default_factory=dict)

    def to_bytes(self) -> bytes:
        return json.dumps({"format": STATE_FORMAT, **vars(self)}, indent=1, default=Tally.to_json).encode()

    @classmethod
    def from_bytes(cls, data: bytes, path: str) -> "State":
        try:
            fields = json.loads(data)
            if (found := fields.pop("format")) != STATE_FORMAT:
                raise WirecoderError(
                    f"{path} has format {found}, and this release reads format {STATE_FORMAT}; "
                    "upgrade wirecoder, or use another folder"
                )
            fields["totals"] = Tally.from_json(fields["totals"])
            fields["last_run"] = fields["last_run"] and Tally.from_json(fields["last_run"])
            state = cls(**fields)
            for name in (*state.files, *state.to_delete, *state.to_move, *state.to_move.values()):
                if name.startswith("/") or ".." in name.split("/"):
                    raise ValueError(f"{name} is outside the folder")
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise WirecoderError(
                f"{path} is damaged ({error}); restore it from a copy, or use another folder"
            ) from None
        return state
