"""Run CPSL grammars on text, and show the annotations that they make."""

import argparse
import json
from typing import TYPE_CHECKING

from wirecoder.cli._findings import add_text_flags, show_findings

if TYPE_CHECKING:
    from wirecoder.patterns.extraction import Finding


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--grammar", metavar="FILE", action="append", default=[], help="a CPSL grammar; several run in order"
    )
    add_text_flags(parser)


def run(args: argparse.Namespace) -> int:
    return show_findings(args, False, _as_json, _as_text)


def _as_json(finding: "Finding") -> dict[str, object]:
    return {name: getattr(finding, name) for name in ("type", "start", "end", "text", "attributes", "rule")}


def _as_text(finding: "Finding") -> str:
    pairs = [f" {name}={json.dumps(value, ensure_ascii=False)}" for name, value in finding.attributes.items()]
    text = " ".join(finding.text.split())
    return f'{finding.type} {finding.start}-{finding.end} "{text}"{"".join(pairs)} (rule {finding.rule})'
