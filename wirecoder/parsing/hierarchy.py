"""The semantic hierarchy."""

import re
from collections.abc import Iterable

from wirecoder.dictionaries.faults import Fault, Report, SourceFile
from wirecoder.parsing.lines import content_lines


def read_hierarchy(files: Iterable[SourceFile], report: Report) -> dict[str, frozenset[str]]:
    """Map each class to itself and its ancestors. A class that is placed again moves."""
    parents: dict[str, str] = {}
    for file, number, line in content_lines(files):
        names = line.upper().replace(",", " ").replace(":", " : ").split()
        if names[1:2] != [":"] or not all(re.fullmatch(r"[\w-]+", name) for name in [names[0], *names[2:]]):
            report(Fault(file.path, number, "this is no line of a hierarchy", "write `PARENT: CHILD CHILD`"))
            continue
        parents.setdefault(names[0], "")
        for child in names[2:]:
            if child in _lineage(names[0], parents):
                problem = f"{child} would be its own ancestor"
                report(Fault(file.path, number, problem, f"take it out of the children of {names[0]}"))
            else:
                parents[child] = names[0]
    return {name: frozenset(_lineage(name, parents)) for name in parents}


def _lineage(name: str, parents: dict[str, str]) -> list[str]:
    lineage = []
    while name:
        lineage.append(name)
        name = parents[name]
    return lineage
