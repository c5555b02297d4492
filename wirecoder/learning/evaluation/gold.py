"""Reads gold files, and tables of actor codes for their events."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Final

import orjson

from wirecoder.errors import WirecoderError
from wirecoder.feeds.chunks import chunks_of, lines, peek
from wirecoder.feeds.compression import Budget, unpack, unpacker_for
from wirecoder.feeds.encodings import as_utf8, decode_leniently
from wirecoder.feeds.faults import BadFile
from wirecoder.learning.evaluation.labels import BadLabel, GoldSentence, actor_code, read_sentence

HALVES: Final = ("tune", "check")
_FAULTS_SHOWN: Final = 10
_COLUMNS: Final = ["id", "event", "source", "target"]


def read_gold(path: str | Path) -> list[GoldSentence]:
    """A score over the readable lines alone would mislead, so any bad line is an error."""
    sentences: list[GoldSentence] = []
    faults = []
    for number, line in _lines(path):
        try:
            sentence = read_sentence(_json(line), number)
            if sentences and sentence.kind != sentences[0].kind:
                first = sentences[0]
                raise BadLabel(
                    f"it labels {sentence.kind}, but line {first.line} labels {first.kind}; split the file"
                )
            sentences.append(sentence)
        except BadLabel as fault:
            faults.append(f"{path}:{number}: {fault}")
    _refuse(faults)
    if not sentences:
        raise WirecoderError(f"{path}: it holds no sentence; write one JSON object a line")
    return sentences


def with_actor_labels(sentences: Sequence[GoldSentence], path: str | Path) -> list[GoldSentence]:
    """The sentences, their events coded as a table of id, event, source and target says."""
    rows = [(number, _cells(line)) for number, line in _lines(path) if not line.startswith("#")]
    header = [cell.lower() for cell in rows[0][1]] if rows else []
    if not set(_COLUMNS) <= set(header):
        raise WirecoderError(f"{path}: it has no header; begin it with {', '.join(_COLUMNS)}, parted by tabs")
    columns = [header.index(name) for name in _COLUMNS]
    labelled = list(sentences)
    places: dict[str | None, list[int]] = {}
    for place, sentence in enumerate(sentences):
        places.setdefault(sentence.id, []).append(place)
    faults = []
    for number, row in rows[1:]:
        try:
            if len(row) <= max(columns) or any(row[len(header) :]):
                raise BadLabel(f"it has {len(row)} columns and the header {len(header)}; part them by tabs")
            name, *cells = (row[column] for column in columns)
            found = places.get(name, [])
            if len(found) != 1:
                raise BadLabel(f"{len(found)} gold sentences have the id {name!r:.40}; name exactly one")
            labelled[found[0]] = _with_codes(labelled[found[0]], *cells)
        except BadLabel as fault:
            faults.append(f"{path}:{number}: {fault}")
    _refuse(faults)
    return labelled


def half_of(sentence: GoldSentence) -> str:
    """Counting lines from 0, the even ones are `tune` and the odd ones `check`."""
    return HALVES[(sentence.line - 1) % 2]


def is_held_out(path: str | Path) -> bool:
    """Whether the file's name, such as `plv-check.jsonl`, says that it is for totals only."""
    return Path(path).name.partition(".")[0].endswith("-check")


def _cells(line: str) -> list[str]:
    """Spreadsheets may quote every cell."""
    return [cell.strip().strip('"') for cell in line.split("\t")]


def _with_codes(sentence: GoldSentence, index: str, source: str, target: str) -> GoldSentence:
    events = list(sentence.events)
    if index not in map(str, range(len(events))):
        raise BadLabel(f"the sentence has no event {index!r:.20}; it has {len(events)}, counted from 0")
    event = events[int(index)]
    events[int(index)] = event._replace(
        source=event.source._replace(code=actor_code(source)),
        target=event.target._replace(code=actor_code(target)),
    )
    return sentence._replace(events=tuple(events))


def _json(line: str) -> object:
    try:
        return orjson.loads(line)
    except orjson.JSONDecodeError as error:
        raise BadLabel(
            f"it is not JSON ({error.msg}, column {error.colno}); write one JSON object a line"
        ) from None


def _lines(path: str | Path) -> Iterator[tuple[int, str]]:
    try:
        with open(path, "rb") as stream:
            budget = Budget()
            head, chunks = peek(budget.earning(chunks_of(stream)))
            if unpacker := unpacker_for(head):
                chunks = budget.spending(unpack(unpacker, chunks))
            for number, data in enumerate(lines(as_utf8(chunks, None)[1]), 1):
                if (line := decode_leniently(data).strip("\ufeff\x1a")).strip():
                    yield number, line
    except OSError as error:
        raise WirecoderError(f"{path}: {error.strerror}; name a file that you can read") from None
    except BadFile as error:
        raise WirecoderError(f"{path}: {error}") from None


def _refuse(faults: list[str]) -> None:
    more = len(faults) - _FAULTS_SHOWN
    if faults:
        raise WirecoderError("\n".join(faults[:_FAULTS_SHOWN] + [f"and {more:,} more"] * (more > 0)))
