"""Flags that several commands share."""

import argparse
import datetime
import sys

from wirecoder.coding.options import CodingOptions
from wirecoder.dictionaries.bundle import Bundle
from wirecoder.dictionaries.sources import Selection


def add_dictionary_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--dictionaries", metavar="PATH", help="a folder or PETR_config.ini that replaces the defaults"
    )
    parser.add_argument(
        "--extend",
        metavar="PATH",
        action="append",
        default=[],
        help="a file or folder that adds to the dictionaries and wins over them; may be repeated",
    )


def add_rule_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--grammar", metavar="FILE", action="append", default=[], help="a CPSL grammar")
    parser.add_argument("--frames", metavar="FILE", action="append", default=[], help="a file of case frames")


def add_coding_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--keep-unasserted", action="store_true", help="keep negated and hypothetical acts, marked as such"
    )
    parser.add_argument(
        "--require-dyad", action="store_true", help="keep only events whose source and target are both coded"
    )


def selection_from(args: argparse.Namespace) -> Selection:
    return Selection(
        dictionaries=args.dictionaries,
        extend=tuple(args.extend),
        grammars=tuple(getattr(args, "grammar", ())),
        frames=tuple(getattr(args, "frames", ())),
    )


def options_from(args: argparse.Namespace) -> CodingOptions:
    return CodingOptions(keep_unasserted=args.keep_unasserted, require_dyad=args.require_dyad)


def bundle_from(args: argparse.Namespace) -> Bundle:
    """Compile or fetch the bundle that the flags select, and warn of its faults."""
    from wirecoder.coding.build import build_bundle

    return build_bundle(selection_from(args), warn=lambda message: print(message, file=sys.stderr))


def iso_date(text: str) -> datetime.date:
    try:
        return datetime.date.fromisoformat(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a date; write it as YYYY-MM-DD") from None
