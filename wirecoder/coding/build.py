"""Compiles the chosen files into a bundle, or takes it from the cache."""

import json
from collections.abc import Callable, Iterable, Iterator
from typing import Final

from wirecoder.dictionaries.bundle import FORMAT, Bundle, text_part
from wirecoder.dictionaries.cache import cached
from wirecoder.dictionaries.faults import Fault, Report
from wirecoder.dictionaries.fingerprints import code_fingerprint, fingerprint
from wirecoder.dictionaries.kinds import LEXICON_KINDS
from wirecoder.dictionaries.sources import Selection, Sources, find_sources
from wirecoder.errors import WirecoderError
from wirecoder.parsing.compile import compile_lexicon, word_list_paths
from wirecoder.parsing.hierarchy import read_hierarchy
from wirecoder.patterns.functions import installed_functions

_TEXT_KINDS: Final = (
    "phrases",
    "abbreviations",
    "followers",
    "hierarchy",
    "recognizers",
    "details",
    "grammars",
    "frames",
)
_FAULTS_SHOWN: Final = 5
_DEFAULTS: Final = Selection()


def build_bundle(selection: Selection = _DEFAULTS, warn: Callable[[str], None] | None = None) -> Bundle:
    bundle, faults = _build(selection)
    if errors := [fault for fault in faults if fault.severity == "error"]:
        raise WirecoderError("\n".join(_first_few(errors, "errors")))
    if warn:
        for message in _first_few([fault for fault in faults if fault.severity == "warning"], "warnings"):
            warn(message)
    return bundle


def find_faults(selection: Selection) -> list[Fault]:
    return _build(selection)[1]


def _first_few(faults: list[Fault], name: str) -> list[str]:
    messages = [str(fault) for fault in faults[:_FAULTS_SHOWN]]
    if len(faults) > _FAULTS_SHOWN:
        messages.append(f"{len(faults)} {name} in all; `wirecoder check` with the same flags lists them")
    return messages


def _build(selection: Selection) -> tuple[Bundle, list[Fault]]:
    faults: list[Fault] = []
    sources = find_sources(selection, faults.append)
    word_lists = fingerprint(path.read_bytes() for path in word_list_paths())
    version = fingerprint([str(FORMAT), word_lists, *_contents(sources)])
    # A user's grammar is sound or faulty according to the functions that installed packages offer it.
    key = [version, code_fingerprint(__name__), *(installed_functions() if sources["grammars"] else ())]
    parts = _cached_parts(key, sources, _compile_rules, faults)
    # The lexicon takes longest to compile and changes least, so it has an entry of its own.
    language = {kind: sources[kind] for kind in LEXICON_KINDS}
    key = [word_lists, code_fingerprint(compile_lexicon.__module__), *_contents(language)]
    parts |= _cached_parts(key, language, _compile_lexicon, faults)
    for kind in _TEXT_KINDS:
        parts |= text_part(kind, sources[kind])
    return Bundle(version, parts), sorted(dict.fromkeys(faults), key=lambda fault: (fault.path, fault.line))


def _contents(sources: Sources) -> Iterator[str]:
    for kind, files in sources.items():
        for file in files:
            yield from (kind, file.name, str(file.layer), file.text)


def _cached_parts(
    key: Iterable[str],
    sources: Sources,
    compile_parts: Callable[[Sources, Report], dict[str, bytes]],
    faults: list[Fault],
) -> dict[str, bytes]:
    """Adds to `faults` what compiling finds, or found when the parts were cached."""

    def compile_with_faults() -> dict[str, bytes]:
        found: list[Fault] = []
        parts = compile_parts(sources, found.append)
        return {**parts, "faults": json.dumps(found).encode()}

    # Faults name paths, so the same files in another place make another entry.
    paths = [file.path for files in sources.values() for file in files]
    parts = cached(fingerprint([*key, *paths]), compile_with_faults)
    faults += map(Fault._make, json.loads(parts.pop("faults")))
    return parts


def _compile_lexicon(sources: Sources, report: Report) -> dict[str, bytes]:
    return {"lexicon": compile_lexicon(sources, report)}


def _compile_rules(sources: Sources, report: Report) -> dict[str, bytes]:
    # Imported here, because a cached load has no use for the readers.
    from wirecoder.dictionaries.compile import compile_dictionaries
    from wirecoder.patterns.check import check_rules

    check_rules(sources, report)
    return compile_dictionaries(sources, read_hierarchy(sources["hierarchy"], report), report)
