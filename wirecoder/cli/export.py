"""Write the events of an output folder as CSV, JSON Lines or a PETRARCH event file.

Each id is written once, in the order of date, story and sentence.
"""

import argparse
import io
import sys
from pathlib import Path

from wirecoder.schemas.tables import TABLES


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="the --out of a backfill or a stream")
    parser.add_argument("--format", choices=("csv", "jsonl", "petrarch"), default="csv", help="default: csv")
    parser.add_argument("--table", choices=tuple(TABLES), default="events", help="default: events")
    parser.add_argument("--out", metavar="FILE", type=Path, help="default: standard output")


def run(args: argparse.Namespace) -> int:
    from wirecoder.results.export import export
    from wirecoder.results.files import writing

    if args.out is None or args.out == Path("-"):
        if isinstance(sys.stdout, io.TextIOWrapper):
            sys.stdout.reconfigure(encoding="utf-8", newline="")
        export(args.folder, args.table, args.format, sys.stdout)
        return 0
    with writing(args.out) as stream:
        count = export(args.folder, args.table, args.format, stream)
    print(f"Wrote {count:,} {'row' if count == 1 else 'rows'} to {args.out}.")
    return 0
