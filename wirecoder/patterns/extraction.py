"""Runs users' grammars and case frames over a sentence."""

from collections.abc import Sequence
from typing import Final, NamedTuple

from wirecoder.dictionaries.bundle import Bundle
from wirecoder.dictionaries.faults import SourceFile
from wirecoder.parsing.structures import Parse
from wirecoder.patterns.entities import Recognizer
from wirecoder.patterns.frames.activation import head_of
from wirecoder.patterns.frames.engine import FrameIndex, Instance
from wirecoder.patterns.frames.files import read_frames
from wirecoder.patterns.functions import Functions
from wirecoder.patterns.gazetteer import Mention
from wirecoder.patterns.grammars import Cascade
from wirecoder.patterns.language import read_language
from wirecoder.patterns.reporting import raise_errors
from wirecoder.patterns.sheet import Sheet
from wirecoder.patterns.values import Annotation, Value

# No attribute of a grammar can have this name.
SPANS: Final = "@spans"


class Finding(NamedTuple):
    """An annotation that a grammar made, or a slot that a frame filled. Offsets count characters."""

    rule: str  # the name of the grammar rule or case frame
    type: str | None
    slot: str | None  # None for a grammar
    text: str
    start: int
    end: int
    attributes: dict[str, object]  # as JSON has them


class RuleSet:
    def __init__(
        self, bundle: Bundle, grammars: Sequence[SourceFile] = (), functions: Functions | None = None
    ) -> None:
        """`grammars` run after those of the bundle."""
        language = read_language(bundle.files)
        self._recognizer = Recognizer(bundle)
        self._cascade = Cascade([*bundle.files("grammars"), *grammars], language, functions)
        classes = {*language.hierarchy, *self._recognizer.labels}
        frames = [
            frame for file in bundle.files("frames") for frame in read_frames(file, classes, raise_errors)
        ]
        self._frames = FrameIndex(frames) if frames else None

    def apply(self, parse: Parse, mentions: Sequence[Mention], offset: int = 0) -> list[Finding]:
        """`offset` is that of the sentence in a longer text. Raises RuleFailure."""
        sheet = Sheet(parse, self._recognizer.gazetteer.actors(parse, mentions), self._recognizer.among)
        self._cascade.run(sheet)
        findings = [_of_annotation(annotation, offset) for annotation in sheet.reported]
        for instance in self._frames.instances(sheet) if self._frames else ():
            findings += _of_instance(parse, instance, offset)
        return findings


def _offsets(parse: Parse, start: int, end: int, offset: int) -> tuple[int, int]:
    return offset + parse.start_of(start), offset + parse.end_of(end - 1)


def _of_annotation(annotation: Annotation, offset: int) -> Finding:
    parse = annotation.parse
    attributes = {name: _plain(value, offset) for name, value in annotation.attributes.items()}
    if len(annotation.spans) > 1:
        attributes[SPANS] = [list(_offsets(parse, start, end, offset)) for start, end in annotation.spans]
    start, end = _offsets(parse, annotation.start, annotation.end, offset)
    return Finding(annotation.rule, annotation.type, None, annotation.text, start, end, attributes)


def _plain(value: Value, offset: int) -> object:
    if isinstance(value, Annotation):
        start, end = _offsets(value.parse, value.start, value.end, offset)
        return {"type": value.type, "start": start, "end": end, "text": value.text}
    return [_plain(member, offset) for member in value] if isinstance(value, tuple) else value


def _of_instance(parse: Parse, instance: Instance, offset: int) -> list[Finding]:
    frame, head = instance.frame, head_of(instance.anchor)
    trigger = {"trigger": parse.words[head].text, "trigger_start": offset + parse.start_of(head)}
    return [
        Finding(
            frame.name,
            frame.type or None,
            slot.name or slot.syntax,
            parse.text_of(chunk.noun_start, chunk.end),
            *_offsets(parse, chunk.noun_start, chunk.end, offset),
            {"role": slot.syntax, **trigger},
        )
        for slot, chunk in instance.fillers
    ]
