"""Run case frames on text, and show the slots that they fill."""

import argparse
from typing import TYPE_CHECKING

from wirecoder.cli._findings import add_text_flags, show_findings

if TYPE_CHECKING:
    from wirecoder.patterns.extraction import Finding


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--frames", metavar="FILE", action="append", default=[], help="a file of case frames; may be repeated"
    )
    add_text_flags(parser)


def run(args: argparse.Namespace) -> int:
    return show_findings(args, True, _as_json, _as_text)


def _as_json(finding: "Finding") -> dict[str, object]:
    fields = {name: getattr(finding, name) for name in ("type", "slot", "text", "start", "end")}
    return {"frame": finding.rule, **fields, **finding.attributes}


def _as_text(finding: "Finding") -> str:
    type = f" [{finding.type}]" if finding.type else ""
    text = " ".join(finding.text.split())
    return f'{finding.rule}{type} ({finding.attributes["trigger"]}): {finding.slot} = "{text}"'
