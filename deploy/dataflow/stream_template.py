"""What the Flex Template runs. Dataflow passes each parameter as --NAME=VALUE, among its own flags."""

import argparse
import shlex
import sys

from wirecoder.cli._main import main

parser = argparse.ArgumentParser(allow_abbrev=False)
parser.add_argument("--kafka_config")
parser.add_argument("--flags", default="")
args, others = parser.parse_known_args()
config = [f"--kafka-config={args.kafka_config}"] if args.kafka_config else []
sys.exit(main(["stream", *others, *config, *shlex.split(args.flags)]))
