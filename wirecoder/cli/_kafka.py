"""Flags of the commands that use Kafka."""

import argparse
import logging
from collections.abc import Iterable
from typing import TYPE_CHECKING

from wirecoder.errors import WirecoderError

if TYPE_CHECKING:
    from wirecoder.transforms.kafka_sink import KafkaSink


def add_broker_flags(parser: argparse.ArgumentParser, required: bool) -> None:
    parser.add_argument(
        "--kafka", metavar="HOST:PORT", required=required, help="one or more brokers, joined by commas"
    )
    parser.add_argument(
        "--kafka-config",
        metavar="FILE",
        help="librdkafka settings, such as SASL and TLS, as name=value lines",
    )


def add_sink_flags(parser: argparse.ArgumentParser, tables: Iterable[str], required: bool = False) -> None:
    add_broker_flags(parser, required)
    for table in tables:
        parser.add_argument(
            f"--{table}-topic", metavar="TOPIC", help=f"the topic for {table} (default: {table})"
        )


def sink_from(args: argparse.Namespace, tables: Iterable[str]) -> "KafkaSink | None":
    chosen = {table: getattr(args, f"{table}_topic") for table in tables}
    if args.kafka is None:
        if args.kafka_config or any(chosen.values()):
            raise WirecoderError("--kafka-config and the topic flags need a broker; add --kafka HOST:PORT")
        return None
    from wirecoder.transforms.kafka_sink import Broker, KafkaSink

    topics = {table: topic or table for table, topic in chosen.items()}
    return KafkaSink(Broker.at(args.kafka, args.kafka_config), topics)


def log_progress() -> None:
    """A command that runs for days says on standard error what it does."""
    logging.basicConfig(format="%(asctime)s %(levelname)s %(message)s", datefmt="%Y-%m-%d %H:%M:%S")
    logging.getLogger("wirecoder").setLevel(logging.INFO)
