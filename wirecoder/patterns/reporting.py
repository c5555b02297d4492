"""How the readers of rules report faults."""

from collections.abc import Iterable

from wirecoder.dictionaries.faults import Fault, Report, SourceFile
from wirecoder.errors import WirecoderError
from wirecoder.patterns.rules import FaultyRule, Position


class Reporter:
    """Reports each fault of a file once, though a macro may repeat it in many rules."""

    def __init__(self, source: SourceFile, report: Report) -> None:
        self._path = source.path
        self._report = report
        self._seen: set[Fault] = set()

    def error(self, error: FaultyRule) -> None:
        self._send(error.position, error.problem, error.remedy, "error")

    def warn(self, position: Position, problem: str, remedy: str) -> None:
        self._send(position, problem, remedy, "warning")

    def _send(self, position: Position, problem: str, remedy: str, severity: str) -> None:
        fault = Fault(self._path, position.line, problem, remedy, severity, position.column)
        if fault not in self._seen:
            self._seen.add(fault)
            self._report(fault)


def raise_errors(fault: Fault) -> None:
    """A report for rules that were checked before, and whose warnings were given then."""
    if fault.severity == "error":
        raise WirecoderError(str(fault))


def suggestion(name: str, known: Iterable[str], otherwise: str) -> str:
    """A remedy that names the nearest known name, if one is near."""
    import difflib

    by_lower = {one.lower(): one for one in known}
    near = difflib.get_close_matches(name.lower()[:80], sorted(by_lower), n=1, cutoff=0.75)
    return f"write {by_lower[near[0]]} if you meant that, or {otherwise}" if near else otherwise
