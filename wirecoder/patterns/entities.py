"""Entity recognition: one phase of recognizer patterns."""

from collections.abc import Sequence

from wirecoder.dictionaries.bundle import Bundle
from wirecoder.parsing.structures import Entity, Parse
from wirecoder.patterns.annotations import ACTOR, FREE_WORD, WORD, Actor
from wirecoder.patterns.functions import Functions
from wirecoder.patterns.gazetteer import Gazetteer, Mention
from wirecoder.patterns.language import read_language
from wirecoder.patterns.recognizer_files import read_recognizers
from wirecoder.patterns.reporting import raise_errors
from wirecoder.patterns.rules import Element, Phase, subpatterns
from wirecoder.patterns.sheet import Sheet
from wirecoder.patterns.transducer import Transducer


class Recognizer:
    def __init__(self, bundle: Bundle) -> None:
        self._hierarchy = read_language(bundle.files).hierarchy
        rules = read_recognizers(bundle.files("recognizers"), self._hierarchy, raise_errors)
        used = {part.type for rule in rules for part in subpatterns(rule.body) if isinstance(part, Element)}
        inputs = (WORD, *[type for type in (FREE_WORD, "NP", ACTOR) if type in used])
        self._transducer = Transducer(Phase("entities", inputs, tuple(rules)), Functions())
        self.gazetteer = Gazetteer(bundle)
        self.labels = frozenset(rule.name for rule in rules)

    def entities(self, parse: Parse, mentions: Sequence[Mention] = ()) -> list[Entity]:
        """In order, and never overlapping. Without `mentions`, rules with <PLACE> match nothing."""
        return self.among(parse, self.gazetteer.actors(parse, mentions))

    def among(self, parse: Parse, actors: Sequence[Actor]) -> list[Entity]:
        return [
            Entity(start, end, rule.name, self._hierarchy.get(rule.name, frozenset([rule.name])), rule.origin)
            for rule, start, end, _ in self._transducer.matches(Sheet(parse, actors))
        ]
