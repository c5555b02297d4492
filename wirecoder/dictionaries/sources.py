"""Finds and reads the files that a choice of dictionaries, grammars and frames stands for."""

import os
import re
from collections import Counter
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Final, NamedTuple

from wirecoder.dictionaries.config import configured_files
from wirecoder.dictionaries.faults import Fault, Report, SourceFile
from wirecoder.dictionaries.files import read_source
from wirecoder.dictionaries.kinds import EVENT_KINDS, KINDS, NAMED_KINDS, kind_from_content, kind_from_name
from wirecoder.errors import WirecoderError

Sources = Mapping[str, tuple[SourceFile, ...]]
_Found = tuple[str, SourceFile]

DATA: Final = Path(__file__).parent / "data"
_SUFFIXES: Final = frozenset({".txt", ".cpsl", *(f".{kind}" for kind in NAMED_KINDS)})
_CONFIG_SECTION: Final = re.compile(r"^\[dictionaries\]", re.IGNORECASE | re.MULTILINE)
_PROSE: Final = ("readme", "license", "licence", "changelog")
_NAMING: Final = f"name it like `my.actors.txt`, with one of: {', '.join(NAMED_KINDS)}"


class Selection(NamedTuple):
    dictionaries: str | None = None  # replaces the default event dictionaries
    extend: tuple[str, ...] = ()  # each adds a layer
    grammars: tuple[str, ...] = ()
    frames: tuple[str, ...] = ()


def find_sources(selection: Selection, report: Report | None = None) -> dict[str, tuple[SourceFile, ...]]:
    """The files of every kind, lowest layer first. `report` hears of the files that are passed over."""
    found = [
        ("details" if kind == "grammars" else kind, source)
        for kind, source in _read_folder(DATA / "language", 0, report)
    ]
    if selection.dictionaries is None:
        found += _read_folder(DATA / "events", 0, report)
    else:
        found += read_path(selection.dictionaries, 0, report)
    for layer, path in enumerate(selection.extend, 1):
        found += read_path(path, layer, report)
    for kind, paths in (("grammars", selection.grammars), ("frames", selection.frames)):
        # A file that an --extend folder has already brought would run twice.
        known = {os.path.realpath(source.path) for its_kind, source in found if its_kind == kind}
        found += [(kind, read_source(path)) for path in paths if os.path.realpath(path) not in known]
    if report:
        _report_gaps(found, selection, report)
    named = list(_with_distinct_names(found))
    return {kind: tuple(source for its_kind, source in named if its_kind == kind) for kind in KINDS}


def read_path(name: str, layer: int, report: Report | None) -> list[_Found]:
    """The kind and text of one file, or of each file of a folder or a PETRARCH configuration."""
    path = Path(name)
    if name and os.path.isdir(path):
        if found := _read_folder(path, layer, report):
            return found
        raise WirecoderError(f"{name}: the folder holds no dictionary; put one there, and {_NAMING}")
    source = read_source(name, layer)
    if is_config(name) or _CONFIG_SECTION.search(source.text):
        return [(kind, read_source(file, layer)) for kind, file in configured_files(path)]
    if kind := kind_from_name(path) or kind_from_content(source):
        return [(kind, source)]
    raise WirecoderError(f"{name}: cannot tell what kind of file this is; {_NAMING}")


def is_config(name: str) -> bool:
    return name.lower().endswith((".ini", ".cfg"))


def _read_folder(folder: Path, layer: int, report: Report | None) -> list[_Found]:
    found = []
    for path in _rule_files(folder):
        source = read_source(path, layer)
        if kind := kind_from_name(path) or kind_from_content(source):
            found.append((kind, source))
        elif report:
            report(Fault(source.path, 1, "cannot tell what kind of file this is, so it is left out", _NAMING))
    return found


def _rule_files(folder: Path) -> list[Path]:
    try:
        names = sorted(os.listdir(folder))
    except FileNotFoundError:
        return []
    except OSError as error:
        raise WirecoderError(f"{folder}: {error.strerror}; give a folder that you can read") from None
    return [
        path
        for path in map(folder.joinpath, names)
        if path.suffix.lower() in _SUFFIXES
        and not path.name.lower().startswith((".", "~$", *_PROSE))
        and not path.is_dir()
    ]


def _report_gaps(found: list[_Found], selection: Selection, report: Report) -> None:
    for kind, source in found:
        if kind in EVENT_KINDS and not source.text.strip():
            report(Fault(source.path, 1, "the file is empty", "restore it, or leave it out"))
    if selection.dictionaries is not None and all(kind != "verbs" for kind, _ in found):
        remedy = "add one, or use --extend to keep the default dictionaries"
        report(Fault(selection.dictionaries, 1, "there is no verb file, so no event can be coded", remedy))


def _with_distinct_names(found: list[_Found]) -> Iterator[_Found]:
    """Records cite a rule by its file's name, so the second `verbs.txt` becomes `2/verbs.txt`."""
    seen: Counter[str] = Counter()
    for kind, source in found:
        seen[source.name] += 1
        count = seen[source.name]
        yield kind, source if count == 1 else source._replace(name=f"{count}/{source.name}")
