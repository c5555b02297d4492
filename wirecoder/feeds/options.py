"""What a user may say about input files that they do not say themselves."""

from typing import NamedTuple

DATE_ORDERS = ("dmy", "mdy", "ymd")


class ReadOptions(NamedTuple):
    text_column: str | None = None
    id_column: str | None = None
    date_column: str | None = None
    title_column: str | None = None
    source_column: str | None = None
    url_column: str | None = None
    date_order: str | None = None  # one of DATE_ORDERS; settles dates such as 01/02/2024
    encoding: str | None = None  # for files with no byte-order mark
