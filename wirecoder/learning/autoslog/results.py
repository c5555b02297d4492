"""The learned patterns in rank order, as a file of frames and as a table for review."""

import heapq
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from typing import Final, NamedTuple

from wirecoder.learning.autoslog.evidence import Evidence
from wirecoder.learning.autoslog.scores import Score
from wirecoder.learning.autoslog.shape import shorthand
from wirecoder.learning.autoslog.study import Study
from wirecoder.learning.autoslog.table import frame_cell, table_line
from wirecoder.patterns.frames.files import write_frame
from wirecoder.patterns.frames.model import Frame

FRAMES_FILE: Final = "frames.txt"
TABLE_FILE: Final = "patterns.tsv"
_SHOWN_EXTRACTIONS: Final = 5


class Pattern(NamedTuple):
    frame: Frame
    template: str
    shorthand: str
    score: Score
    targeted: int
    extractions: str
    example: str
    story_id: str


_COLUMNS: Final[Mapping[str, Callable[[Pattern], str]]] = {
    "total_freq": lambda pattern: str(pattern.score.total),
    "rel_freq": lambda pattern: str(pattern.score.relevant),
    "prob": lambda pattern: f"{pattern.score.probability:.3f}",
    "rlogf": lambda pattern: f"{pattern.score.rlogf:.3f}",
    "pattern": lambda pattern: pattern.shorthand,
    "noun_freq": lambda pattern: str(pattern.targeted),
    "cameo": lambda pattern: "",
    "slot": lambda pattern: "",
    "extractions": lambda pattern: pattern.extractions,
    "example": lambda pattern: pattern.example,
    "story_id": lambda pattern: pattern.story_id,
    "template": lambda pattern: pattern.template,
    "frame": lambda pattern: frame_cell(pattern.frame),
}


def pattern_of(study: Study, key: str, evidence: Evidence) -> Pattern | None:
    """None if the filters drop it."""
    if not study.filters.admit(evidence.score):
        return None
    frame = study.frame_of(key)
    counts = evidence.extractions
    commonest = heapq.nsmallest(_SHOWN_EXTRACTIONS, counts, key=lambda text: (-counts[text], text))
    return Pattern(
        frame,
        study.template_of(key).frame.name,
        shorthand(frame),
        evidence.score,
        evidence.targeted,
        " | ".join(f"{text} ({counts[text]})" for text in commonest),
        evidence.example.sentence,
        evidence.example.story_id,
    )


def ranked(patterns: Iterable[Pattern]) -> list[Pattern]:
    """By RlogF. With targeted nouns, first by the RlogF of extracting one."""

    def rank(pattern: Pattern) -> tuple[float, float, float, int, str, Frame]:
        score = pattern.score
        on_nouns = Score(score.total, pattern.targeted).rlogf
        return -on_nouns, -score.rlogf, -score.probability, -score.total, pattern.shorthand, pattern.frame

    return sorted(patterns, key=rank)


def frames_text(patterns: Sequence[Pattern]) -> Iterator[str]:
    for pattern in patterns:
        score = pattern.score
        yield (
            f"{write_frame(pattern.frame)}"
            f"# pattern: {pattern.shorthand}\n"
            f"# frequency: {score.total}\n"
            f"# relevant_freq: {score.relevant}\n"
            f"# cond. probability: {score.probability:.3f}\n"
            f"# relevance score: {score.rlogf:.3f}\n\n"
        )


def table_text(patterns: Sequence[Pattern], with_nouns: bool) -> Iterator[str]:
    columns = [name for name in _COLUMNS if with_nouns or name != "noun_freq"]
    yield table_line(columns)
    for pattern in patterns:
        yield table_line(_COLUMNS[name](pattern) for name in columns)
