"""Run PETRARCH2's own command line: its flags, configuration, XML and event file."""

import argparse
import sys
from pathlib import Path

from wirecoder.errors import WirecoderError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    # A plain argument rather than a subcommand, so that flags may stand on either side of it.
    parser.add_argument("action", choices=["batch"], help="code the input")
    parser.add_argument("-i", "--inputs", metavar="PATH", type=Path, help="an XML file, or a folder of them")
    parser.add_argument("-o", "--outputs", metavar="NAME", help="write evts.NAME")
    parser.add_argument(
        "-c", "--config", type=Path, help="a PETR_config.ini; without one, the default dictionaries are used"
    )
    modes = parser.add_mutually_exclusive_group()
    for short, mode, listed in (
        ("-na", "nullactors", "unknown actors of coded verbs"),
        ("-nv", "nullverbs", "unknown verbs between coded actors"),
    ):
        text = f"list {listed} in {mode}.NAME"
        modes.add_argument(short, f"--{mode}", dest="mode", action="store_const", const=mode, help=text)
    parser.add_argument(
        "--extend", metavar="PATH", action="append", default=[], help="dictionaries that add to the others"
    )


def run(args: argparse.Namespace) -> int:
    from wirecoder.coding.build import build_bundle
    from wirecoder.dictionaries.sources import Selection
    from wirecoder.results.files import writing
    from wirecoder.results.petrarch.batch import output_path, run_batch
    from wirecoder.results.petrarch.events import batch_coder
    from wirecoder.results.petrarch.settings import Settings, configured_inputs, read_settings
    from wirecoder.results.petrarch.stories import xml_files

    settings = read_settings(args.config, _warn) if args.config else Settings()
    settings = settings._replace(mode=args.mode or settings.mode)
    inputs = [args.inputs] if args.inputs else configured_inputs(args.config) if args.config else []
    if not inputs:
        raise WirecoderError("no input is named; pass -i FILE, or set textfile_list in the configuration")
    files = xml_files(inputs)
    path = output_path(args.outputs or settings.output_name, settings.mode)
    coder = batch_coder(build_bundle(Selection(settings.dictionaries, tuple(args.extend)), _warn))
    with writing(path) as stream:
        account = run_batch(coder, files, settings, stream, _warn)
    fates = ", ".join(f"{count:,} {fate}" for fate, count in sorted(account.stories.items()))
    print(f"Stories: {account.stories.total():,} ({fates}). Sentences: {account.sentences:,}.")
    print(f"Rejected records: {account.rejected_records:,}. Rows written to {path}: {account.rows:,}.")
    return 1 if account.unreadable_files else 0


def _warn(message: str) -> None:
    print(message, file=sys.stderr)
