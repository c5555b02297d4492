"""Codes a story into the entries of the event file."""

import re
from typing import NamedTuple

from wirecoder.coding.acts import ASSERTED, Act
from wirecoder.coding.dyads import Dyad
from wirecoder.coding.options import CodingOptions
from wirecoder.coding.parties import Party
from wirecoder.coding.story import StoryCoder
from wirecoder.dictionaries.bundle import Bundle
from wirecoder.results.petrarch.event_file import MISSING, Entry, entry_of
from wirecoder.results.petrarch.settings import Switches
from wirecoder.results.petrarch.stories import Part
from wirecoder.schemas.records import CodedStory, Event, Story


class Passage(NamedTuple):
    id: str
    text: str
    switches: Switches


class Coded(NamedTuple):
    story: Story
    passages: list[Passage]
    rows: CodedStory
    entries: list[Entry]


def batch_coder(bundle: Bundle) -> StoryCoder:
    """It keeps every act, and `code_parts` chooses, because a file may change the choice as it goes."""
    return StoryCoder(bundle, CodingOptions(keep_unasserted=True))


def is_reported(act: Act) -> bool:
    """Where the scheme's code for intent is unknown, a plan keeps its verb's code, as in PETRARCH."""
    return act.modality == ASSERTED or act.is_bare_plan


def code_parts(coder: StoryCoder, parts: list[Part]) -> Coded:
    """A story's first date and source cover all its sentences."""
    first = parts[0]
    if first.is_sentence:
        passages = [Passage(part.story.id, part.story.text, part.switches) for part in parts]
    else:
        sentences = enumerate(coder.split(first.story))
        passages = [Passage(f"{first.story.id}_{n}", text, first.switches) for n, text in sentences]
    date = next((part.story.date for part in parts if part.story.date), None)
    story = first.story._replace(date=date)
    dyads: dict[str, Dyad] = {}
    texts = [passage.text for passage in passages]
    rows = coder.code_sentences(story, texts, lambda event, dyad: dyads.update({event.event_id: dyad}))
    entries = [
        entry
        for event in rows.events
        if (entry := _entry(event, dyads[event.event_id], passages[event.sentence_index], rows))
    ]
    return Coded(story, passages, rows, entries)


def _entry(event: Event, dyad: Dyad, passage: Passage, rows: CodedStory) -> Entry | None:
    longest = passage.switches.new_actor_length
    entry = entry_of(event, passage.id, rows.issues)._replace(
        source=event.source_code or _new_actor(event.source_text, longest),
        target=event.target_code or _new_actor(event.target_text, longest),
        source_root=_root(dyad.source),
        target_root=_root(dyad.target),
    )
    lacks_a_side = passage.switches.require_dyad and MISSING in (entry.source, entry.target)
    return entry if is_reported(dyad.act) and not lacks_a_side else None


def _new_actor(text: str | None, longest: int) -> str:
    """PETRARCH 1's form: the words in capitals and quotation marks."""
    words = re.findall(r"\w[\w.-]*", re.sub(r"['’]s\b", "", text or ""))
    return f'"{" ".join(words).upper()}"' if 0 < len(words) <= longest else MISSING


def _root(party: Party | None) -> str | None:
    """The first phrase of the actor's dictionary entry."""
    actor = party.identity.actor if party is not None else None
    return actor.name.replace("_", " ") if actor is not None else None
