"""The automata against a matcher that simply lists every way in which a pattern can match."""

import random

import pytest

from wirecoder.parsing.structures import Parse, Word
from wirecoder.patterns.functions import Functions
from wirecoder.patterns.rules import (
    Choice,
    Constraint,
    Element,
    Labelled,
    Phase,
    Reference,
    Repeat,
    Rule,
    Series,
    can_be_empty,
)
from wirecoder.patterns.sheet import Sheet
from wirecoder.patterns.transducer import Transducer

LETTERS = "ab"
SET_LABELS = frozenset("s")
WORDS = {letter: Word(letter, letter, letter) for letter in LETTERS}
PHASES_A_SEED = 400


class PlainMatcher:
    """Items are (type, start, end, lemma)."""

    def __init__(self, items, inputs, size):
        visible = [item for item in items if item[0] in inputs]
        self.items = sorted(visible, key=lambda item: (-item[2], inputs.index(item[0])))
        self.size = size

    def next_start(self, position):
        return min((item[1] for item in self.items if item[1] >= position), default=self.size)

    def ways(self, pattern, position, bound):
        """Each way as (end, items taken, labels), the preferred first."""
        if isinstance(pattern, Element):
            for item in self.items:
                if item[1] == self.next_start(position) and self.fits(pattern, item, bound):
                    yield item[2], (item,), bound
        elif isinstance(pattern, Choice):
            for option in pattern.options:
                yield from self.ways(option, position, bound)
        elif isinstance(pattern, Labelled):
            for end, taken, after in self.ways(pattern.inner, position, bound):
                earlier = after.get(pattern.label, ()) if pattern.label in SET_LABELS else ()
                yield end, taken, {**after, pattern.label: earlier + taken} if taken else after
        elif isinstance(pattern, Repeat):
            again = Series() if pattern.operator == "?" else Repeat(pattern.inner, "*")
            yield from self.ways(Series((pattern.inner, again)), position, bound)
            if pattern.operator != "+":
                yield position, (), bound
        elif not pattern.parts:
            yield position, (), bound
        else:
            for middle, first, between in self.ways(pattern.parts[0], position, bound):
                for end, rest, after in self.ways(Series(pattern.parts[1:]), middle, between):
                    yield end, first + rest, after

    def fits(self, element, item, bound):
        for _, operator, value in element.constraints:
            if isinstance(value, Reference):
                value = bound[value.label][-1][3] if value.label in bound else None
            if (item[3] == value) != (operator == "=="):
                return False
        return element.type in (item[0], "ANY")

    def rule_ways(self, rule, cursor):
        for start in range(cursor + 1):
            for reached, _, before in self.ways(rule.prefix, start, {}):
                if self.next_start(reached) == cursor:
                    for end, taken, within in self.ways(rule.body, cursor, before):
                        for _, _, after in self.ways(rule.postfix, end, within) if taken else ():
                            yield end, after

    def matches(self, phase):
        found = []
        cursor = self.next_start(0)
        while cursor < self.size:
            ways = [(rule, end, bound) for rule in phase.rules for end, bound in self.rule_ways(rule, cursor)]
            order = -1 if phase.priority_first else 1
            best = max(ways, key=lambda way: (way[1], way[0].priority)[::order], default=None)
            if best is not None:
                found.append((best[0].name, cursor, best[1], best[2]))
            cursor = self.next_start(cursor + 1 if best is None else best[1])
        return found


def random_element(rng):
    value = Reference("x", "ANY", "lemma") if rng.random() < 0.1 else rng.choice(LETTERS)
    constraints = (Constraint("lemma", rng.choice(["==", "==", "!="]), value),) * (rng.random() < 0.7)
    return Element(rng.choice(["Word", "ANY", "ANY", "Span"]), constraints)


def random_pattern(rng, depth):
    kind = rng.choice([Element, Series, Series, Choice, Repeat, Labelled]) if depth else Element
    if kind is Element:
        return random_element(rng)
    inner = random_pattern(rng, depth - 1)
    if kind is Repeat:
        return Repeat(inner, "?" if can_be_empty(inner) else rng.choice("*+?"))
    if kind is Labelled:
        return Labelled(inner, rng.choice("xxys"))
    return kind((inner, random_pattern(rng, depth - 1)))


def random_phase(rng):
    def context():
        return random_pattern(rng, 2) if rng.random() < 0.3 else Series()

    rules = [
        Rule(str(number), "", random_pattern(rng, 3), (), rng.randint(0, 1), context(), context(), SET_LABELS)
        for number in range(rng.randint(1, 3))
    ]
    inputs = rng.choice([("Word",), ("Word", "Span"), ("Span", "Word"), ("Span",)])
    return Phase("p", inputs, tuple(rules), priority_first=rng.random() < 0.3)


def random_sentence(rng):
    letters = rng.choices(LETTERS, k=rng.randint(1, 6))
    parse = Parse(" ".join(letters), [WORDS[letter] for letter in letters])
    parse.tags = [0] * len(letters)
    sheet = Sheet(parse)
    items = [("Word", token, token + 1, letter) for token, letter in enumerate(letters)]
    for start in range(len(letters)):
        for end in range(start + 1, min(start + 3, len(letters)) + 1):
            if rng.random() < 0.25:
                items.append(("Span", start, end, rng.choice(LETTERS)))
                sheet.write("Span", ((start, end),), "", False).attributes["lemma"] = items[-1][3]
    return sheet, items


@pytest.mark.parametrize("seed", range(4))
def test_matches_and_labels_are_those_of_the_reference(seed):
    rng = random.Random(seed)
    matches = 0
    for _ in range(PHASES_A_SEED):
        phase = random_phase(rng)
        transducer = Transducer(phase, Functions())
        for _ in range(4):
            sheet, items = random_sentence(rng)
            found = [
                (rule.name, start, end, {label: tuple(map(as_item, held)) for label, held in bound.items()})
                for rule, start, end, bound in transducer.matches(sheet)
            ]
            assert found == PlainMatcher(items, phase.inputs, len(sheet.parse.words)).matches(phase), (
                phase,
                items,
            )
            matches += len(found)
    assert matches > PHASES_A_SEED


def as_item(annotation):
    return annotation.type, annotation.start, annotation.end, annotation.get("lemma")
