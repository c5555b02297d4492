"""The parser's stages, in order."""

from collections.abc import Callable

from wirecoder.dictionaries.bundle import Bundle
from wirecoder.parsing.chunks import find_chunks
from wirecoder.parsing.clauses import find_clauses
from wirecoder.parsing.datelines import body_start
from wirecoder.parsing.hierarchy import read_hierarchy
from wirecoder.parsing.lexicon import Lexicon
from wirecoder.parsing.lines import listed_words
from wirecoder.parsing.sentences import SentenceSplitter
from wirecoder.parsing.structures import Parse, Word
from wirecoder.parsing.tagging import resolve_tags
from wirecoder.parsing.tokens import Tokenizer, read_phrases


class Parser:
    def __init__(self, bundle: Bundle, mark: Callable[[Word], int] | None = None) -> None:
        """`mark` lets a later stage note, once for each spelling, what it needs to know of a word."""
        # Faults in these files were reported when the bundle was compiled.
        hierarchy = read_hierarchy(bundle.files("hierarchy"), lambda fault: None)
        phrases = read_phrases(bundle.files("phrases"), lambda fault: None)
        abbreviations = listed_words(bundle.files("abbreviations"))
        self.lexicon = Lexicon(bundle.part("lexicon"), hierarchy, mark)
        self._splitter = SentenceSplitter(abbreviations, listed_words(bundle.files("followers")))
        self._cased = Tokenizer(self.lexicon, phrases, abbreviations, True)
        self._caseless = Tokenizer(self.lexicon, phrases, abbreviations, False)

    def sentences(self, text: str) -> list[str]:
        return self._splitter.split(text)

    def parse(self, sentence: str) -> Parse:
        parse = self.tokenize(sentence)
        analyse(parse)
        return parse

    def tokenize(self, sentence: str) -> Parse:
        """The words and dateline alone; `analyse` adds the rest."""
        cased = not (sentence.islower() or sentence.isupper() or _is_headline(sentence))
        parse = Parse(sentence, (self._cased if cased else self._caseless).tokens(sentence))
        parse.cased = cased
        parse.body = body_start(parse)
        return parse


def analyse(parse: Parse) -> None:
    parse.tags = resolve_tags(parse)
    parse.chunks = find_chunks(parse)
    parse.clauses = find_clauses(parse)


def _is_headline(sentence: str) -> bool:
    """Whether every long word has a capital, so that capitals tell nothing."""
    if not sentence[-1:].isalnum():
        return False
    words = sentence.split()
    return (
        len(words) > 2
        and not any(len(word) > 4 and word[0].islower() for word in words)
        and (sum([word[0].isupper() for word in words]) * 3 > len(words) * 2)
    )
