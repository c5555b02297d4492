"""The parts of `speed.py` that load wirecoder.

Each runs in a process of its own: a child's peak memory starts from its parent's, so the parent stays small.
"""

import gzip
import itertools
import json
import random
from collections.abc import Iterable, Iterator
from pathlib import Path

from wirecoder.coding.build import build_bundle
from wirecoder.errors import WirecoderError
from wirecoder.feeds.paths import expand
from wirecoder.feeds.read import read_stories
from wirecoder.feeds.records import story_to_json
from wirecoder.parsing import tagging
from wirecoder.parsing.parser import Parser
from wirecoder.pipelines.output import read_accounting, read_table
from wirecoder.schemas.records import Story


def package_form() -> str:
    return "plain" if str(tagging.__file__).endswith(".py") else "compiled"


def write_corpus(inputs: list[str], limit: int | None, copies: int, path: Path) -> tuple[int, int]:
    """One gzipped JSON Lines file in which every story has its own id. Returns its stories and words."""
    stories = words = 0
    with gzip.open(path, "wb", compresslevel=6) as file:
        for _ in range(copies):
            for story in itertools.islice(_stories(expand(inputs)), limit):
                file.write(story_to_json(story._replace(id=str(stories), version=None)) + b"\n")
                stories += 1
                words += len(story.text.split())
    if not stories:
        raise WirecoderError(
            f"{', '.join(inputs)}: no story could be read; name a corpus that backfill reads"
        )
    return stories, words


def write_sample(corpus: Path, size: int, path: Path) -> tuple[int, int]:
    """A seeded draw of the corpus's sentences, as a JSON list. Returns its sentences and words."""
    parser, chance = Parser(build_bundle()), random.Random(0)
    sample: list[str] = []
    sentences = (sentence for story in _stories([corpus]) for sentence in parser.sentences(story.text))
    for seen, sentence in enumerate(sentences):
        if seen < size:
            sample.append(sentence)
        elif (place := chance.randrange(seen + 1)) < size:
            sample[place] = sentence
    path.write_text(json.dumps(sample))
    return len(sample), sum(len(sentence.split()) for sentence in sample)


def words_left_out(out: Path, stories: int) -> int:
    """Those of a backfill's discarded and over-long text, once it is sure that the run saw every story."""
    tally = read_accounting(out)
    if tally is None or tally.stories != stories:
        raise WirecoderError(f"the backfill accounts for {tally and tally.stories} of {stories} stories")
    return sum(len(row.raw.split()) for row in read_table(out, "rejected"))


def _stories(paths: Iterable[Path]) -> Iterator[Story]:
    for path in paths:
        with path.open("rb") as stream:
            for record in read_stories(stream, str(path)):
                if isinstance(record, Story) and not record.withdrawn:
                    yield record
