"""Both passes as one pipeline, for Flink, Dataflow and other runners. Its last step writes the files."""

import json
from collections import Counter
from collections.abc import Iterator
from typing import Any

import apache_beam as beam

from wirecoder.coding.options import CodingOptions
from wirecoder.dictionaries.bundle import Bundle
from wirecoder.errors import WirecoderError
from wirecoder.learning.autoslog.account import Account, sum_accounts
from wirecoder.learning.autoslog.passes import sum_scores
from wirecoder.learning.autoslog.results import pattern_of
from wirecoder.pipelines.learn.job import Job
from wirecoder.pipelines.learn.output import write_patterns
from wirecoder.transforms import files
from wirecoder.transforms.bundles import CoderSupply
from wirecoder.transforms.learn import GatherEvidence, ProposePatterns, ReadBatches, SumEvidence


def build(pipeline: beam.Pipeline, job: Job, bundle: Bundle, account_path: str) -> None:
    supply = CoderSupply(CodingOptions(), broadcast=bundle)
    read = pipeline | "Inputs" >> beam.Create(job.inputs).with_output_types(Any) | ReadBatches(job.reading)
    # One large file would otherwise keep both passes on one worker.
    batches = read.batches | "SpreadBatches" >> beam.Reshuffle()
    first = batches | ProposePatterns(job.study, supply)
    scores = first.scores | "SumScores" >> beam.CombinePerKey(_sum_scores)
    keys = (
        scores
        | "ChoosePatterns" >> beam.FlatMap(_chosen, job.study)
        | "BatchKeys" >> beam.BatchElements(min_batch_size=10_000, max_batch_size=10_000)
    )
    patterns = (
        batches
        | GatherEvidence(job.study, supply, keys)
        | "SumEvidence" >> beam.CombinePerKey(SumEvidence())
        | "FilterPatterns" >> beam.FlatMap(_kept, job.study)
    )
    proposed = scores | beam.combiners.Count.Globally() | "AccountForPatterns" >> beam.Map(_proposed)
    account = (read.account, first.account, proposed) | beam.Flatten() | beam.CombineGlobally(_sum_accounts)
    (
        pipeline
        | "End" >> beam.Impulse()
        | "WriteFiles"
        >> beam.Map(_write, job, account_path, beam.pvalue.AsIter(patterns), beam.pvalue.AsIter(account))
    )


def take_account(path: str) -> Account:
    """What the job's last step left for the launcher."""
    if not files.exists(path):
        raise WirecoderError(
            "the job ended, but left no output; see whether it was cancelled, "
            "and that --out is the same folder on the workers as here"
        )
    with files.open_file(path) as stream:
        counts, reasons, rejections, faults = json.loads(stream.read())
    files.delete([path])
    return Account(Counter(counts), Counter(reasons), rejections, faults)


def _sum_scores(scores: Any) -> Any:
    return tuple(sum_scores(scores))


def _sum_accounts(accounts: Any) -> Any:
    return sum_accounts(accounts)


def _chosen(scored: Any, study: Any) -> Iterator[Any]:
    key, score = scored
    if study.deserves_second_pass(key, sum_scores([score])):
        yield key


def _kept(found: Any, study: Any) -> Iterator[Any]:
    if pattern := pattern_of(study, *found):
        yield pattern


def _proposed(count: Any) -> Any:
    return Account(Counter(proposed=count))


def _write(_: Any, job: Any, account_path: Any, patterns: Any, accounts: Any) -> None:
    account = sum_accounts(accounts)
    write_patterns(job, patterns, account)
    files.replace_file(account_path, json.dumps(list(vars(account).values())).encode())
