"""Finds dictionary phrases in a row of words."""

from __future__ import annotations

from collections.abc import Callable

from wirecoder.parsing.structures import Word
from wirecoder.parsing.traits import QUOTE


class Node:
    """The phrases that begin with the same words."""

    def __init__(self) -> None:
        self.phrase = ""  # the stored phrase that ends here
        self.branches: dict[str, Node] = {}
        self.stems: list[tuple[str, str]] = []  # how the next word must begin, and the stored phrase


class Hit:
    def __init__(self, phrase: str, start: int, end: int, rest: str) -> None:
        self.phrase = phrase
        self.start = start
        self.end = end
        self.rest = rest  # what is left of a hyphenated last word: the "backed" of "Iran-backed"


class PhraseFinder:
    """A memo in front of a trie: the phrases under a first word are fetched when that word is first seen."""

    def __init__(
        self, continuations: Callable[[str], list[str]], prefixes: Callable[[str], list[str]] | None = None
    ) -> None:
        """Give `prefixes` if the trie holds stems."""
        self._continuations = continuations
        self._prefixes = prefixes
        self._roots: dict[str, Node] = {}

    def may_begin(self, key: str) -> bool:
        """Whether a phrase begins with any part of a word. Call it before `longest` sees the word."""
        found = False
        for part in key.split():
            found = part in self._roots or self._fetch(part) or found
        return found

    def _fetch(self, first: str) -> bool:
        phrases = self._continuations(first + " ")
        stems = self._prefixes(first) if self._prefixes is not None else []
        if not phrases and not stems:
            return False
        root = Node()
        root.phrase = stems[-1] if stems else ""
        for phrase in phrases:
            *middle, last = phrase.split(" ")[1:]
            node = root
            for key in middle:
                node = node.branches.setdefault(key, Node())
            if last:
                node.stems.append((last, phrase))
            else:
                node.phrase = phrase
        self._roots[first] = root
        return True

    def longest(self, words: list[Word], start: int, part: int = 0) -> Hit | None:
        """The longest phrase that begins at this part of this word."""
        key = words[start].key
        parts = key.split(" ")[part:] if " " in key else None
        node = self._roots.get(key if parts is None else parts.pop(0))
        hit: Hit | None = None
        index = start
        while node is not None:
            if node.phrase:
                hit = Hit(node.phrase, start, index + 1, " ".join(parts) if parts else "")
            if not node.branches and not node.stems:
                break
            if parts:
                key = parts.pop(0)
            else:
                index = _next_word(words, index)
                if index < 0:
                    break
                key = words[index].key
                if " " in key:
                    parts = key.split(" ")
                    key = parts.pop(0)
            for stem, phrase in node.stems:
                if key.startswith(stem):
                    hit = Hit(phrase, start, index + 1, "")
            node = node.branches.get(key)
        return hit

    def every(self, words: list[Word], mark: int) -> list[Hit]:
        """The longest phrases, left to right and without overlap. `mark` is on words that may begin one."""
        hits: list[Hit] = []
        free = 0
        for index in range(len(words)):
            word = words[index]
            if word.marks & mark and index >= free:
                for part in range(word.key.count(" ") + 1):
                    hit = self.longest(words, index, part)
                    if hit is not None:
                        hits.append(hit)
                        free = hit.end
                        break
        return hits


def _next_word(words: list[Word], index: int) -> int:
    """A phrase runs on over one quotation mark or loose hyphen, but no other punctuation."""
    index += 1
    if index < len(words) and (words[index].traits & QUOTE or words[index].text == "-"):
        index += 1
    return index if index < len(words) and words[index].key else -1
