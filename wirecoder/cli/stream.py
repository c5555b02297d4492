"""Code the stories of a Kafka topic as they arrive.

Records go to Kafka topics at once, and to Parquet files that roll. With no --runner it needs only a broker,
and more processes share the work. Flags that are not listed here go to Beam.
"""

import argparse

from wirecoder.cli import _inputs, _kafka, _numbers, _options
from wirecoder.pipelines.startup import import_beam
from wirecoder.pipelines.stopping import stop_on_signals
from wirecoder.schemas.tables import STORY_TABLES

TAKES_BEAM_FLAGS = True


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--topic", required=True, help="the topic of stories, each a JSON object")
    parser.add_argument("--out", metavar="DIR", required=True, help="the folder of the Parquet tables")
    _kafka.add_sink_flags(parser, STORY_TABLES, required=True)
    parser.add_argument("--group", default="wirecoder", help="the consumer group (default: %(default)s)")
    parser.add_argument(
        "--roll-seconds",
        metavar="N",
        type=_numbers.positive,
        default=900,
        help="write a partition's Parquet files when its oldest row is this old (default: %(default)s)",
    )
    parser.add_argument(
        "--roll-megabytes",
        metavar="N",
        type=_numbers.positive,
        default=64,
        help="or when its rows are this large, before compression (default: %(default)s)",
    )
    _options.add_dictionary_flags(parser)
    _options.add_rule_flags(parser)
    _options.add_coding_flags(parser)
    _inputs.add_input_flags(parser)


def run(args: argparse.Namespace) -> int:
    _kafka.log_progress()
    with stop_on_signals() as stop:
        import_beam()
        from wirecoder.pipelines.stream.job import StreamJob
        from wirecoder.pipelines.stream.run import run_stream
        from wirecoder.transforms.files import absolute
        from wirecoder.transforms.streaming.rolling import RollLimits

        sink = _kafka.sink_from(args, STORY_TABLES)
        assert sink is not None
        job = StreamJob(
            topic=args.topic,
            group=args.group,
            sink=sink,
            out=absolute(args.out),
            limits=RollLimits(args.roll_seconds, int(args.roll_megabytes * 1e6)),
            selection=_options.selection_from(args),
            coding=_options.options_from(args),
            reading=_inputs.read_options_from(args),
        )
        run_stream(job, args.beam_flags, stop)
    return 0
