"""Runs the scripts of deploy/cluster, as a user would."""

import contextlib
import itertools
import json
import os
import signal
import subprocess
import threading
from pathlib import Path

from tests.pipelines.archives import story

ROOT = Path(__file__).parents[2]
SAMPLE = ROOT / "wirecoder/sample/stories.jsonl"
KAFKA = "127.0.0.1:9092"
SECURE_KAFKA = "127.0.0.1:9094"
PASSWORD = "correct-horse-battery"
FLINK_MASTER = "127.0.0.1:8081"
ON_FLINK = [
    "--runner=PortableRunner",
    "--job_endpoint=127.0.0.1:8099",
    f"--flink_master={FLINK_MASTER}",
    "--environment_type=LOOPBACK",
]
ON_PRISM = ["--runner=PortableRunner", "--job_endpoint=127.0.0.1:8073", "--environment_type=LOOPBACK"]

# A second listener with TLS and a password.
_KAFKA_SETTINGS = """
listeners=PLAINTEXT://{plain},CONTROLLER://127.0.0.1:9093,SASL_SSL://{secure}
advertised.listeners=PLAINTEXT://{plain},SASL_SSL://{secure}
listener.security.protocol.map=PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT,SASL_SSL:SASL_SSL
sasl.enabled.mechanisms=PLAIN
listener.name.sasl_ssl.plain.sasl.jaas.config=org.apache.kafka.common.security.plain.PlainLoginModule \
required user_desk="{password}";
ssl.keystore.type=PKCS12
ssl.keystore.location={keystore}
ssl.keystore.password={password}
"""


class Cluster:
    def __init__(self, folder):
        self._folder = folder
        keystore, settings = folder / "broker.p12", folder / "more.properties"
        keytool = ["keytool", "-keystore", keystore, "-storepass", PASSWORD, "-alias", "broker"]
        subject = ["-dname", "CN=127.0.0.1", "-ext", "SAN=ip:127.0.0.1"]
        subprocess.run([*keytool, "-genkeypair", "-keyalg", "EC", *subject], check=True)
        self.certificate = subprocess.check_output([*keytool, "-exportcert", "-rfc"], text=True)
        settings.write_text(
            _KAFKA_SETTINGS.format(plain=KAFKA, secure=SECURE_KAFKA, password=PASSWORD, keystore=keystore)
        )
        self._environment = os.environ | {
            "WIRECODER_RUN": str(folder),
            "WIRECODER_KAFKA_SETTINGS": str(settings),
        }

    def start(self, *names):
        subprocess.run([ROOT / "deploy/cluster/start.sh", *names], env=self._environment, check=True)

    def stop(self, *names):
        subprocess.run([ROOT / "deploy/cluster/stop.sh", *names], env=self._environment, check=True)

    def kill(self, name):
        os.kill(int((self._folder / f"{name}.pid").read_text()), signal.SIGKILL)
        self.stop(name)


def sample_stories():
    return [json.loads(line) for line in SAMPLE.read_text(encoding="utf-8").splitlines()]


@contextlib.contextmanager
def steady_feed(wire):
    """Sends stories of one event each, all through the block. Gives the list of those sent."""
    stories, done = [], threading.Event()

    def feed():
        for first in itertools.count(wire.sent, 10):
            batch = [story(number) for number in range(first, first + 10)]
            wire.send(batch)
            stories.extend(batch)
            if done.wait(0.2):
                return

    feeder = threading.Thread(target=feed)
    feeder.start()
    try:
        yield stories
    finally:
        done.set()
        feeder.join()


def assert_each_story_once(wire, stories):
    for table in ("events", "issues"):
        found = wire.in_parquet(table)
        assert sorted(row["story_id"] for row in found) == sorted(one["id"] for one in stories)
        assert wire.in_kafka(table) == found
