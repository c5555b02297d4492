"""Finds what each label holds, once the automata have proposed a rule and the end of its body."""

from typing import Final, TypeAlias

from wirecoder.patterns.actions import Bindings, Scope
from wirecoder.patterns.alphabet import Alphabet
from wirecoder.patterns.automata import (
    BODY_END,
    CLOSE,
    FORK,
    OPEN,
    POSTFIX_END,
    PREFIX_END,
    TEST,
    Node,
    build,
)
from wirecoder.patterns.functions import Functions
from wirecoder.patterns.lattice import Lattice
from wirecoder.patterns.rules import (
    Call,
    Element,
    Labelled,
    Operand,
    Pattern,
    Reference,
    Rule,
    RuleFailure,
    subpatterns,
)
from wirecoder.patterns.values import Annotation

MOST_STEPS: Final = 200_000

# A node, a token, the annotations taken, the open labels with where each began, and the closed labels.
_Thread: TypeAlias = tuple[Node, int, tuple[Annotation, ...], tuple[tuple[str, int], ...], Bindings]


class CompiledRule:
    def __init__(self, rule: Rule, bit: int, alphabet: Alphabet) -> None:
        self.rule = rule
        prefix_end, body_end, postfix_end = Node(PREFIX_END, []), Node(BODY_END, []), Node(POSTFIX_END, [])
        prefix_end.rule_bit = body_end.rule_bit = postfix_end.rule_bit = bit
        self.backward_prefix = build(rule.prefix, prefix_end, alphabet, backward=True)
        self.body = build(rule.body, body_end, alphabet)
        self.postfix = build(rule.postfix, postfix_end, alphabet)
        # The automata's word is enough for a context that neither binds nor reads a label.
        self.prefix = build(rule.prefix, prefix_end, alphabet) if _involves_labels(rule.prefix) else None
        prefix_end.following = [self.body]
        body_end.following = [self.postfix] if _involves_labels(rule.postfix) else []
        operands = [found for part in (rule.prefix, rule.body, rule.postfix) for found in _operands(part)]
        self.watched = sorted({label for operand in operands for label in _labels_read(operand)})


class Binder:
    """A depth-first search in order of preference that never tries a node twice at one token.

    Only where the pattern itself reads labels must their contents tell two tries apart. That can take
    exponential time, as back-references do in any matcher, so those steps are counted.
    """

    def __init__(self, lattice: Lattice, functions: Functions) -> None:
        self._lattice = lattice
        self._functions = functions
        self._steps = 0

    def bind(self, compiled: CompiledRule, start: int, end: int) -> Bindings | None:
        rule, lattice = compiled.rule, self._lattice
        threads: list[_Thread] = [(compiled.body, start, (), (), {})]
        if compiled.prefix is not None:
            threads = [(compiled.prefix, token, (), (), {}) for token in range(start, -1, -1)]
        tried: set[object] = set()
        while threads:
            thread = threads.pop()
            node, token, taken, opened, bound = thread
            key = self._key(compiled, thread) if compiled.watched else (node, token)
            if key in tried:
                continue
            tried.add(key)
            kind = node.kind
            if kind == TEST:
                for letter, annotation in reversed(lattice.leaving(lattice.visible(token))):
                    if not node.tests.isdisjoint(letter.passed) and (
                        not node.late or self._meets(annotation, node, rule, bound)
                    ):
                        threads.append(
                            (node.following[0], annotation.end, (*taken, annotation), opened, bound)
                        )
                continue
            if kind == FORK:
                for following in reversed(node.following):
                    threads.append((following, token, taken, opened, bound))
                continue
            if kind == OPEN:
                opened = (*opened, (node.label, len(taken)))
            elif kind == CLOSE:
                bound = _closed(rule, bound, node.label, taken[opened[-1][1] :])
                opened = opened[:-1]
            elif node.call is not None:
                if not Scope(rule, bound, self._functions).value(node.call):
                    continue
            elif (kind == BODY_END and token != end) or (
                kind == PREFIX_END and lattice.visible(token) != start
            ):
                continue
            if not node.following:
                return bound
            threads.append((node.following[0], token, taken, opened, bound))
        return None

    def _meets(self, annotation: Annotation, node: Node, rule: Rule, bound: Bindings) -> bool:
        scope = Scope(rule, bound, self._functions)
        return all(scope.holds(annotation.get(name), name, test, value) for name, test, value in node.late)

    def _key(self, compiled: CompiledRule, thread: _Thread) -> object:
        self._steps += 1
        if self._steps > MOST_STEPS:
            problem = f"tried over {MOST_STEPS:,} ways to bind the labels that its pattern reads"
            raise RuleFailure(compiled.rule, f"{problem}; put fewer loops in and around those labels")
        node, token, taken, opened, bound = thread
        closed = tuple([bound.get(label) for label in compiled.watched])
        return (
            node,
            token,
            closed,
            tuple([taken[first:] for label, first in opened if label in compiled.watched]),
        )


def _closed(rule: Rule, bound: Bindings, label: str, matched: tuple[Annotation, ...]) -> Bindings:
    if not matched:
        return bound
    return {**bound, label: bound.get(label, ()) + matched if label in rule.set_labels else matched}


def _operands(pattern: Pattern) -> list[Reference | Call]:
    found: list[Reference | Call] = []
    for part in subpatterns(pattern):
        if isinstance(part, Element):
            found += [one.value for one in part.constraints if isinstance(one.value, Reference | Call)]
        elif isinstance(part, Call):
            found.append(part)
    return found


def _labels_read(operand: Operand) -> list[str]:
    if isinstance(operand, Call):
        return [label for argument in operand.arguments for label in _labels_read(argument)]
    return [operand.label] if isinstance(operand, Reference) else []


def _involves_labels(pattern: Pattern) -> bool:
    return bool(_operands(pattern)) or any(isinstance(part, Labelled) for part in subpatterns(pattern))
