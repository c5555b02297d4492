"""The tokens of a grammar, each with its line and column."""

import re
from typing import Final, NamedTuple

from wirecoder.patterns.rules import FaultyRule, Position

# Kinds of token. The kind of an operator is its own text.
SYMBOL: Final = "symbol"
NUMBER: Final = "number"
STRING: Final = "string"
END: Final = "end"

_TOKEN: Final = re.compile(
    r"""
    (?P<space>\s+ | //[^\n]* | \#[^\n]* | /\*(?s:.*?)\*/)
    | (?P<unclosed>/\*(?s:.*))
    | (?P<number>-?[0-9]{1,18}(?:\.[0-9]{1,18})?(?!\w))
    | (?P<symbol>\w+(?:-\w+)*)
    | (?P<string>"(?:[^"\\\n]|\\.)*" | “[^”\n]*”)
    | (?P<operator>==> | --> | ;; | << | >> | [=!<>+]= | \+: | [-(){}\[\]<>|&*+?:,.;=@^])
    | (?P<stray>["“][^\n]* | .)
    """,
    re.VERBOSE,
)
_ESCAPE: Final = re.compile(r"\\(.)")


class Token(NamedTuple):
    kind: str
    text: str
    position: Position
    macros: tuple[str, ...] = ()  # those whose expansion gave it, the outermost first


def tokenize(text: str) -> list[Token]:
    """Never fails: what is no token becomes one that every rule refuses."""
    tokens = []
    line, line_start = 1, 0
    for found in _TOKEN.finditer(text):
        kind, word = found.lastgroup or "", found[0]
        if kind != "space":
            position = Position(line, found.start() - line_start + 1)
            if kind == STRING:
                word = _ESCAPE.sub(r"\1", word[1:-1]) if "\\" in word else word[1:-1]
            tokens.append(Token(word if kind == "operator" else kind, word, position))
        elif "\n" in word:
            line += word.count("\n")
            line_start = found.start() + word.rindex("\n") + 1
    return tokens


def end_after(token: Token) -> Token:
    line, column = token.position
    return Token(END, "", Position(line, column + len(token.text) + 2 * (token.kind == STRING)))


class Cursor:
    """Reads tokens, the last of which is an END."""

    def __init__(self, tokens: list[Token]) -> None:
        self._tokens = tokens
        self._index = 0
        self.token = tokens[0]

    def ahead(self) -> Token:
        return self._tokens[min(self._index + 1, len(self._tokens) - 1)]

    def rest(self) -> list[Token]:
        return self._tokens[self._index :]

    def take(self) -> Token:
        token = self.token
        if token.kind != END:
            self._index += 1
            self.token = self._tokens[self._index]
        return token

    def skip(self, kind: str) -> bool:
        if self.token.kind != kind:
            return False
        self.take()
        return True

    def skip_word(self, word: str) -> bool:
        return self.token.text.upper() == word and self.skip(SYMBOL)

    def expect(self, kind: str, wanted: str, remedy: str) -> Token:
        if self.token.kind != kind:
            raise self.unexpected(wanted, remedy)
        return self.take()

    def unexpected(self, wanted: str, remedy: str) -> FaultyRule:
        token = self.token
        if token.kind == "unclosed":
            return FaultyRule(token.position, "this comment never ends", "close it with */")
        if token.kind == "stray" and token.text[0] in '"“':
            return FaultyRule(token.position, "this string never ends", "close its quotes on the same line")
        found = "nothing more" if token.kind == END else f"{token.text[:40]!r}"
        return FaultyRule(token.position, f"expected {wanted} but found {found}", remedy)
