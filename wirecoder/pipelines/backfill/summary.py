"""The closing words of a backfill."""

from typing import Final

from wirecoder.pipelines.backfill.job import Outcome
from wirecoder.transforms.tally import Tally

_LISTED: Final = 10


def summary(outcome: Outcome, out: str, seconds: float) -> str:
    """Accounts for every story read: the indented lines add up to the first."""
    run, counts = outcome.run, outcome.run.counts
    reasons = ", ".join(f"{reason} {count:,}" for reason, count in sorted(run.reasons.items()) if count)
    rows = [
        ("coded", counts["coded"], ""),
        ("without events", counts["without_events"], ""),
        ("discarded", counts["discarded"], ""),
        ("rejected", counts["rejected"], f"  ({reasons})" if reasons else ""),
    ]
    if counts["held"]:
        rows.append(("already held", counts["held"], "  (skipped)"))
    width = len(f"{counts['read']:,}")
    lines = [f"Read {_many(counts['read'], 'story', 'stories')} in {seconds:.1f} s:"]
    lines += [f"  {count:>{width},} {label}{note}" for label, count, note in rows]
    lines.append(f"Undated stories: {counts['undated']:,}. Sentences: {counts['sentences']:,}.")
    if outcome.folder.stories == run.stories:
        lines.append(f"Wrote {_rows(run)} to {out}.")
    else:
        held = _many(outcome.folder.stories, "story", "stories")
        lines.append(f"Added {_rows(run)} to what earlier runs had coded.")
        lines.append(f"{out} now holds {_rows(outcome.folder)}, from {held}.")
    return "\n".join(lines)


def warnings(run: Tally) -> list[str]:
    lines = [
        f"warning: rejected as {reason}, such as {cause}" for reason, cause in sorted(run.causes.items())
    ]
    if count := run.counts["shared_id"]:
        lines.append(
            f"warning: {_many(count, 'story has', 'stories have')} the id of another with other text, "
            f"as at {', '.join(run.shared_ids)}; all were coded. Give each story an id of its own"
        )
    if run.counts["readable"]:
        lines += _listed([f"warning: {path} gave no story" for path in run.barren_inputs])
    return list(map(_printable, lines))


def failures(run: Tally, out: str, overwrite: bool) -> list[str]:
    """Why the exit status is not 0."""
    lines = _listed(list(map(_printable, run.faults)))
    if run.counts["readable"]:
        return lines
    if overwrite:
        hint = f"{out} was left as it was"
    elif run.counts["read"]:
        hint = f"the `detail` column of {out}/rejected gives each cause"
    else:
        hint = "check that the input is not empty"
    return [*lines, f"no story could be read; {hint}"]


def _rows(tally: Tally) -> str:
    events, issues, extractions = (
        _many(tally.counts[f"{name}s"], name, f"{name}s") for name in ("event", "issue", "extraction")
    )
    return f"{events}, {issues} and {extractions}"


def _many(count: int, one: str, many: str) -> str:
    return f"{count:,} {one if count == 1 else many}"


def _printable(text: str) -> str:
    """A message may quote the input, which must not be able to steer a terminal."""
    return "".join(char if char.isprintable() else repr(char)[1:-1] for char in text)


def _listed(lines: list[str]) -> list[str]:
    more = len(lines) - _LISTED
    return sorted(lines)[:_LISTED] + [f"and {more:,} more such files"] * (more > 0)
