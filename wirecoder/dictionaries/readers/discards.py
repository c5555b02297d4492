"""Discard lists: a stem, or whole words if `_` ends the line. A leading `+` discards the story."""

from collections.abc import Iterable

from wirecoder.dictionaries.entries import Discard
from wirecoder.dictionaries.faults import Report, SourceFile
from wirecoder.dictionaries.readers.lines import (
    BadLine,
    Line,
    in_precedence,
    key_of,
    lines_of,
    quoted,
    read_each,
)


def read_discards(files: Iterable[SourceFile], report: Report) -> dict[str, Discard]:
    found: dict[str, tuple[Discard, Line]] = {}

    def read(line: Line) -> None:
        phrase = line.text.removeprefix("+").strip()
        if "[" in phrase:
            raise BadLine(
                "a discard takes no code", "delete the brackets, or move the line to its dictionary"
            )
        key = key_of(phrase) + (" " if phrase.endswith("_") else "")
        discard = Discard(phrase, line.text.startswith("+"), line.rule)
        earlier, its_line = found.setdefault(key, (discard, line))
        if its_line is line or its_line.layer != line.layer:
            return
        if earlier.whole_story == discard.whole_story:
            line.repeats(its_line, quoted(phrase))
            return
        # Both lines hold, and the story takes the sentence with it.
        loser, winner = (line, its_line) if earlier.whole_story else (its_line, line)
        loser.loses_to(winner, quoted(phrase), "a sentence discard", "a story discard")
        if discard.whole_story:
            found[key] = discard, line

    read_each(lines_of(in_precedence(files), report), read)
    return {key: discard for key, (discard, _) in found.items()}
