"""Code an archive of stories into Parquet tables.

Run the same command again to resume it, or name new input to add to the folder. Flags that are not listed
here go to Apache Beam, such as --runner=FlinkRunner.
"""

import argparse
import sys
import time

from wirecoder.cli import _inputs, _kafka, _numbers, _options
from wirecoder.pipelines.startup import import_beam
from wirecoder.schemas.tables import STORY_TABLES, TABLES

TAKES_BEAM_FLAGS = True


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "inputs", metavar="INPUT", nargs="+", help="a file, folder or glob; also gs:// or s3://"
    )
    parser.add_argument("--out", metavar="DIR", required=True, help="the folder of the tables")
    parser.add_argument(
        "--workers", metavar="N", type=_numbers.count, help="processes to use (default: one a core)"
    )
    parser.add_argument("--overwrite", action="store_true", help="replace the output of earlier backfills")
    parser.add_argument(
        "--one-a-day", action="store_true", help="also merge the reports of each incident, into `incidents`"
    )
    _options.add_dictionary_flags(parser)
    _options.add_rule_flags(parser)
    _options.add_coding_flags(parser)
    _inputs.add_input_flags(parser)
    _kafka.add_sink_flags(parser, tuple(TABLES))


def run(args: argparse.Namespace) -> int:
    started = time.monotonic()
    import_beam()
    from wirecoder.pipelines.backfill import summary
    from wirecoder.pipelines.backfill.job import Job
    from wirecoder.pipelines.backfill.run import job_inputs, run_backfill
    from wirecoder.pipelines.launch import beam_options
    from wirecoder.transforms.files import absolute

    options = beam_options(args.beam_flags)
    out = absolute(args.out)
    inputs = job_inputs(args.inputs, out, options)
    bundle = _options.bundle_from(args)
    job = Job(
        inputs=inputs,
        out=out,
        dictionary_version=bundle.version,
        coding=_options.options_from(args),
        reading=_inputs.read_options_from(args),
        one_a_day=args.one_a_day,
        overwrite=args.overwrite,
        sink=_kafka.sink_from(args, tuple(TABLES) if args.one_a_day else STORY_TABLES),
    )
    outcome = run_backfill(job, bundle, options, args.beam_flags, args.workers)
    if outcome is None:
        print("The job was built, and not run.")
        return 0
    for line in summary.warnings(outcome.run):
        print(line, file=sys.stderr)
    if outcome.run.counts["readable"] or not args.overwrite:
        print(summary.summary(outcome, args.out, time.monotonic() - started), flush=True)
    failures = summary.failures(outcome.run, args.out, args.overwrite)
    for line in failures:
        print(f"wirecoder: {line}", file=sys.stderr)
    return 1 if failures else 0
