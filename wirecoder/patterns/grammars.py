"""A cascade of CPSL phases."""

from collections.abc import Iterable

from wirecoder.dictionaries.faults import Report, SourceFile
from wirecoder.patterns.cpsl.reader import read_grammar
from wirecoder.patterns.cpsl.vocabulary import Vocabulary
from wirecoder.patterns.functions import Functions
from wirecoder.patterns.language import Language
from wirecoder.patterns.reporting import raise_errors
from wirecoder.patterns.sheet import Sheet
from wirecoder.patterns.transducer import Transducer


class Cascade:
    """The phases of some files, in their order."""

    def __init__(
        self,
        files: Iterable[SourceFile],
        language: Language,
        functions: Functions | None = None,
        report: Report = raise_errors,
    ) -> None:
        vocabulary = Vocabulary(functions or Functions(), language)
        phases = [phase for file in files for phase in read_grammar(file, vocabulary, report)]
        self.transducers = [Transducer(phase, vocabulary.functions) for phase in phases]

    def run(self, sheet: Sheet) -> None:
        """Raises RuleFailure if a rule cannot be applied to this sentence."""
        for transducer in self.transducers:
            transducer.run(sheet)
