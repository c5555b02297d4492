"""An evaluation as JSON or as text."""

from collections import Counter
from collections.abc import Iterator
from typing import Any, Final

from wirecoder.learning.evaluation.labels import EVENTS, Side
from wirecoder.learning.evaluation.scores import Evaluation, Miss, Share
from wirecoder.learning.lines import one_line
from wirecoder.schemas.records import Event

_TITLES: Final = {
    "whole_events": "Whole events",
    "cameo_codes": "CAMEO codes",
    "actor_codes": "Actor codes",
    "left_uncoded": "Left uncoded",
    "precision": "Precision",
    "recall": "Recall",
}
_EVENT_COLUMNS: Final = (
    *("cameo", "source_code", "source_text", "target_code", "target_text"),
    *("trigger_text", "rule"),
)
_CONFUSIONS_SHOWN: Final = 15


def as_json(result: Evaluation, totals_only: bool) -> dict[str, Any]:
    report: dict[str, Any] = {"kind": result.kind, "sentences": result.sentences}
    if result.kind == EVENTS:
        report["root_macro_f1"] = result.macro_f1
    report |= {name: _share(result.shares[name]) for name in _TITLES if name in result.shares}
    if totals_only:
        return report
    if result.kind == EVENTS:
        report["labels"] = [
            {
                "label": row.label,
                "precision": _share(row.precision),
                "recall": _share(row.recall),
                "f1": row.f1,
            }
            for row in result.labels
        ]
        report["confusions"] = [
            {"gold": gold, "coded": coded, "count": count} for count, gold, coded in _confusions(result)
        ]
    return report | {"misses": list(map(_miss, result.misses))}


def as_text(result: Evaluation, totals_only: bool) -> Iterator[str]:
    """The totals come last, where a terminal leaves them in view."""
    if not totals_only:
        for miss in result.misses:
            yield from _miss_lines(miss)
        if result.misses:
            causes = Counter(miss.cause.replace("_", " ") for miss in result.misses).most_common()
            yield f"Misses listed: {', '.join(f'{cause} {count:,}' for cause, count in causes)}"
            yield ""
        yield from _confusion_lines(result)
        yield from _label_lines(result)
    yield f"{'Sentences':<14}{result.sentences:>6,}   (labelled for {result.kind})"
    if result.macro_f1 is not None:
        yield f"{'Root macro-F1':<14}{result.macro_f1:>6.1f}   (labels: {len(result.labels)})"
    for name, title in _TITLES.items():
        if share := result.shares.get(name):
            yield f"{title:<14}{percent(share):>7}  ({share.right:,} of {share.of:,})"


def percent(share: Share) -> str:
    return "-" if share.percent is None else f"{share.percent:.1f}%"


def event_line(event: Event) -> str:
    source = _side_text(event.source_text, event.source_code)
    target = _side_text(event.target_text, event.target_code)
    return one_line(f'{event.cameo} {source} -> {target}, by "{event.trigger_text}" ({event.rule})')


def _share(share: Share) -> dict[str, Any]:
    return {"percent": share.percent, "right": share.right, "of": share.of}


def _confusions(result: Evaluation) -> list[tuple[int, str, str]]:
    return [(count, gold, coded) for (gold, coded), count in result.outcomes.most_common() if gold != coded]


def _miss(miss: Miss) -> dict[str, Any]:
    sentence, gold = miss.sentence, miss.expected
    expected = gold and {
        "root": gold.label,
        "cameo": gold.cameo,
        "source": _words(gold.source, sentence.text),
        "source_code": gold.source.code,
        "target": _words(gold.target, sentence.text),
        "target_code": gold.target.code,
    }
    return {
        "cause": miss.cause,
        "line": sentence.line,
        "id": sentence.id,
        "text": sentence.text,
        "expected": expected,
        "found": [{name: getattr(event, name) for name in _EVENT_COLUMNS} for event in miss.found],
    }


def _miss_lines(miss: Miss) -> Iterator[str]:
    sentence, gold = miss.sentence, miss.expected
    yield f"line {sentence.line}: {miss.cause.replace('_', ' ')}: {one_line(sentence.text)}"
    if gold is not None:
        source, target = (_side_text(_words(s, sentence.text), s.code) for s in (gold.source, gold.target))
        yield f"    gold   {one_line(f'{gold.cameo or gold.label} {source} -> {target}')}"
    for event in miss.found:
        yield f"    coded  {event_line(event)}"
    yield ""


def _confusion_lines(result: Evaluation) -> Iterator[str]:
    if confusions := _confusions(result)[:_CONFUSIONS_SHOWN]:
        yield f"{'Gold':<11}{'Coded as':<11}{'Events':>6}"
        yield from (f"{gold:<11}{coded:<11}{count:>6,}" for count, gold, coded in confusions)
        yield ""


def _label_lines(result: Evaluation) -> Iterator[str]:
    if result.labels:
        yield f"{'Label':<11}{'Gold':>6}{'Coded':>7}{'Precision':>11}{'Recall':>8}{'F1':>7}"
        for row in result.labels:
            counts = f"{row.label:<11}{row.recall.of:>6,}{row.precision.of:>7,}"
            yield f"{counts}{percent(row.precision):>11}{percent(row.recall):>8}{row.f1:>7.1f}"
        yield ""


def _words(side: Side, text: str) -> str | None:
    return text[slice(*side.spans[0])] if side.spans else None


def _side_text(words: str | None, code: str | None) -> str:
    return " ".join(filter(None, [words and f'"{words}"', code and f"[{code}]"])) or "?"
