"""Splits a sentence into words, expands contractions and joins lexicalized phrases."""

import re
from collections.abc import Iterable
from typing import Final

from wirecoder.dictionaries.faults import Fault, Report, SourceFile
from wirecoder.parsing.lexicon import Lexicon
from wirecoder.parsing.lines import content_lines
from wirecoder.parsing.structures import Word
from wirecoder.parsing.traits import PHRASE_START

# Past this many spellings the memo starts afresh, so that memory stays flat over any archive.
MEMO_SIZE: Final = 150_000

_TOKEN: Final = re.compile(
    r"""https?://\S*[^\s.,;:)"”]
      | (?:[^\W\d_]\.){2,}(?:-[^\W_]+)*(?![^\W_])
      | \d+(?:[.,:/]\d+)+[^\W_]*(?:-[^\W_]+)*
      | [^\W_][\w\u0300-\u036f]*(?:[-‐‑'’&.@][^\W_][\w\u0300-\u036f]*)*
      | (?<=\.)['’][sS](?![^\W_])
      | -{2,} | \.{2,} | `` | ''
      | [^\s\u200b-\u200f\u00ad\ufeff]""",
    re.VERBOSE,
)
_CLITIC: Final = re.compile(r"(?:n['’]t|['’](?:s|re|ve|ll|d|m))$", re.IGNORECASE)


class Phrases:
    def __init__(self) -> None:
        self.joined: dict[str, list[list[str]]] = {}  # first word -> the rest of each phrase, longest first
        self.contractions: dict[str, list[str]] = {}


def read_phrases(files: Iterable[SourceFile], report: Report) -> Phrases:
    phrases = Phrases()
    for file, number, line in content_lines(files):
        left, arrow, right = line.lower().replace("_", " ").partition("=>")
        words, expansion = left.split(), right.split()
        if arrow and len(words) == 1 and len(expansion) == 2 and len(words[0]) > 1:
            phrases.contractions[words[0]] = expansion
        elif not arrow and len(words) > 1:
            phrases.joined.setdefault(words[0], []).append(words[1:])
        else:
            remedy = "write a phrase of two or more words, or a contraction as `can't => can not`"
            report(Fault(file.path, number, "this is no phrase or contraction", remedy))
    for rests in phrases.joined.values():
        rests.sort(key=len, reverse=True)
    return phrases


class Tokenizer:
    """Each run of text between spaces is analysed once and remembered."""

    def __init__(
        self, lexicon: Lexicon, phrases: Phrases, abbreviations: frozenset[str], cased: bool
    ) -> None:
        self._lexicon = lexicon
        self._phrases = phrases
        self._abbreviations = abbreviations
        self._cased = cased
        self._words: dict[str, Word] = {}
        self._runs: dict[str, list[Word]] = {}

    def tokens(self, sentence: str) -> list[Word]:
        if len(self._words) + len(self._runs) > MEMO_SIZE:
            self._words.clear()
            self._runs.clear()
        words: list[Word] = []
        known = self._words
        for run in sentence.split():
            word = known.get(run)
            if word is not None:
                words.append(word)
                continue
            several = self._runs.get(run)
            words.extend(self._analyse(run) if several is None else several)
        index = 0
        while index < len(words) - 1:
            if words[index].traits & PHRASE_START:
                self._join_phrase(words, index)
            index += 1
        return words

    def _analyse(self, run: str) -> list[Word]:
        if run.isalpha() and run.lower() not in self._phrases.contractions:
            return [self._word(run)]
        parts: list[str] = _TOKEN.findall(run)
        words: list[Word] = []
        for index, part in enumerate(parts):
            previous = parts[index - 1] if index else ""
            if part == "." and words and self._is_abbreviation(previous):
                words[-1] = self._word(previous + ".")
            elif part in ("'", "’") and index == len(parts) - 1 == 1 and previous[-1] in "sS":
                words.append(self._lexicon.word(part, False, "'s"))
            else:
                words.extend(self._expand(part))
        self._runs[run] = words
        return words

    def _is_abbreviation(self, text: str) -> bool:
        return text.lower() in self._abbreviations or (len(text) == 1 and text.isupper())

    def _expand(self, text: str) -> list[Word]:
        expansion = self._phrases.contractions.get(text.lower().replace("’", "'"))
        clitic = _CLITIC.search(text)
        cut = clitic.start() if clitic else 0
        if expansion is not None:
            cut = cut or min(len(expansion[0]), len(text) - 1)
            word = self._lexicon.word
            return [word(text[:cut], self._cased, expansion[0]), word(text[cut:], False, expansion[1])]
        return [self._word(text[:cut]), self._word(text[cut:])] if cut else [self._word(text)]

    def _word(self, text: str) -> Word:
        word = self._words.get(text)
        if word is None:
            word = self._words[text] = self._lexicon.word(text, self._cased)
            if word.lower in self._phrases.joined:
                word.traits |= PHRASE_START
        return word

    def _join_phrase(self, words: list[Word], index: int) -> None:
        second = words[index + 1].lower
        for rest in self._phrases.joined[words[index].lower]:
            if rest[0] != second:
                continue
            end = index + 1 + len(rest)
            if [word.lower for word in words[index + 1 : end]] == rest:
                words[index:end] = [self._word(" ".join([word.text for word in words[index:end]]))]
                return
