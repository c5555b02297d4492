"""Output folders made by hand."""

import datetime

import pyarrow as pa
import pyarrow.parquet as pq

from wirecoder.schemas.arrow import to_batch
from wirecoder.schemas.cameo import event_type
from wirecoder.schemas.records import Event, Issue, record_id
from wirecoder.schemas.tables import STORY_TABLES, TABLES

DAY = datetime.date(2024, 3, 5)
SENTENCE = "Peru praised Chile."


def event(name, cameo="051", day=DAY, **changes):
    kind = event_type(cameo)
    fields = dict.fromkeys(Event._fields) | {
        "event_id": record_id(name),
        "story_id": str(name),
        "sentence_index": 0,
        "sentence": SENTENCE,
        "story_date": day,
        "event_date": day,
        "historical": False,
        "modality": "asserted",
        "source_code": "PER",
        "source_country": "PER",
        "source_text": "Peru",
        "source_start": 0,
        "target_code": "CHL",
        "target_country": "CHL",
        "target_text": "Chile",
        "target_start": 13,
        "cameo": cameo,
        "cameo_root": cameo[:2],
        "quad_class": kind.quad_class,
        "goldstein": kind.goldstein,
        "trigger_text": "praised",
        "trigger_start": 5,
        "rule": "verbs.txt:1",
        "issues": [],
        "dictionary_version": "v1",
    }
    return Event(**fields | changes)


def issue(story, code, count=1, index=0):
    return Issue(
        record_id(story, code, index), story, index, SENTENCE, DAY, code, count, ["word"] * count, "v1"
    )


def write(folder, name="stream-0", **tables):
    """Adds one file to each table."""
    for table in STORY_TABLES:
        path = folder / table / "month=unknown" / f"{name}.parquet"
        path.parent.mkdir(parents=True, exist_ok=True)
        pq.write_table(pa.Table.from_batches([to_batch(TABLES[table], tables.get(table, []))]), path)
    return folder
