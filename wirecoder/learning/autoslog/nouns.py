"""AutoSlog's list of targeted nouns."""

from collections.abc import Iterable

from wirecoder.dictionaries.files import read_source
from wirecoder.dictionaries.keys import phrase_key
from wirecoder.errors import WirecoderError
from wirecoder.parsing.structures import Chunk, Parse


class TargetNouns:
    """A noun matches a head word or its singular. One of several words matches a phrase that ends in them."""

    def __init__(self, nouns: Iterable[str]) -> None:
        self._phrases = frozenset(filter(None, map(_up_to_head, nouns)))

    def __len__(self) -> int:
        return len(self._phrases)

    def match(self, parse: Parse, chunk: Chunk) -> bool:
        head = parse.words[chunk.head]
        for phrase in {head.key, phrase_key(head.noun_root)}:
            if phrase in self._phrases:
                return True
            for word in reversed(parse.words[chunk.noun_start : chunk.head]):
                phrase = f"{word.key} {phrase}".lstrip()
                if phrase in self._phrases:
                    return True
        return False


def _up_to_head(noun: str) -> str:
    """The head of "minister of defence" is its first word."""
    return phrase_key(noun).partition(" of ")[0]


def read_nouns(path: str) -> TargetNouns:
    lines = read_source(path).text.split("\n")
    nouns = TargetNouns(line.partition("#")[0] for line in lines)
    if not nouns:
        raise WirecoderError(f"{path}: the file has no noun; put one on each line")
    return nouns
