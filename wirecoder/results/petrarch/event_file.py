"""PETRARCH2's event file: tab-separated, with one row for each story, source, target and code."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Final, NamedTuple

from wirecoder.schemas.cells import inert
from wirecoder.schemas.records import Event, Issue

MISSING: Final = "---"


class Columns(NamedTuple):
    """The optional ones. The defaults are those of the configuration that PETRARCH2 ships."""

    actor_text: bool = True
    event_text: bool = True
    actor_root: bool = False


class Entry(NamedTuple):
    date: str
    source: str
    target: str
    code: str
    issues: str
    sentence_id: str
    publisher: str
    source_text: str | None
    target_text: str | None
    event_text: str
    source_root: str | None = None
    target_root: str | None = None


def entry_of(event: Event, sentence_id: str, story_issues: Sequence[Issue]) -> Entry:
    counts = {
        issue.issue: issue.count
        for issue in story_issues
        if issue.sentence_index == event.sentence_index and issue.sentence == event.sentence
    }
    return Entry(
        event.story_date.isoformat().replace("-", "") if event.story_date else "",
        event.source_code or MISSING,
        event.target_code or MISSING,
        event.cameo,
        ";".join(f"{issue},{counts.get(issue, 1)}" for issue in event.issues),
        sentence_id,
        event.publisher or "",
        event.source_text,
        event.target_text,
        event.trigger_text,
    )


def story_lines(entries: Iterable[Entry], columns: Columns) -> Iterator[str]:
    """The lines of one story. Of the sentences that report an event, the last speaks for it."""
    for entry in {entry[:4]: entry for entry in entries}.values():
        texts: list[str | None] = []
        if columns.actor_text:
            texts += [entry.source_text, entry.target_text]
        if columns.event_text:
            texts.append(entry.event_text)
        if columns.actor_root:
            texts += [entry.source_root, entry.target_root]
        fields = [*entry[:4], *map(_field, (entry.issues, entry.sentence_id, entry.publisher))]
        yield "\t".join(fields + [_field(text or "") or MISSING for text in texts])


def _field(text: str) -> str:
    """The format has no quoting, so a field may neither hold a break nor seem to open a quotation."""
    line = " ".join(text.split())
    return inert(line.replace('"', "'") if line.startswith('"') else line)
