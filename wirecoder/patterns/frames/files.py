"""Reads and writes Sundance's case frame files."""

import re
from collections.abc import Collection, Iterator
from typing import Final, NamedTuple

from wirecoder.dictionaries.faults import Report, SourceFile
from wirecoder.patterns.frames.activation import SIGNATURES, in_solving_order
from wirecoder.patterns.frames.model import ROLES, Activation, Frame, Slot, Variable, frame_word
from wirecoder.patterns.reporting import Reporter, suggestion
from wirecoder.patterns.rules import FaultyRule, Position

MOST_ACTIVATIONS: Final = 20
MOST_VARIABLES: Final = 4

_KEYS: Final = ("CF", "Name", "Anchor", "Type", "Act_Fcns", "Slot")
_KEY: Final = re.compile(r"\s*(\w+)\s*:\s*")
_VARIABLE: Final = re.compile(r"&?((?:VP|NP)[0-9]+)(?:\(\s*([^\s()]+)\s*\))?", re.IGNORECASE)
_FUNCTION: Final = re.compile(r"(\w+)\s*\(\s*")
_GAP: Final = re.compile(r"[\s,]*")
_ARROW: Final = re.compile("<-|←")
_PHRASE_ROLE: Final = re.compile(r"pp\s*\(\s*([^\s()][^()]*)\)", re.IGNORECASE)
_SLOT: Final = (
    "write Slot: role <- name <- CLASSES, where the role is subj, dobj, iobj, np or PP(preposition)"
)
_CALL: Final = "write, for example, passive_verb_broad_p(VP1(KIDNAPPED))"


class _Field(NamedTuple):
    key: str  # in lower case; "" for a line that has none
    value: str
    position: Position  # of the value

    def at(self, offset: int) -> Position:
        return Position(self.position.line, self.position.column + offset)


def read_frames(source: SourceFile, classes: Collection[str], report: Report) -> list[Frame]:
    """`classes` are those that slots may name: the hierarchy's, and the labels of recognizers."""
    reporter = Reporter(source, report)
    frames = []
    groups = list(_groups(source.text))
    for fields in groups:
        try:
            frames.append(_frame(fields, classes))
        except FaultyRule as error:
            reporter.error(error)
    if not groups:
        reporter.warn(Position(1, 1), "the file has no case frame", "begin each frame with a line `CF:`")
    return frames


def write_frame(frame: Frame) -> str:
    """The frame's lines, each with its line end."""
    calls = [
        f"{function}({' '.join(_variable_text(argument) for argument in arguments)})"
        for function, arguments in frame.activations
    ]
    lines = ["CF:", f"Name: {frame.name}", f"Anchor: {_variable_text(frame.anchor)}"]
    if frame.type:
        lines.append(f"Type: {frame.type}")
    lines.append("Act_Fcns: " + "\n          ".join(calls))
    for slot in frame.slots:
        classes = ", ".join("^".join(conjunction) for conjunction in slot.classes)
        parts = [slot.syntax, slot.name, classes][: 3 if classes else 2 if slot.name else 1]
        lines.append("Slot: " + " <- ".join(parts))
    return "".join(f"{line}\n" for line in lines)


def _variable_text(variable: Variable) -> str:
    capitals = variable.word.upper()
    word = capitals if frame_word(capitals) == variable.word else variable.word
    return f"{variable.name}({word})" if word else variable.name


def _groups(text: str) -> Iterator[list[_Field]]:
    fields: list[_Field] = []
    for number, line in enumerate(text.split("\n"), 1):
        line = re.split(r"(?:^|\s)#", line, maxsplit=1)[0].rstrip()
        if not line:
            continue
        keyed = _KEY.match(line)
        start = keyed.end() if keyed else len(line) - len(line.lstrip())
        key = keyed[1].lower() if keyed else ""
        if key == "cf" and fields:
            yield fields
            fields = []
        elif not key and fields and fields[-1].key == "act_fcns":
            key = "act_fcns"
        fields.append(_Field(key, line[start:], Position(number, start + 1)))
    if fields:
        yield fields


def _frame(fields: list[_Field], classes: Collection[str]) -> Frame:
    single = _single_fields(fields)
    anchor = _anchor(single["anchor"])
    calls = [call for field in fields if field.key == "act_fcns" for call in _activations(field)]
    _check_activations(anchor, calls, Position(fields[0].position.line, 1))
    activations = tuple(activation for _, activation in calls)
    slots = tuple(_slot(field, anchor, classes) for field in fields if field.key == "slot")
    type = single["type"].value if "type" in single else ""
    return Frame(single["name"].value, anchor, activations, slots, type)


def _single_fields(fields: list[_Field]) -> dict[str, _Field]:
    """The fields that a frame has once."""
    start = Position(fields[0].position.line, 1)
    if fields[0].key != "cf" or fields[0].value:
        raise FaultyRule(start, "this does not begin a case frame", "begin each with `CF:` alone on a line")
    single: dict[str, _Field] = {}
    for field in fields[1:]:
        line = Position(field.position.line, 1)
        if field.key not in [key.lower() for key in _KEYS]:
            remedy = suggestion(field.key, _KEYS, f"begin it with one of {': '.join(_KEYS)}:")
            raise FaultyRule(line, "this is no line of a case frame", remedy)
        if field.key in single:
            raise FaultyRule(line, f"the frame has a second {field.key}", "begin the next frame with `CF:`")
        if field.key not in ("act_fcns", "slot"):
            single[field.key] = field
    for key in ("name", "anchor"):
        if key not in single or not single[key].value:
            raise FaultyRule(start, f"the frame has no {key}", f"add a line `{key.title()}: ...`")
    return single


def _variable(found: re.Match[str]) -> Variable:
    return Variable(found[1].upper(), frame_word(found[2] or ""))


def _anchor(field: _Field) -> Variable:
    found = _VARIABLE.fullmatch(field.value)
    if found is None:
        raise FaultyRule(field.position, "the anchor cannot be read", "write VP1(WORD) or NP1(WORD)")
    return _variable(found)


def _activations(field: _Field) -> Iterator[tuple[Position, Activation]]:
    text = field.value
    offset = 0
    while offset < len(text):
        position = field.at(offset)
        function = _FUNCTION.match(text, offset)
        if function is None:
            raise FaultyRule(position, "expected an activation function", _CALL)
        offset = function.end()
        arguments = []
        while found := _VARIABLE.match(text, offset):
            arguments.append(_variable(found))
            offset = _past_gap(text, found.end())
        if text[offset : offset + 1] != ")":
            raise FaultyRule(field.at(offset), "expected a VP or NP variable, or )", _CALL)
        offset = _past_gap(text, offset + 1)
        yield position, Activation(function[1], tuple(arguments))


def _past_gap(text: str, offset: int) -> int:
    gap = _GAP.match(text, offset)
    return gap.end() if gap else offset


def _check_activations(anchor: Variable, calls: list[tuple[Position, Activation]], start: Position) -> None:
    if not calls:
        raise FaultyRule(start, "the frame has no activation function", f"after Act_Fcns: {_CALL}")
    names = {argument.name for _, activation in calls for argument in activation.arguments}
    if len(calls) > MOST_ACTIVATIONS or len(names) > MOST_VARIABLES:
        problem = f"the frame has over {MOST_ACTIVATIONS} activation functions or {MOST_VARIABLES} variables"
        raise FaultyRule(start, problem, "split it into several frames")
    reached = in_solving_order(anchor.name, tuple(activation for _, activation in calls))
    words = {anchor.name: anchor.word} if anchor.word else {}
    for position, activation in calls:
        _check_signature(position, activation)
        if activation not in reached:
            problem = f"nothing ties {activation.arguments[0].name} to the anchor {anchor.name}"
            raise FaultyRule(position, problem, "use the anchor's variable, or tie them with an _r function")
        for name, word in activation.arguments:
            if word and words.setdefault(name, word) != word:
                problem = f"{name} cannot be both {words[name].upper()} and {word.upper()}"
                raise FaultyRule(position, problem, "give it one word, and write a frame for each")


def _check_signature(position: Position, activation: Activation) -> None:
    function, arguments = activation
    if function not in SIGNATURES:
        remedy = suggestion(function, SIGNATURES, f"use one of {', '.join(SIGNATURES)}")
        raise FaultyRule(position, f"there is no activation function {function}", remedy)
    kinds = SIGNATURES[function]
    if tuple(argument.name[:2] for argument in arguments) != kinds:
        wanted = " ".join(f"{kind}{kinds[: place + 1].count(kind)}" for place, kind in enumerate(kinds))
        raise FaultyRule(position, f"{function} has the wrong variables", f"write {function}({wanted})")


def _slot(field: _Field, anchor: Variable, classes: Collection[str]) -> Slot:
    parts = [part.strip() for part in _ARROW.split(field.value)]
    role, name, restriction = [*parts, "", ""][:3]
    phrase = _PHRASE_ROLE.fullmatch(role)
    if len(parts) > 3 or (phrase is None and role.lower() not in ROLES):
        raise FaultyRule(field.position, "the slot cannot be read", _SLOT)
    is_noun = anchor.name.startswith("NP")
    if phrase is None and (role.lower() == "np") != is_noun:
        remedy = "use np or PP(...), or anchor on the verb" if is_noun else "use subj, dobj, iobj or PP(...)"
        raise FaultyRule(field.position, f"the anchor {anchor.name} has no {role}", remedy)
    allowed = _classes(restriction, field.at(len(field.value) - len(restriction)), classes)
    if phrase is None:
        return Slot(role.lower(), "", name, allowed)
    return Slot("PP", frame_word(phrase[1].strip()), name, allowed)


def _classes(text: str, position: Position, known: Collection[str]) -> tuple[tuple[str, ...], ...]:
    if not text:
        return ()
    options = [[name.strip() for name in re.split("[∧^]", option)] for option in text.split(",")]
    for name in (name for option in options for name in option if name.upper() not in known):
        remedy = suggestion(name, known, "add it to the hierarchy; a comma means or, and ^ means and")
        at = Position(position.line, position.column + text.find(name))
        raise FaultyRule(at, f"there is no class {name[:40]!r}", remedy)
    return tuple(tuple(name.upper() for name in option) for option in options)
