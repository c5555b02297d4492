"""Reads a grammar file into phases, and reports every faulty rule in it."""

from typing import Final

from wirecoder.dictionaries.faults import Report, SourceFile
from wirecoder.patterns.annotations import WORD
from wirecoder.patterns.cpsl.action_part import parse_actions
from wirecoder.patterns.cpsl.macros import Macros, read_macro
from wirecoder.patterns.cpsl.operands import OperandParser
from wirecoder.patterns.cpsl.pattern_part import PatternParser
from wirecoder.patterns.cpsl.tokens import END, NUMBER, SYMBOL, Cursor, Token, end_after, tokenize
from wirecoder.patterns.cpsl.vocabulary import Vocabulary
from wirecoder.patterns.reporting import Reporter, suggestion
from wirecoder.patterns.rules import FaultyRule, Phase, Position, Rule

_KEYWORDS: Final = ("phase", "input", "options", "rule")
_OPTIONS: Final = ("longest", "priority", "internal")
_RULE: Final = "write a rule as Rule: name, then pattern --> actions"


def read_grammar(source: SourceFile, vocabulary: Vocabulary, report: Report) -> list[Phase]:
    reader = _Reader(source, vocabulary, Reporter(source, report))
    return reader.read(_sections(tokenize(source.text)))


def _sections(tokens: list[Token]) -> list[tuple[str, Cursor]]:
    """Cuts the file before each declaration, rule and macro, so that a fault spoils only its own."""
    kinds = {0: ""} if tokens else {}
    bracket = 0
    for index, token in enumerate(tokens):
        before = tokens[index - 1] if index else token
        if token.kind == ":" and before.kind == SYMBOL and before.text.lower() in _KEYWORDS:
            kinds[index - 1] = before.text.lower()
        elif token.kind == "[" and before.kind == SYMBOL:
            bracket = index
        elif token.kind == "==>" and index:
            kinds[bracket - 1 if before.kind == "]" and bracket else index - 1] = "macro"
    starts = sorted(kinds)
    return [
        (kinds[start], Cursor([*tokens[start:end], end_after(tokens[end - 1])]))
        for start, end in zip(starts, [*starts[1:], len(tokens)], strict=False)
    ]


class _Reader:
    def __init__(self, source: SourceFile, vocabulary: Vocabulary, reporter: Reporter) -> None:
        self._source = source
        self._vocabulary = vocabulary
        self._reporter = reporter
        self._macros = Macros()
        self._phases: list[Phase] = []
        self._phase = Phase(source.name, (WORD,), ())
        self._rules: list[Rule] = []
        self._rule_lines: dict[str, int] = {}

    def read(self, sections: list[tuple[str, Cursor]]) -> list[Phase]:
        for kind, cursor in sorted(sections, key=lambda section: section[0] != "macro"):
            try:
                self._section(kind, cursor)
            except FaultyRule as error:
                self._reporter.error(error)
        for macro in self._macros.by_name.values():
            try:
                self._macros.check_ends(macro)
            except FaultyRule as error:
                self._reporter.error(error)
        if all(kind not in ("rule", "") for kind, _ in sections):
            self._reporter.error(FaultyRule(Position(1, 1), "the grammar has no rule", _RULE))
        self._end_phase()
        return self._phases

    def _section(self, kind: str, cursor: Cursor) -> None:
        if not kind:
            raise cursor.unexpected("Phase:, Input:, Options:, Rule: or a macro", "begin comments with //")
        if kind == "macro":
            self._macros.define(read_macro(cursor))
            return
        keyword = cursor.take()
        cursor.take()
        if kind == "rule":
            self._rules.append(self._rule(cursor))
            return
        if kind == "phase" and self._rule_lines:
            self._end_phase()
        if self._rule_lines:
            remedy = "move it above the first rule, or begin another phase with Phase:"
            raise FaultyRule(keyword.position, f"{keyword.text} comes after a rule of its phase", remedy)
        self._declare(kind, _names(cursor, keyword.text), cursor)

    def _end_phase(self) -> None:
        if self._rules:
            self._phases.append(self._phase._replace(rules=tuple(self._rules)))
        self._phase = Phase(self._source.name, (WORD,), ())
        self._rules = []
        self._rule_lines = {}

    def _declare(self, kind: str, names: list[Token], cursor: Cursor) -> None:
        if kind == "phase":
            self._phase = self._phase._replace(name=names[0].text)
        elif kind == "input":
            self._phase = self._phase._replace(inputs=tuple(dict.fromkeys(name.text for name in names)))
            for name in names:
                if name.text not in self._vocabulary.attributes:
                    OperandParser(cursor, self._vocabulary, self._reporter).warn_of_type(name)
        else:
            for name in names:
                self._set_option(name)

    def _set_option(self, name: Token) -> None:
        option = name.text.lower()
        if option == "internal":
            self._phase = self._phase._replace(internal=True)
        elif option in _OPTIONS:
            self._phase = self._phase._replace(priority_first=option == "priority")
        else:
            remedy = suggestion(option, _OPTIONS, f"remove it; the options are {', '.join(_OPTIONS)}")
            self._reporter.warn(name.position, f"the option {name.text} is unknown and has no effect", remedy)

    def _rule(self, cursor: Cursor) -> Rule:
        name = cursor.token
        if name.text in self._rule_lines:
            problem = f"line {self._rule_lines[name.text]} also has a rule named {name.text}"
            self._reporter.warn(name.position, problem, "rename one, so that records tell them apart")
        self._rule_lines[name.text] = name.position.line
        if not cursor.skip(NUMBER):
            cursor.expect(SYMBOL, "the rule's name", _RULE)
        priority = _priority(cursor)
        cursor = self._expanded(cursor.rest())
        operands = OperandParser(cursor, self._vocabulary, self._reporter)
        prefix, body, postfix = PatternParser(operands, self._phase.inputs).patterns()
        cursor.expect("-->", "-->", _RULE)
        actions = parse_actions(operands)
        cursor.expect(END, "a comma or the next rule", "put commas between actions, and Rule: before a rule")
        set_labels = frozenset(label for label, is_set in operands.labels.items() if is_set)
        origin = f"{self._source.name}:{name.position.line}"
        return Rule(name.text, origin, body, actions, priority, prefix, postfix, set_labels)

    def _expanded(self, tokens: list[Token]) -> Cursor:
        arrow = next(index for index, token in enumerate(tokens) if token.kind in ("-->", END))
        pattern, actions = self._macros.expand(tokens[:arrow])
        if tokens[arrow].kind == END:
            return Cursor([*pattern, tokens[arrow]])
        return Cursor([*pattern, tokens[arrow], *actions, *tokens[arrow + 1 :]])


def _names(cursor: Cursor, keyword: str) -> list[Token]:
    remedy = f"write {keyword}: and then names, with commas between them"
    names = [cursor.expect(SYMBOL, "a name", remedy)]
    while cursor.skip(","):
        names.append(cursor.expect(SYMBOL, "a name", remedy))
    cursor.expect(END, "a comma, a declaration or Rule:", remedy)
    return names


def _priority(cursor: Cursor) -> int:
    if cursor.ahead().kind != ":" or not cursor.skip_word("PRIORITY"):
        return 0
    cursor.take()
    if "." in cursor.token.text or cursor.token.kind != NUMBER:
        raise cursor.unexpected("a whole number", "write, for example, Priority: 10")
    return int(cursor.take().text)
