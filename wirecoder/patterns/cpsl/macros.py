"""Macros. They are substituted token by token, so a fault within one keeps its line and column."""

import re
from typing import Final, NamedTuple

from wirecoder.patterns.cpsl.tokens import END, STRING, SYMBOL, Cursor, Token
from wirecoder.patterns.reporting import suggestion
from wirecoder.patterns.rules import FaultyRule

MOST_TOKENS_A_RULE: Final = 100_000
MOST_TOKENS_A_FILE: Final = 2_000_000

_FORM: Final = "write a macro as Name[a, b] ==> pattern --> actions ;;"
_WORD: Final = re.compile(r"\w+")
_LONGEST_STRING: Final = 1000


class Macro(NamedTuple):
    name: Token
    parameters: list[str]
    pattern: list[Token]
    actions: list[Token]


def read_macro(cursor: Cursor) -> Macro:
    name = cursor.take()
    cursor.expect("[", "[", _FORM)
    parameters: list[str] = []
    while not cursor.skip("]"):
        if parameters:
            cursor.expect(",", "a comma or ]", _FORM)
        parameter = cursor.expect(SYMBOL, "a parameter's name", _FORM)
        if parameter.text in parameters:
            raise FaultyRule(parameter.position, f"two parameters are named {parameter.text}", "rename one")
        parameters.append(parameter.text)
    cursor.expect("==>", "==>", _FORM)
    pattern = _until_mark(cursor)
    actions = _until_mark(cursor) if cursor.skip("-->") else []
    cursor.expect(";;", f";; to end the macro {name.text}", _FORM)
    cursor.expect(END, "a declaration, macro or rule", "begin a rule with Rule: and its name")
    return Macro(name, parameters, pattern, actions)


def _until_mark(cursor: Cursor) -> list[Token]:
    tokens = []
    while cursor.token.kind not in ("-->", ";;", END):
        tokens.append(cursor.take())
    return tokens


class Macros:
    """The macros of one file."""

    def __init__(self) -> None:
        self.by_name: dict[str, Macro] = {}
        self._produced = 0

    def define(self, macro: Macro) -> None:
        name = macro.name
        if name.text in self.by_name:
            line = self.by_name[name.text].name.position.line
            raise FaultyRule(name.position, f"line {line} also defines the macro {name.text}", "rename one")
        self.by_name[name.text] = macro

    def check_ends(self, macro: Macro) -> None:
        """Refuses a macro that leads back to itself, even if no rule uses it."""
        waiting: list[tuple[Macro, tuple[str, ...]]] = [(macro, (macro.name.text,))]
        seen = set()
        while waiting:
            caller, path = waiting.pop()
            for name, mark in zip(caller.pattern, caller.pattern[1:], strict=False):
                if mark.kind != "<<" or name.text in caller.parameters or name.text not in self.by_name:
                    continue
                if name.text == macro.name.text:
                    raise _endless(name, path)
                if name.text not in seen:
                    seen.add(name.text)
                    waiting.append((self.by_name[name.text], (*path, name.text)))

    def expand(self, pattern: list[Token]) -> tuple[list[Token], list[Token]]:
        """The pattern without calls, and the actions that go before the rule's own."""
        done: list[Token] = []
        actions: list[Token] = []
        waiting = pattern[::-1]
        limit = min(self._produced + MOST_TOKENS_A_RULE, MOST_TOKENS_A_FILE)
        while waiting:
            token = waiting.pop()
            if token.kind != SYMBOL or not waiting or waiting[-1].kind != "<<":
                done.append(token)
                continue
            callers = waiting.pop().macros
            macro = self._called(token, callers)
            arguments = _take_arguments(token, macro, waiting)
            path = (*callers, token.text)
            waiting += reversed(self._substitute(macro.pattern, arguments, path, limit))
            added = self._substitute(macro.actions, arguments, path, limit)
            if added and added[-1].kind != ",":
                added.append(Token(",", ",", added[-1].position))
            actions[:0] = added
        return done, actions

    def _called(self, name: Token, callers: tuple[str, ...]) -> Macro:
        if name.text in callers:
            raise _endless(name, callers[callers.index(name.text) :])
        if name.text not in self.by_name:
            remedy = suggestion(name.text, self.by_name, "define it in this file")
            raise FaultyRule(name.position, f"no macro is named {name.text}", remedy)
        return self.by_name[name.text]

    def _substitute(
        self, body: list[Token], arguments: dict[str, list[Token]], path: tuple[str, ...], limit: int
    ) -> list[Token]:
        result: list[Token] = []
        for token in body:
            if token.kind == SYMBOL and token.text in arguments:
                result += arguments[token.text]
            elif token.kind == STRING and arguments:
                result.append(Token(STRING, _fill(token.text, arguments), token.position))
            else:
                result.append(token._replace(macros=path) if token.kind == "<<" else token)
            if self._produced + len(result) > limit:
                self._produced += len(result)
                raise FaultyRule(
                    self.by_name[path[0]].name.position,
                    f"the macro {path[0]} grows past {MOST_TOKENS_A_RULE:,} tokens in a rule "
                    f"or {MOST_TOKENS_A_FILE:,} in the file",
                    "move the repeated part to an earlier phase",
                )
        self._produced += len(result)
        return result


def _endless(name: Token, path: tuple[str, ...]) -> FaultyRule:
    return FaultyRule(
        name.position,
        f"the macro {name.text} never ends: {' calls '.join((*path, name.text))}",
        "remove this call, and repeat with ( )+ or ( )* instead",
    )


def _fill(text: str, arguments: dict[str, list[Token]]) -> str:
    def argument_or_word(word: re.Match[str]) -> str:
        return " ".join(token.text for token in arguments[word[0]]) if word[0] in arguments else word[0]

    return _WORD.sub(argument_or_word, text)[:_LONGEST_STRING]


def _take_arguments(name: Token, macro: Macro, waiting: list[Token]) -> dict[str, list[Token]]:
    arguments: list[list[Token]] = [[]]
    depth = 0
    while waiting and (depth or waiting[-1].kind != ">>"):
        token = waiting.pop()
        if token.kind in (",", ";") and not depth:
            arguments.append([])
            continue
        depth += (token.kind in ("(", "{", "[", "<<")) - (token.kind in (")", "}", "]", ">>"))
        arguments[-1].append(token)
    if not waiting:
        raise FaultyRule(name.position, f"the call of {name.text} never ends", "close its brackets, then >>")
    waiting.pop()
    if arguments == [[]] and not macro.parameters:
        return {}
    if len(arguments) != len(macro.parameters):
        problem = f"the macro {name.text} takes {len(macro.parameters)} arguments, not {len(arguments)}"
        raise FaultyRule(name.position, problem, f"write {name.text}<<{', '.join(macro.parameters)}>>")
    return dict(zip(macro.parameters, arguments, strict=True))
