"""Turn plain-English definitions into lexical entries, case frames and verb patterns.

For example: wirecoder define --headword shell "If an army shells a town, it fires heavy guns at it".
With --out, the rules are written to a folder that --extend loads.
"""

from __future__ import annotations

import argparse
import json
import os
import sys
from pathlib import Path
from typing import TYPE_CHECKING

from wirecoder.cli._options import add_dictionary_flags, bundle_from
from wirecoder.dictionaries.bundle import Bundle
from wirecoder.dictionaries.faults import Fault
from wirecoder.errors import WirecoderError
from wirecoder.learning.definitions.entries import Definition, Entry

if TYPE_CHECKING:
    from wirecoder.learning.definitions.words import Words


def add_arguments(parser: argparse.ArgumentParser) -> None:
    source = parser.add_mutually_exclusive_group(required=True)
    source.add_argument("definition", nargs="?", metavar="DEFINITION", help="one sentence")
    source.add_argument("--file", help="a definition a line: HEADWORD | DEFINITION [| GRAMMAR] [| CAMEO]")
    parser.add_argument("--headword", metavar="W", help="the word or phrase that DEFINITION defines")
    parser.add_argument(
        "--gram", metavar="CODE", default="", help="its grammar code, such as \"VB with 'for'\""
    )
    parser.add_argument("--cameo", metavar="CODE", default="", help="the event that it names, such as 194")
    output = parser.add_mutually_exclusive_group()
    output.add_argument("--json", action="store_true", help="print one JSON object for each definition")
    output.add_argument("--tfs", action="store_true", help="print typed feature structures")
    parser.add_argument("--out", metavar="DIR", help="write the rules to this folder, for --extend")
    add_dictionary_flags(parser)


def run(args: argparse.Namespace) -> int:
    from wirecoder.dictionaries.files import read_source
    from wirecoder.learning.definitions.files import read_entries
    from wirecoder.learning.definitions.templates import parse_definition
    from wirecoder.learning.definitions.words import Words
    from wirecoder.parsing.parser import Parser

    _check_flags(args)
    if args.out is not None:
        # New rules must not rest on those that they replace.
        args.extend = [path for path in args.extend if os.path.realpath(path) != os.path.realpath(args.out)]
    bundle = bundle_from(args)
    words = Words(Parser(bundle).lexicon)
    faults: list[Fault] = []
    if args.file is None:
        entries = [parse_definition(Definition(args.headword, args.definition, args.gram, args.cameo), words)]
    else:
        entries = read_entries(read_source(args.file), words, faults.append)
    # The files come first, so that a reader that stops early, such as `head`, cannot lose them.
    if args.out is not None and not faults:
        _write_rules(entries, words, bundle, args)
    _print_entries(entries, args)
    for fault in faults:
        print(fault, file=sys.stderr)
    if args.out is not None and faults:
        raise WirecoderError(f"nothing was written to {args.out}; correct the lines above first")
    return 1 if faults else 0


def _check_flags(args: argparse.Namespace) -> None:
    if args.file is None and args.headword is None:
        raise WirecoderError("the definition has no headword; name the defined word with --headword")
    if args.file is not None and (args.headword or args.gram or args.cameo):
        raise WirecoderError(
            "--headword, --gram and --cameo are for one definition; with --file, put them on each line"
        )


def _print_entries(entries: list[Entry], args: argparse.Namespace) -> None:
    from wirecoder.learning.definitions.display import as_json, as_template
    from wirecoder.learning.definitions.structures import as_structure, write_structure

    for number, entry in enumerate(entries):
        if args.json:
            print(json.dumps(as_json(entry), ensure_ascii=False))
        else:
            text = write_structure(as_structure(entry)) if args.tfs else as_template(entry)
            print(f"\n{text}" if number else text)


def _write_rules(entries: list[Entry], words: Words, bundle: Bundle, args: argparse.Namespace) -> None:
    from wirecoder.dictionaries.compiled import Dictionaries
    from wirecoder.learning.definitions.rule_files import rule_texts, write_rule_files

    def note(entry: Entry, message: str) -> None:
        place = f"{args.file}:{entry.definition.line}: " if args.file else ""
        print(f"{place}note: {message}", file=sys.stderr)

    texts = rule_texts(entries, words, Dictionaries(bundle), note)
    name = Path(args.file).stem if args.file else args.headword
    paths = write_rule_files(Path(args.out), name, texts)
    for message in [f"wrote {path}" for path in paths] or [
        "the definitions yield no rule, so none was written"
    ]:
        print(message, file=sys.stderr)
