"""Reads a local output folder, without Beam."""

from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.parquet as pq

from wirecoder.errors import WirecoderError
from wirecoder.pipelines.state import STATE_FILE, State
from wirecoder.schemas.arrow import VERSION_KEY, from_batch
from wirecoder.schemas.records import SCHEMA_VERSION
from wirecoder.schemas.tables import TABLES
from wirecoder.transforms.tally import Tally


def read_table(folder: str | Path, table: str) -> Iterator[Any]:
    """A table's records, month by month, with flat memory. A stream may have written an id twice."""
    for batch in read_batches(folder, table):
        yield from from_batch(TABLES[table], batch)


def read_batches(folder: str | Path, table: str) -> Iterator[pa.RecordBatch]:
    root = Path(folder, table)
    if not root.is_dir():
        remedy = "run `backfill` with --one-a-day" if table == "incidents" else "name the --out of a run"
        raise WirecoderError(f"{folder} has no table `{table}`; {remedy}")
    for path in sorted(root.glob("month=*/[!._]*.parquet")):
        try:
            with pq.ParquetFile(path, pre_buffer=False) as file:
                _check_version(path, file.schema_arrow)
                yield from file.iter_batches(4096)
        except (OSError, pa.ArrowException) as error:
            raise WirecoderError(f"{path} cannot be read ({error}); restore it, or move it away") from None


def read_accounting(folder: str | Path) -> Tally | None:
    """What became of the stories of all backfills into the folder. None if there was none."""
    path = Path(folder, STATE_FILE)
    return State.from_bytes(path.read_bytes(), str(path)).totals if path.is_file() else None


def _check_version(path: Path, schema: pa.Schema) -> None:
    version = (schema.metadata or {}).get(VERSION_KEY)
    if version is None:
        raise WirecoderError(f"{path} was not written by wirecoder; move it out of the table")
    if int(version) > SCHEMA_VERSION:
        raise WirecoderError(
            f"{path} has schema version {int(version)}, and this release reads up to {SCHEMA_VERSION}; "
            "upgrade wirecoder"
        )
