"""Checks made before a run, so that a wrong address or topic is named at once."""

import difflib
import logging
import re
import time
from collections.abc import Iterable
from typing import NamedTuple

from confluent_kafka import KafkaError, KafkaException, TopicCollection
from confluent_kafka.admin import AdminClient, ClusterMetadata  # type: ignore[attr-defined]
from confluent_kafka.cimpl import NewTopic

from wirecoder.errors import WirecoderError
from wirecoder.kafka.connection import Connection
from wirecoder.schemas.records import record_id

log = logging.getLogger(__name__)

PATIENCE_SECONDS = 15.0
_TOPIC_NAME = re.compile(r"(?!\.\.?$)[A-Za-z0-9._-]{1,249}")


class Topic(NamedTuple):
    name: str
    partitions: int
    identity: str  # differs for a topic of the same name that was made anew, or is on another cluster


def find_topic(connection: Connection, name: str) -> Topic:
    _check_name(name)
    admin = connection.admin()
    cluster = _reach(connection, admin)
    if name not in cluster.topics:
        similar = difflib.get_close_matches(name, cluster.topics, n=1)
        remedy = (
            f"Did you mean {similar[0]!r}?" if similar else "Create it, or run `wirecoder publish` first."
        )
        raise WirecoderError(
            f"Kafka at {connection.servers} has no topic {name!r} that this user may see. {remedy}"
        )
    return _describe(connection, admin, cluster, name)


def ensure_topics(connection: Connection, names: Iterable[str]) -> None:
    """Create the topics that are missing, with the broker's default partitions and replicas."""
    wanted = sorted(set(names))
    for name in wanted:
        _check_name(name)
    admin = connection.admin()
    cluster = _reach(connection, admin)
    for name in wanted:
        if name not in cluster.topics:
            _create(connection, admin, cluster, name)


def _check_name(name: str) -> None:
    if not _TOPIC_NAME.fullmatch(name):
        raise WirecoderError(
            f"{name!r} is not a topic name. Use up to 249 letters, digits, '.', '_' and '-'."
        )


def _reach(connection: Connection, admin: AdminClient) -> ClusterMetadata:
    deadline = time.monotonic() + PATIENCE_SECONDS
    while True:
        try:
            cluster: ClusterMetadata = admin.list_topics(timeout=min(3.0, PATIENCE_SECONDS))
        except KafkaException as failure:
            admin.poll(0)
            cause = connection.last_error or failure.args[0]
            if cause.code() == KafkaError._AUTHENTICATION or time.monotonic() > deadline:
                raise WirecoderError(
                    f"cannot reach Kafka at {connection.servers}: {connection.describe(cause)}. "
                    "Check the address given to --kafka, and the SASL and TLS settings of --kafka-config."
                ) from None
        else:
            return cluster


def _takes_admin_requests(cluster: ClusterMetadata) -> bool:
    """Some services that speak Kafka's protocol have no controller to send them to."""
    return cluster.controller_id in cluster.brokers


def _describe(connection: Connection, admin: AdminClient, cluster: ClusterMetadata, name: str) -> Topic:
    topic_id = None
    if _takes_admin_requests(cluster):
        try:
            answers = admin.describe_topics(TopicCollection([name]), request_timeout=PATIENCE_SECONDS)
            topic_id = answers[name].result().topic_id
        except KafkaException as error:
            raise _refusal(
                connection, admin, cluster, f"describe the topic {name!r}", error.args[0]
            ) from None
    return Topic(
        name, len(cluster.topics[name].partitions), record_id(cluster.cluster_id, name, topic_id)[:12]
    )


def _create(connection: Connection, admin: AdminClient, cluster: ClusterMetadata, name: str) -> None:
    try:
        if _takes_admin_requests(cluster):
            admin.create_topics([NewTopic(name, -1, -1)], request_timeout=PATIENCE_SECONDS)[name].result()
            log.info("Created the topic %s", name)
    except KafkaException as error:
        if error.args[0].code() != KafkaError.TOPIC_ALREADY_EXISTS:
            raise _refusal(connection, admin, cluster, f"create the topic {name!r}", error.args[0]) from None
    # Brokers learn of a new topic a moment later. One that makes topics on demand does so now.
    deadline = time.monotonic() + PATIENCE_SECONDS
    while (problem := _topic_error(admin, name)) is not None:
        if time.monotonic() > deadline:
            raise _refusal(connection, admin, cluster, f"create the topic {name!r}", problem)
        time.sleep(0.1)


def _topic_error(admin: AdminClient, name: str) -> KafkaError | None:
    try:
        problem: KafkaError | None = admin.list_topics(name, timeout=PATIENCE_SECONDS).topics[name].error
    except KafkaException as error:
        problem = error.args[0]
    return problem


def _refusal(
    connection: Connection, admin: AdminClient, cluster: ClusterMetadata, act: str, error: KafkaError
) -> WirecoderError:
    admin.poll(0)
    if error.code() in (KafkaError._TIMED_OUT, KafkaError._TRANSPORT):
        advertised = ", ".join(f"{broker.host}:{broker.port}" for broker in cluster.brokers.values())
        remedy = f"It advertises {advertised}, which must be reachable from here."
    else:
        remedy = "Ask the cluster's administrator for the topic, or for the right to use it."
    return WirecoderError(
        f"Kafka at {connection.servers} did not {act}: {connection.describe(error)}. {remedy}"
    )
