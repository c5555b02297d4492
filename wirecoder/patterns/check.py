"""Finds the faults of grammars, recognizer patterns and case frames."""

from collections.abc import Mapping, Sequence

from wirecoder.dictionaries.faults import Report, SourceFile
from wirecoder.patterns.cpsl.reader import read_grammar
from wirecoder.patterns.cpsl.vocabulary import Vocabulary
from wirecoder.patterns.frames.files import read_frames
from wirecoder.patterns.functions import Functions
from wirecoder.patterns.language import read_language
from wirecoder.patterns.recognizer_files import read_recognizers


def check_rules(sources: Mapping[str, Sequence[SourceFile]], report: Report) -> None:
    language = read_language(sources.__getitem__)
    for kind in ("details", "grammars"):
        vocabulary = Vocabulary(Functions(), language)
        for source in sources[kind]:
            read_grammar(source, vocabulary, report)
    recognizers = read_recognizers(sources["recognizers"], language.hierarchy, report)
    classes = {*language.hierarchy, *(rule.name for rule in recognizers)}
    for source in sources["frames"]:
        read_frames(source, classes, report)
