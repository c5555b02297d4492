"""An act: a code, its two sides, and the dictionary lines that led to it."""

from __future__ import annotations

from typing import Final

from wirecoder.coding.readings import Reading
from wirecoder.parsing.structures import Chunk, Clause

ASSERTED: Final = "asserted"
NEGATED: Final = "negated"
HYPOTHETICAL: Final = "hypothetical"


class Step:
    def __init__(self, rule: str, text: str, result: str) -> None:
        self.rule = rule  # file and line; empty for a step that the coder itself takes
        self.text = text
        self.result = result


class Act:
    def __init__(self, reading: Reading, source: Chunk | None, target: Chunk | None) -> None:
        self.code = reading.code.forward
        self.reverse = reading.code.reverse
        self.source = source
        self.target = target
        self.start = reading.arguments.start  # the trigger's tokens
        self.end = reading.arguments.end
        self.clause: Clause | None = reading.arguments.clause
        self.block = reading.sense.block
        self.rule = reading.rule
        self.modality = ASSERTED
        self.is_bare = False  # a verb with nothing after it
        self.is_planned = False  # under "will" or a verb of intent, and not yet combined with it
        self.is_foreign = reading.sense.foreign
        self.is_bare_plan = False  # hypothetical only because its scheme's code for intent is unknown
        self.steps = [Step(reading.rule, reading.text, reading.code.forward or reading.code.reverse)]

    def recode(self, code: str, rule: str, text: str) -> None:
        """A mutual act stays mutual only while it is planned, ended or missed."""
        self.reverse = code if self.reverse == self.code and code[:2] in ("03", "08", "12") else ""
        self.code = code
        self.is_bare = False
        self.steps.append(Step(rule, text, code))

    def doubt(self, modality: str) -> None:
        if self.modality == ASSERTED:
            self.modality = modality
