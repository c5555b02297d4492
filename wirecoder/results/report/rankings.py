"""The commonest dyads, event types and issues, as tables with bars."""

import heapq
from collections import Counter
from collections.abc import Mapping
from typing import Final, TypeVar

from wirecoder.results.report.figures import Figures
from wirecoder.results.report.markup import Html, counted, empty, panel, tag
from wirecoder.results.report.quads import QUAD_NAMES, quad_style
from wirecoder.schemas.cameo import event_type

_ROWS: Final = 10

Key = TypeVar("Key", str, tuple[str, str])
Bar = tuple[str | list[str], Mapping[str, int]]  # a label, and the count of each CSS class


def top_dyads(figures: Figures) -> Html:
    totals: Counter[tuple[str, str]] = Counter()
    for (source, target, _), count in figures.dyads.items():
        totals[source, target] += count
    bars: list[Bar] = [
        (
            [tag("code", source), " → ", tag("code", target)],
            {quad_style(quad): figures.dyads[source, target, quad] for quad in QUAD_NAMES},
        )
        for source, target in _commonest(totals)
    ]
    note = f"Of {counted(len(totals), 'dyad')}, in {counted(totals.total(), 'event')} with both sides coded."
    return _ranking("Top dyads", bars, note, "dyads")


def event_types(figures: Figures) -> Html:
    totals: Counter[str] = Counter()
    for (code, _), count in figures.codes.items():
        totals[code] += count
    bars: list[Bar] = [
        (
            [tag("code", code), " ", event_type(code).name],
            {quad_style(quad): figures.codes[code, quad] for quad in QUAD_NAMES},
        )
        for code in _commonest(totals)
    ]
    return _ranking("Event types", bars, f"Of {counted(len(totals), 'code')} in use.", "types")


def top_issues(figures: Figures) -> Html:
    bars: list[Bar] = [
        (tag("code", code), {"plain": figures.issues[code]}) for code in _commonest(figures.issues)
    ]
    note = f"Of {counted(len(figures.issues), 'issue')}. Sentences, with or without events."
    return _ranking("Issues", bars, note, "issues")


def bar_table(bars: list[Bar]) -> Html:
    longest = max(sum(parts.values()) for _, parts in bars)
    rows = []
    for label, parts in bars:
        pieces = [
            tag("i", class_=style, style=f"width:{100 * count / longest:.2f}%")
            for style, count in parts.items()
            if count
        ]
        cells = tag("td", tag("div", pieces, class_="bar")), tag("td", f"{sum(parts.values()):,}")
        rows.append(tag("tr", tag("th", label, scope="row"), *cells))
    return tag("table", rows, class_="bars")


def _commonest(totals: Counter[Key]) -> list[Key]:
    """Ties go by name, so that the page does not depend on the order of the files."""
    return heapq.nsmallest(_ROWS, totals, key=lambda key: (-totals[key], key))


def _ranking(title: str, bars: list[Bar], note: str, name: str) -> Html:
    return (
        panel(title, bar_table(bars), note=note, name=name)
        if bars
        else panel(title, empty("None."), name=name)
    )
