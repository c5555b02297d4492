"""What `annotate` and `extract` share."""

import argparse
import json
import sys
from collections.abc import Callable
from typing import TYPE_CHECKING

from wirecoder.cli._options import add_dictionary_flags, bundle_from
from wirecoder.errors import WirecoderError

if TYPE_CHECKING:
    from wirecoder.patterns.extraction import Finding


def add_text_flags(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", metavar="TEXT", help="one or more sentences")
    parser.add_argument("--json", action="store_true", help="one JSON object a line")
    add_dictionary_flags(parser)


def show_findings(
    args: argparse.Namespace,
    of_frames: bool,
    as_json: Callable[["Finding"], dict[str, object]],
    as_text: Callable[["Finding"], str],
) -> int:
    """The status is 1 if a rule failed on some sentence."""
    from wirecoder.coding.annotator import TextSearch
    from wirecoder.patterns.extraction import RuleSet

    bundle = bundle_from(args)
    kind, flag = ("frames", "--frames") if of_frames else ("grammars", "--grammar")
    if not bundle.files(kind):
        raise WirecoderError(f"there are no {kind} to run; give {flag} FILE, or --extend a folder with some")
    status = shown = 0
    for result in TextSearch(bundle, RuleSet(bundle)).by_sentence(args.text):
        if isinstance(result, WirecoderError):
            print(f"wirecoder: {result}", file=sys.stderr)
            status = 1
            continue
        for finding in result:
            if (finding.slot is not None) == of_frames:
                print(json.dumps(as_json(finding), ensure_ascii=False) if args.json else as_text(finding))
                shown += 1
    if not shown and not status and not args.json:
        print("nothing matched; `wirecoder parse` shows what the rules see", file=sys.stderr)
    return status
