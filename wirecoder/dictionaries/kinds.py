"""Tells what a file of rules holds, from its name or else from its lines."""

import re
from collections import Counter
from pathlib import Path
from typing import Final

from wirecoder.dictionaries.faults import SourceFile

EVENT_KINDS: Final = ("verbs", "actors", "agents", "discards", "issues")
LEXICON_KINDS: Final = ("lexicon", "overrides", "phrases", "abbreviations", "followers", "hierarchy")
NAMED_KINDS: Final = (*EVENT_KINDS, *LEXICON_KINDS, "recognizers", "frames")
KINDS: Final = (*NAMED_KINDS, "details", "grammars")

_KIND_OF_WORD: Final = {
    **{kind: kind for kind in NAMED_KINDS},
    **{kind.removesuffix("s"): kind for kind in EVENT_KINDS},
    "verbpatterns": "verbs",
    "issuecoding": "issues",
    "caseframes": "frames",
}
# Lines that only one kind of file has. A discard list has none.
_TELLING_LINE: Final = re.compile(
    r"""^[ \t]*+(?:
        (?P<verbs>---[^\n\[]*\[|-[^\n*\#]*\*[^\n\[]*\[)
      | (?P<issues><issue\b|(?:[^\n\#]*[ +])?[nv]:[^\W_])
      | (?P<agents>[^\n\#\[]*\[[ ]*(?:~\w+|\w+~)[ ]*\])
      | (?P<actors>\[\w+(?:[ ][-<> \d]+)?\]|[^\n\#\[]*\[\w+[ ][-<> \d]{6,}\])
    )""",
    re.IGNORECASE | re.MULTILINE | re.VERBOSE,
)


def kind_from_name(path: Path) -> str | None:
    """The last word of the name that is a kind decides: `armed.actors.txt`, `Verbs_2020.txt`."""
    if path.suffix.lower() == ".cpsl":
        return "grammars"
    words = re.findall(r"[a-z]+", path.name.lower())
    return next((_KIND_OF_WORD[word] for word in reversed(words) if word in _KIND_OF_WORD), None)


def kind_from_content(source: SourceFile) -> str | None:
    counts = Counter(match.lastgroup for match in _TELLING_LINE.finditer(source.text))
    return next((kind for kind, count in counts.items() if count >= 0.9 * counts.total()), None)
