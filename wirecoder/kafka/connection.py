"""How to reach a Kafka cluster. This is the only place that holds the user's secrets."""

import logging
import re
import time
from collections.abc import Callable, Mapping
from typing import Any, NoReturn, TypeVar

from confluent_kafka import Consumer, KafkaError, KafkaException, Producer
from confluent_kafka.admin import AdminClient

from wirecoder.errors import WirecoderError

log = logging.getLogger(__name__)
Client = TypeVar("Client")

# The user's file may change these.
_DEFAULTS = {"client.id": "wirecoder", "log_level": 2, "reconnect.backoff.max.ms": 2000}
_PRODUCER_DEFAULTS = {"compression.type": "lz4"}
_CONSUMER_DEFAULTS = {
    "fetch.wait.max.ms": 100,
    "queued.max.messages.kbytes": 16384,
    "topic.metadata.refresh.interval.ms": 10000,
}
# These keep the delivery guarantees, so they win over the file. A timeout of 0 waits for ever.
_PRODUCER_RULES = {
    "enable.idempotence": True,
    "acks": "all",
    "message.timeout.ms": 0,
    "delivery.report.only.error": False,
}
_CONSUMER_RULES = {
    "auto.offset.reset": "earliest",
    "enable.auto.commit": False,
    "allow.auto.create.topics": False,
}
_ALIASES = {
    "delivery.timeout.ms": "message.timeout.ms",
    "request.required.acks": "acks",
    "compression.codec": "compression.type",
    "metadata.broker.list": "bootstrap.servers",
}
_SETTING = re.compile(r"([a-z0-9_]+(?:\.[a-z0-9_]+)*)\s*=\s*(.*)")
_SECRET = re.compile(r"password|passphrase|secret|key\.pem|\.config$|token")
_SECONDS_BETWEEN_WARNINGS = 10


def read_properties(data: bytes, name: str) -> dict[str, str]:
    """Read `name=value` lines. Errors never quote a line, since it may hold a password."""
    try:
        text = data.decode("utf-8-sig")
    except UnicodeDecodeError:
        raise WirecoderError(f"{name}: the file is not UTF-8. Save it as UTF-8.") from None
    properties = {}
    for number, line in enumerate(map(str.strip, text.split("\n")), 1):
        if not line or line.startswith("#"):
            continue
        setting = _SETTING.fullmatch(line)
        if not setting:
            raise WirecoderError(
                f"{name}:{number}: this is not a setting. Write one librdkafka setting a line, as name=value."
            )
        key, value = setting.groups()
        properties[_ALIASES.get(key, key)] = value.replace("\\n", "\n") if key.endswith(".pem") else value
    return properties


class Connection:
    """Makes clients for one cluster, and remembers what last went wrong with it."""

    def __init__(self, servers: str, properties: Mapping[str, str] | None = None) -> None:
        self.servers = servers
        self.last_error: KafkaError | None = None
        self._properties = dict(properties or {})
        self._next_warning = 0.0

    def __reduce__(self) -> NoReturn:
        raise TypeError("a Connection holds secrets, and must not become part of a job")

    @property
    def message_limit(self) -> int:
        return int(self._properties.get("message.max.bytes", 1_000_000))

    @property
    def broker_assigns_partitions(self) -> bool:
        """Under Kafka 4's group protocol, which refuses the client's own settings for membership."""
        return self._properties.get("group.protocol") == "consumer"

    def producer(self) -> Producer:
        return self._client(Producer, _PRODUCER_DEFAULTS, {**_PRODUCER_RULES, "error_cb": self._warn})

    def consumer(self, group: str, defaults: Mapping[str, object] | None = None) -> Consumer:
        rules = {**_CONSUMER_RULES, "group.id": group, "error_cb": self._warn}
        return self._client(Consumer, {**_CONSUMER_DEFAULTS, **(defaults or {})}, rules)

    def admin(self) -> AdminClient:
        return self._client(AdminClient, {}, {"error_cb": self._remember})

    def describe(self, error: KafkaError) -> str:
        """The error's text, without any secret."""
        text = error.str()
        for key, value in self._properties.items():
            if value and _SECRET.search(key):
                text = text.replace(value, "[hidden]")
        return text

    def _client(
        self,
        make: Callable[[dict[str, Any]], Client],
        defaults: Mapping[str, object],
        rules: Mapping[str, object],
    ) -> Client:
        try:
            return make(
                {**_DEFAULTS, **defaults, **self._properties, **rules, "bootstrap.servers": self.servers}
            )
        except KafkaException as error:
            raise WirecoderError(
                f"--kafka-config: {self.describe(error.args[0])}. Use librdkafka's names and values."
            ) from None

    def _remember(self, error: KafkaError) -> None:
        # "All brokers are down" follows each real cause, and would hide it.
        if error.code() != KafkaError._ALL_BROKERS_DOWN or self.last_error is None:
            self.last_error = error

    def _warn(self, error: KafkaError) -> None:
        self._remember(error)
        if self.last_error is not None and time.monotonic() >= self._next_warning:
            self._next_warning = time.monotonic() + _SECONDS_BETWEEN_WARNINGS
            log.warning("Waiting for Kafka at %s: %s", self.servers, self.describe(self.last_error))
