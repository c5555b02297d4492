"""Put stories on a Kafka topic.

They come from files, folders and globs, or from RSS and Atom feeds. With --watch, it keeps looking for more.
"""

import argparse
from pathlib import Path

from wirecoder.cli import _inputs, _kafka, _numbers
from wirecoder.errors import WirecoderError


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "inputs", metavar="INPUT", nargs="+", help="a file, folder, glob or the URL of a feed"
    )
    _kafka.add_broker_flags(parser, required=True)
    parser.add_argument("--topic", required=True, help="the topic of stories, which is created if need be")
    parser.add_argument("--watch", action="store_true", help="send new files and feed entries until stopped")
    parser.add_argument(
        "--interval",
        metavar="SECONDS",
        type=_numbers.positive,
        default=300,
        help="how often --watch polls each feed (default: %(default)s)",
    )
    parser.add_argument("--rate", metavar="N", type=_numbers.positive, help="send at most N stories a second")
    parser.add_argument(
        "--state",
        metavar="FILE",
        type=Path,
        help="where to remember what was sent (for feeds and --watch, by default under ~/.local/state)",
    )
    _inputs.add_input_flags(parser)


def run(args: argparse.Namespace) -> int:
    from wirecoder.kafka.connection import Connection, read_properties
    from wirecoder.pipelines.publish.run import PublishJob, run_publish
    from wirecoder.pipelines.stopping import stop_on_signals

    _kafka.log_progress()
    properties = {}
    if args.kafka_config:
        try:
            properties = read_properties(Path(args.kafka_config).expanduser().read_bytes(), args.kafka_config)
        except OSError as error:
            raise WirecoderError(f"{args.kafka_config}: {error.strerror}; check --kafka-config") from None
    reading = _inputs.read_options_from(args)
    job = PublishJob(args.inputs, args.topic, reading, args.watch, args.interval, args.rate, args.state)
    with stop_on_signals() as stop:
        counts = run_publish(job, Connection(args.kafka, properties), stop)
    print(
        f"Sent {counts['sent']} stories to {args.topic}; "
        f"{counts['repeated']} had been sent before, and {counts['rejected']} were rejected."
    )
    read_nothing = counts["rejected"] and not (counts["sent"] or counts["repeated"])
    return int(not args.watch and bool(counts["failed"] or read_nothing or stop.requested))
