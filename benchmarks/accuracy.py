"""Accuracy on the public gold sets, as totals, or a random sample of events to read.

The PLOVER set comes as a tune file and a check file. Of the protest and police files, the even lines,
counting from 0, are for tuning, and so are the Reuters stories with even ids. `docs/tools.md` defines the
scores.
"""

import argparse
import gzip
import os
import random
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Final

from wirecoder.cli._numbers import count
from wirecoder.cli._options import add_dictionary_flags, bundle_from
from wirecoder.coding.story import StoryCoder
from wirecoder.errors import WirecoderError
from wirecoder.feeds.read import read_stories
from wirecoder.learning.evaluation.gold import HALVES, half_of, read_gold, with_actor_labels
from wirecoder.learning.evaluation.report import event_line, percent
from wirecoder.learning.evaluation.scores import Share, evaluate
from wirecoder.learning.lines import one_line
from wirecoder.schemas.records import Event, Story

ACTOR_LABELS: Final = Path(__file__).parent / "labels" / "plv-tune-actors.tsv"
WORLD: Final = "news/world-2012-2020.jsonl.gz"
PRESENCE_FILES: Final = {"Protest": "protest-sentences.jsonl", "Arrest": "police-sentences.jsonl.gz"}
CONFLICT_IN_EARNINGS: Final = "Earnings stories with roots 14-20"
TOPICS: Final = re.compile(rb'NEWID="(\d+)">.*?<TOPICS>(.*?)</TOPICS>', re.DOTALL)

# By the name of the figure, then by "tune", "check" or "all".
Figures = dict[str, dict[str, Share | float | None]]


def event_figures(coder: StoryCoder, data: Path) -> Figures:
    tune = evaluate(coder, with_actor_labels(read_gold(data / "gold/plv-tune.jsonl"), ACTOR_LABELS))
    check = evaluate(coder, read_gold(data / "gold/plv-check.jsonl"))
    return {
        "Root macro-F1": {"tune": tune.macro_f1, "check": check.macro_f1},
        "Whole-event rate": {"tune": tune.shares["whole_events"], "check": check.shares["whole_events"]},
        "Actor codes (model-labelled)": {"tune": tune.shares["actor_codes"]},
    }


def presence_figures(coder: StoryCoder, data: Path, name: str) -> Figures:
    gold = read_gold(data / "gold" / PRESENCE_FILES[name])
    results = {half: evaluate(coder, [s for s in gold if half_of(s) == half]) for half in HALVES}
    return {
        f"{name} {score}": _with_total({half: result.shares[score] for half, result in results.items()})
        for score in ("precision", "recall")
    }


def earnings_figures(coder: StoryCoder, data: Path) -> Figures:
    """Company results hold no political conflict, so each such event is a false alarm."""
    shares = {half: Share() for half in HALVES}
    for story in _earnings_stories(data / "news/reuters21578"):
        is_conflict = any("14" <= event.cameo_root <= "20" for event in coder.code(story).events)
        shares[HALVES[int(story.id) % 2]].count(is_conflict)
    return {CONFLICT_IN_EARNINGS: _with_total(shares)}


def sample_events(
    coder: StoryCoder, corpus: Path, size: int, seed: int, remainders: range
) -> tuple[int, list[tuple[int, Event]]]:
    """How many events there are, and a sample, each with its story's line from 0."""
    events = []
    for story in _stories(corpus):
        line = int(story.origin.rpartition(":")[2]) - 1
        if line % 10 in remainders:
            events += [(line, event) for event in coder.code(story).events]
    return len(events), random.Random(seed).sample(events, min(size, len(events)))


def _with_total(halves: dict[str, Share]) -> dict[str, Share | float | None]:
    shares = halves.values()
    return {**halves, "all": Share(sum(share.right for share in shares), sum(share.of for share in shares))}


def _earnings_stories(folder: Path) -> Iterator[Story]:
    paths = sorted(folder.glob("reut2-*.sgm.gz"))
    if not paths:
        raise WirecoderError(f"{folder} has no reut2-*.sgm.gz; check the folder of public data")
    for path in paths:
        records = TOPICS.findall(gzip.decompress(path.read_bytes()))
        wanted = {number.decode() for number, topics in records if b"<D>earn</D>" in topics}
        yield from (story for story in _stories(path) if story.id in wanted)


def _stories(path: Path) -> Iterator[Story]:
    with path.open("rb") as stream:
        yield from (record for record in read_stories(stream, path.name) if isinstance(record, Story))


def _cell(value: Share | float | None) -> str:
    if isinstance(value, Share):
        return f"{percent(value)} ({value.right}/{value.of})"
    return "-" if value is None else f"{value:.1f}"


def _print_figures(coder: StoryCoder, data: Path) -> None:
    figures = event_figures(coder, data)
    for name in PRESENCE_FILES:
        figures |= presence_figures(coder, data, name)
    figures |= earnings_figures(coder, data)
    columns = (*HALVES, "all")
    rows = [(name, *(_cell(values.get(column)) for column in columns)) for name, values in figures.items()]
    for name, *cells in [("", *columns), *rows]:
        print((f"{name:<36}" + "".join(f"{cell:<20}" for cell in cells)).rstrip())


def _print_sample(events: Iterable[tuple[int, Event]]) -> None:
    for number, (line, event) in enumerate(events, 1):
        print(f"{number}. story {line}, {event.story_date}: {one_line(event.sentence)}")
        print(f"    {event_line(event)}{' historical' * event.historical}")


def main() -> None:
    flags = argparse.ArgumentParser(description=__doc__)
    flags.add_argument(
        "--data", type=Path, default=os.environ.get("WIRECODER_DATA") or None, help="default: $WIRECODER_DATA"
    )
    flags.add_argument("--sample", metavar="N", type=count, help="print N events of the world corpus instead")
    flags.add_argument("--seed", type=int, default=0, help="of the sample (default: 0)")
    part = flags.add_mutually_exclusive_group()
    part.add_argument(
        "--held-out", action="store_true", help="sample stories whose line, from 0, ends in 5 to 9"
    )
    part.add_argument("--tuning", action="store_true", help="sample the other stories")
    add_dictionary_flags(flags)
    args = flags.parse_args()
    if args.data is None:
        flags.error("set WIRECODER_DATA to the folder of public data, or give --data")
    if args.sample is None and (args.held_out or args.tuning):
        flags.error("--held-out and --tuning choose the stories of --sample; give that too")
    coder = StoryCoder(bundle_from(args))
    if args.sample is None:
        _print_figures(coder, args.data)
        return
    remainders = range(5 if args.held_out else 0, 5 if args.tuning else 10)
    total, events = sample_events(coder, args.data / WORLD, args.sample, args.seed, remainders)
    print(f"{len(events):,} of {total:,} events, seed {args.seed}")
    _print_sample(events)


if __name__ == "__main__":
    try:
        main()
    except (WirecoderError, FileNotFoundError) as error:
        sys.exit(str(error))
