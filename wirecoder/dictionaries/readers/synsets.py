"""Synonym sets: `&LABEL`, then one `+PHRASE` or `+&OTHER` a line. All verb files share them."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Final

from wirecoder.dictionaries.inflection import plurals
from wirecoder.dictionaries.readers.lines import BadLine, Line, key_of, quoted, read_each

MAX_NESTED_PHRASES: Final = 500_000  # that all synsets together take from others
MAX_SYNSET_DEPTH: Final = 16


@dataclass
class _Definition:
    lines: list[Line] = field(default_factory=list)
    phrases: set[str] = field(default_factory=set)
    nested: dict[str, Line] = field(default_factory=dict)


class Synsets:
    def __init__(self, groups: Iterable[list[Line]]) -> None:
        """Each group is a label's line and the lines of its members."""
        self._definitions: dict[str, _Definition] = {}
        self._nested_phrases = 0
        self.phrases: dict[str, frozenset[str]] = {}
        for header, *members in groups:
            self._define(header, members)
        for label in self._definitions:
            self._flatten(label, ())

    def check_use(self, label: str, line: Line) -> None:
        if label not in self._definitions:
            raise BadLine(
                f"the synset {quoted(label)} is not defined", "define it above, or correct the label"
            )
        places = self._definitions[label].lines
        if all(place.source is line.source and place.number > line.number for place in places):
            raise BadLine(
                f"the synset {quoted(label)} is not defined until line {places[0].number}", "move it up"
            )

    def _define(self, header: Line, members: list[Line]) -> None:
        written, *rest = header.text.split()
        label = label_of(written)
        if rest or len(label) < 2:
            header.warn(
                f"{quoted(header.text)} is not a synset's label", "write `&` and one word, alone on the line"
            )
        definition = self._definitions.setdefault(label, _Definition())
        if definition.lines and definition.lines[-1].layer == header.layer:
            header.note(
                f"{quoted(label)} is also defined at {definition.lines[-1].place}", "join the two lists"
            )
        if not members:
            header.warn(f"the synset {quoted(label)} is empty", "list its phrases below it, each after `+`")
        definition.lines.append(header)
        listed: dict[str, Line] = {}

        def read(line: Line) -> None:
            phrase = line.text[1:].strip()
            if phrase.startswith("&"):
                definition.nested.setdefault(label_of(phrase), line)
                return
            if any(mark in phrase for mark in "$+%^*@[]{}"):
                raise BadLine(
                    "a synset holds only words", "delete the marks; put a verb under a `---` header"
                )
            key = key_of(phrase)
            if (earlier := listed.setdefault(key, line)) is not line:
                line.repeats(earlier, quoted(phrase))
            definition.phrases.add(key)
            if not (written.endswith("_") or phrase.endswith("_")):
                definition.phrases.update(plurals(key))

        read_each(members, read)

    def _flatten(self, label: str, within: tuple[str, ...]) -> frozenset[str]:
        if label in self.phrases:
            return self.phrases[label]
        definition = self._definitions[label]
        phrases = set(definition.phrases)
        within = (*within, label)

        def include(line: Line) -> None:
            inner = label_of(line.text[1:].strip())
            if inner not in self._definitions:
                raise BadLine(f"the synset {quoted(inner)} is not defined", "define it, or correct the label")
            if inner in within:
                raise BadLine(f"the synset {quoted(inner)} would hold itself", "delete the line")
            if len(within) > MAX_SYNSET_DEPTH:
                raise BadLine(
                    f"synsets are nested more than {MAX_SYNSET_DEPTH} deep", "list the phrases here"
                )
            added = self._flatten(inner, within)
            if self._nested_phrases + len(added) > MAX_NESTED_PHRASES:
                raise BadLine(f"nesting would copy over {MAX_NESTED_PHRASES} phrases", "use a lexicon class")
            self._nested_phrases += len(added)
            phrases.update(added)

        read_each(definition.nested.values(), include)
        self.phrases[label] = frozenset(phrases)
        return self.phrases[label]


def label_of(written: str) -> str:
    """A final `_` only stops plurals, and patterns cite the label with it or without."""
    return written.upper().rstrip("_")
