import datetime
import json
from pathlib import Path

import jsonschema
import pytest

from tests.schemas.samples import sample
from wirecoder.schemas.arrow import from_batch, to_batch
from wirecoder.schemas.json_rows import json_schema, row_to_json
from wirecoder.schemas.records import Event
from wirecoder.schemas.reference import reference_files
from wirecoder.schemas.tables import TABLES, month_of

DOCS = Path(__file__).parents[2] / "docs"


@pytest.mark.parametrize("nulls", [False, True])
@pytest.mark.parametrize("table", TABLES)
def test_a_record_survives_arrow_and_fits_its_json_schema(table, nulls):
    record = sample(TABLES[table], nulls)
    assert from_batch(TABLES[table], to_batch(TABLES[table], [record])) == [record]
    jsonschema.validate(json.loads(row_to_json(record)), json_schema(table))


def test_the_json_schema_refuses_a_code_that_became_a_number():
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(json.loads(row_to_json(sample(Event, cameo=42))), json_schema("events"))


def test_values_that_cannot_be_stored_are_mended_alike_in_both_forms():
    event = sample(Event, sentence="half \ud83d pair", issues=["\udc00"], killed=10**30)
    (stored,) = from_batch(Event, to_batch(Event, [event]))
    assert stored == event._replace(sentence="half \ufffd pair", issues=["\ufffd"], killed=None)
    assert row_to_json(event) == row_to_json(stored)


def test_months():
    assert [month_of(day) for day in (datetime.date(987, 3, 4), None)] == ["0987-03", "unknown"]


@pytest.mark.parametrize("name", reference_files())
def test_the_generated_reference_is_current(name):
    current = (DOCS / name).read_text(encoding="utf-8") == reference_files()[name]
    assert current, "run: python -m wirecoder.schemas.reference docs"
