"""Show the shallow parse of text: chunks, clauses, roles and entities."""

import argparse
import json

from wirecoder.cli._options import add_dictionary_flags, bundle_from


def add_arguments(parser: argparse.ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("text", nargs="?", metavar="TEXT")
    source.add_argument("--lines", metavar="FILE", help="parse each line of a file as one sentence")
    parser.add_argument("--json", action="store_true", help="one JSON object for each input line")
    parser.add_argument("--trace", action="store_true", help="also show how each word was tagged")
    add_dictionary_flags(parser)


def run(args: argparse.Namespace) -> int:
    from wirecoder.coding.reader import Reader
    from wirecoder.dictionaries.files import read_source
    from wirecoder.parsing.display import parse_as_json, parse_as_text
    from wirecoder.patterns.entities import Recognizer

    bundle = bundle_from(args)
    reader, recognizer = Reader(bundle), Recognizer(bundle)
    parser = reader.parser
    text = read_source(args.lines).text if args.lines else args.text
    by_line = args.json or args.lines
    for sentence in text.removesuffix("\n").split("\n") if by_line else parser.sentences(text):
        parse = parser.parse(sentence)
        entities = recognizer.entities(parse, reader.mentions.find(parse, 0))
        if args.json:
            print(json.dumps(parse_as_json(parse, entities), ensure_ascii=False))
        else:
            print(parse_as_text(parse, args.trace, entities), end="\n\n")
    return 0
