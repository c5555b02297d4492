"""Which field of a JSON object, or column of a table, holds what."""

import functools
import re
from typing import NamedTuple

from wirecoder.feeds.options import ReadOptions


class Columns(NamedTuple):
    """For each part of a story, the names that may hold it, likeliest first."""

    text: tuple[str, ...]
    id: tuple[str, ...]
    date: tuple[str, ...]
    title: tuple[str, ...]
    source: tuple[str, ...]
    url: tuple[str, ...]
    language: tuple[str, ...]
    version: tuple[str, ...]
    status: tuple[str, ...]


# Compared without case, spaces and punctuation. ninjs is among them.
_USUAL = Columns(
    *(
        tuple(names.split())
        for names in (
            "text bodytext fulltext maintext articletext storytext newstext doctext plaintext body "
            "articlebody storybody content articlecontent bodyhtml bodyxhtml contenthtml contenttext bodies "
            "article story html sentence",
            "id storyid articleid docid documentid newsid guid uuid uri",
            "date published publisheddate publishedat publishedon publishedtime publishdate publishtime "
            "datepublished datepublish publicationdate pubdate pubtime storydate articledate "
            "webpublicationdate firstpublished firstcreated contentcreated datetime timestamp created "
            "createdat versioncreated",
            "title headline headlines webtitle heading",
            "source publisher publication sourcename outlet newspaper agency sourcedomain domain "
            "copyrightholder",
            "url link weburl articleurl sourceurl permalink",
            "language lang languagecode",
            "version revision versioncreated updated updatedat modified datemodified lastmodified",
            "withdrawn pubstatus",
        )
    )
)


def folded(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())


@functools.lru_cache(maxsize=256)
def columns_among(names: tuple[str, ...], options: ReadOptions) -> Columns:
    flags = {part: getattr(options, f"{part}_column", None) for part in Columns._fields}
    claimed = {folded(flag) for flag in flags.values() if flag}
    present: dict[str, list[str]] = {}
    for name in names:
        present.setdefault(folded(name), []).append(name)

    def holding(flag: str | None, usual: tuple[str, ...]) -> tuple[str, ...]:
        if flag in names:
            return (flag,)
        wanted = [folded(flag)] if flag else [name for name in usual if name not in claimed]
        return tuple(name for key in wanted for name in present.get(key, ()))

    return Columns(*map(holding, flags.values(), _USUAL))


def no_text_column(names: tuple[str, ...], options: ReadOptions) -> str:
    wanted = repr(options.text_column) if options.text_column else "`text`, `body`, `content` or the like"
    return (
        f"no field is named {wanted}; name the one that holds the text with --text-column ({_listed(names)})"
    )


def unmatched_flag(names: tuple[str, ...], options: ReadOptions) -> str | None:
    """What to say of a table that lacks a column that it needs, or that a flag names."""
    columns = columns_among(names, options)
    if not columns.text:
        return no_text_column(names, options)
    for part in Columns._fields:
        if (flag := getattr(options, f"{part}_column", None)) and not getattr(columns, part):
            return f"no column is named {flag!r}; correct --{part}-column ({_listed(names)})"
    return None


def _listed(names: tuple[str, ...]) -> str:
    return "found: " + (", ".join(name[:40] for name in names[:30]) or "none")
