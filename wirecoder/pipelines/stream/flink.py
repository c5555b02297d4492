"""What a streaming job on Flink needs beyond what Beam does."""

import logging
import time
import uuid
from collections.abc import Sequence
from typing import Any

import requests

from wirecoder.errors import WirecoderError

log = logging.getLogger(__name__)

# The user's own values win. The source resumes only when a bundle ends, so bundles are short.
_DEFAULTS = ("--checkpointing_interval=10000", "--max_bundle_time_mills=200")
# Without it a job can run, complete its checkpoints, and read nothing.
_REQUIRED = "--finish_bundle_before_checkpointing"
_ENDED = ("CANCELED", "FAILED", "FINISHED")
_CANCEL_SECONDS = 60


def flink_flags(flags: Sequence[str]) -> list[str]:
    """The user's flags, with those that Flink needs to be safe."""
    words = [word for flag in flags for word in (flag.split("=", 1) if flag.startswith("--") else [flag])]
    for name, value in zip(words, [*words[1:], ""], strict=False):
        if name == "--checkpointing_interval" and not (value.isdecimal() and int(value) > 0):
            raise WirecoderError(
                "--checkpointing_interval must be a positive number of milliseconds: "
                "without checkpoints Flink cannot recover from a failure"
            )
    ours = (*_DEFAULTS, _REQUIRED, f"--job_name=wirecoder-stream-{uuid.uuid4().hex[:8]}")
    return [*flags, *(flag for flag in ours if flag.partition("=")[0] not in words)]


class FlinkJob:
    """A job that is about to be submitted. Cancelling it at Beam's job server would leave it running."""

    def __init__(self, master: str, name: str) -> None:
        self._url = (master if "://" in master else f"http://{master}").rstrip("/")
        self._name = name
        try:
            self._namesakes = {job["jid"] for job in self._jobs()}
        except (requests.RequestException, KeyError):
            raise WirecoderError(f"no Flink JobManager answers at {master}; check --flink_master") from None

    def cancel(self) -> bool:
        """Whether the job has ended. It may still be on its way to Flink."""
        deadline = time.monotonic() + _CANCEL_SECONDS
        try:
            while time.monotonic() < deadline:
                ours = [job for job in self._jobs() if job["jid"] not in self._namesakes]
                if ours and ours[0]["state"] in _ENDED:
                    return True
                if ours:
                    requests.patch(
                        f"{self._url}/jobs/{ours[0]['jid']}", params={"mode": "cancel"}, timeout=20
                    )
                time.sleep(0.5)
        except requests.RequestException as error:
            log.warning("Flink does not answer: %s", error)
        return False

    def _jobs(self) -> list[dict[str, Any]]:
        jobs = requests.get(f"{self._url}/jobs/overview", timeout=20).json()["jobs"]
        return [job for job in jobs if job["name"] == self._name]
