"""Parses what patterns and actions share: constants, references to labels, and calls."""

from typing import Final

from wirecoder.errors import WirecoderError
from wirecoder.patterns.cpsl.tokens import NUMBER, STRING, SYMBOL, Cursor, Token
from wirecoder.patterns.cpsl.vocabulary import Vocabulary
from wirecoder.patterns.functions import ENTRY_POINT_GROUP
from wirecoder.patterns.reporting import Reporter, suggestion
from wirecoder.patterns.rules import ANY, Call, FaultyRule, Operand, Reference
from wirecoder.patterns.values import COMPARISONS

DEEPEST_NESTING: Final = 50

_REFERENCE: Final = "write :label.Type.attribute"


class OperandParser:
    """Also holds what is known of the rule so far."""

    def __init__(self, cursor: Cursor, vocabulary: Vocabulary, reporter: Reporter) -> None:
        self.cursor = cursor
        self.vocabulary = vocabulary
        self.reporter = reporter
        self.labels: dict[str, bool] = {}  # whether each is a set label
        self._depth = 0

    def enter(self, bracket: Token) -> None:
        self._depth += 1
        if self._depth > DEEPEST_NESTING:
            problem = f"brackets are nested more than {DEEPEST_NESTING} deep"
            raise FaultyRule(bracket.position, problem, "move the inner part to an earlier phase")

    def leave(self, kind: str, bracket: Token) -> None:
        line, column = bracket.position
        self.cursor.expect(kind, kind, f"close the {bracket.text} at line {line}, column {column}")
        self._depth -= 1

    def operand(self) -> Operand:
        cursor = self.cursor
        token = cursor.token
        if token.kind == ":":
            return self.reference()
        if cursor.skip("^"):
            return self.reference()._replace(attribute="")
        if cursor.skip(NUMBER):
            return float(token.text) if "." in token.text else int(token.text)
        if cursor.skip(STRING):
            return token.text
        if token.kind == SYMBOL and cursor.ahead().kind == "[":
            return self.call()
        cursor.expect(SYMBOL, "a value", 'write a number, a symbol, a "string" or :label.Type.attribute')
        if cursor.token.kind == ".":
            raise self._dotted(token)
        return token.text.lower() == "true" if token.text.lower() in ("true", "false") else token.text

    def comparison(self) -> str:
        if self.cursor.token.kind not in COMPARISONS:
            raise self.cursor.unexpected("a comparison", f"write one of {' '.join(COMPARISONS)}")
        return self.cursor.take().kind

    def label(self) -> Token:
        if self.cursor.token.kind not in (SYMBOL, NUMBER):
            raise self.cursor.unexpected("a label", "write a name or a number after the colon")
        return self.cursor.take()

    def reference(self, writing: bool = False) -> Reference:
        cursor = self.cursor
        cursor.expect(":", "a label", _REFERENCE)
        label = self.label()
        if label.text not in self.labels:
            remedy = suggestion(label.text, self.labels, f"label a group before it as ( ... ):{label.text}")
            raise FaultyRule(label.position, f"no label {label.text} is defined before this", remedy)
        if not cursor.skip("."):
            return Reference(label.text)
        type = cursor.expect(SYMBOL, "an annotation type", _REFERENCE)
        if not writing and type.text != ANY and type.text not in self.vocabulary.attributes:
            self.warn_of_type(type)
        if not cursor.skip("."):
            return Reference(label.text, type.text)
        attribute = cursor.expect(SYMBOL, "an attribute", _REFERENCE)
        if not writing:
            self.check_attribute(type.text, attribute)
        return Reference(label.text, type.text, attribute.text)

    def call(self) -> Call:
        name = self.cursor.take()
        if self.cursor.token.kind == ".":
            raise self._dotted(name)
        bracket = self.cursor.expect("[", "[ after a function's name", "write a call as name[arguments]")
        self.enter(bracket)
        arguments: list[Operand] = []
        if self.cursor.token.kind != "]" and not self.cursor.skip_word("NIL"):
            arguments.append(self.operand())
            while self.cursor.skip(","):
                arguments.append(self.operand())
        self.leave("]", bracket)
        self._check_function(name, len(arguments))
        return Call(name.text, tuple(arguments))

    def check_attribute(self, type: str, attribute: Token) -> None:
        known = self.vocabulary.attributes.get(type)
        if known is not None and attribute.text not in known:
            self.reporter.warn(
                attribute.position,
                f"{type} has no attribute {attribute.text}, so its value is false",
                suggestion(attribute.text, known, "assign it in an earlier phase"),
            )

    def warn_of_type(self, type: Token) -> None:
        remedy = suggestion(type.text, self.vocabulary.attributes, "load the grammar that makes it first")
        self.reporter.warn(type.position, f"nothing before this makes {type.text} annotations", remedy)

    def _check_function(self, name: Token, count: int) -> None:
        functions = self.vocabulary.functions
        try:
            function = functions.find(name.text)
        except WirecoderError as error:
            raise FaultyRule(name.position, str(error), "repair or reinstall its package") from error
        if function is None:
            remedy = f"register it from Python, or install a package that lists it under {ENTRY_POINT_GROUP}"
            raise FaultyRule(name.position, f"no function is named {name.text}", remedy)
        if not functions.takes(name.text, count):
            problem = f"the function {name.text} cannot be called with {count} arguments"
            raise FaultyRule(name.position, problem, "give it those that it takes")

    def _dotted(self, name: Token) -> FaultyRule:
        return FaultyRule(
            name.position,
            f"a dot cannot follow {name.text} here",
            "put text in quotes, begin a label with a colon, and call a function by its registered name",
        )
