"""Compares the coder's events with gold labels. `docs/tools.md` defines each score."""

import dataclasses
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Final, NamedTuple

from wirecoder.coding.story import StoryCoder
from wirecoder.learning.evaluation.labels import (
    ARREST,
    EVENTS,
    LABEL_OF_ROOT,
    LABELS,
    PROTEST,
    GoldEvent,
    GoldSentence,
    Side,
)
from wirecoder.schemas.records import Event, Story

NO_EVENT: Final = "none"
# A longer phrase would touch a span by holding most of the sentence.
_MOST_WORDS: Final = 20
_CODE_OF_KIND: Final = {PROTEST: "14", ARREST: "173"}


@dataclasses.dataclass
class Share:
    right: int = 0
    of: int = 0

    def count(self, is_right: bool) -> bool:
        self.right += is_right
        self.of += 1
        return is_right

    @property
    def percent(self) -> float | None:
        return 100 * self.right / self.of if self.of else None


class LabelScore(NamedTuple):
    label: str
    precision: Share
    recall: Share

    @property
    def f1(self) -> float:
        return 200 * self.recall.right / (self.precision.of + self.recall.of)


class Miss(NamedTuple):
    cause: str
    sentence: GoldSentence
    expected: GoldEvent | None
    found: Sequence[Event]


@dataclasses.dataclass
class Evaluation:
    kind: str
    sentences: int = 0
    # By the name of the score. One that the gold file cannot give is absent.
    shares: defaultdict[str, Share] = dataclasses.field(default_factory=lambda: defaultdict(Share))
    outcomes: Counter[tuple[str, str]] = dataclasses.field(default_factory=Counter)  # gold and coded label
    misses: list[Miss] = dataclasses.field(default_factory=list)

    @property
    def labels(self) -> list[LabelScore]:
        """Those that the gold events have."""
        expected: Counter[str] = Counter()
        given: Counter[str] = Counter()
        for (gold, coded), count in self.outcomes.items():
            expected[gold] += count
            given[coded] += count
        right = {label: self.outcomes[label, label] for label in LABELS if expected[label]}
        return [LabelScore(k, Share(n, given[k]), Share(n, expected[k])) for k, n in right.items()]

    @property
    def macro_f1(self) -> float | None:
        labels = self.labels
        return sum(label.f1 for label in labels) / len(labels) if labels else None


class Placed(NamedTuple):
    event: Event
    offset: int  # of its sentence in the gold text, which the coder may have split


def evaluate(coder: StoryCoder, sentences: Sequence[GoldSentence]) -> Evaluation:
    return score(sentences[0].kind, ((sentence, _code(coder, sentence)) for sentence in sentences))


def score(kind: str, coded: Iterable[tuple[GoldSentence, Sequence[Placed]]]) -> Evaluation:
    result = Evaluation(kind)
    if kind != EVENTS:
        result.shares.update(precision=Share(), recall=Share())
    for sentence, found in coded:
        result.sentences += 1
        if kind == EVENTS:
            _score_events(result, sentence, found)
        else:
            _score_presence(result, sentence, [placed.event for placed in found])
    return result


def _code(coder: StoryCoder, gold: GoldSentence) -> list[Placed]:
    # The splitter would drop carriage returns, which the gold offsets count.
    text = gold.text.replace("\r\n", " \n").replace("\r", "\n")
    story = Story(gold.id or str(gold.line), text, gold.date)
    sentences = coder.split(story)
    offsets, position = [], 0
    for sentence in sentences:
        offsets.append(text.index(sentence, position))
        position = offsets[-1] + len(sentence)
    events = coder.code_sentences(story, sentences).events
    return [Placed(event, offsets[event.sentence_index]) for event in events]


def _score_presence(result: Evaluation, sentence: GoldSentence, events: list[Event]) -> None:
    hits = [event for event in events if event.cameo.startswith(_CODE_OF_KIND[result.kind])]
    if hits and not result.shares["precision"].count(sentence.is_positive):
        result.misses.append(Miss("false_alarm", sentence, None, hits))
    if sentence.is_positive and not result.shares["recall"].count(bool(hits)):
        result.misses.append(Miss("not_found", sentence, None, events))


def _score_events(result: Evaluation, sentence: GoldSentence, found: Sequence[Placed]) -> None:
    events = [placed.event for placed in found]
    scored = [placed for placed in found if placed.event.cameo_root != "01"]
    if not sentence.events and not result.shares["left_uncoded"].count(not scored):
        result.misses.append(Miss("false_alarm", sentence, None, [placed.event for placed in scored]))
    for gold in sentence.events:
        best = _closest(gold, scored)
        cause = _score_event(result, gold, best)
        wrong_actor = _score_actors(result, gold, events)
        if cause := cause or wrong_actor:
            first = [best.event] if best else []
            result.misses.append(Miss(cause, sentence, gold, first + [e for e in events if e not in first]))


def _closest(gold: GoldEvent, found: Sequence[Placed]) -> Placed | None:
    return max(found, key=lambda placed: _touched(gold, placed), default=None)


def _score_event(result: Evaluation, gold: GoldEvent, best: Placed | None) -> str | None:
    """Returns the cause of a miss."""
    label = LABEL_OF_ROOT.get(best.event.cameo_root, best.event.cameo_root) if best else NO_EVENT
    result.outcomes[gold.label, label] += 1
    sides = bool(gold.source.spans) + bool(gold.target.spans)
    is_whole = best is not None and label == gold.label and _touched(gold, best) == sides
    result.shares["whole_events"].count(is_whole)
    has_code = gold.cameo is None or result.shares["cameo_codes"].count(
        best is not None and best.event.cameo.startswith(gold.cameo)
    )
    if label != gold.label:
        return "wrong_label" if best else "no_event"
    if not is_whole:
        return "wrong_side"
    return None if has_code else "wrong_cameo"


def _score_actors(result: Evaluation, gold: GoldEvent, events: Sequence[Event]) -> str | None:
    cause = None
    for expected, codes in (
        (gold.source.code, [event.source_code for event in events]),
        (gold.target.code, [event.target_code for event in events]),
    ):
        starts = {code[:3] for code in codes if code}
        if expected and not result.shares["actor_codes"].count(expected[:3] in starts):
            cause = "wrong_actor_code"
    return cause


def _touched(gold: GoldEvent, placed: Placed) -> int:
    """Each phrase counts only on its own side, so an event that runs backwards touches nothing."""
    event, offset = placed
    source = _touches(gold.source, event.source_text, offset + (event.source_start or 0))
    return source + _touches(gold.target, event.target_text, offset + (event.target_start or 0))


def _touches(side: Side, phrase: str | None, start: int) -> bool:
    if not phrase or len(phrase.split()) > _MOST_WORDS:
        return False
    return any(start < end and begin < start + len(phrase) for begin, end in side.spans)
