"""Sends records to Kafka from any worker."""

from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

from apache_beam.utils.shared import Shared

from wirecoder.errors import WirecoderError
from wirecoder.kafka.connection import Connection, read_properties
from wirecoder.kafka.records import message_of
from wirecoder.kafka.sender import Sender
from wirecoder.kafka.topics import ensure_topics
from wirecoder.transforms import files


class Broker(NamedTuple):
    """All that a job holds of a cluster. Each worker reads the secrets for itself, from `config_path`."""

    servers: str
    config_path: str | None = None

    @classmethod
    def at(cls, servers: str, config_path: str | None) -> "Broker":
        return cls(servers, config_path and files.absolute(config_path))

    def connect(self) -> Connection:
        if not self.config_path:
            return Connection(self.servers)
        try:
            with files.open_file(self.config_path) as stream:
                data = stream.read()
        except (OSError, ValueError) as error:
            raise WirecoderError(
                f"{self.config_path}: cannot read --kafka-config: {error}. "
                "Put it where the launcher and every worker can read it."
            ) from None
        return Connection(self.servers, read_properties(data, self.config_path))


class KafkaSink:
    """Copies of one sink share one producer in each process."""

    def __init__(self, broker: Broker, topics: Mapping[str, str]) -> None:
        self.broker = broker
        self.topics = dict(topics)
        self._shared = Shared()
        self._sender: Sender | None = None

    def __getstate__(self) -> dict[str, Any]:
        return {**self.__dict__, "_sender": None}

    def check(self) -> None:
        """Name a wrong address now, and create the topics that are missing."""
        ensure_topics(self.broker.connect(), self.topics.values())

    def open(self, gives_up: Callable[[], bool] = lambda: False) -> Sender:
        if self._sender is None:
            self._sender = self._shared.acquire(lambda: Sender(self.broker.connect(), gives_up))
        return self._sender

    def send(self, table: str, rows: Iterable[Any]) -> None:
        self.send_all((table, row) for row in rows)

    def send_all(self, rows: Iterable[tuple[str, Any]]) -> None:
        """Return once Kafka holds each (table, record)."""
        sender = self.open()
        sender.deliver(message_of(self.topics[table], row, sender.value_limit) for table, row in rows)
