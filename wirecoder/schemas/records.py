"""Every record, defined once. The Arrow and JSON schemas and the reference page come from here."""

import datetime
import hashlib
from typing import Annotated, NamedTuple

SCHEMA_VERSION = 1

StoryId = Annotated[str, "The story's `id`, or a hash of the whole record if it had none"]
StoryDate = Annotated[datetime.date | None, "The story's date"]
SentenceIndex = Annotated[int, "The sentence's place in the story, from 0"]
SentenceText = Annotated[str, "The sentence as the story has it"]
DictionaryVersion = Annotated[str, "The hash of the dictionaries, lexicon, grammars and frames used"]


class Story(NamedTuple):
    id: str
    text: str
    date: datetime.date | None = None
    title: str | None = None
    source: str | None = None
    url: str | None = None
    origin: str = ""  # file and line, or topic and offset
    version: int | None = None  # only where the input numbers or dates its versions; higher is later
    withdrawn: bool = False


class Event(NamedTuple):
    """Who did what to whom, as one sentence reports it."""

    event_id: Annotated[str, "A hash of the story and the event"]
    story_id: StoryId
    sentence_index: SentenceIndex
    sentence: SentenceText
    story_date: StoryDate
    event_date: Annotated[datetime.date | None, "The date that the sentence gives, else the story's"]
    historical: Annotated[bool, "Whether the act is dated long before its story"]
    modality: Annotated[str, "`asserted`; with `--keep-unasserted` also `negated` or `hypothetical`"]
    source_code: Annotated[str | None, "The CAMEO actor code of who acted"]
    source_country: Annotated[str | None, "The source's country, ISO 3166 alpha-3"]
    source_text: Annotated[str | None, "The source's noun phrase"]
    source_start: Annotated[int | None, "The offset of `source_text` in the sentence, in characters"]
    target_code: Annotated[str | None, "The CAMEO actor code of who was acted on"]
    target_country: Annotated[str | None, "The target's country, ISO 3166 alpha-3"]
    target_text: Annotated[str | None, "The target's noun phrase"]
    target_start: Annotated[int | None, "The offset of `target_text` in the sentence, in characters"]
    cameo: Annotated[str, "The CAMEO event code, such as `042`"]
    cameo_root: Annotated[str, "The code's first two digits"]
    plover: Annotated[str | None, "The PLOVER category"]
    quad_class: Annotated[
        int | None, "0 neutral, 1 verbal and 2 material cooperation, 3 verbal and 4 material conflict"
    ]
    goldstein: Annotated[float | None, "The Goldstein value, from -10 to 10"]
    trigger_text: Annotated[str, "The verb or noun that names the act"]
    trigger_start: Annotated[int, "The offset of `trigger_text` in the sentence, in characters"]
    rule: Annotated[str, "The dictionary file and line that gave the code"]
    issues: Annotated[list[str], "The issues of the sentence"]
    place_name: Annotated[str | None, "The place that the clause gives, else the dateline's"]
    place_country: Annotated[str | None, "The place's country, ISO 3166 alpha-3"]
    killed: Annotated[int | None, "How many the sentence says were killed"]
    injured: Annotated[int | None, "How many the sentence says were injured"]
    url: Annotated[str | None, "The story's `url`"]
    publisher: Annotated[str | None, "The story's `source`"]
    dictionary_version: DictionaryVersion


class Issue(NamedTuple):
    """An issue that one sentence mentions, whether or not it has an event."""

    issue_id: Annotated[str, "A hash of the story, the sentence and the issue"]
    story_id: StoryId
    sentence_index: SentenceIndex
    sentence: SentenceText
    story_date: StoryDate
    issue: Annotated[str, "The issue's code"]
    count: Annotated[int, "How many phrases of the issue the sentence holds"]  # type: ignore[assignment]
    phrases: Annotated[list[str], "Those phrases, as the sentence has them"]
    dictionary_version: DictionaryVersion


class Extraction(NamedTuple):
    """An annotation that a grammar made, or a slot that a case frame filled."""

    extraction_id: Annotated[str, "A hash of the story, the sentence and the extraction"]
    story_id: StoryId
    sentence_index: SentenceIndex
    sentence: SentenceText
    story_date: StoryDate
    rule: Annotated[str, "The name of the grammar rule or case frame"]
    type: Annotated[str | None, "The annotation's type, or the frame's"]
    slot: Annotated[str | None, "The slot's name; null for a grammar"]
    text: Annotated[str, "The extracted text"]
    start: Annotated[int, "Its offset in the sentence, in characters"]
    end: Annotated[int, "The offset just past it"]
    attributes: Annotated[str, "The annotation's attributes, as a JSON object"]
    dictionary_version: DictionaryVersion


class Rejected(NamedTuple):
    """Input that was not coded, and why."""

    rejected_id: Annotated[str, "A hash of the input and the reason"]
    origin: Annotated[str, "File and line, or topic and offset"]
    story_id: Annotated[str | None, "The story's id, if it could be read"]
    sentence_index: Annotated[int | None, "Set if only this sentence was left out"]
    story_date: StoryDate
    reason: Annotated[str, "The kind of rejection"]
    detail: Annotated[str, "The cause and the remedy, or the phrase that discarded the text"]
    raw: Annotated[str, "The input itself"]


class CodedStory(NamedTuple):
    """All that coding one story gives."""

    outcome: str  # "coded", "without_events", "discarded" or "rejected"
    sentences: int
    events: list[Event]
    issues: list[Issue]
    extractions: list[Extraction]
    rejected: list[Rejected]


def record_id(*parts: object) -> str:
    """A stable id from strings, numbers, dates and None."""
    text = "\x1f".join(map(str, parts))
    return hashlib.blake2b(text.encode("utf-8", "surrogatepass"), digest_size=16).hexdigest()
