"""Small archives and dictionaries, and what a backfill of them leaves."""

import json
import sys
from pathlib import Path

import duckdb
import pandas as pd
import pyarrow.parquet as pq

from wirecoder.cli._main import main
from wirecoder.schemas.tables import TABLES

COMMAND = [sys.executable, "-m", "wirecoder", "backfill"]
# One pipeline through Beam's job API, as on a cluster, but inside this process and with no port.
AS_ON_A_CLUSTER = [
    "--runner=PortableRunner",
    "--job_endpoint=embed",
    "--environment_type=beam:env:embedded_python:v1",
]
DICTIONARIES = {
    "verbs.txt": "--- CRITICIZE [111] ---\nCRITICIZE\n\n--- ABDUCT [181] ---\nABDUCT\nKIDNAP\nSEIZE\n",
    "actors.txt": (
        "FRANCE [FRA]\nGERMANY [DEU]\nCHILE [CHL]\nPERU [PER]\n"
        "NIGERIA [NGA]\n+NIGERIAN\nCAMEROON [CMR]\n+CAMEROONIAN\n"
    ),
    "agents.txt": "REBEL [~REB]\nFARMER [~AGR]\n",
    "discards.txt": "+ WORLD CUP\n",
    "issues.txt": "tariffs [TRADE]\n",
}


def write_dictionaries(folder):
    folder.mkdir()
    for name, text in DICTIONARIES.items():
        (folder / name).write_text(text)
    return folder


def story(number, **fields):
    """It gives one event and one issue."""
    return {
        "id": f"story-{number}",
        "date": f"2021-{number % 3 + 1:02}-15",
        "text": f"France criticized Germany over tariffs. It was day {number} of the fair.",
        **fields,
    }


def write_stories(path, stories):
    path.write_text("".join(f"{line if isinstance(line, str) else json.dumps(line)}\n" for line in stories))
    return path


def mixed_stories():
    """Every fate that a record can have."""
    return [
        *map(story, range(4)),
        story(4, date=None),
        story(5, text="The harvest was late this year."),
        story(6, text="France criticized Germany before the World Cup."),
        story(0),
        story(0),
        story(1, text="Chile criticized Peru."),
        story(7, version=1),
        story(7, version=2, text="Peru criticized Chile."),
        story(8, version=1),
        story(8, version=2, text="", withdrawn=True),
        story(9, date="the other day"),
        '{"text": broken',
        '{"text": broken',
    ]


def backfill(*words):
    return main(["backfill", *map(str, words)])


def rows(out, table):
    found = pq.read_table(Path(out, table)).to_pylist()
    return sorted(found, key=lambda row: row[TABLES[table]._fields[0]])


def all_rows(out):
    return {table: rows(out, table) for table in TABLES if Path(out, table).exists()}


def count_in_every_reader(out, table):
    folder = Path(out, table)
    query = "SELECT count(*) FROM read_parquet(?, hive_partitioning = true)"
    with duckdb.connect() as db:
        (in_duckdb,) = db.execute(query, [f"{folder}/**/*.parquet"]).fetchone()
    assert pq.read_table(folder).num_rows == len(pd.read_parquet(folder)) == in_duckdb
    return in_duckdb
