"""Runs grammars and case frames on text at once, with no pipeline."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from wirecoder.coding.build import build_bundle
from wirecoder.coding.coder import PathName, path_names
from wirecoder.coding.reader import Reader
from wirecoder.dictionaries.bundle import Bundle
from wirecoder.dictionaries.files import read_source
from wirecoder.dictionaries.sources import Selection
from wirecoder.errors import WirecoderError
from wirecoder.patterns.extraction import Finding, RuleSet
from wirecoder.patterns.functions import Functions
from wirecoder.patterns.rules import RuleFailure


class Annotator:
    """Applies CPSL grammars and case frames to text. `functions` are for the `grammars` to call by name."""

    def __init__(
        self,
        grammars: PathName | Sequence[PathName] = (),
        frames: PathName | Sequence[PathName] = (),
        *,
        functions: Mapping[str, Callable[..., object]] | None = None,
        dictionaries: PathName | None = None,
        extend: PathName | Sequence[PathName] = (),
    ) -> None:
        base = None if dictionaries is None else str(dictionaries)
        bundle = build_bundle(Selection(base, path_names(extend), frames=path_names(frames)))
        # The grammars stay out of the bundle, whose check knows installed functions alone.
        sources = [read_source(path) for path in path_names(grammars)]
        self._search = TextSearch(bundle, RuleSet(bundle, sources, Functions(functions)))

    def annotate(self, text: str) -> list[Finding]:
        """Offsets count from the start of `text`. Raises WirecoderError if a rule fails on a sentence."""
        findings: list[Finding] = []
        for result in self._search.by_sentence(text):
            if isinstance(result, WirecoderError):
                raise result
            findings += result
        return findings


class TextSearch:
    def __init__(self, bundle: Bundle, rules: RuleSet) -> None:
        self._reader = Reader(bundle)
        self._rules = rules

    def by_sentence(self, text: str) -> Iterator[list[Finding] | WirecoderError]:
        # The splitter drops carriage returns, which would shift offsets.
        text = text.replace("\r\n", " \n").replace("\r", "\n")
        end = 0
        for sentence in self._reader.parser.sentences(text):
            start = text.index(sentence, end)
            end = start + len(sentence)
            parse = self._reader.parser.parse(sentence)
            try:
                yield self._rules.apply(parse, self._reader.mentions.find(parse, 0), start)
            except RuleFailure as failure:
                yield WirecoderError(f"in the sentence at offset {start}, {failure}")
