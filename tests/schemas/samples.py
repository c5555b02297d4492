"""A record of any table, with made-up values."""

import datetime

from wirecoder.schemas.tables import columns_of

VALUES = {
    str: "é",
    int: 3,
    float: 0.5,
    bool: False,
    datetime.date: datetime.date(2021, 3, 4),
    list[str]: ["a"],
}


def sample(record, nulls=False, **fields):
    values = (None if nulls and column.nullable else VALUES[column.kind] for column in columns_of(record))
    return record(*values)._replace(**fields)
