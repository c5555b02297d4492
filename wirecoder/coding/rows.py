"""Makes the records of one story."""

from wirecoder.coding.details import DetailFinder
from wirecoder.coding.details_places import Place
from wirecoder.coding.dyads import Dyad
from wirecoder.coding.sentence import Sentence
from wirecoder.schemas.cameo import event_type
from wirecoder.schemas.records import Event, Issue, Rejected, Story, record_id


class RowMaker:
    def __init__(self, story: Story, version: str, details: DetailFinder) -> None:
        self.story = story
        self._version = version
        self._details = details
        self._dateline: Place | None = None
        self._searched = 0  # how many sentences have been searched for a dateline
        # Two stories may share an id, so the text and date tell them apart.
        self._key = record_id(story.id, story.date, story.text)

    def event(self, sentence: Sentence, index: int, dyad: Dyad, issues: list[str]) -> Event:
        story, parse = self.story, sentence.parse
        act, source, target = dyad.act, dyad.source, dyad.target
        kind = event_type(dyad.code)
        trigger_start = parse.start_of(act.start)
        details = self._details.find(
            parse,
            sentence.mentions(),
            act.clause,
            act.start,
            story.date,
            self._last_dateline(sentence),
            dyad.code,
        )
        return Event(
            record_id(
                self._key, index, trigger_start, dyad.source_code, dyad.target_code, dyad.code, act.modality
            ),
            story.id,
            index,
            parse.text,
            story.date,
            details.event_date,
            details.historical,
            act.modality,
            dyad.source_code or None,
            source.country(),
            parse.text_of(source.start, source.end),
            parse.start_of(source.start),
            dyad.target_code or None,
            target.country() if target is not None else None,
            parse.text_of(target.start, target.end) if target is not None else None,
            parse.start_of(target.start) if target is not None else None,
            dyad.code,
            dyad.code[:2],
            kind.plover,
            kind.quad_class,
            kind.goldstein,
            parse.text_of(act.start, act.end),
            trigger_start,
            act.rule,
            issues,
            details.place_name,
            details.place_country,
            details.killed,
            details.injured,
            story.url,
            story.source,
            self._version,
        )

    def _last_dateline(self, sentence: Sentence) -> Place | None:
        for earlier in sentence.story.sentences[self._searched : sentence.index + 1]:
            if earlier.parse.body:
                self._dateline = (
                    self._details.dateline_place(earlier.parse, earlier.mentions()) or self._dateline
                )
        self._searched = sentence.index + 1
        return self._dateline

    def issue(self, index: int, text: str, code: str, phrases: list[str]) -> Issue:
        story = self.story
        issue_id = record_id(self._key, index, code)
        return Issue(issue_id, story.id, index, text, story.date, code, len(phrases), phrases, self._version)

    def rejected(self, index: int | None, reason: str, detail: str, raw: str) -> Rejected:
        story = self.story
        rejected_id = record_id(self._key, index, reason)
        return Rejected(rejected_id, story.origin, story.id, index, story.date, reason, detail, raw)
