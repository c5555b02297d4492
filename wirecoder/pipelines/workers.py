"""Runs a function in worker processes, which end with the launcher however it ends."""

import gc
import logging
import multiprocessing
import multiprocessing.connection
import os
import signal
import sqlite3
import sys
import threading
from collections.abc import Callable
from typing import Any, Final

from wirecoder.errors import WirecoderError

_POLL_SECONDS: Final = 0.5
# What users can mend. Any other exception is a bug, and is shown with its traceback.
_EXPECTED: Final = (WirecoderError, OSError, sqlite3.Error)


def available_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run_workers(work: Callable[[], None], count: int, waiting: Callable[[], None] = lambda: None) -> None:
    """Call `work`, which must pickle, in each of `count` processes. The first failure stops them all."""
    # A fork inherits Beam, which takes a second to import. Only Linux forks safely.
    context: Any = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    running: dict[Any, Any] = {}
    try:
        for _ in range(count):
            receiver, sender = context.Pipe(duplex=False)
            process = context.Process(target=_serve, args=(work, sender), daemon=True)
            process.start()
            running[receiver] = process
            sender.close()
        while running:
            for ready in multiprocessing.connection.wait(list(running), _POLL_SECONDS):
                _collect(ready, running[ready])
                del running[ready]
            waiting()
    finally:
        for process in running.values():
            process.kill()
            process.join()


def _collect(receiver: Any, process: Any) -> None:
    with receiver:
        try:
            error = receiver.recv()
        except EOFError:
            error = None
    process.join()
    if error is not None:
        raise error
    if process.exitcode < 0:
        raise WirecoderError(
            f"a worker was killed by signal {-process.exitcode}, perhaps for lack of memory; "
            "run the command again, with fewer --workers if need be"
        )
    if process.exitcode:
        raise WirecoderError("a worker failed with the error above")


def _serve(work: Callable[[], None], sender: Any) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_launcher, daemon=True).start()
    # Collecting what was inherited would only copy its pages.
    gc.freeze()
    # Coding makes many short-lived objects, and by default a seventh of its time goes to looking at them.
    gc.set_threshold(50_000, 20, 20)
    # Beam would log the traceback of each error that it raises, even a full disk's.
    logging.getLogger("apache_beam.runners.common").setLevel(logging.CRITICAL)
    try:
        work()
    except Exception as error:
        cause = _expected_cause(error)
        if cause is None:
            raise
        sender.send(cause)


def _end_with_launcher() -> None:
    launcher = multiprocessing.parent_process()
    assert launcher is not None
    launcher.join()
    os._exit(1)


def _expected_cause(error: BaseException) -> BaseException | None:
    """Beam raises a copy of a step's exception, with the step's name added to the message."""
    cause: BaseException | None = error
    while cause is not None and "[while running" in str(cause) and cause.__context__ is not None:
        cause = cause.__context__
    return cause if isinstance(cause, _EXPECTED) else None
