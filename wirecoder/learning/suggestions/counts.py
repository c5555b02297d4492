"""Counts the commonest of any number of things in bounded memory."""

from collections import Counter
from collections.abc import Hashable
from typing import Final, Generic, TypeVar

from wirecoder.learning.lines import one_line

Key = TypeVar("Key", bound=Hashable)

CAPACITY: Final = 20_000
_MOST_OPTIONS: Final = 8
_EXAMPLE_LENGTH: Final = 200
_IDEAL_EXAMPLE_LENGTH: Final = 90


class Entry:
    __slots__ = ("example", "last_story", "missed", "stories", "times", "votes")

    def __init__(self, missed: int) -> None:
        self.stories = 0
        self.times = 0
        self.missed = missed  # the most stories that can have been forgotten before this entry was made
        self.last_story = -1
        self.example = ""
        self.votes: dict[str, Counter[str]] = {}  # by question

    def vote(self, question: str, option: str) -> None:
        if not option:
            return
        votes = self.votes.setdefault(question, Counter())
        if option not in votes and len(votes) == _MOST_OPTIONS:
            del votes[votes.most_common()[-1][0]]
        votes[option] += 1

    def winner(self, question: str, least_share: float = 0) -> str:
        votes = self.votes.get(question, Counter())
        return next(
            (best for best, count in votes.most_common(1) if count >= least_share * votes.total()), ""
        )

    def offer_example(self, sentence: str, focus: int) -> None:
        """Keeps the sentence that is quickest to judge: neither a fragment nor a paragraph."""
        start = max(0, min(focus - _EXAMPLE_LENGTH // 2, len(sentence) - _EXAMPLE_LENGTH))
        end = start + _EXAMPLE_LENGTH
        example = "..." * (start > 0) + one_line(sentence[start:end]) + "..." * (end < len(sentence))
        self.example = min(filter(None, (self.example, example)), key=_awkwardness)


class Counts(Generic[Key]):
    """Lossy counting: exact up to twice `capacity` keys. Past that, rare keys are lost and counts run low."""

    def __init__(self, capacity: int = CAPACITY) -> None:
        self.entries: dict[Key, Entry] = {}
        self._capacity = capacity
        self._forgotten = 0

    @property
    def is_exact(self) -> bool:
        return not self._forgotten

    def count(self, key: Key, story: int) -> Entry:
        entry = self.entries.get(key)
        if entry is None:
            if len(self.entries) >= 2 * self._capacity:
                self._forget_rare()
            entry = self.entries[key] = Entry(self._forgotten)
        entry.times += 1
        entry.stories += entry.last_story != story
        entry.last_story = story
        return entry

    def ranked(self, min_stories: int) -> list[tuple[Key, Entry]]:
        """By stories first, so that one long story cannot lift its subject to the top."""
        found = [item for item in self.entries.items() if item[1].stories >= min_stories]
        return sorted(found, key=lambda item: (-item[1].stories, -item[1].times))

    def _forget_rare(self) -> None:
        # With `missed` added, a key that turns frequent late can still displace the early ones.
        order = sorted(self.entries.items(), key=lambda item: -item[1].stories - item[1].missed)
        best_lost = order[self._capacity][1]
        self._forgotten = max(self._forgotten, best_lost.stories + best_lost.missed)
        self.entries = dict(order[: self._capacity])


def _awkwardness(example: str) -> int:
    return abs(len(example) - _IDEAL_EXAMPLE_LENGTH)
