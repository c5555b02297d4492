"""List every fault in dictionaries, grammars and frames, with file, line and remedy.

A file or folder at PATH is checked as --extend would load it, and a PETR_config.ini as --dictionaries
would. Errors and warnings make the exit status 1; notes do not.
"""

import argparse
from collections import Counter
from pathlib import Path

from wirecoder.cli._options import add_dictionary_flags, add_rule_flags, selection_from
from wirecoder.coding.build import find_faults
from wirecoder.dictionaries.faults import Fault
from wirecoder.dictionaries.sources import DATA, Selection, is_config, read_path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="PATH", nargs="?", help="a file, a folder or a PETR_config.ini")
    add_dictionary_flags(parser)
    add_rule_flags(parser)


def run(args: argparse.Namespace) -> int:
    selection = selection_from(args)
    faults = find_faults(selection) if args.path is None else _faults_of(args.path, selection)
    for fault in faults:
        print(fault)
    counts = Counter(fault.severity for fault in faults)
    totals = [f"{counts[name]} {name}{'s' * (counts[name] != 1)}" for name in ("error", "warning", "note")]
    print(", ".join(totals) if faults else "no faults")
    return 1 if counts["error"] or counts["warning"] else 0


def _faults_of(path: str, selection: Selection) -> list[Fault]:
    if is_config(path) and selection.dictionaries is None:
        selection = selection._replace(dictionaries=path)
    else:
        selection = selection._replace(extend=(*selection.extend, path))
    own = {source.path for _, source in read_path(path, 0, None)}
    return [
        fault for fault in find_faults(selection) if fault.path in own or DATA not in Path(fault.path).parents
    ]
