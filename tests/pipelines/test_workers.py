import functools
import multiprocessing
import os
import signal
import time

import pytest

from wirecoder.errors import WirecoderError
from wirecoder.pipelines.workers import run_workers


def sign(folder):
    (folder / str(os.getpid())).touch()


def first_fails(folder):
    try:
        (folder / "first").touch(exist_ok=False)
    except FileExistsError:
        time.sleep(600)
    raise WirecoderError("the cause")


def is_killed():
    os.kill(os.getpid(), signal.SIGKILL)


def test_each_worker_is_a_process(tmp_path):
    run_workers(functools.partial(sign, tmp_path), 3)
    assert len(list(tmp_path.iterdir())) == 3


def test_one_failure_stops_the_rest(tmp_path):
    with pytest.raises(WirecoderError, match="the cause"):
        run_workers(functools.partial(first_fails, tmp_path), 2)
    assert multiprocessing.active_children() == []


def test_a_killed_worker_is_not_taken_for_a_finished_one():
    with pytest.raises(WirecoderError, match="killed by signal 9"):
        run_workers(is_killed, 1)
