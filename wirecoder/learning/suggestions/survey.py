"""Gathers suggestions from stories, and writes them as dictionary files."""

from collections.abc import Iterable, Iterator
from typing import Final

from wirecoder.coding.options import CodingOptions
from wirecoder.coding.story import StoryCoder
from wirecoder.dictionaries.bundle import Bundle
from wirecoder.dictionaries.readers.event_codes import NULL_CODE
from wirecoder.learning.suggestions.actors import count_actors, guess_code
from wirecoder.learning.suggestions.counts import Counts, Entry
from wirecoder.learning.suggestions.passages import read_passages
from wirecoder.learning.suggestions.verbs import Use, VerbCounts
from wirecoder.learning.verb_lines import PatternLine, write_block
from wirecoder.schemas.records import Story

_ACTORS_HEADING: Final = (
    "Names that take part in coded acts and have no entry, the most widely reported first.",
    "To use a line, remove its `# ` and check its code, which is a guess from titles and appositions.",
)
_VERBS_HEADING: Final = (
    "Verbs that stood between two actors and gave no event, the most telling first.",
    "To use a pattern, remove the `# ` from it and from its block's first two lines, and give it a code.",
    "A code that a block's first line already has is the verb's present one; keep it.",
)


class Survey:
    def __init__(self, bundle: Bundle) -> None:
        # A negated act shows as well as any that its verb is known.
        self._coder = StoryCoder(bundle, CodingOptions(keep_unasserted=True))
        self._actors: Counts[str] = Counts()
        self._verbs = VerbCounts(self._coder.reader.vocabulary)
        self.stories = 0

    def add(self, story: Story) -> None:
        self.stories += 1
        passages = read_passages(self._coder, story)
        count_actors(self._actors, self.stories, passages, self._coder.reader.vocabulary)
        for passage in passages:
            self._verbs.add(self.stories, passage)

    def actors_file(self, top: int, min_stories: int) -> str:
        lines = [_actor_line(phrase, entry) for phrase, entry in self._actors.ranked(min_stories)[:top]]
        return _file(_ACTORS_HEADING, self._actors.is_exact, lines)

    def verbs_file(self, top: int, min_stories: int) -> str:
        lines = [line for found in self._verbs.ranked(min_stories)[:top] for line in _block(found)]
        return _file(_VERBS_HEADING, self._verbs.uses.is_exact, lines[:-1])


def _file(heading: Iterable[str], is_exact: bool, lines: list[str]) -> str:
    """Every line is a comment, so the file changes no event until it is edited."""
    remarks = [
        *heading,
        *["Rare entries were dropped to save memory, so counts may be low."] * (not is_exact),
    ]
    body = [f"# {line}" if line else "" for line in lines] or ["## None was found in enough stories."]
    return "".join(f"{line}\n" for line in [*(f"## {remark}" for remark in remarks), "", *body])


def _actor_line(phrase: str, entry: Entry) -> str:
    code, ground = guess_code(entry)
    line = f"{phrase} [{code or '---'}]"
    return f"{line:<40} # {_evidence(entry, f'{ground}; ' if ground else '')}"


def _block(found: list[tuple[Use, Entry]]) -> Iterator[str]:
    first = found[0][0]
    patterns = [PatternLine(use.pattern, NULL_CODE, _evidence(entry)) for use, entry in found]
    yield from write_block(first.entry, (), first.code, patterns).splitlines()
    yield ""


def _evidence(entry: Entry, note: str = "") -> str:
    stories = "1 story" if entry.stories == 1 else f"{entry.stories:,} stories"
    return f'{entry.times:,} in {stories}; {note}"{entry.example}"'
