"""Splits a story into sentences, by Sundance's lists of abbreviations and of words that follow an end.

The sentence splitters on PyPI take no such lists from users, and lean on capitals that wire copy may lack.
"""

import re
from typing import Final

_PARAGRAPH: Final = re.compile(r"\n[^\S\n]*\n\s*|\n(?=\t|  )")
# One pass finds both kinds of candidate: a closing mark before white space, and a bare line break.
_CANDIDATE: Final = re.compile(r"""[.!?…\n][.!?"'”’)\]]{0,6}""")
_NEXT_WORD: Final = re.compile(r"""\s*["'“‘(\[`]{0,4}([^\W_]{0,30})""")
_INITIALS: Final = re.compile(r"(?:[^\W\d_]\.)*[^\W\d_]")
_OPENERS: Final = "\"'“‘([`"
_LONGEST_ABBREVIATION: Final = 24
# Hard-wrapped lines are shorter than this, so a longer line is a paragraph of its own.
_WRAPPED_LINE: Final = 140


class SentenceSplitter:
    def __init__(self, abbreviations: frozenset[str], followers: frozenset[str]) -> None:
        self._abbreviations = abbreviations
        self._followers = followers

    def split(self, text: str) -> list[str]:
        sentences: list[str] = []
        if "\r" in text:
            text = text.replace("\r\n", "\n").replace("\r", "\n")
        for paragraph in _PARAGRAPH.split(text):
            self._split_paragraph(paragraph, sentences)
        return sentences

    def _split_paragraph(self, text: str, sentences: list[str]) -> None:
        wrapped = "\n" in text and max([len(line) for line in text.split("\n")]) < _WRAPPED_LINE
        lower = text.islower()
        start = 0
        for candidate in _CANDIDATE.finditer(text):
            mark, end = candidate.span()
            if text[mark] == "\n":
                end = mark
                if wrapped:
                    continue
            elif end == len(text) or not self._is_end(text, mark, end, lower):
                continue
            sentence = text[start:end].strip()
            if sentence:
                sentences.append(sentence)
            start = end
        sentence = text[start:].strip()
        if sentence:
            sentences.append(sentence)

    def _is_end(self, text: str, mark: int, end: int, lower: bool) -> bool:
        found = _NEXT_WORD.match(text, end)
        following: str = found.group(1) if found else ""
        if not following or (following[0].islower() and not lower):
            return False
        before = text[max(0, mark - _LONGEST_ABBREVIATION) : mark].split()
        last = before[-1].lstrip(_OPENERS) if before else ""
        if not text[end].isspace():
            # A lost space, as in "ended.The".
            return last.isalpha() and len(last) > 2 and following.istitle() and self._follows(following)
        if text[mark] != ".":
            return True
        last = last.rpartition("-")[2]
        if last.lower() in self._abbreviations or _INITIALS.fullmatch(last):
            # Without capitals to go by, "the u.s. the" is likelier to run on.
            return end > mark + 1 or (following.istitle() and self._follows(following))
        return True

    def _follows(self, word: str) -> bool:
        return word.lower() in self._followers
