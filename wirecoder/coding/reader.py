"""The parser and the dictionaries of one bundle, joined."""

from wirecoder.coding.mentions import MentionFinder
from wirecoder.coding.vocabulary import Vocabulary
from wirecoder.dictionaries.bundle import Bundle
from wirecoder.dictionaries.compiled import Dictionaries
from wirecoder.parsing.parser import Parser


class Reader:
    """Its parser marks each word with the dictionaries that know it, which `mentions` relies on."""

    def __init__(self, bundle: Bundle) -> None:
        self.vocabulary = Vocabulary(Dictionaries(bundle))
        self.parser = Parser(bundle, self.vocabulary.mark)
        self.mentions = MentionFinder(self.vocabulary)
