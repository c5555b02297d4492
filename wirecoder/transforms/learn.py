"""The two passes of AutoSlog, over batches of stories. Each gives partial results, keyed by pattern."""

from collections.abc import Iterable, Iterator
from typing import Any, Final

import apache_beam as beam
from apache_beam.metrics import Metrics
from apache_beam.utils.shared import Shared

from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.reasons import UNREADABLE_FILE
from wirecoder.learning.autoslog.account import SHOWN_REJECTIONS, Account
from wirecoder.learning.autoslog.evidence import Evidence, Observer
from wirecoder.learning.autoslog.passes import Text, first_pass, second_pass
from wirecoder.learning.autoslog.proposals import Proposer
from wirecoder.learning.autoslog.study import Study
from wirecoder.schemas.records import Story
from wirecoder.transforms.bundles import CoderSource, CoderSupply
from wirecoder.transforms.packing import Packer
from wirecoder.transforms.read import Input, read_input
from wirecoder.transforms.tally import Tally

ACCOUNT: Final = "account"
_BATCH_CHARS: Final = 250_000
_BATCH_STORIES: Final = 2000


class ReadBatches(beam.PTransform):  # type: ignore[misc]
    """(Input, whether it is relevant) to packed `batches` of stories, and an `account` for each input."""

    def __init__(self, options: ReadOptions) -> None:
        super().__init__()
        self._options = options

    def expand(self, inputs: Any) -> Any:
        return inputs | beam.ParDo(_Read(self._options)).with_outputs(ACCOUNT, main="batches")


class ProposePatterns(beam.PTransform):  # type: ignore[misc]
    """Batches to `scores`, which are (key, (total, relevant)), and an `account` for each batch."""

    def __init__(self, study: Study, supply: CoderSupply) -> None:
        super().__init__()
        self._study = study
        self._supply = supply

    def expand(self, batches: Any) -> Any:
        bundle = self._supply.side_inputs(batches.pipeline, "Bundle")
        step = _Propose(self._study, self._supply.source)
        return batches | beam.ParDo(step, *bundle).with_outputs(ACCOUNT, main="scores")


class GatherEvidence(beam.PTransform):  # type: ignore[misc]
    """Batches to (key, Evidence), for the patterns in `keys`: a collection of lists of their keys."""

    def __init__(self, study: Study, supply: CoderSupply, keys: Any) -> None:
        super().__init__()
        self._study = study
        self._supply = supply
        self._keys = keys

    def expand(self, batches: Any) -> Any:
        bundle = self._supply.side_inputs(batches.pipeline, "Bundle")
        step = _Gather(self._study, self._supply.source)
        return batches | beam.ParDo(step, beam.pvalue.AsIter(self._keys), *bundle)


class SumEvidence(beam.CombineFn):  # type: ignore[misc]
    def create_accumulator(self) -> Any:
        return None

    def add_input(self, whole: Any, part: Any) -> Any:
        # Beam forbids changing an input, so the first is copied.
        whole = whole or Evidence(part.example)
        whole.add(part)
        return whole

    def merge_accumulators(self, wholes: Any) -> Any:
        merged = None
        for whole in filter(None, wholes):
            merged = self.add_input(merged, whole)
        return merged

    def extract_output(self, whole: Any) -> Any:
        return whole


class UntypedStep(beam.DoFn):  # type: ignore[misc]
    def infer_output_type(self, input_type: Any) -> Any:
        return Any  # Beam would spend a tenth of a second reading bytecode to guess


class _Read(UntypedStep):
    def __init__(self, options: ReadOptions) -> None:
        self._options = options

    def process(self, element: Any) -> Iterator[Any]:
        account, packer = Account(), Packer()
        source, is_relevant = element
        for batch in _batches(_texts(source, is_relevant, self._options, account)):
            yield packer.pack(batch)
        yield beam.pvalue.TaggedOutput(ACCOUNT, account)


def _texts(source: Input, is_relevant: bool, options: ReadOptions, account: Account) -> Iterator[Text]:
    for record in read_input(source, options, Tally(faults=account.faults)):
        if isinstance(record, Story) and not record.withdrawn:
            account.counts["relevant" if is_relevant else "irrelevant"] += 1
            yield Text(record.id, record.text, is_relevant)
        elif isinstance(record, Story):
            account.reasons["withdrawn"] += 1
        elif record.reason != UNREADABLE_FILE:
            if len(account.rejections) < SHOWN_REJECTIONS:
                account.rejections.append(f"{record.origin}: {record.detail}")
            account.reasons[record.reason] += 1


def _batches(texts: Iterable[Text]) -> Iterator[list[Text]]:
    batch, size = [], 0
    for text in texts:
        batch.append(text)
        size += len(text.text)
        if size >= _BATCH_CHARS or len(batch) >= _BATCH_STORIES:
            yield batch
            batch, size = [], 0
    if batch:
        yield batch


def _unpacked(batch: bytes) -> Iterator[Text]:
    return map(Text._make, Packer().unpack(batch))


class _Propose(UntypedStep):
    def __init__(self, study: Study, source: CoderSource) -> None:
        self._proposer = Proposer(study)
        self._source = source

    def process(self, batch: Any, bundle: Any) -> Iterator[Any]:
        account = Account()
        parser = self._source.coder(bundle).reader.parser
        scores = first_pass(parser, self._proposer, _unpacked(batch), account.counts)
        Metrics.counter("wirecoder.learn", "sentences").inc(account.counts["sentences"])
        for key, score in scores.items():
            yield key, tuple(score)
        yield beam.pvalue.TaggedOutput(ACCOUNT, account)


class _Gather(UntypedStep):
    def __init__(self, study: Study, source: CoderSource) -> None:
        self._study = study
        self._source = source
        self._shared = Shared()
        self._observer: Observer | None = None

    def process(self, batch: Any, keys: Any, bundle: Any) -> Iterator[Any]:
        if self._observer is None:
            self._observer = self._shared.acquire(
                lambda: Observer(self._study, [key for some in keys for key in some])
            )
        found = second_pass(self._source.coder(bundle).reader.parser, self._observer, _unpacked(batch))
        Metrics.counter("wirecoder.learn", "occurrences").inc(sum(each.total for each in found.values()))
        yield from found.items()
