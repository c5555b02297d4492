"""The inflected forms of a root, irregular ones included. The lexicon only leads the other way."""

import gzip
from typing import NamedTuple

from wirecoder.dictionaries.inflection import plurals, verb_forms
from wirecoder.parsing.wordlists import word_list_paths


class VerbForms(NamedTuple):
    """Each form in all its spellings, the usual one first."""

    present: tuple[str, ...]
    gerund: tuple[str, ...]
    past: tuple[str, ...]
    participle: tuple[str, ...]

    @property
    def spellings(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(spelling for form in self for spelling in form))


class Forms:
    def __init__(self) -> None:
        with gzip.open(word_list_paths()[0], "rt", encoding="utf-8") as rows:
            fields = (row.rstrip("\n").split(",", 2) for row in rows)
            self._rows = {(root, kind): columns for root, kind, columns in fields}

    def verb(self, root: str) -> VerbForms:
        if root == "be":
            return VerbForms(("is", "are"), ("being",), ("was", "were"), ("been",))
        columns = self._columns(root, "verb")
        if len(columns) == 4 and all(columns[:1] + columns[2:]):
            past, participle, gerund, present = columns
            return VerbForms(present, gerund, past, participle or past)
        regular = verb_forms(root)
        # Of two regular spellings, the one that doubles no letter is the likelier.
        past, gerund = (tuple(f for f in reversed(regular) if f.endswith(end)) for end in ("ed", "ing"))
        return VerbForms(plurals(root), gerund, past, past)

    def plurals(self, root: str) -> tuple[str, ...]:
        listed = [form for column in self._columns(root, "noun") for form in column if form != root]
        return tuple(listed) or plurals(root)

    def degrees(self, root: str) -> tuple[str, ...]:
        """The comparative and superlative of an adjective, if it may have them."""
        return tuple(column[0] for column in self._columns(root, "adj") if column)

    def _columns(self, root: str, kind: str) -> list[tuple[str, ...]]:
        """A compound inflects as its last part does."""
        cut = max(root.rfind("-"), root.rfind(" ")) + 1
        row = self._rows.get((root[cut:], kind), "")
        return [tuple(root[:cut] + form for form in column.split("/") if form) for column in row.split(",")]
