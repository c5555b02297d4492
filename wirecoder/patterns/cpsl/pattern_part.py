"""Parses the part of a rule before the arrow."""

from typing import Final

from wirecoder.patterns.annotations import WORD
from wirecoder.patterns.cpsl.operands import OperandParser
from wirecoder.patterns.cpsl.tokens import NUMBER, STRING, SYMBOL, Token
from wirecoder.patterns.reporting import suggestion
from wirecoder.patterns.rules import (
    ANY,
    Choice,
    Constraint,
    Element,
    FaultyRule,
    Labelled,
    Pattern,
    Repeat,
    Series,
    can_be_empty,
    subpatterns,
)

_STARTS: Final = frozenset(("(", "{", STRING, SYMBOL, NUMBER))
_SUFFIXES: Final = ("*", "+", "?", ":", "+:")
_LONGEST_PHRASE: Final = 10
_ELEMENT: Final = "write {Type.attribute == value}"


class PatternParser:
    def __init__(self, operands: OperandParser, inputs: tuple[str, ...]) -> None:
        self._operands = operands
        self._cursor = operands.cursor
        self._inputs = inputs
        self._lone_sets: list[tuple[str, Token]] = []  # set labels that can hold only one annotation

    def patterns(self) -> tuple[Pattern, Pattern, Pattern]:
        """The prefix, the body and the postfix."""
        prefix = self._context()
        first = self._cursor.token
        body = self._choice()
        if not any(isinstance(part, Element) for part in subpatterns(body)):
            raise FaultyRule(first.position, "the body matches no annotation", "add an element to it")
        postfix = self._context()
        for _, mark in self._lone_sets:
            problem = "+: is a set label and repeats nothing"
            self._operands.reporter.warn(mark.position, problem, "to repeat, put a space between + and :")
        return prefix, body, postfix

    def _context(self) -> Pattern:
        if self._cursor.token.kind != "<":
            return Series()
        return self._bracketed(">")

    def _bracketed(self, closing: str) -> Pattern:
        bracket = self._cursor.take()
        self._operands.enter(bracket)
        pattern = self._choice()
        self._operands.leave(closing, bracket)
        return pattern

    def _choice(self) -> Pattern:
        options = [self._series()]
        while self._cursor.skip("|"):
            options.append(self._series())
        return options[0] if len(options) == 1 else Choice(tuple(options))

    def _series(self) -> Pattern:
        parts: list[Pattern] = []
        while self._cursor.token.kind in _STARTS:
            words = self._unadorned_words()
            parts += self._words(words) if words else [self._suffixed()]
        if not parts:
            raise self._cursor.unexpected("a pattern element", f'{_ELEMENT}, a "word" or a ( group )')
        return parts[0] if len(parts) == 1 else Series(tuple(parts))

    def _unadorned_words(self) -> list[Token]:
        cursor = self._cursor
        strings = []
        while cursor.token.kind == STRING and cursor.ahead().kind not in _SUFFIXES:
            strings.append(cursor.take())
        return strings

    def _suffixed(self) -> Pattern:
        cursor = self._cursor
        lone_sets = len(self._lone_sets)
        pattern = self._primary()
        if cursor.token.kind not in _SUFFIXES:
            return pattern
        if cursor.token.kind in ("*", "+", "?"):
            operator = cursor.take()
            if operator.kind != "?":
                del self._lone_sets[lone_sets:]
                if can_be_empty(pattern):
                    problem = f"this {operator.kind} loops over a group that can match nothing"
                    raise FaultyRule(operator.position, problem, "make some element of the group required")
            pattern = Repeat(pattern, operator.kind)
        return self._labelled(pattern) if cursor.token.kind in (":", "+:") else pattern

    def _labelled(self, pattern: Pattern) -> Pattern:
        mark = self._cursor.take()
        label = self._operands.label()
        is_set = mark.kind == "+:"
        if label.text in self._operands.labels:
            self._lone_sets = [lone for lone in self._lone_sets if lone[0] != label.text]
        elif is_set and isinstance(pattern, Element):
            self._lone_sets.append((label.text, mark))
        if self._operands.labels.setdefault(label.text, is_set) != is_set:
            raise FaultyRule(label.position, f"{label.text} is defined with both : and +:", "use one of them")
        if is_set and any(
            isinstance(part, Labelled) and part.label == label.text for part in subpatterns(pattern)
        ):
            raise FaultyRule(label.position, f"the set label {label.text} is inside itself", "remove one")
        return Labelled(pattern, label.text)

    def _primary(self) -> Pattern:
        token = self._cursor.token
        if token.kind == "(":
            return self._bracketed(")")
        if token.kind == "{":
            return self._element()
        if token.kind == SYMBOL and self._cursor.ahead().kind in ("[", "."):
            return self._operands.call()
        self._cursor.take()
        if token.kind == SYMBOL and (token.text == ANY or token.text in self._inputs):
            return Element(token.text)
        words = self._words([token])
        return words[0] if len(words) == 1 else Series(tuple(words))

    def _words(self, strings: list[Token]) -> list[Pattern]:
        """An element for each word, with words cut and joined as the parser does it."""
        for string in strings:
            if not string.text.strip():
                raise FaultyRule(string.position, "an empty string matches nothing", "put a word in it")
        if self._inputs[0] != WORD:
            return [self._lemma(string.text) for string in strings]
        words = [word for string in strings for word in string.text.lower().replace("’", "'").split()]
        phrases = self._operands.vocabulary.phrases
        elements: list[Pattern] = []
        start = 0
        while start < len(words):
            end = min(start + _LONGEST_PHRASE, len(words))
            while end > start + 1 and " ".join(words[start:end]) not in phrases:
                end -= 1
            elements.append(self._lemma(" ".join(words[start:end])))
            start = end
        return elements

    def _lemma(self, text: str) -> Element:
        return Element(self._inputs[0], (Constraint("lemma", "==", text),))

    def _element(self) -> Element:
        cursor, operands = self._cursor, self._operands
        bracket = cursor.take()
        operands.enter(bracket)
        type = ANY
        constraints = []
        while True:
            named = self._type(type)
            type = type if named == ANY else named
            if cursor.skip("."):
                attribute = cursor.expect(SYMBOL, "an attribute", _ELEMENT)
                operands.check_attribute(named, attribute)
                constraints.append(Constraint(attribute.text, operands.comparison(), operands.operand()))
            if not cursor.skip(","):
                operands.leave("}", bracket)
                return Element(type, tuple(constraints))

    def _type(self, so_far: str) -> str:
        type = self._cursor.expect(SYMBOL, "an annotation type", _ELEMENT)
        if type.text not in self._inputs:
            if type.text.upper() == ANY:
                return ANY
            remedy = suggestion(type.text, self._inputs, "add it to the Input declaration")
            raise FaultyRule(type.position, f"{type.text} is not an input of this phase", remedy)
        if so_far not in (ANY, type.text):
            problem = f"one annotation cannot be both {so_far} and {type.text}"
            raise FaultyRule(type.position, problem, "give each type its own braces")
        return type.text
