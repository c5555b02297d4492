"""Give edited dictionaries to a stream that runs on a cluster.

Name the dictionaries, grammars and frames as you would to `stream`. If they have an error, nothing changes.
"""

import argparse

from wirecoder.cli import _options
from wirecoder.pipelines.startup import import_beam

TAKES_BEAM_FLAGS = True


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--out", metavar="DIR", required=True, help="the --out of the running stream")
    _options.add_dictionary_flags(parser)
    _options.add_rule_flags(parser)


def run(args: argparse.Namespace) -> int:
    import_beam()
    from wirecoder.pipelines.launch import beam_options
    from wirecoder.pipelines.stream.reloading import republish

    beam_options(args.beam_flags)  # they hold the settings of remote file systems
    bundle = _options.bundle_from(args)
    if republish(bundle, args.out):
        print(f"Published dictionary version {bundle.version}. Workers switch to it within seconds.")
    else:
        print(f"Dictionary version {bundle.version} is in use already.")
    return 0
