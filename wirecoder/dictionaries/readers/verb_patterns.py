"""Pattern lines: PETRARCH2's five parts, and PETRARCH 1's words in order."""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import Final, NamedTuple

from wirecoder.dictionaries.entries import Element, Pattern
from wirecoder.dictionaries.keys import phrase_key
from wirecoder.dictionaries.readers.event_codes import read_code
from wirecoder.dictionaries.readers.lines import BadLine, Line, check_expansions, quoted, split_codes
from wirecoder.dictionaries.readers.synsets import Synsets, label_of

SPECIAL_CLASSES: Final = frozenset({"ACTOR", "NAME", "EVENT", "CLAUSE", "INFINITIVE", "NOTHING"})

_ROLES: Final = ("$", "+", "^", "%")
_TOKEN: Final = re.compile(r"[(){}]|[^\s(){}]+")
_WORD: Final = re.compile(r"[$+^%]|[&@]?[^$+^%_&@]+|[&@]")
_PHRASE_MARK: Final = re.compile(r"[({@]")
_PREPOSITION: Final = "OF|TO|WITH|FROM|AGAINST|FOR|INTO|TOWARDS?|BETWEEN|BY|AT|IN|ON"
_BARE_PREPOSITION: Final = re.compile(_PREPOSITION, re.IGNORECASE)
_LINEAR_MARK: Final = re.compile(rf"_\*|\*_|[%^]|\s(?:{_PREPOSITION})[\s_]+[^\s\[]", re.IGNORECASE)
_BRACKETS_REMEDY: Final = "write a noun phrase as {ADJECTIVE NOUN} and a prepositional one as (FOR NOUN)"


class Vocabulary(NamedTuple):
    """What `&` and `@` may name."""

    synsets: Synsets
    classes: Collection[str]


def is_linear(pattern_lines: Iterable[Line]) -> bool:
    """Whether more of a file's patterns can only be PETRARCH 1's than can only be PETRARCH2's."""
    balance = 0
    for line in pattern_lines:
        if _PHRASE_MARK.search(line.text):
            balance -= 1
        elif _LINEAR_MARK.search(line.text):
            balance += 1
    return balance > 0


def read_pattern(line: Line, vocabulary: Vocabulary, linear: bool) -> Pattern:
    text, brackets = split_codes(line, line.text[1:])
    if text.count("*") != 1:
        raise BadLine("a pattern needs exactly one `*`", "put one where the verb stands")
    if not brackets:
        raise BadLine("the pattern has no code", "end it with one, such as [190], or [---] for no event")
    left, right = text.split("*")
    # A pattern with phrases in it is five-part in any file.
    linear = linear and not _PHRASE_MARK.search(text)
    reader = _SideReader(line, vocabulary, linear)
    before, after = reader.read(left), reader.read(right)
    return Pattern(
        before,
        after,
        read_code(brackets, line),
        line.rule,
        " ".join(line.text.split()),
        line.layer,
        linear,
        joined_before=linear and bool(before) and left.endswith("_"),
        joined_after=linear and bool(after) and right.startswith("_"),
    )


class _SideReader(NamedTuple):
    line: Line
    vocabulary: Vocabulary
    linear: bool

    def read(self, text: str) -> tuple[Element, ...]:
        elements = []
        tokens = iter(_TOKEN.findall(text))
        for token in tokens:
            if token == "(":
                elements.append(self._prepositional_phrase(tokens))
            elif words := self._noun_phrase(token, tokens):
                elements.append(Element((), words))
                if not self.linear and _BARE_PREPOSITION.fullmatch(token):
                    self.line.note(f"{token} is read as a noun", f"write a preposition as ({token} NOUN)")
        return tuple(elements)

    def _prepositional_phrase(self, tokens: Iterator[str]) -> Element:
        prepositions = self._prepositions(next(tokens, ")"))
        words: tuple[str, ...] = ()
        for token in tokens:
            if token == ")":
                return Element(prepositions, words)
            words += self._noun_phrase(token, tokens)
        raise BadLine("a `(` is not closed", _BRACKETS_REMEDY)

    def _prepositions(self, token: str) -> tuple[str, ...]:
        words = () if token in "(){}" else self._words(token)
        if len(words) == 1 and words[0].startswith("&"):
            phrases = self.vocabulary.synsets.phrases[words[0]]
            check_expansions(len(phrases))
            if phrases:
                return tuple(sorted(phrases))
        if not words or any(word.startswith((*_ROLES, "&", "@")) for word in words):
            raise BadLine("parentheses must begin with a preposition", _BRACKETS_REMEDY)
        return (" ".join(words),)

    def _noun_phrase(self, first: str, tokens: Iterator[str]) -> tuple[str, ...]:
        if first != "{":
            return self._words(first)
        words: tuple[str, ...] = ()
        for token in tokens:
            if token == "}" and words:
                return words
            words += self._words(token)
        raise BadLine("a `{` is not closed", _BRACKETS_REMEDY)

    def _words(self, token: str) -> tuple[str, ...]:
        """The words of `NEW_&WEAPON_SALES`. Labels and class names hold underscores too."""
        if token in "(){}" or "]" in token:
            raise BadLine(f"{quoted(token)} is out of place", _BRACKETS_REMEDY)
        words: list[str] = []
        parts = _WORD.findall(token)
        while parts:
            part = parts.pop(0)
            if part.startswith(("&", "@")):
                words.append(self._name(part, parts))
            elif part in _ROLES:
                words.append(part)
            elif key := phrase_key(part):
                words += [key[:-3], "'s"] if key.endswith(" 's") else [key]
        return tuple(words)

    def _name(self, first: str, parts: list[str]) -> str:
        """Takes from `parts` the rest of the longest synset or class that is known."""
        synsets, classes = self.vocabulary
        end = next((i for i, part in enumerate(parts) if part.startswith((*_ROLES, "&", "@"))), len(parts))
        names = [label_of("_".join([first, *parts[:length]])) for length in range(end + 1)]
        name = names[-1]
        if self.linear:
            name = next((name for name in reversed(names) if name in synsets.phrases), name)
        del parts[: names.index(name)]
        if name.startswith("&"):
            synsets.check_use(name, self.line)
        elif name[1:] not in classes and name[1:] not in SPECIAL_CLASSES:
            special = ", ".join(f"@{name}" for name in sorted(SPECIAL_CLASSES))
            raise BadLine(
                f"{quoted(name)} is not a class", f"use a class of the hierarchy, or one of {special}"
            )
        return name
