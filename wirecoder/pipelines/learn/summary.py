"""The closing words of `learn`."""

from typing import Final

from wirecoder.coding.story import LONGEST_SENTENCE
from wirecoder.learning.autoslog.account import Account
from wirecoder.learning.autoslog.results import FRAMES_FILE, TABLE_FILE
from wirecoder.pipelines.learn.job import Job

_LISTED: Final = 10


def summary(account: Account, out: str, seconds: float) -> str:
    counts = account.counts
    lines = [
        f"Stories: {counts['relevant']:,} relevant, {counts['irrelevant']:,} irrelevant. "
        f"Sentences: {counts['sentences']:,}.",
        f"Patterns: {counts['proposed']:,} proposed, {counts['kept']:,} kept.",
        f"Wrote {FRAMES_FILE} and {TABLE_FILE} to {out} in {seconds:.1f} s.",
    ]
    if account.reasons:
        reasons = ", ".join(f"{reason} {count:,}" for reason, count in sorted(account.reasons.items()))
        lines.insert(1, f"Records left out: {account.reasons.total():,} ({reasons}).")
    return "\n".join(lines)


def warnings(job: Job, account: Account) -> list[str]:
    counts = account.counts
    lines = [f"left out {rejection}" for rejection in account.rejections]
    if counts["too_long"]:
        lines.append(
            f"sentences left out for having over {LONGEST_SENTENCE} characters: {counts['too_long']:,}"
        )
    if counts["proposed"] and not counts["kept"]:
        lines.append("no pattern passed the filters; lower --min-freq, --min-prob or --min-rlogf")
    elif counts["sentences"] and not counts["proposed"]:
        cause = "no template fits" if job.study.nouns is None else "no template fits a noun of --nouns in"
        lines.append(f"{cause} these stories; give more of them")
    return [f"warning: {line}" for line in lines]


def failures(job: Job, account: Account) -> list[str]:
    """Why the exit status is not 0."""
    more = len(account.faults) - _LISTED
    return [
        *sorted(account.faults)[:_LISTED],
        *[f"and {more:,} more such files"] * (more > 0),
        *(
            f"no story could be read from --{side}, so nothing was written; check its files"
            for side in job.empty_sides(account)
        ),
    ]
