"""Parses the part of a rule after the arrow."""

from typing import Final

from wirecoder.patterns.cpsl.operands import OperandParser
from wirecoder.patterns.cpsl.tokens import END, SYMBOL
from wirecoder.patterns.rules import ANY, Action, Assignment, Comparison, Conditional, FaultyRule

_ASSIGNMENT: Final = "write :label.Type.attribute = value, or :label.Type = @"
_CONDITIONAL: Final = "write (IF condition THEN actions ELSE actions)"


def parse_actions(operands: OperandParser) -> tuple[Action, ...]:
    """A comma may follow the last action, and there may be none."""
    cursor = operands.cursor
    actions = []
    while cursor.token.kind not in (END, ")") and cursor.token.text.upper() != "ELSE":
        actions.append(_action(operands))
        if not cursor.skip(","):
            break
    return tuple(actions)


def _action(operands: OperandParser) -> Action:
    cursor = operands.cursor
    if cursor.token.kind == "(":
        return _conditional(operands)
    if cursor.token.kind == SYMBOL and cursor.ahead().kind in ("[", "."):
        return operands.call()
    if cursor.token.kind != ":":
        raise cursor.unexpected("an action", f"{_ASSIGNMENT}, or (IF ... THEN ...)")
    return _assignment(operands)


def _assignment(operands: OperandParser) -> Assignment:
    cursor = operands.cursor
    position = cursor.token.position
    target = operands.reference(writing=True)
    if target.type in ("", ANY):
        raise FaultyRule(position, "the assignment names no annotation type", _ASSIGNMENT)
    if cursor.token.kind not in ("=", "+="):
        raise cursor.unexpected("= or +=", _ASSIGNMENT)
    operator = cursor.take().kind
    position = cursor.token.position
    value = None if cursor.skip("@") else operands.operand()
    if value is None and (target.attribute or operator != "="):
        raise FaultyRule(position, "@ makes an annotation, and is no attribute's value", _ASSIGNMENT)
    if value is not None and not target.attribute:
        raise FaultyRule(position, "there is no attribute to take this value", _ASSIGNMENT)
    operands.vocabulary.add(target.type, target.attribute)
    return Assignment(target, operator, value)


def _conditional(operands: OperandParser) -> Conditional:
    cursor = operands.cursor
    bracket = cursor.take()
    operands.enter(bracket)
    if not cursor.skip_word("IF"):
        raise cursor.unexpected("IF", _CONDITIONAL)
    comparisons = [_comparison(operands, "&")]
    while cursor.token.kind in ("&", "|"):
        comparisons.append(_comparison(operands, cursor.take().kind))
    if not cursor.skip_word("THEN"):
        raise cursor.unexpected("THEN, & or |", _CONDITIONAL)
    then = parse_actions(operands)
    otherwise = parse_actions(operands) if cursor.skip_word("ELSE") else ()
    operands.leave(")", bracket)
    return Conditional(tuple(comparisons), then, otherwise)


def _comparison(operands: OperandParser, joiner: str) -> Comparison:
    return Comparison(joiner, operands.operand(), operands.comparison(), operands.operand())
