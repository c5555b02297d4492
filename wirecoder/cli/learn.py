"""Learn extraction patterns from a corpus, and turn the reviewed ones into dictionaries.

With --relevant and --irrelevant it runs AutoSlog-TS, and with --nouns AutoSlog. Mark rows of the patterns.tsv
that it writes, and give that back with --reviewed. Flags that are not listed here go to Apache Beam.
"""

import argparse
import math
import sys
import time
from collections.abc import Callable

from wirecoder.cli import _inputs, _numbers, _options
from wirecoder.errors import WirecoderError
from wirecoder.pipelines.startup import import_beam

TAKES_BEAM_FLAGS = True

_CORPUS_FLAGS = (
    "relevant",
    "irrelevant",
    "nouns",
    "templates",
    "min_freq",
    "min_prob",
    "min_rlogf",
    "workers",
)


def add_arguments(parser: argparse.ArgumentParser) -> None:
    for flag, about in (("--relevant", "stories on the topic"), ("--irrelevant", "similar stories off it")):
        parser.add_argument(
            flag, metavar="PATH", nargs="+", action="extend", help=f"{about}: files, folders, globs or slists"
        )
    parser.add_argument("--out", metavar="DIR", required=True, help="the folder to write to")
    parser.add_argument("--nouns", metavar="FILE", help="learn only patterns that extract these, one a line")
    parser.add_argument(
        "--templates",
        metavar="FILE",
        action="append",
        help="case frame templates to use instead of the 15 that the word `standard` names; may be repeated",
    )
    parser.add_argument(
        "--min-freq", metavar="N", type=_numbers.count, help="keep patterns that occur at least N times"
    )
    parser.add_argument(
        "--min-prob",
        metavar="P",
        type=_up_to(1),
        help="keep patterns with at least this share of their occurrences in relevant stories",
    )
    parser.add_argument(
        "--min-rlogf", metavar="R", type=_up_to(math.inf), help="keep patterns with at least this RlogF"
    )
    parser.add_argument(
        "--reviewed", metavar="FILE", help="instead of learning, convert the marked rows of a patterns.tsv"
    )
    parser.add_argument(
        "--workers", metavar="N", type=_numbers.count, help="processes to use (default: one a core)"
    )
    _options.add_dictionary_flags(parser)
    _inputs.add_input_flags(parser)


def run(args: argparse.Namespace) -> int:
    if args.reviewed is not None:
        if other := next((name for name in _CORPUS_FLAGS if getattr(args, name) is not None), None):
            raise WirecoderError(f"--reviewed learns nothing; drop --{other.replace('_', '-')}")
        return _convert(args)
    if not args.relevant or not (args.irrelevant or args.nouns):
        raise WirecoderError(
            "give --relevant with --irrelevant (AutoSlog-TS) or with --nouns (AutoSlog), or give --reviewed"
        )
    return _learn(args)


def _learn(args: argparse.Namespace) -> int:
    started = time.monotonic()
    import_beam()
    from wirecoder.learning.autoslog.nouns import read_nouns
    from wirecoder.learning.autoslog.scores import Filters
    from wirecoder.learning.autoslog.study import Study
    from wirecoder.learning.autoslog.templates import load_templates
    from wirecoder.pipelines.launch import beam_options, is_dry_run
    from wirecoder.pipelines.learn import summary
    from wirecoder.pipelines.learn.inputs import labelled_inputs
    from wirecoder.pipelines.learn.job import Job
    from wirecoder.pipelines.learn.run import run_learn
    from wirecoder.transforms.files import absolute

    options = beam_options(args.beam_flags)
    study = Study(
        load_templates(args.templates or ()),
        None if args.nouns is None else read_nouns(args.nouns),
        Filters(args.min_freq or 1, args.min_prob or 0.0, args.min_rlogf or 0.0),
    )
    out = absolute(args.out)
    inputs = labelled_inputs(args.relevant, args.irrelevant or (), out, is_dry_run(options))
    job = Job(inputs, out, study, _inputs.read_options_from(args))
    account = run_learn(job, _options.bundle_from(args), options, args.beam_flags, args.workers)
    if account is None:
        print("The job was built, and not run.")
        return 0
    for line in summary.warnings(job, account):
        print(line, file=sys.stderr)
    if not job.empty_sides(account):
        print(summary.summary(account, args.out, time.monotonic() - started), flush=True)
    failures = summary.failures(job, account)
    for line in failures:
        print(f"wirecoder: {line}", file=sys.stderr)
    return 1 if failures else 0


def _convert(args: argparse.Namespace) -> int:
    import_beam()
    from wirecoder.coding.reader import Reader
    from wirecoder.dictionaries.files import read_source
    from wirecoder.learning.autoslog.review import KEPT_FRAMES_FILE, VERBS_FILE, review
    from wirecoder.pipelines.launch import beam_options
    from wirecoder.pipelines.learn.output import write_review
    from wirecoder.pipelines.learn.run import writing_to
    from wirecoder.transforms.files import absolute

    beam_options(args.beam_flags)
    if args.reviewed.lower().endswith((".xlsx", ".xls", ".ods", ".numbers")):
        raise WirecoderError(f"{args.reviewed}: workbooks are not read; save the sheet as CSV or TSV")
    result = review(read_source(args.reviewed), Reader(_options.bundle_from(args)))
    with writing_to(args.out):
        write_review(absolute(args.out), result)
    folder = args.out.rstrip("/")
    if result.coded:
        print(f"Patterns with a code: {result.coded:,}. Use them with --extend {folder}/{VERBS_FILE}")
    if result.named:
        print(
            f"Patterns with a slot name: {result.named:,}. Use them with --frames {folder}/{KEPT_FRAMES_FILE}"
        )
    return 0


def _up_to(most: float) -> Callable[[str], float]:
    def number(text: str) -> float:
        if not 0 <= float(text) <= most:
            span = "up" if most == math.inf else f"to {most}"
            raise argparse.ArgumentTypeError(f"{text!r} is not a number from 0 {span}")
        return float(text)

    return number
