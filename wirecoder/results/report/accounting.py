"""What became of every story."""

from typing import Final

from wirecoder.results.report.figures import Figures
from wirecoder.results.report.markup import Html, counted, empty, panel, tag
from wirecoder.results.report.rankings import Bar, bar_table
from wirecoder.transforms.tally import OUTCOMES

_FAULTS_SHOWN: Final = 10


def stories(figures: Figures) -> Html:
    tally = figures.backfills
    if tally is None or not tally.stories:
        message = "No backfill has counted stories here. A stream keeps its rows, but no totals."
        return panel("Stories read", empty(message), name="accounting")
    bars: list[Bar] = [(_in_words(outcome), {"plain": tally.counts[outcome]}) for outcome in OUTCOMES]
    note = (
        f"{counted(tally.stories, 'story', 'stories')} ({tally.counts['undated']:,} undated), "
        f"{counted(tally.counts['sentences'], 'sentence')}."
    )
    if figures.has_stream:
        note += " Backfills only: the stream's stories are not counted here."
    faults = [tag("li", fault) for fault in tally.faults[:_FAULTS_SHOWN]]
    listed = tag("ul", faults, class_="faults") if faults else ""
    return panel("Stories read", bar_table(bars), listed, note=note, name="accounting")


def left_out(figures: Figures) -> Html:
    if not figures.left_out:
        return panel("Left out, and why", empty("Nothing."), name="rejected")
    bars: list[Bar] = [
        (_in_words(reason) + ("" if is_whole else " (a sentence)"), {"plain": count})
        for (reason, is_whole), count in sorted(
            figures.left_out.items(), key=lambda item: (-item[1], item[0])
        )
    ]
    note = "The rejected table has each one, with its place and cause."
    return panel("Left out, and why", bar_table(bars), note=note, name="rejected")


def _in_words(name: str) -> str:
    return name.replace("_", " ").capitalize()
