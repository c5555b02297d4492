"""Runs a wirecoder command, then prints the CPU seconds that its workers spent inside the story coder.

Timing the coder within the run is steadier than taking one run from another. Workers must be forked, as on
Linux, to inherit the clock.
"""

import multiprocessing
import sys
import time
from collections.abc import Callable
from typing import Any

from wirecoder.cli._main import main as run_command
from wirecoder.pipelines.startup import import_beam


class TimedCoder:
    def __init__(self, coder: object, seconds: Any) -> None:
        self._coder = coder
        self._seconds = seconds

    def __getattr__(self, name: str) -> Callable[..., object]:
        method = getattr(self._coder, name)

        def timed(*arguments: object) -> object:
            started = time.thread_time()
            result = method(*arguments)
            with self._seconds.get_lock():
                self._seconds.value += time.thread_time() - started
            return result

        setattr(self, name, timed)
        return timed


def main() -> None:
    import_beam()
    from wirecoder.coding.story import StoryCoder
    from wirecoder.transforms import bundles

    seconds = multiprocessing.Value("d")
    # A compiled class cannot be patched, so the name by which workers know it is.
    vars(bundles)["StoryCoder"] = lambda *arguments: TimedCoder(StoryCoder(*arguments), seconds)
    if status := run_command(sys.argv[1:]):
        sys.exit(status)
    if not seconds.value:
        sys.exit("no time was spent in the coder; this measure needs forked workers, as on Linux")
    print(seconds.value)


if __name__ == "__main__":
    main()
