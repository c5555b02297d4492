"""One bounded pipeline, built once and run in this process for each batch of messages."""

import os
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any

import apache_beam as beam
from apache_beam.runners.portability.fn_api_runner import FnApiRunner
from apache_beam.transforms.environments import EmbeddedPythonEnvironment
from apache_beam.utils.shared import Shared

from wirecoder.dictionaries.bundle import Bundle
from wirecoder.errors import WirecoderError
from wirecoder.kafka.reading import Incoming
from wirecoder.pipelines.launch import local_pipeline
from wirecoder.pipelines.stream.job import StreamJob
from wirecoder.schemas.records import CodedStory
from wirecoder.transforms.bundles import CoderSupply, publish_bundle
from wirecoder.transforms.streaming.messages import CodeMessages


class _Tray:
    """Carries a batch into the pipeline and its records out, so that neither is part of the graph."""

    def __init__(self) -> None:
        self.messages: Sequence[Incoming] = ()
        self.coded: list[tuple[Incoming, CodedStory]] = []


def _take(_: bytes, tray: Shared) -> Iterator[Any]:
    for message in tray.acquire(_Tray).messages:
        yield message, message.value


def _give(element: Any, tray: Shared) -> None:
    tray.acquire(_Tray).coded.append(element)


class BatchPipeline:
    def __init__(self, job: StreamJob, bundle: Bundle, flags: Sequence[str], folder: str) -> None:
        self.version = bundle.version
        path = os.path.join(folder, "bundle")
        publish_bundle(bundle, path)
        # Beam drops what is shared when a pipeline ends, unless someone else holds it.
        self._sink = job.sink
        self._supply = CoderSupply(job.coding, broadcast=path)
        self._supply.source.coder([bundle.to_bytes()])
        handle = Shared()
        self._tray: _Tray = handle.acquire(_Tray)
        with local_pipeline(flags) as pipeline:
            (
                pipeline
                | beam.Impulse()
                | "TakeBatch" >> beam.FlatMap(_take, handle)
                | CodeMessages(job.topic, job.reading, self._supply, job.sink)
                | "GiveRecords" >> beam.Map(_give, handle)
            )
        self._options = pipeline.options
        self._graph = pipeline.to_runner_api(default_environment=EmbeddedPythonEnvironment.default())

    def run(self, messages: Sequence[Incoming], totals: Counter[str]) -> list[tuple[Incoming, CodedStory]]:
        """The messages' records, in order, once Kafka holds them. Beam's counters are added to `totals`."""
        self._tray.messages, self._tray.coded = messages, []
        try:
            result = FnApiRunner().run_via_runner_api(self._graph, self._options)
        except WirecoderError as error:
            # Beam raises a copy, with the step's name added to the message.
            raise (error.__context__ or error) from None
        for counter in result.metrics().query()["counters"]:
            name = counter.key.metric
            totals[f"{name.namespace.removeprefix('wirecoder.')}.{name.name}"] += counter.result
        return sorted(self._tray.coded, key=lambda element: element[0].offset)
