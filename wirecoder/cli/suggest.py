"""Rank the unknown actors and uncoded verbs of a corpus, as dictionary lines with example sentences.

Every line is commented out, so the output loads through --extend as it is and changes nothing until edited.
"""

import argparse
import os
import sys
from collections.abc import Mapping
from pathlib import Path

from wirecoder.cli import _inputs, _numbers, _options
from wirecoder.errors import WirecoderError
from wirecoder.pipelines.startup import import_beam
from wirecoder.schemas.records import Story

_KINDS = ("actors", "verbs")


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "inputs", metavar="INPUT", nargs="+", help="a file, folder or glob; also gs:// or s3://"
    )
    parser.add_argument(
        "--out",
        metavar="DIR",
        help="write suggested.actors.txt and suggested.verbs.txt there, and print none",
    )
    parser.add_argument("--only", choices=_KINDS, help="one of the two lists")
    parser.add_argument(
        "--top", metavar="N", type=_numbers.count, default=100, help="entries in each list (default: 100)"
    )
    parser.add_argument(
        "--min-stories",
        metavar="N",
        type=_numbers.count,
        default=1,
        help="leave out what fewer stories have (default: 1)",
    )
    _options.add_dictionary_flags(parser)
    _inputs.add_input_flags(parser)


def run(args: argparse.Namespace) -> int:
    import_beam()
    from wirecoder.learning.suggestions.survey import Survey
    from wirecoder.transforms.read import find_inputs, read_input
    from wirecoder.transforms.tally import Tally

    kinds = [args.only] if args.only else _KINDS
    inputs = find_inputs(args.inputs)
    paths = {} if args.out is None else {kind: _free_path(args.out, kind) for kind in kinds}
    survey, tally = Survey(_options.bundle_from(args)), Tally()
    first_rejection = ""
    for source in inputs:
        for record in read_input(source, _inputs.read_options_from(args), tally):
            if not isinstance(record, Story):
                first_rejection = first_rejection or f"{record.origin}: {record.detail}"
            elif not record.withdrawn:
                survey.add(record)
    if not survey.stories:
        raise WirecoderError(f"no story could be read; {first_rejection or 'the input is empty'}")
    writers = {"actors": survey.actors_file, "verbs": survey.verbs_file}
    _deliver({kind: writers[kind](args.top, args.min_stories) for kind in kinds}, paths)
    rejected = tally.counts["read"] - tally.counts["readable"]
    note = f" Rejected: {rejected:,}, first {first_rejection}" if rejected else ""
    print(f"Stories read: {survey.stories:,}.{note}", file=sys.stderr)
    for fault in tally.faults:
        print(f"wirecoder: {fault}", file=sys.stderr)
    return 1 if tally.faults else 0


def _free_path(folder: str, kind: str) -> Path:
    """Checked before the corpus is read, which may take long."""
    path = Path(folder, f"suggested.{kind}.txt")
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise WirecoderError(f"{folder}: {error.strerror}; name a folder that you can write to") from None
    if not os.access(path.parent, os.W_OK):
        raise WirecoderError(f"{folder}: it is read-only; name a folder that you can write to")
    if os.path.lexists(path):
        raise WirecoderError(f"{path} is already there and may hold your edits; rename it, or change --out")
    return path


def _deliver(texts: Mapping[str, str], paths: Mapping[str, Path]) -> None:
    if not paths:
        print("\n".join(texts.values()), end="")
    for kind, path in paths.items():
        try:
            with path.open("x", encoding="utf-8") as file:
                file.write(texts[kind])
        except OSError as error:
            raise WirecoderError(f"{path}: {error.strerror}; name a folder that you can write to") from None
        print(f"Wrote {path}.", file=sys.stderr)
