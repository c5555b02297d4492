"""What the readers of rules need to know of the parser's files."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from wirecoder.dictionaries.faults import SourceFile
from wirecoder.parsing.hierarchy import read_hierarchy
from wirecoder.parsing.tokens import read_phrases


class Language(NamedTuple):
    hierarchy: dict[str, frozenset[str]]  # each class, with itself and its ancestors
    phrases: frozenset[str]  # those that the parser makes one word


def read_language(files: Callable[[str], Sequence[SourceFile]]) -> Language:
    """`files` gives those of a kind. Their faults are the parser's to report."""
    joined = read_phrases(files("phrases"), lambda fault: None).joined
    return Language(
        read_hierarchy(files("hierarchy"), lambda fault: None),
        frozenset(" ".join([first, *rest]) for first, rests in joined.items() for rest in rests),
    )
