"""A file of rules as read, and what can be wrong with one of its lines."""

from collections.abc import Callable
from typing import NamedTuple


class SourceFile(NamedTuple):
    name: str  # the same on every machine, so records may cite it
    path: str  # as the user would open it, for messages
    text: str  # decoded, with "\n" line ends
    layer: int = 0  # 0 for the base dictionaries; each --extend is one higher and wins over those below


class Fault(NamedTuple):
    path: str
    line: int
    problem: str
    remedy: str
    severity: str = "warning"  # "error" stops a load; "note" is listed by `wirecoder check` alone
    column: int = 0  # from 1, where known

    def __str__(self) -> str:
        column = f":{self.column}" if self.column else ""
        return f"{self.path}:{self.line}{column}: {self.severity}: {self.problem}; {self.remedy}"


Report = Callable[[Fault], None]
