"""Stories in, records out: the transforms that every job shares, bounded or not."""

import json
import logging
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

import apache_beam as beam
from apache_beam.metrics import Metrics

from wirecoder.coding.build import build_bundle
from wirecoder.coding.options import CodingOptions
from wirecoder.dictionaries.sources import Selection
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.read import read_message
from wirecoder.schemas.records import CodedStory, Rejected, Story
from wirecoder.schemas.tables import STORY_TABLES, rows_by_table
from wirecoder.transforms import files
from wirecoder.transforms.bundles import CoderSource, CoderSupply, publish_bundle
from wirecoder.transforms.tally import OUTCOMES


class CodeStories(beam.PTransform):  # type: ignore[misc]
    """Codes stories: dicts with `text` and optionally `id`, `date`, `title`, `source` and `url`, the
    same as JSON text or bytes, or `Story` records.

    The result has the collections `events`, `issues`, `extractions` and `rejected`, of named tuples, in
    their stories' windows. The dictionaries are compiled here, once, and reach workers as a side input.
    Flink cannot checkpoint one in streaming: give `bundle_path`, a file that every worker can read, and
    they are written there instead.
    """

    def __init__(
        self,
        dictionaries: str | None = None,
        extend: Sequence[str] = (),
        *,
        grammars: Sequence[str] = (),
        frames: Sequence[str] = (),
        keep_unasserted: bool = False,
        require_dyad: bool = False,
        bundle_path: str | None = None,
    ) -> None:
        super().__init__()
        selection = Selection(
            None if dictionaries is None else str(dictionaries), *map(_paths, (extend, grammars, frames))
        )
        bundle = build_bundle(selection, warn=logging.getLogger(__name__).warning)
        options = CodingOptions(keep_unasserted, require_dyad)
        if bundle_path is None:
            self._supply = CoderSupply(options, broadcast=bundle)
        else:
            path = files.absolute(str(bundle_path))
            publish_bundle(bundle, path)
            self._supply = CoderSupply(options, follow=path)

    def expand(self, stories: Any) -> Any:
        return (
            stories
            | "ReadElements" >> beam.Map(_keyed_story)
            | CodeKeyedStories(self._supply)
            | "SortRows" >> beam.FlatMap(_tagged_rows).with_outputs(*STORY_TABLES)
        )


def _paths(given: Any) -> tuple[str, ...]:
    return tuple(map(str, given)) if isinstance(given, list | tuple) else (str(given),)


def _keyed_story(element: Any) -> Any:
    if isinstance(element, Story | Rejected):
        return None, element
    if isinstance(element, str):
        element = element.encode("utf-8", "surrogatepass")
    elif not isinstance(element, bytes):
        fields = dict(element) if isinstance(element, Mapping) else element
        element = json.dumps(fields, default=str).encode()
    return None, read_message(element, "pipeline", ReadOptions())


def _tagged_rows(element: Any) -> Iterator[Any]:
    for table, rows in rows_by_table(element[1]).items():
        for row in rows:
            yield beam.pvalue.TaggedOutput(table, row)


class CodeKeyedStories(beam.PTransform):  # type: ignore[misc]
    """(key, Story or Rejected) to (key, CodedStory). Nothing is shuffled.

    The key is the caller's own. (key, None) passes through as it is.
    """

    def __init__(self, supply: CoderSupply) -> None:
        super().__init__()
        self._supply = supply

    def expand(self, stories: Any) -> Any:
        # A side input each, since Flink reserves network memory for every consumer of one at once.
        for_split, for_code = (
            self._supply.side_inputs(stories.pipeline, f"BundleFor{step}") for step in ("Split", "Code")
        )
        return (
            stories
            | "SplitSentences" >> beam.ParDo(_SplitSentences(self._supply.source), *for_split)
            | "CodeSentences" >> beam.ParDo(_CodeSentences(self._supply.source), *for_code)
        )


class _SplitSentences(beam.DoFn):  # type: ignore[misc]
    def __init__(self, source: CoderSource) -> None:
        self._source = source
        self._stories = Metrics.counter("wirecoder.split", "stories")
        self._sentences = Metrics.counter("wirecoder.split", "sentences")

    def process(self, element: Any, bundle: Any = ()) -> Iterable[Any]:
        key, story = element
        if not isinstance(story, Story):
            return [(key, story, [])]
        sentences = self._source.coder(bundle).split(story)
        self._stories.inc()
        self._sentences.inc(len(sentences))
        return [(key, story, sentences)]


class _CodeSentences(beam.DoFn):  # type: ignore[misc]
    def __init__(self, source: CoderSource) -> None:
        self._source = source
        self._outcomes = {name: Metrics.counter("wirecoder.code", f"stories_{name}") for name in OUTCOMES}
        self._rows = {table: Metrics.counter("wirecoder.code", f"rows_{table}") for table in STORY_TABLES}

    def process(self, element: Any, bundle: Any = ()) -> Iterable[Any]:
        key, story, sentences = element
        if story is None:
            return [(key, None)]
        if isinstance(story, Rejected):
            coded = CodedStory("rejected", 0, [], [], [], [story])
        else:
            coded = self._source.coder(bundle).code_sentences(story, sentences)
        self._outcomes[coded.outcome].inc()
        for table, rows in rows_by_table(coded).items():
            if rows:
                self._rows[table].inc(len(rows))
        return [(key, coded)]
