"""Shows how far a run is: one line that rewrites itself on a terminal, a line now and then in a log."""

import datetime
import time
from typing import Final, TextIO

_LOG_SECONDS: Final = 10.0


class Progress:
    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._on_terminal = stream.isatty()
        self._phase = ""
        self._next_line = 0.0
        self._to_code = 0
        self._coding_began = 0.0

    def reading(self, records: int) -> None:
        self.show("reading", f"{records:,} records")

    def start_coding(self, stories: int) -> None:
        self._to_code = stories
        self._coding_began = time.monotonic()

    def coding(self, in_earlier_rounds: int, in_this_round: int) -> None:
        done = in_earlier_rounds + in_this_round
        text = f"{done:,} of {self._to_code:,} stories ({done / self._to_code:.0%})"
        if 0 < done < self._to_code:
            rate = done / (time.monotonic() - self._coding_began)
            left = datetime.timedelta(seconds=round((self._to_code - done) / rate))
            text += f", {rate:,.0f} a second, {left} left"
        self.show("coding", text)

    def writing(self, files: int, done: int) -> None:
        self.show("writing", f"{done:,} of {files:,} files")

    def merging(self) -> None:
        self.show("merging", "reports into incidents")

    def clear(self) -> None:
        if self._on_terminal and self._phase:
            print("\r\x1b[K", end="", file=self._stream, flush=True)

    def show(self, phase: str, text: str) -> None:
        if self._on_terminal:
            print(f"\r\x1b[K{phase} {text}", end="", file=self._stream, flush=True)
        elif phase != self._phase or time.monotonic() >= self._next_line:
            print(f"{phase} {text}", file=self._stream, flush=True)
            self._next_line = time.monotonic() + _LOG_SECONDS
        self._phase = phase
