"""Code text at once and print its events."""

import argparse
import sys

from wirecoder.cli._options import add_coding_flags, add_dictionary_flags, bundle_from, iso_date, options_from
from wirecoder.schemas.records import Event


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("text", metavar="TEXT", help="a sentence or a story; - reads standard input")
    parser.add_argument("--date", type=iso_date, help="the story's date, as YYYY-MM-DD")
    parser.add_argument("--explain", action="store_true", help="show the phrases and dictionary lines used")
    parser.add_argument("--json", action="store_true", help="one event a line, with every column")
    add_dictionary_flags(parser)
    add_coding_flags(parser)


def run(args: argparse.Namespace) -> int:
    import json

    from wirecoder.coding.coder import story_of
    from wirecoder.coding.explain import explain
    from wirecoder.coding.story import StoryCoder

    story = story_of(sys.stdin.read() if args.text == "-" else args.text, args.date)
    reasons: dict[str, list[str]] = {}
    coder = StoryCoder(bundle_from(args), options_from(args))
    coded = coder.code(story, lambda event, dyad: reasons.update({event.event_id: explain(event, dyad)}))
    for event in coded.events:
        lines = reasons[event.event_id] if args.explain else []
        if args.json:
            print(json.dumps(event._asdict() | ({"explanation": lines} if lines else {}), default=str))
        else:
            print("\n    ".join([_headline(event), *lines]))
    for row in coded.rejected:
        place = "the story" if row.sentence_index is None else f"sentence {row.sentence_index + 1}"
        print(f"{place}: {row.reason}: {row.detail}", file=sys.stderr)
    if not coded.events:
        print("no events", file=sys.stderr)
    return 0


def _headline(event: Event) -> str:
    from wirecoder.schemas.cameo import event_type

    notes = [str(event.event_date or ""), event.place_name or "", "historical" * event.historical]
    notes += [
        f"{count} {name}" for name, count in [("killed", event.killed), ("injured", event.injured)] if count
    ]
    notes.append("" if event.modality == "asserted" else event.modality)
    name = event_type(event.cameo).name or ""
    line = f"{event.source_code or '?'} -> {event.target_code or '?'}  {event.cameo} {name}"
    return f"{line}  [{', '.join(filter(None, notes))}]" if any(notes) else line
