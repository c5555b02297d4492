"""What the verb dictionary makes of one verb or event noun."""

from __future__ import annotations

from wirecoder.coding.arguments import Arguments
from wirecoder.coding.rules import Rule, Slot
from wirecoder.dictionaries.entries import Sense
from wirecoder.parsing.structures import Chunk


class Reading:
    def __init__(self, sense: Sense, arguments: Arguments) -> None:
        self.sense = sense
        self.arguments = arguments
        self.code = sense.code
        self.rule = sense.rule
        self.text = sense.text
        self.rank = 0
        self.covers_mood = False  # whether the pattern names the verb's "will" or "not"
        self.is_among_sources = False  # whether the pattern has "%"
        self.source: Chunk | None = None  # where the pattern has "$"
        self.target: Chunk | None = None  # where it has "+"
        self.named: Chunk | None = None  # the last phrase that it asks for by word or as @EVENT
        self.taken: Chunk | None = None  # the object that an earlier slot matched

    def bind(self, slot: Slot, chunk: Chunk) -> None:
        for term in slot.terms:
            if term.name == "$" or term.name == "%":
                self.source = chunk
                self.is_among_sources = term.name == "%"
            elif term.name == "+":
                self.target = chunk
        if slot.head is not None and (slot.head.name == "EVENT" or (slot.head.keys and self.named is None)):
            self.named = chunk

    def is_bound(self) -> bool:
        """Whether a pattern that failed left anything behind."""
        has_sides = self.source is not None or self.target is not None or self.covers_mood
        return has_sides or self.named is not None or self.taken is not None

    def accept(self, rule: Rule) -> None:
        self.code = rule.pattern.code
        self.rule = rule.pattern.rule
        self.text = rule.pattern.text
        self.rank = rule.rank
