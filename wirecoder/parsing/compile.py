"""Compiles the packages' word lists and the lexicon files into one trie."""

import re
from collections.abc import Mapping, Sequence

import marisa_trie

from wirecoder.dictionaries.faults import Fault, Report, SourceFile
from wirecoder.parsing import tags as t
from wirecoder.parsing.entry import Entry
from wirecoder.parsing.hierarchy import read_hierarchy
from wirecoder.parsing.lines import content_lines
from wirecoder.parsing.morphology import derive, likeliest
from wirecoder.parsing.tokens import read_phrases
from wirecoder.parsing.traits import TRAITS
from wirecoder.parsing.wordlists import open_class_entries, word_list_paths

__all__ = ["compile_lexicon", "word_list_paths"]


def compile_lexicon(sources: Mapping[str, Sequence[SourceFile]], report: Report) -> bytes:
    hierarchy = read_hierarchy(sources.get("hierarchy", ()), report)
    read_phrases(sources.get("phrases", ()), report)
    entries = open_class_entries()
    overrides, additions = sources.get("overrides", ()), sources.get("lexicon", ())
    for layer in sorted({file.layer for file in [*overrides, *additions]}):
        replaced: set[str] = set()
        for files in (overrides, additions):
            for file, number, line in content_lines(file for file in files if file.layer == layer):
                try:
                    words, definition = _read_line(line, hierarchy)
                except ValueError as error:
                    report(Fault(file.path, number, *error.args))
                    continue
                for word, root in words:
                    if files is overrides and word not in replaced:
                        replaced.add(word)
                        entries[word] = Entry()
                    _define(entries.setdefault(word, Entry()), root, definition)
    for word, entry in entries.items():
        entry.likely = entry.likely or likeliest(entry.tags)
        _find_roots(word, entry, entries)
    trie = marisa_trie.BytesTrie((word, entry.encode()) for word, entry in entries.items())
    return bytes(trie.tobytes())


def _find_roots(word: str, entry: Entry, entries: dict[str, Entry]) -> None:
    """Brill's list has inflected forms but not their roots."""
    lacks_singular = entry.tags & t.NOUN and entry.tags & t.PLURAL and not entry.noun_root
    lacks_base = entry.tags & t.VERB and not entry.tags & t.BASE and not entry.verb_root
    derived = derive(word, entries.get) if lacks_singular or lacks_base else None
    if derived is not None:
        entry.noun_root = derived.noun_root if lacks_singular else entry.noun_root
        entry.verb_root = derived.verb_root if lacks_base else entry.verb_root


def _read_line(line: str, classes: Mapping[str, object]) -> tuple[list[tuple[str, str]], Entry]:
    """Read `WORD[:ROOT][, WORD...] POS [FEATURE...] [CLASS...]`."""
    listed, *labels = re.sub(r" ?, ?", ",", " ".join(line.split())).split(" ")
    if not labels or labels[0].upper() not in t.PARTS_OF_SPEECH:
        choices = ", ".join(t.PARTS_OF_SPEECH)
        raise ValueError(
            "no part of speech follows the words", f"join a phrase with _ and add one of {choices}"
        )
    definition = Entry()
    definition.tags = t.PARTS_OF_SPEECH[labels[0].upper()]
    for label in map(str.upper, labels[1:]):
        if label in t.FEATURES or label in t.PARTS_OF_SPEECH:
            definition.tags |= t.FEATURES.get(label) or t.PARTS_OF_SPEECH[label]
        elif label in classes:
            definition.classes.append(label)
        elif label in TRAITS:
            definition.traits |= TRAITS[label]
        else:
            raise ValueError(f"{label} is no feature or class", "correct it, or add it to the hierarchy")
    if definition.tags & t.VERB and not definition.tags & t.VERB_FORMS:
        definition.tags |= t.BASE
    spellings = [item.lower().replace("_", " ").partition(":") for item in listed.split(",")]
    return [(word, root) for word, _, root in spellings if word], definition


def _define(entry: Entry, root: str, definition: Entry) -> None:
    entry.tags |= definition.tags
    entry.likely = entry.likely or definition.tags
    entry.traits |= definition.traits
    entry.classes += [name for name in definition.classes if name not in entry.classes]
    if root and definition.tags & t.VERB:
        entry.verb_root = root
    elif root:
        entry.noun_root = root
