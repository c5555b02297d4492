"""The automata against a matcher that simply lists every way in which a pattern can match."""

from hypothesis import given, settings
from hypothesis import strategies as st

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


def repeat(inner, operator):
    return Repeat(inner, "?" if can_be_empty(inner) else operator)


values = st.sampled_from([*LETTERS, *LETTERS, Reference("x", "ANY", "lemma")])
constraints = st.builds(Constraint, st.just("lemma"), st.sampled_from(["==", "==", "!="]), values)
elements = st.builds(
    Element, st.sampled_from(["Word", "Word", "Span", "ANY"]), st.lists(constraints, max_size=1).map(tuple)
)
patterns = st.recursive(
    elements,
    lambda inner: st.one_of(
        st.lists(inner, min_size=2, max_size=3).map(tuple).map(Series),
        st.lists(inner, min_size=2, max_size=3).map(tuple).map(Choice),
        st.builds(repeat, inner, st.sampled_from("*+?")),
        st.builds(Labelled, inner, st.sampled_from("xxys")),
    ),
    max_leaves=4,
)
contexts = st.one_of(st.just(Series()), patterns)
rule_parts = st.tuples(patterns, st.integers(0, 1), contexts, contexts)
spans = st.lists(
    st.tuples(st.integers(0, 5), st.integers(1, 3), st.sampled_from(LETTERS)),
    max_size=4,
    unique_by=lambda span: span[:2],
)


@settings(max_examples=250)
@given(
    st.lists(rule_parts, min_size=1, max_size=3),
    st.lists(st.tuples(st.text(LETTERS, min_size=2, max_size=6), spans), min_size=1, max_size=2),
    st.sampled_from([("Word",), ("Word", "Span"), ("Span", "Word"), ("Span",)]),
    st.booleans(),
)
def test_matches_and_labels_are_those_of_the_reference(parts, sentences, inputs, priority_first):
    rules = [
        Rule(str(number), "", body, (), priority, prefix, postfix, SET_LABELS)
        for number, (body, priority, prefix, postfix) in enumerate(parts)
    ]
    phase = Phase("p", inputs, tuple(rules), priority_first)
    transducer = Transducer(phase, Functions())
    words = {letter: Word(letter, letter, letter) for letter in LETTERS}
    for letters, extra in sentences:
        parse = Parse(" ".join(letters), [words[letter] for letter in letters])
        parse.tags = [0] * len(letters)
        sheet = Sheet(parse)
        items = [("Word", token, token + 1, letter) for token, letter in enumerate(letters)]
        for start, length, lemma in extra:
            if start + length <= len(letters):
                sheet.write("Span", ((start, start + length),), "", False).attributes["lemma"] = lemma
                items.append(("Span", start, start + length, lemma))
        found = [
            (rule.name, start, end, {label: tuple(map(as_item, held)) for label, held in bound.items()})
            for rule, start, end, bound in transducer.matches(sheet)
        ]
        assert found == PlainMatcher(items, inputs, len(letters)).matches(phase)


def as_item(annotation):
    return annotation.type, annotation.start, annotation.end, annotation.get("lemma")
