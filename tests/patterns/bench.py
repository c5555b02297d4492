"""Runs rules given as text, with the default parser and dictionaries."""

from wirecoder.coding.reader import Reader
from wirecoder.dictionaries.bundle import Bundle, text_part
from wirecoder.dictionaries.faults import SourceFile
from wirecoder.dictionaries.kinds import KINDS
from wirecoder.patterns.check import check_rules
from wirecoder.patterns.entities import Recognizer
from wirecoder.patterns.extraction import RuleSet
from wirecoder.patterns.functions import Functions
from wirecoder.patterns.language import read_language


def source(text, name="test"):
    return SourceFile(name, name, text, 1)


class Bench:
    def __init__(self, bundle):
        self.bundle = bundle
        self.reader = Reader(bundle)
        self.language = read_language(bundle.files)

    def read(self, sentence):
        parse = self.reader.parser.parse(sentence)
        return parse, self.reader.mentions.find(parse, 0)

    def annotate(self, grammar, sentence, **functions):
        return RuleSet(self.bundle, [source(grammar)], Functions(functions)).apply(*self.read(sentence))

    def texts(self, pattern, sentence, header="Input: Word"):
        """What a pattern with the label x marks."""
        found = self.annotate(f"Phase: p {header} Rule: r {pattern} --> :x.X = @", sentence)
        return [finding.text for finding in found]

    def extract(self, frames, sentence):
        found = RuleSet(self._with("frames", frames)).apply(*self.read(sentence))
        return [(finding.slot, finding.text) for finding in found]

    def entities(self, sentence, rules=None):
        recognizer = Recognizer(self.bundle if rules is None else self._with("recognizers", rules))
        parse, mentions = self.read(sentence)
        return [
            (one.label, parse.text_of(one.start, one.end)) for one in recognizer.entities(parse, mentions)
        ]

    def faults(self, kind, *texts):
        sources = dict.fromkeys(KINDS, ()) | {
            name: self.bundle.files(name) for name in ("hierarchy", "phrases")
        }
        faults = []
        check_rules(sources | {kind: tuple(map(source, texts))}, faults.append)
        return faults

    def _with(self, kind, text):
        _, (version, parts) = self.bundle.__reduce__()
        return Bundle(version, parts | text_part(kind, [source(text)]))
