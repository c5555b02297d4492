"""The second pass: runs the proposed frames as `extract` would, and gathers what a reviewer needs to see."""

import dataclasses
from collections import Counter
from collections.abc import Iterable
from typing import Final, NamedTuple

from wirecoder.learning.autoslog.proposals import occurrences
from wirecoder.learning.autoslog.scores import Score
from wirecoder.learning.autoslog.study import Study
from wirecoder.parsing import tags
from wirecoder.parsing.structures import Chunk, Parse
from wirecoder.patterns.frames.engine import FrameIndex
from wirecoder.patterns.sheet import Sheet

_HANDY_SENTENCE: Final = 100  # characters: enough to judge by, and quick to read
_LONGEST_EXAMPLE: Final = 400
_LONGEST_EXTRACTION: Final = 60


class Example(NamedTuple):
    """The least is the best, so that any order of the stories gives the same one."""

    is_irrelevant: bool
    lacks_target: bool
    awkwardness: int
    sentence: str
    story_id: str


@dataclasses.dataclass(slots=True)
class Evidence:
    example: Example
    total: int = 0
    relevant: int = 0
    targeted: int = 0  # occurrences that extract one of AutoSlog's nouns
    extractions: Counter[str] = dataclasses.field(default_factory=Counter)

    @property
    def score(self) -> Score:
        return Score(self.total, self.relevant)

    def add(self, other: "Evidence") -> None:
        self.example = min(self.example, other.example)
        self.total += other.total
        self.relevant += other.relevant
        self.targeted += other.targeted
        self.extractions.update(other.extractions)


class Observer:
    def __init__(self, study: Study, keys: Iterable[str]) -> None:
        frames = {key: study.frame_of(key) for key in keys}
        self._nouns = study.nouns
        self._index = FrameIndex(frames.values())
        self._keys = {id(frame): key for key, frame in frames.items()}

    def observe(self, parse: Parse, story_id: str, is_relevant: bool, found: dict[str, Evidence]) -> None:
        """Adds the sentence's evidence to `found`."""
        sentence = _shortened(parse.text, _LONGEST_EXAMPLE)
        for frame, _, fillers in self._index.instances(Sheet(parse)):
            if frame.slots and not fillers:
                continue
            count = occurrences([[chunk for its, chunk in fillers if its == slot] for slot in frame.slots])
            chunks = [filler.chunk for filler in fillers]
            hits = 0 if self._nouns is None else sum(self._nouns.match(parse, chunk) for chunk in chunks)
            example = Example(
                not is_relevant, not hits, abs(len(sentence) - _HANDY_SENTENCE), sentence, story_id
            )
            key = self._keys[id(frame)]
            evidence = found.get(key) or found.setdefault(key, Evidence(example))
            evidence.example = min(evidence.example, example)
            evidence.total += count
            evidence.relevant += count * is_relevant
            evidence.targeted += min(count, hits)
            for chunk in chunks:
                evidence.extractions[_extraction(parse, chunk)] += 1


def _extraction(parse: Parse, chunk: Chunk) -> str:
    """Without its articles and numbers, so that "the rebels" and "12 rebels" count together."""
    start = chunk.noun_start
    while start < chunk.head and parse.tags[start] & (tags.DET | tags.NUMBER):
        start += 1
    return _shortened(parse.text_of(start, chunk.end).lower(), _LONGEST_EXTRACTION)


def _shortened(text: str, length: int) -> str:
    text = " ".join(text.split())
    return text if len(text) <= length else f"{text[: length - 3]}..."
