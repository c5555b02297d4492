"""The sample of events, each marked up in its sentence, and the controls that filter it."""

import itertools
import json
import re
from collections.abc import Iterable, Iterator

from wirecoder.coding.acts import ASSERTED
from wirecoder.results.report.figures import Figures
from wirecoder.results.report.markup import Html, empty, panel, tag
from wirecoder.results.report.quads import QUAD_NAMES, quad_style
from wirecoder.schemas.cameo import event_type
from wirecoder.schemas.records import Event

Facets = dict[str, list[str]]


def sample(figures: Figures) -> Html:
    events = sorted(figures.sample, key=lambda event: not (event.source_code and event.target_code))
    if not events:
        return panel("Events in their sentences", empty("No events."), name="sample")
    scope = (
        "All the events" if len(events) == figures.events else f"A sample of the {figures.events:,} events"
    )
    key = [tag("span", role, class_=f"key {role}") for role in ("source", "trigger", "target")]
    return panel(
        "Events in their sentences",
        tag("form", _controls(events), role="search", hidden=""),
        tag(
            "p",
            f"{scope}; those with both sides coded come first. ",
            tag("output"),
            tag("span", key, class_="keys"),
            class_="note",
        ),
        tag("ol", map(_item, events)),
        tag("button", "Show more", type="button", hidden=""),
        name="sample",
    )


def highlighted(event: Event) -> Iterator[str]:
    """Where phrases overlap, as in "Peru's invasion of Chile", the trigger shows, then the source."""
    roles = [""] * len(event.sentence)
    for role, text, start in (
        ("target", event.target_text, event.target_start),
        ("source", event.source_text, event.source_start),
        ("trigger", event.trigger_text, event.trigger_start),
    ):
        if text and start is not None and start >= 0 and event.sentence.startswith(text, start):
            roles[start : start + len(text)] = [role] * len(text)
    position = 0
    for role, run in itertools.groupby(roles):
        piece = event.sentence[position : position + len(list(run))]
        position += len(piece)
        yield tag("mark", piece, class_=role, title=role) if role else piece


def _facets(event: Event) -> Facets:
    """The values that each filter offers for the event."""
    root = event.cameo_root
    return {
        "Quad class": [QUAD_NAMES[event.quad_class]],
        "Event type": [f"{root} {event_type(root + '0').name}".strip()],
        "Country": [country for country in (event.source_country, event.target_country) if country],
        "Issue": event.issues,
    }


def _controls(events: list[Event]) -> Iterator[Html]:
    yield tag("input", type="search", placeholder="Search words or codes", aria_label="Search words or codes")
    facets = [_facets(event) for event in events]
    for name in facets[0]:
        values = sorted({value for facet in facets for value in facet[name]})
        options = [tag("option", value, value=value) for value in values]
        yield tag("select", tag("option", f"{name}: any", value=""), options, name=name, aria_label=name)


def _item(event: Event) -> Html:
    coding = [
        tag("i", class_=quad_style(event.quad_class), title=QUAD_NAMES[event.quad_class]),
        tag("code", event.source_code or "?"),
        " → ",
        tag("code", event.target_code or "?"),
    ]
    kind = [tag("code", event.cameo), " ", event_type(event.cameo).name]
    return tag(
        "li",
        tag("div", tag("p", coding), " ", tag("p", kind), class_="coding"),
        " ",
        tag(
            "div",
            tag("p", highlighted(event), class_="sentence", dir="ltr"),
            " ",
            tag("p", _between(" · ", _details(event)), class_="details"),
        ),
        data_facets=json.dumps(_facets(event)),
    )


def _details(event: Event) -> Iterator[str]:
    yield str(event.event_date or "undated")
    if event.historical:
        yield tag("b", "historical")
    if event.modality != ASSERTED:
        yield tag("b", event.modality)
    if event.place_name:
        yield tag("bdi", event.place_name)
    for count, fate in ((event.killed, "killed"), (event.injured, "injured")):
        if count:
            yield f"{count:,} {fate}"
    story = tag("bdi", ", ".join(filter(None, (event.publisher, event.story_id))))
    # Any other scheme, such as javascript:, would let a feed run code or open local files.
    is_web = re.match(r"https?://", event.url or "", re.IGNORECASE)
    yield tag("a", story, href=event.url, rel="noopener noreferrer", target="_blank") if is_web else story
    yield event.rule


def _between(separator: str, parts: Iterable[str]) -> list[str]:
    return [piece for part in parts for piece in (separator, part)][1:]
