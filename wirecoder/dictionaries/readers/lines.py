"""What the five formats share: comments, bracketed codes, and faults that name their line."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import Final, NamedTuple

from wirecoder.dictionaries.faults import Fault, Report, SourceFile
from wirecoder.dictionaries.keys import phrase_key

MAX_LINE_LENGTH: Final = 1000  # without the comment
MAX_EXPANSIONS: Final = 256  # phrases from one line

_COMMENT: Final = re.compile(r"[#;]")
_XML_OPENING: Final = re.compile(r"<! ?--")
_BRACKETS: Final = re.compile(r"\[([^\[\]]*)\]")
_DAMAGE: Final = re.compile(r"[\ufffd\x00-\x08\x0e-\x1b]|Ã[^\x00-\x7f]|â€")
# What word processors make of hyphens and spaces.
_PLAIN_MARKS: Final = str.maketrans({"—": "---", "–": "-", "‐": "-", "‑": "-", "−": "-", "\xa0": " "})


class BadLine(Exception):
    """Raised with a problem and a remedy where a line, or a part of it, cannot be used."""


class Line(NamedTuple):
    source: SourceFile
    number: int
    text: str  # trimmed, without its comment
    report: Report

    @property
    def rule(self) -> str:
        return f"{self.source.name}:{self.number}"

    @property
    def place(self) -> str:
        return f"{self.source.path}:{self.number}"

    @property
    def layer(self) -> int:
        return self.source.layer

    def warn(self, problem: str, remedy: str) -> None:
        self.report(Fault(self.source.path, self.number, problem, remedy))

    def note(self, problem: str, remedy: str) -> None:
        self.report(Fault(self.source.path, self.number, problem, remedy, "note"))

    def repeats(self, earlier: "Line", what: str) -> None:
        """Silent across layers, where saying a thing again is the purpose."""
        if earlier.layer == self.layer:
            self.note(f"{what} repeats {earlier.place}", "delete one of the two")

    def loses_to(self, winner: "Line", what: str, mine: str, theirs: str) -> None:
        if winner.layer == self.layer:
            self.warn(
                f"{what} is {mine} here but {theirs} at {winner.place}, which wins", "keep one of the two"
            )


def lines_of(files: Iterable[SourceFile], report: Report) -> Iterator[Line]:
    for source in files:
        texts = source.text.split("\n")
        if "<!" in source.text:
            _drop_xml_comments(texts, source, report)
        for number, text in enumerate(texts, 1):
            comment = _COMMENT.search(text)
            text = (text[: comment.start()] if comment else text).strip()
            if not text:
                continue
            line = Line(source, number, text if text.isascii() else text.translate(_PLAIN_MARKS), report)
            if len(text) > MAX_LINE_LENGTH:
                line.warn(
                    f"the line is longer than {MAX_LINE_LENGTH} characters, so it is left out", "split it"
                )
                continue
            if _DAMAGE.search(text):
                line.warn(f"{quoted(text)} has a damaged character", "retype it, and save the file as UTF-8")
            yield line


def read_each(lines: Iterable[Line], read: Callable[[Line], None]) -> None:
    for line in lines:
        try:
            read(line)
        except BadLine as bad:
            problem, remedy = bad.args
            line.warn(f"{problem}, so the line is left out", remedy)


def in_precedence(files: Iterable[SourceFile]) -> list[SourceFile]:
    """The highest layer first, so that whatever is read first wins."""
    return sorted(files, key=lambda source: -source.layer)


def split_codes(line: Line, text: str) -> tuple[str, list[str]]:
    """The text before the first `[`, and what each pair of brackets holds."""
    phrase, bracket, rest = text.partition("[")
    if not bracket:
        return phrase.strip(), []
    parts = _BRACKETS.split(bracket + rest)
    stray = " ".join(parts[::2]).strip()
    if "[" in stray:
        line.warn("a `[` is not closed, so what follows it is left out", "end the code with `]`")
    elif stray.strip(" \t,"):
        line.warn(f"{quoted(stray)} after the code is ignored", "put `#` before a comment")
    return phrase.strip(), [code.strip() for code in parts[1::2]]


def key_of(phrase: str) -> str:
    if key := phrase_key(phrase):
        return key
    raise BadLine(f"the phrase {quoted(phrase)} has no word", "write a phrase of letters or digits")


def check_expansions(count: int) -> None:
    if count > MAX_EXPANSIONS:
        raise BadLine(
            f"the line expands to more than {MAX_EXPANSIONS} phrases", "split it into several lines"
        )


def quoted(text: str) -> str:
    """A user's text for a message: short, and with nothing that a terminal would obey."""
    text = " ".join(text.split())
    return repr(text if len(text) <= 60 else text[:57] + "...")


def _drop_xml_comments(texts: list[str], source: SourceFile, report: Report) -> None:
    last_closing = max((index for index, text in enumerate(texts) if "-->" in text), default=-1)
    inside = False
    for index, text in enumerate(texts):
        if inside:
            _, closing, text = text.partition("-->")
            inside = not closing
        opening = _XML_OPENING.search(text.partition("#")[0])
        if opening:
            inside = "-->" not in text[opening.end() :]
            if inside and index >= last_closing:
                inside = False
                report(Fault(source.path, index + 1, "the comment is not closed", "end it with `-->`"))
            text = text[: opening.start()] + text[opening.end() :].partition("-->")[2]
        texts[index] = text
