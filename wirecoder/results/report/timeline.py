"""Events over time, stacked by quad class."""

import datetime
import itertools
import math
from collections import Counter, defaultdict
from collections.abc import Iterator
from typing import Final

from wirecoder.results.report.figures import Figures, Quad
from wirecoder.results.report.markup import Html, counted, empty, panel, tag
from wirecoder.results.report.periods import Unit, main_range, unit_for
from wirecoder.results.report.quads import QUAD_NAMES, quad_style

_WIDTH: Final = 1100
_HEIGHT: Final = 220
_LEFT: Final = 64
_RIGHT: Final = 36
_TOP: Final = 10
_BASE: Final = _HEIGHT - 26
_WIDEST_BAR: Final = 60
_MOST_LABELS: Final = 8


def events_by_day(figures: Figures) -> Counter[datetime.date]:
    days: Counter[datetime.date] = Counter()
    for (day, _), count in figures.days.items():
        if day is not None:
            days[day] += count
    return days


def timeline(figures: Figures) -> Html:
    days = events_by_day(figures)
    if not days:
        return panel("Events over time", empty("No dated events."), note=_note(figures, 0), name="timeline")
    first, last = main_range(days)
    unit = unit_for(first, last)
    periods: defaultdict[int, Counter[Quad]] = defaultdict(Counter)
    for (day, quad), count in figures.days.items():
        if day is not None and first <= day <= last:
            periods[unit.number(day)][quad] += count
    totals = sum(periods.values(), Counter[Quad]())
    legend = [
        tag("li", tag("i", class_=quad_style(quad)), name, " ", tag("b", f"{totals[quad]:,}"))
        for quad, name in QUAD_NAMES.items()
        if totals[quad]
    ]
    return panel(
        f"Events over time, by {unit.name}",
        tag("ul", legend, class_="legend"),
        tag("div", _chart(periods, unit), class_="chart"),
        note=_note(figures, days.total() - totals.total()),
        name="timeline",
    )


def _note(figures: Figures, strays: int) -> str:
    undated = sum(count for (day, _), count in figures.days.items() if day is None)
    kinds = {"undated": undated, "historical": figures.historical, "dated far from the rest": strays}
    parts = [f"{count:,} {kind}" for kind, count in kinds.items() if count]
    return f"Not in this chart: {', '.join(parts)}." if parts else ""


def _chart(periods: dict[int, Counter[Quad]], unit: Unit) -> Html:
    numbers = range(min(periods), max(periods) + 1)
    ticks = _ticks(max(counts.total() for counts in periods.values()))
    scale = (_BASE - _TOP) / ticks[-1]
    step = (_WIDTH - _LEFT - _RIGHT) / len(numbers)
    shapes: list[Html] = []
    for tick in ticks:
        y = round(_BASE - tick * scale, 1)
        shapes.append(tag("line", x1=_LEFT, x2=_WIDTH - _RIGHT, y1=y, y2=y))
        shapes.append(tag("text", f"{tick:,}", x=_LEFT - 8, y=y + 4, text_anchor="end"))
    for index, number in enumerate(numbers):
        middle = round(_LEFT + (index + 0.5) * step, 1)
        if number in periods:
            parts = _bar(periods[number], middle, min(0.8 * step, _WIDEST_BAR), scale)
            shapes.append(tag("g", tag("title", _tooltip(unit.label(number), periods[number])), parts))
        if index % math.ceil(len(numbers) / _MOST_LABELS) == 0:
            shapes.append(tag("text", unit.label(number), x=middle, y=_HEIGHT - 6, text_anchor="middle"))
    label = f"Events by {unit.name} and quad class, {unit.label(numbers[0])} to {unit.label(numbers[-1])}"
    return tag("svg", shapes, viewBox=f"0 0 {_WIDTH} {_HEIGHT}", role="img", aria_label=label)


def _ticks(highest: int) -> range:
    """From 0 to at least `highest`, in at most five round steps."""
    steps = (digit * 10**power for power in itertools.count() for digit in (1, 2, 5))
    step = next(step for step in steps if 5 * step >= highest)
    return range(0, highest + step, step)


def _bar(counts: Counter[Quad], middle: float, width: float, scale: float) -> Iterator[Html]:
    top = float(_BASE)
    for quad in QUAD_NAMES:
        if height := counts[quad] * scale:
            top -= height
            box = {"x": middle - width / 2, "y": top, "width": width, "height": height}
            yield tag("rect", class_=quad_style(quad), **{name: round(n, 2) for name, n in box.items()})


def _tooltip(period: str, counts: Counter[Quad]) -> str:
    lines = [f"{name}: {counts[quad]:,}" for quad, name in QUAD_NAMES.items() if counts[quad]]
    return "\n".join([f"{period}: {counted(counts.total(), 'event')}", *lines])
