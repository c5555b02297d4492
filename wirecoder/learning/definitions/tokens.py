"""A definition as lower-case words and commas."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Final

from wirecoder.learning.definitions.entries import Tokens
from wirecoder.learning.definitions.lists import PHRASES, SEPARATORS

ELLIPSIS: Final = "..."

_REWRITES: Final = (
    (r"[’‘ʼ`]", "'"),
    (r"[\u00ad\u200b-\u200d\u2060\ufeff]", ""),
    (r"[‐‑]", "-"),
    (r"(?<!\w)'([^']*)'(?!\w)", r"\1"),
    (r"\b(you|they)'re\b", r"\1 are"),
    (r"\b(it|he|she|there|who|that)'s\b", r"\1 is"),
    (r"\band/or\b|/", " or "),
    (r",?\s*\betc\b\.?", ""),
    (r"[;:–—]|\s-+\s", ","),
    (r"\b(someone|somebody|something) else\b", r"\1"),
)
_TOKEN: Final = re.compile(r"\.{3}|(?:[^\W\d_]\.){2,}|esp\.|[^\W_]+(?:['-][^\W_]+)*(?:(?<=s)')?|[,.]")


def tokenize(text: str) -> Tokens:
    """The first sentence. A second one can only add a remark."""
    text = unicodedata.normalize("NFKC", text).lower()
    for pattern, replacement in _REWRITES:
        text = re.sub(pattern, replacement, text)
    words = _TOKEN.findall(text)
    if "." in words:
        words = words[: words.index(".")]
    if ELLIPSIS in words:
        words = words[: words.index(ELLIPSIS) + 1]
    return trim(tuple(_with_phrases(words)))


def _with_phrases(words: list[str]) -> Iterator[str]:
    position = 0
    while position < len(words):
        length = next((n for n in (3, 2) if " ".join(words[position : position + n]) in PHRASES), 1)
        yield " ".join(words[position : position + length])
        position += length


def trim(tokens: Tokens) -> Tokens:
    """Without commas and conjunctions at either end."""
    kept = [position for position, token in enumerate(tokens) if token not in SEPARATORS]
    return tokens[kept[0] : kept[-1] + 1] if kept else ()


def spell(tokens: Tokens) -> str:
    return " ".join(tokens).replace(" ,", ",")


def at(tokens: Tokens, position: int) -> str:
    """The token there, or "" beyond either end."""
    return tokens[position] if 0 <= position < len(tokens) else ""


def first_of(tokens: Tokens, wanted: frozenset[str] | tuple[str, ...], start: int = 0) -> int:
    """The position of the first wanted token, or the length."""
    return next((i for i in range(start, len(tokens)) if tokens[i] in wanted), len(tokens))


def segments(tokens: Tokens, separators: frozenset[str] = SEPARATORS) -> list[tuple[Tokens, Tokens]]:
    """Each stretch between separators, after the separators that lead to it."""
    found = []
    start = 0
    while start < len(tokens):
        begin = next((i for i in range(start, len(tokens)) if tokens[i] not in separators), len(tokens))
        end = first_of(tokens, separators, begin)
        if begin < end:
            found.append((tokens[start:begin], tokens[begin:end]))
        start = end
    return found
