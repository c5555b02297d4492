"""What is to be learned, and the keys by which patterns travel between the passes."""

from collections.abc import Sequence
from typing import NamedTuple

from wirecoder.learning.autoslog.nouns import TargetNouns
from wirecoder.learning.autoslog.scores import Filters, Score
from wirecoder.learning.autoslog.templates import Template
from wirecoder.patterns.frames.model import Frame


class Study(NamedTuple):
    templates: tuple[Template, ...]
    nouns: TargetNouns | None = None  # None for AutoSlog-TS, which targets every noun phrase
    filters: Filters = Filters()

    def template_of(self, key: str) -> Template:
        return self.templates[int(key.partition(" ")[0])]

    def frame_of(self, key: str) -> Frame:
        _, preposition, *words = key.split(" ")
        return self.template_of(key).filled(words, preposition)

    def deserves_second_pass(self, key: str, first: Score) -> bool:
        """The filters apply early only where the second pass would count the same.

        The first counts only targeted nouns, and only frames that fill all their slots.
        """
        counts_less = self.nouns is not None or len(self.template_of(key).frame.slots) > 1
        return counts_less or self.filters.admit(first)


def pattern_key(template: int, preposition: str, words: Sequence[str]) -> str:
    return " ".join([str(template), preposition, *words])
