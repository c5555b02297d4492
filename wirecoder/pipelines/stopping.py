"""A clean stop on SIGTERM and Ctrl-C."""

import contextlib
import signal
import time
from collections.abc import Iterator

_SIGNALS = (signal.SIGTERM, signal.SIGINT)
# Inside the 30 s that Kubernetes allows, with time left to write Parquet and leave the group.
_GRACE_SECONDS = 8.0


class Stop:
    """Takes no lock, since a signal may arrive while one is held."""

    def __init__(self) -> None:
        self._requested_at: float | None = None

    def request(self) -> None:
        self._requested_at = time.monotonic()

    @property
    def requested(self) -> bool:
        return self._requested_at is not None

    def overdue(self) -> bool:
        """Whether to give up waiting for a broker."""
        return self._requested_at is not None and time.monotonic() > self._requested_at + _GRACE_SECONDS

    def wait(self, seconds: float) -> bool:
        """Sleep, but not past a request to stop. Returns whether there is one."""
        deadline = time.monotonic() + seconds
        while not self.requested and (left := deadline - time.monotonic()) > 0:
            time.sleep(min(left, 0.1))
        return self.requested


@contextlib.contextmanager
def stop_on_signals() -> Iterator[Stop]:
    """The first signal asks for a stop. A second one ends the process at once."""
    stop = Stop()

    def handle(*_: object) -> None:
        stop.request()
        for number in _SIGNALS:
            signal.signal(number, signal.SIG_DFL)

    before = {number: signal.signal(number, handle) for number in _SIGNALS}
    try:
        yield stop
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)
