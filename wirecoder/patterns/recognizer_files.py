"""Reads Sundance's recognizer patterns into the rules that grammars also become."""

import re
from collections.abc import Collection, Iterable, Iterator
from typing import Final

from wirecoder.dictionaries.faults import Report, SourceFile
from wirecoder.patterns.annotations import ACTOR, FREE_WORD, TAGS, WORD
from wirecoder.patterns.reporting import Reporter, suggestion
from wirecoder.patterns.rules import (
    Choice,
    Constraint,
    Element,
    FaultyRule,
    Pattern,
    Position,
    Repeat,
    Rule,
    Series,
    can_be_empty,
)

MOST_PREDICATES: Final = 100

_TOKEN: Final = re.compile(
    r"""(?P<comment>\#.*)
      | <(?P<predicate>[^<>]*)>(?P<repeat>[*+?]?)
      | (?P<arrow>(?:-{1,2}>|={1,2}>|→|⇒))[ \t]*(?P<label>[^\s\#<]*)
      | (?P<stray>\S+)""",
    re.VERBOSE,
)
_LABEL: Final = re.compile(r"NP-(\w[\w-]*)", re.IGNORECASE)
_CONDITION: Final = re.compile(r"([A-Za-z-]+)(?:\s*:\s*([A-Za-z]+)\s*=\s*(\S.*))?")
_FORM: Final = "write a rule as <WORD:sem=MONTH> <WORD:tag=NUMBER> -> NP-TIME"

# The type of annotation that each predicate takes, what that demands, and the prefix of its attributes.
_PREDICATES: Final[dict[str, tuple[str, str, str]]] = {
    "NP": ("NP", "", ""),
    "HEAD": ("NP", "", ""),
    "ANYWORD": ("NP", "", "any_"),
    "ALLWORDS": ("NP", "", "all_"),
    "WORD": (FREE_WORD, "", ""),
    "PUNC": (WORD, "PUNCT", ""),
    "TOKEN": (WORD, "", ""),
    "PLACE": (ACTOR, "place", ""),
}
_ATTRIBUTES: Final = {"case": "case", "word": "lemma", "tag": "pos", "sem": "sem"}
_CASES: Final = ("ALL_UPPER", "ALL_LOWER", "CAPITALIZED")
_MARKS: Final = {
    "comma": ",",
    "period": ".",
    "colon": ":",
    "semicolon": ";",
    "exclamation": "!",
    "question": "?",
    "hyphen": "-",
    "slash": "/",
    "lparen": "(",
    "rparen": ")",
    "ampersand": "&",
}


def read_recognizers(files: Iterable[SourceFile], classes: Collection[str], report: Report) -> list[Rule]:
    """Each rule is named after the label that it gives."""
    rules = []
    for file in files:
        reporter = Reporter(file, report)
        for tokens in _rule_tokens(file.text):
            try:
                rules.append(_rule(tokens, file, classes))
            except FaultyRule as error:
                reporter.error(error)
    return rules


def _rule_tokens(text: str) -> Iterator[list[tuple[Position, re.Match[str]]]]:
    """A rule may take several lines, and ends with its arrow and label."""
    tokens = []
    for number, line in enumerate(text.split("\n"), 1):
        for found in _TOKEN.finditer(line):
            if not found["comment"]:
                tokens.append((Position(number, found.start() + 1), found))
            if found["arrow"]:
                yield tokens
                tokens = []
    if tokens:
        yield tokens


def _rule(tokens: list[tuple[Position, re.Match[str]]], file: SourceFile, classes: Collection[str]) -> Rule:
    parts: list[Pattern] = []
    for position, found in tokens:
        if found["stray"]:
            raise FaultyRule(position, f"{found['stray'][:40]!r} is no predicate or arrow", _FORM)
        if not found["arrow"]:
            part = _predicate(found["predicate"], position, classes)
            parts.append(Repeat(part, found["repeat"]) if found["repeat"] else part)
    first, (position, last) = tokens[0][0], tokens[-1]
    if not last["arrow"]:
        raise FaultyRule(position, "the rule has no arrow and label", _FORM)
    label = _LABEL.fullmatch(last["label"])
    if label is None:
        raise FaultyRule(position, "the arrow is not followed by a label such as NP-PERSON", _FORM)
    body = Series(tuple(parts))
    if can_be_empty(body):
        raise FaultyRule(first, "the rule can match nothing at all", "give it a predicate that is required")
    if len(parts) > MOST_PREDICATES:
        raise FaultyRule(first, f"the rule has over {MOST_PREDICATES} predicates", "repeat one with + or *")
    priority = file.layer * MOST_PREDICATES + len(parts)
    return Rule(label[1].upper(), f"{file.name}:{first.line}", body, (), priority)


def _predicate(text: str, position: Position, classes: Collection[str]) -> Pattern:
    options = [_conjunction(option.split("&"), position, classes) for option in text.split("|")]
    return options[0] if len(options) == 1 else Choice(tuple(options))


def _conjunction(conditions: list[str], position: Position, classes: Collection[str]) -> Element:
    types = set()
    constraints = []
    for condition in conditions:
        found = _CONDITION.fullmatch(condition.strip())
        if found is None:
            remedy = "write <NP>, or <PREDICATE:constraint=value> with & or | between several"
            raise FaultyRule(position, f"{condition[:40]!r} is no predicate", remedy)
        name = found[1].upper().removeprefix("NP-")
        if name not in _PREDICATES:
            remedy = "use NP, NP-HEAD, NP-ANYWORD, NP-ALLWORDS, WORD, PUNC, TOKEN or PLACE"
            raise FaultyRule(position, f"there is no predicate {found[1]}", remedy)
        type, demand, prefix = _PREDICATES[name]
        types.add(type)
        if demand:
            constraints.append(Constraint(demand, "==", True))
        if found[2]:
            attribute, value = _constraint(found[2].lower(), found[3], position, classes)
            value = _MARKS.get(value.lower(), value) if name == "PUNC" else value
            constraints.append(Constraint(prefix + attribute, "==", value))
    if len(types) > 1:
        raise FaultyRule(position, "& joins predicates of different things", "give each its own < >")
    return Element(types.pop(), tuple(constraints))


def _constraint(name: str, value: str, position: Position, classes: Collection[str]) -> tuple[str, str]:
    if name not in _ATTRIBUTES:
        raise FaultyRule(position, f"there is no constraint {name}", "use case, word, tag or sem")
    if name == "word":
        return "lemma", value.replace("_", " ")
    known = _CASES if name == "case" else TAGS if name == "tag" else classes
    if value.upper() not in known:
        otherwise = "add it to the hierarchy" if name == "sem" else f"use one of {', '.join(known)}"
        raise FaultyRule(position, f"{value} is no value of {name}", suggestion(value, known, otherwise))
    return _ATTRIBUTES[name], value
