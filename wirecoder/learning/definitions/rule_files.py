"""The files that the pipeline runs, made from entries."""

import os
import re
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Final

from wirecoder.dictionaries.compiled import Dictionaries
from wirecoder.errors import WirecoderError
from wirecoder.learning.definitions.case_frames import frames_of
from wirecoder.learning.definitions.entries import Entry
from wirecoder.learning.definitions.lexicon_lines import lexicon_lines, phrase_lines
from wirecoder.learning.definitions.taxonomy import ROOT, Taxonomy
from wirecoder.learning.definitions.verb_blocks import Block, code_of, verb_blocks
from wirecoder.learning.definitions.words import Words
from wirecoder.learning.verb_lines import PatternLine, write_block
from wirecoder.patterns.frames.files import write_frame

_HEADER: Final = "# Written by `wirecoder define`. Delete this line to keep it from replacing your edits.\n"

Note = Callable[[Entry, str], None]


def rule_texts(
    entries: Sequence[Entry], words: Words, dictionaries: Dictionaries, note: Note
) -> dict[str, str]:
    """The text of each kind of file. `note` hears of what an entry does not yield."""
    taxonomy = Taxonomy(entries, words)
    for entry in entries:
        if shortfall := _shortfall(entry, taxonomy):
            note(entry, shortfall)
    # These two may add classes to the taxonomy, and so come first.
    verbs = _verb_text(list(verb_blocks(entries, taxonomy, words, dictionaries)), note)
    frames = [
        _comment(entry) + write_frame(each) for entry in entries for each in frames_of(entry, taxonomy, words)
    ]
    return {
        "verbs": verbs,
        "frames": "\n".join(frames),
        "lexicon": _text(list(lexicon_lines(entries, taxonomy, words))),
        "phrases": _text(list(phrase_lines(taxonomy, words))),
        "hierarchy": _text([f"{parent}: {name}" for name, parent in taxonomy.parents.items()]),
    }


def _shortfall(entry: Entry, taxonomy: Taxonomy) -> str:
    if entry.sides.part_of_speech == "adjective":
        return "an adjective makes no event, so its code is not used" if entry.definition.cameo else ""
    classes = taxonomy.members.get(entry.lemma, ())
    is_placed = any(taxonomy.lineage(name) - {ROOT, *taxonomy.parents} for name in classes)
    if entry.predicate or is_placed:
        return ""
    return f"the genus of {entry.lemma!r} has no semantic class; use a commoner noun, or define that one too"


def _verb_text(found: list[tuple[Entry, Block]], note: Note) -> str:
    blocks: dict[str, Block] = {}
    comments: dict[str, dict[str, None]] = {}
    for entry, block in found:
        merged = blocks.setdefault(block.line, block)
        comments.setdefault(block.line, {})[_comment(entry)] = None
        codes = {code_of(merged.patterns.setdefault(pattern, entry)) for pattern in block.patterns}
        if merged.code != block.code or codes - {code_of(entry)}:
            note(entry, "an earlier sense with another code fits the same words, and wins; narrow this one")
    return "\n".join("".join(comments[line]) + _block_text(block) for line, block in blocks.items())


def _block_text(block: Block) -> str:
    patterns = [PatternLine(text, code_of(entry)) for text, entry in block.patterns.items()]
    return write_block(block.line, block.forms, block.code, patterns)


def _comment(entry: Entry) -> str:
    text = "".join(letter if letter.isprintable() else " " for letter in entry.definition.text)
    return f"# {' '.join(text.split())}\n"


def _text(lines: list[str]) -> str:
    return "".join(f"{line}\n" for line in dict.fromkeys(lines))


def write_rule_files(folder: Path, name: str, texts: Mapping[str, str]) -> list[Path]:
    """Replaces the files that an earlier run wrote under this name, and touches no others."""
    stem = re.sub(r"[\W_]+", "-", name.lower()).strip("-")[:60]
    paths = {folder / f"defined-{stem}.{kind}.txt": text for kind, text in texts.items()}
    try:
        folder.mkdir(parents=True, exist_ok=True)
        for path in paths:
            if path.exists() and not path.read_bytes().startswith(_HEADER.strip().encode()):
                raise WirecoderError(f"{path}: the file has been edited; rename it, or choose another --out")
        for path, text in paths.items():
            if text:
                hidden = path.with_name(f".{path.name}")
                hidden.write_text(f"{_HEADER}\n{text}", encoding="utf-8")
                os.replace(hidden, path)
            else:
                path.unlink(missing_ok=True)
    except OSError as error:
        raise WirecoderError(f"{error.filename or folder}: {error.strerror}; choose another --out") from None
    return [path for path, text in paths.items() if text]
