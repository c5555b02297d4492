"""The record that `--one-a-day` writes."""

import datetime
from typing import Annotated, NamedTuple

from wirecoder.schemas.records import DictionaryVersion


class Incident(NamedTuple):
    """One act on one day, with every report of it."""

    incident_id: Annotated[str, "A hash of what its reports agree on"]
    event_date: Annotated[datetime.date | None, "The day of the act"]
    story_date: Annotated[datetime.date | None, "The date of the first story that reported it"]
    historical: Annotated[bool, "Whether every report came long after the act"]
    modality: Annotated[str, "As in `events`"]
    source_code: Annotated[str | None, "The CAMEO actor code of who acted"]
    source_country: Annotated[str | None, "The source's country, ISO 3166 alpha-3"]
    source_text: Annotated[str | None, "The source's noun phrase in the first report"]
    target_code: Annotated[str | None, "The CAMEO actor code of who was acted on"]
    target_country: Annotated[str | None, "The target's country, ISO 3166 alpha-3"]
    target_text: Annotated[str | None, "The target's noun phrase in the first report"]
    cameo: Annotated[str, "The CAMEO event code, such as `042`"]
    cameo_root: Annotated[str, "The code's first two digits"]
    plover: Annotated[str | None, "The PLOVER category"]
    quad_class: Annotated[int | None, "As in `events`"]
    goldstein: Annotated[float | None, "The Goldstein value, from -10 to 10"]
    sentence: Annotated[str, "The sentence of the first report"]
    issues: Annotated[list[str], "The issues of all reports"]
    place_name: Annotated[str | None, "The first place that a report gives"]
    place_country: Annotated[str | None, "That place's country, ISO 3166 alpha-3"]
    killed: Annotated[int | None, "The highest count of dead that a report gives"]
    injured: Annotated[int | None, "The highest count of injured that a report gives"]
    story_count: Annotated[int, "How many stories reported it"]
    event_ids: Annotated[list[str], "Its rows in `events`, the first report first"]
    story_ids: Annotated[list[str], "Every story that reported it"]
    urls: Annotated[list[str], "The URLs of those stories"]
    publishers: Annotated[list[str], "Their publishers"]
    dictionary_version: DictionaryVersion
