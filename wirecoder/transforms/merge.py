"""One a day: merges the reports of one incident."""

import datetime
from collections.abc import Iterable

from wirecoder.schemas.incidents import Incident
from wirecoder.schemas.records import Event, record_id


def incident_id(event: Event) -> str:
    """Equal for reports of one incident. A denial of an act is not a report of it."""
    key = (event.event_date, event.source_code, event.target_code, event.cameo, event.modality)
    if None not in key:
        return record_id(*key)
    # Too little is known to tell two acts apart by their codes, so the wording must agree too.
    return record_id(*key, *map(_folded, (event.place_name, event.source_text, event.target_text)))


def merge_reports(events: Iterable[Event]) -> Incident:
    """The same incident, whatever the order of its events."""
    reports = sorted({event.event_id: event for event in events}.values(), key=_order)
    first = reports[0]
    placed = next((event for event in reports if event.place_name is not None), first)
    story_ids = _distinct(event.story_id for event in reports)
    return Incident(
        incident_id=incident_id(first),
        event_date=first.event_date,
        story_date=first.story_date,
        historical=all(event.historical for event in reports),
        modality=first.modality,
        source_code=first.source_code,
        source_country=first.source_country,
        source_text=first.source_text,
        target_code=first.target_code,
        target_country=first.target_country,
        target_text=first.target_text,
        cameo=first.cameo,
        cameo_root=first.cameo_root,
        plover=first.plover,
        quad_class=first.quad_class,
        goldstein=first.goldstein,
        sentence=first.sentence,
        issues=_distinct(issue for event in reports for issue in event.issues),
        place_name=placed.place_name,
        place_country=placed.place_country,
        killed=_highest(event.killed for event in reports),
        injured=_highest(event.injured for event in reports),
        story_count=len(story_ids),
        event_ids=[event.event_id for event in reports],
        story_ids=story_ids,
        urls=_distinct(event.url for event in reports),
        publishers=_distinct(event.publisher for event in reports),
        dictionary_version=first.dictionary_version,
    )


def _order(event: Event) -> tuple[datetime.date, str, int, str]:
    return event.story_date or datetime.date.max, event.story_id, event.sentence_index, event.event_id


def _folded(text: str | None) -> str:
    return " ".join((text or "").casefold().split())


def _distinct(values: Iterable[str | None]) -> list[str]:
    return list(dict.fromkeys(filter(None, values)))


def _highest(counts: Iterable[int | None]) -> int | None:
    return max((count for count in counts if count is not None), default=None)
