"""Score the dictionaries on labelled sentences, and list the misses.

GOLD is JSON Lines, such as {"text": "Peru criticized Chile.", "events": [{"cameo": "111", "source": "Peru",
"target": "Chile"}]}. Held-out sentences count in the totals and are never listed: the check half, a file
named NAME-check.jsonl, and the odd lines of a file of protests or arrests.
"""

import argparse
import json
import sys

from wirecoder.cli._options import add_coding_flags, add_dictionary_flags, bundle_from, options_from
from wirecoder.errors import WirecoderError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("gold", metavar="GOLD", help="a file of labelled sentences, which may be compressed")
    parser.add_argument(
        "--actor-labels", metavar="FILE", help="a table of actor codes for the gold events, parted by tabs"
    )
    parser.add_argument(
        "--half", choices=("tune", "check"), help="only the even or the odd lines, counting from 0"
    )
    parser.add_argument("--totals", action="store_true", help="leave out labels, confusions and misses")
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    add_dictionary_flags(parser)
    add_coding_flags(parser)


def run(args: argparse.Namespace) -> int:
    from wirecoder.coding.story import StoryCoder
    from wirecoder.learning.evaluation.gold import half_of, is_held_out, read_gold, with_actor_labels
    from wirecoder.learning.evaluation.labels import EVENTS
    from wirecoder.learning.evaluation.report import as_json, as_text
    from wirecoder.learning.evaluation.scores import evaluate

    sentences = read_gold(args.gold)
    if args.actor_labels is not None:
        sentences = with_actor_labels(sentences, args.actor_labels)
    sentences = [sentence for sentence in sentences if args.half in (None, half_of(sentence))]
    if not sentences:
        raise WirecoderError(f"{args.gold}: its {args.half} half is empty; add sentences, or drop --half")
    result = evaluate(StoryCoder(bundle_from(args), options_from(args)), sentences)
    totals_only = args.totals or args.half == "check" or is_held_out(args.gold)
    if totals_only and not args.totals:
        print("These sentences are held out, so only the totals are shown.", file=sys.stderr)
    if result.kind != EVENTS:
        result.misses = [miss for miss in result.misses if half_of(miss.sentence) == "tune"]
    if args.json:
        print(json.dumps(as_json(result, totals_only)))
    else:
        print("\n".join(as_text(result, totals_only)))
    return 0
