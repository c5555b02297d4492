"""Case frame templates: frames that lack their words. Their file is read as the frames that it resembles."""

import re
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Final, NamedTuple

from wirecoder.dictionaries.faults import Fault, SourceFile
from wirecoder.dictionaries.files import read_source
from wirecoder.errors import WirecoderError
from wirecoder.patterns.frames.files import read_frames
from wirecoder.patterns.frames.model import ROLES, Activation, Frame, Variable

STANDARD: Final = "standard"
_STANDARD_FILE: Final = Path(__file__).with_name("templates.txt")

_KEYS: Final = ("NAME", "ANCHOR", "ACT_FCNS", "EXT")
_BEFORE_KEY: Final = re.compile(rf"(?<!\S)(?=(?:{'|'.join(_KEYS)})\s*:)", re.IGNORECASE)
_KEYED: Final = re.compile(r"(\w+)\s*:\s*(.*)")
_RETURNED: Final = re.compile(r"&((?:VP|NP)[0-9]+)", re.IGNORECASE)
_SLOTS: Final = {**{role: role for role in ROLES}, "prep": "PP(*)"}


class Template(NamedTuple):
    frame: Frame
    variables: tuple[str, ...]  # those that take a word from the text: the anchor, and any marked with &

    def filled(self, words: Sequence[str], preposition: str) -> Frame:
        frame = _with_words(self.frame, dict(zip(self.variables, words, strict=True)))
        slots = (
            slot._replace(preposition=preposition) if slot.role == "PP" else slot for slot in frame.slots
        )
        return frame._replace(
            name="_".join(filter(None, [frame.name, *words, preposition])), slots=tuple(slots)
        )


class _Line(NamedTuple):
    number: int
    key: str
    value: str


def load_templates(paths: Sequence[str] = ()) -> tuple[Template, ...]:
    """Those of the files, among which STANDARD names our own. Every fault is reported at once."""
    templates: dict[str, Template] = {}
    faults: list[Fault] = []
    for path in dict.fromkeys(paths or [STANDARD]):
        source = read_source(_STANDARD_FILE if path == STANDARD else path)
        groups = list(_groups(source.text))
        if not groups:
            faults.append(_fault(source, 1, "the file has no template", "begin each with `NAME: name`"))
        for lines in groups:
            template = _template(source, lines, faults)
            if template and templates.setdefault(template.frame.name, template) is not template:
                problem = f"an earlier template is also named {template.frame.name}"
                faults.append(_fault(source, lines[0].number, problem, "rename one"))
    if faults:
        raise WirecoderError("\n".join(map(str, faults)))
    return tuple(templates.values())


def _groups(text: str) -> Iterator[list[_Line]]:
    lines: list[_Line] = []
    for number, line in enumerate(text.split("\n"), 1):
        for part in _BEFORE_KEY.split(re.split(r"(?:^|\s)#", line, maxsplit=1)[0]):
            keyed = _KEYED.fullmatch(part.strip())
            if keyed and keyed[1].upper() == "NAME" and lines:
                yield lines
                lines = []
            if keyed:
                lines.append(_Line(number, keyed[1].upper(), keyed[2]))
            elif part.strip():
                continued = lines[-1].key if lines and lines[-1].key in ("ACT_FCNS", "EXT") else ""
                lines.append(_Line(number, continued, part.strip()))
    if lines:
        yield lines


def _template(source: SourceFile, lines: list[_Line], faults: list[Fault]) -> Template | None:
    if own := [fault for line in lines for fault in _line_faults(source, line)]:
        faults += own
        return None
    numbers, texts = zip((lines[0].number, "CF:"), *_frame_lines(lines), strict=True)

    def report(fault: Fault) -> None:
        problem = fault.problem.replace("the frame", "the template")
        remedy = fault.remedy.replace("PP(...)", "prep").replace("frame with `CF:`", "template with `NAME:`")
        faults.append(_fault(source, numbers[fault.line - 1], problem, remedy))

    frames = read_frames(source._replace(text="\n".join(texts)), (), report)
    if not frames:
        return None
    frame = frames[0]._replace(slots=tuple(dict.fromkeys(frames[0].slots)))
    calls = " ".join(line.value for line in lines if line.key == "ACT_FCNS")
    taking = {frame.anchor.name, *(name.upper() for name in _RETURNED.findall(calls))}
    variables = [variable for activation in frame.activations for variable in activation.arguments]
    fixed = {name: word for name, word in (frame.anchor, *variables) if word}
    names = tuple(dict.fromkeys(name for name, _ in variables if name in taking and name not in fixed))
    return Template(_with_words(frame, fixed), names)


def _with_words(frame: Frame, words: Mapping[str, str]) -> Frame:
    def worded(variable: Variable) -> Variable:
        return Variable(variable.name, words.get(variable.name, variable.word))

    activations = (Activation(name, tuple(map(worded, arguments))) for name, arguments in frame.activations)
    return frame._replace(anchor=worded(frame.anchor), activations=tuple(activations))


def _line_faults(source: SourceFile, line: _Line) -> Iterator[Fault]:
    if line.key not in _KEYS:
        remedy = f"begin it with one of {': '.join(_KEYS)}:"
        yield _fault(source, line.number, "this is no line of a template", remedy)
    elif line.key == "NAME" and len(line.value.split()) > 1:
        yield _fault(source, line.number, "the name has white space", "join its words with _")
    elif line.key == "EXT":
        for keyword in _keywords(line):
            if keyword not in _SLOTS:
                problem = f"{keyword[:40]!r} cannot be extracted"
                yield _fault(source, line.number, problem, f"write one or more of {', '.join(_SLOTS)}")


def _frame_lines(lines: list[_Line]) -> Iterator[tuple[int, str]]:
    for line in lines:
        if line.key == "EXT":
            yield from ((line.number, f"Slot: {_SLOTS[keyword]}") for keyword in _keywords(line))
        else:
            yield line.number, f"{line.key}: {line.value}"


def _keywords(line: _Line) -> list[str]:
    return line.value.lower().replace(",", " ").split()


def _fault(source: SourceFile, line: int, problem: str, remedy: str) -> Fault:
    return Fault(source.path, line, problem, remedy, "error")
