"""The names that a grammar may use. Misspelt ones would otherwise fail in silence."""

from wirecoder.patterns.annotations import OWN_ATTRIBUTES, TAGS, WORD, WORD_ATTRIBUTES
from wirecoder.patterns.functions import Functions
from wirecoder.patterns.language import Language


class Vocabulary:
    """Grows as the rules of a cascade are read, so a rule knows what those before it write."""

    def __init__(self, functions: Functions, language: Language) -> None:
        self.functions = functions
        self.phrases = language.phrases
        of_word = {*WORD_ATTRIBUTES, *TAGS, *language.hierarchy}
        of_phrase = of_word | {prefix + name for prefix in ("any_", "all_") for name in of_word}
        self.attributes = {
            type: {*own, *(of_word if type == WORD else of_phrase)} for type, own in OWN_ATTRIBUTES.items()
        }

    def add(self, type: str, attribute: str) -> None:
        known = self.attributes.setdefault(type, set())
        if attribute:
            known.add(attribute)
