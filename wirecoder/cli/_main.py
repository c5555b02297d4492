"""Finds the command and runs it.

Each public module of this package is a command. It has a docstring, `add_arguments(parser)` and
`run(args) -> int`. One that sets `TAKES_BEAM_FLAGS` gets the flags it does not know as `args.beam_flags`.
"""

import argparse
import importlib
import os
import pkgutil
import sys
from collections.abc import Sequence

from wirecoder import cli
from wirecoder.errors import WirecoderError


def main(argv: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if argv is None else argv)
    parser = _parser(words[0] if words else "")
    args, unknown = parser.parse_known_args(words)
    if unknown and not getattr(args.command, "TAKES_BEAM_FLAGS", False):
        parser.error(f"unrecognized arguments: {' '.join(unknown)}")
    args.beam_flags = unknown
    try:
        status: int = args.command.run(args)
        sys.stdout.flush()
    except WirecoderError as error:
        print(f"wirecoder: {error}", file=sys.stderr)
        return 1
    except BrokenPipeError:
        # The reader, such as `head`, has all it wants. Keep the flush at exit from failing too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except KeyboardInterrupt:
        return 130
    return status


def _parser(first_word: str) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="wirecoder", description="Turn English news into political event and issue records."
    )
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    names = [module.name for module in pkgutil.iter_modules(cli.__path__) if module.name[0] != "_"]
    # Importing only the chosen command keeps start-up short.
    for name in [first_word] if first_word in names else names:
        module = importlib.import_module(f"wirecoder.cli.{name}")
        description = module.__doc__ or ""
        command = commands.add_parser(
            name, help=description.partition("\n")[0], description=description, allow_abbrev=False
        )
        module.add_arguments(command)
        command.set_defaults(command=module)
    return parser
