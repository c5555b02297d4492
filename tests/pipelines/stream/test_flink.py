import pytest

from tests.kafka.brokers import closed_port
from wirecoder.errors import WirecoderError
from wirecoder.pipelines.stream.flink import FlinkJob, flink_flags


def test_the_flags_that_flink_needs_are_added():
    assert {"--finish_bundle_before_checkpointing", "--checkpointing_interval=10000"} <= set(flink_flags([]))


@pytest.mark.parametrize("own", [["--checkpointing_interval=500"], ["--checkpointing_interval", "500"]])
def test_the_users_interval_wins(own):
    flags = flink_flags(own)
    assert flags[: len(own)] == own
    assert sum("checkpointing_interval" in flag for flag in flags) == 1


@pytest.mark.parametrize("value", ["-1", "0", "soon"])
def test_checkpoints_cannot_be_turned_off(value):
    with pytest.raises(WirecoderError, match="without checkpoints"):
        flink_flags([f"--checkpointing_interval={value}"])


def test_a_wrong_master_is_named_before_the_job_is_sent():
    with closed_port() as nowhere, pytest.raises(WirecoderError, match="check --flink_master"):
        FlinkJob(nowhere, "job")
