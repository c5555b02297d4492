"""Flags of the commands that read stories."""

import argparse

from wirecoder.feeds.options import DATE_ORDERS, ReadOptions

_COLUMNS = ("text", "id", "date", "title", "source", "url")


def add_input_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading stories")
    for part in _COLUMNS:
        group.add_argument(
            f"--{part}-column", metavar="NAME", help=f"the column or JSON field that holds the story's {part}"
        )
    group.add_argument("--date-order", choices=DATE_ORDERS, help="how to read dates such as 01/02/2024")
    group.add_argument(
        "--encoding",
        metavar="NAME",
        type=_encoding,
        help="the encoding of files that are not in UTF-8, UTF-16 or Windows-1252",
    )


def read_options_from(args: argparse.Namespace) -> ReadOptions:
    return ReadOptions(*(getattr(args, name) for name in ReadOptions._fields))


def _encoding(name: str) -> str:
    try:
        b"text".decode(name, "replace")
    except (LookupError, ValueError):
        raise argparse.ArgumentTypeError(f"{name!r} is no encoding; try cp1250, mac-roman or cp437") from None
    return name
