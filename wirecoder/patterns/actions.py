"""Evaluates references and calls, and carries out the actions of a rule that matched."""

from typing import TypeAlias

from wirecoder.patterns.functions import Functions
from wirecoder.patterns.rules import (
    ANY,
    Action,
    Assignment,
    Call,
    Comparison,
    Operand,
    Reference,
    Rule,
    RuleFailure,
)
from wirecoder.patterns.sheet import Sheet
from wirecoder.patterns.values import Annotation, Span, Value, compare, is_caseless, members

Bindings: TypeAlias = dict[str, tuple[Annotation, ...]]


class Scope:
    """What labels mean while a rule is being matched."""

    def __init__(self, rule: Rule, bound: Bindings, functions: Functions) -> None:
        self.rule = rule
        self.bound = bound
        self.functions = functions

    def value(self, operand: Operand) -> Value:
        if isinstance(operand, Reference):
            return self._read(operand)
        if isinstance(operand, Call):
            arguments = [self.value(argument) for argument in operand.arguments]
            try:
                return self.functions.call(operand.name, arguments)
            except Exception as error:  # users' code may raise anything
                problem = f"called {operand.name}, which failed with {error!r:.200}; correct the function"
                raise RuleFailure(self.rule, problem) from error
        return operand

    def holds(self, left: Value, attribute: str, operator: str, right: Operand) -> bool:
        caseless = is_caseless(attribute) or (isinstance(right, Reference) and is_caseless(right.attribute))
        return compare(left, operator, self.value(right), caseless)

    def annotations(self, label: str, type: str) -> list[Annotation]:
        matched = [one for one in self.bound.get(label, ()) if type in (one.type, ANY)]
        return matched if label in self.rule.set_labels else matched[-1:]

    def _read(self, reference: Reference) -> Value:
        label, type, attribute = reference
        if not type:
            return self.bound.get(label, False)
        values = tuple(one.get(attribute) if attribute else one for one in self.annotations(label, type))
        if not values:
            return False
        return values if label in self.rule.set_labels else values[0]


class Performer(Scope):
    """What labels mean to actions, which also see what earlier actions wrote."""

    def __init__(
        self, rule: Rule, bound: Bindings, functions: Functions, sheet: Sheet, reported: bool
    ) -> None:
        super().__init__(rule, bound, functions)
        self._sheet = sheet
        self._reported = reported
        self._written: dict[tuple[str, tuple[Span, ...]], Annotation] = {}

    def perform(self, actions: tuple[Action, ...]) -> None:
        for action in actions:
            if isinstance(action, Assignment):
                self._assign(action)
            elif isinstance(action, Call):
                self.value(action)
            else:
                self.perform(action.then if self._is_true(action.comparisons) else action.otherwise)

    def annotations(self, label: str, type: str) -> list[Annotation]:
        matched = super().annotations(label, type)
        if matched or label not in self.bound:
            return [self._written.get((one.type, one.spans), one) for one in matched]
        same_span = self._sheet.find(type, self._spans(label))
        return [] if same_span is None else [same_span]

    def _is_true(self, comparisons: tuple[Comparison, ...]) -> bool:
        result = True
        for joiner, left, operator, right in comparisons:
            if result == (joiner == "&"):
                attribute = left.attribute if isinstance(left, Reference) else ""
                result = self.holds(self.value(left), attribute, operator, right)
        return result

    def _assign(self, assignment: Assignment) -> None:
        label, type, attribute = assignment.target
        if label not in self.bound:
            raise RuleFailure(
                self.rule,
                f"assigns to :{label}, which matched nothing; guard it with (IF :{label} != false THEN ...)",
            )
        value = None if assignment.value is None else self.value(assignment.value)
        spans = self._spans(label)
        annotation = self._written.get((type, spans))
        if annotation is None:
            annotation = self._sheet.write(type, spans, self.rule.name, self._reported)
            self._written[type, spans] = annotation
        if value is not None:
            adding = assignment.operator == "+="
            annotation.attributes[attribute] = _union(annotation.get(attribute), value) if adding else value

    def _spans(self, label: str) -> tuple[Span, ...]:
        matched = self.bound[label]
        if label in self.rule.set_labels:
            return tuple(span for one in matched for span in one.spans)
        return ((matched[0].start, matched[-1].end),)


def _union(held: Value, added: Value) -> Value:
    result = () if held is False else members(held)
    for member in members(added):
        if not compare(result, "==", member):
            result += (member,)
    return result
