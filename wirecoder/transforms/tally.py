"""What a run did, in a form that adds up across workers and is stored with the rows that it counts."""

import dataclasses
from collections import Counter
from collections.abc import Iterable
from typing import Any, Final

from wirecoder.feeds.reasons import UNREADABLE_FILE
from wirecoder.schemas.records import CodedStory

OUTCOMES: Final = ("coded", "without_events", "discarded", "rejected")
_EXAMPLES: Final = 3


@dataclasses.dataclass
class Tally:
    """`counts` has the OUTCOMES, and:

    - `read`: records met in the input, `readable`: those that were stories, `held`: those already written;
    - `undated` and `shared_id`: stories that were coded with no date, or under the id of another text;
    - `sentences`, `events`, `issues` and `extractions`.
    """

    counts: Counter[str] = dataclasses.field(default_factory=Counter)
    reasons: Counter[str] = dataclasses.field(default_factory=Counter)  # of rejected stories
    faults: list[str] = dataclasses.field(default_factory=list)  # of files not read to their end
    barren_inputs: list[str] = dataclasses.field(default_factory=list)  # paths that gave no story
    causes: dict[str, str] = dataclasses.field(default_factory=dict)  # an example of each reader's reason
    shared_ids: list[str] = dataclasses.field(default_factory=list)  # a few examples

    @property
    def stories(self) -> int:
        return sum(self.counts[outcome] for outcome in OUTCOMES)

    def count_story(self, coded: CodedStory, undated: bool) -> None:
        if coded.outcome == "rejected":
            reason = coded.rejected[0].reason
            if reason == UNREADABLE_FILE:  # it stands for a file, and the reader has reported it
                return
            self.reasons[reason] += 1
        counts = self.counts
        counts[coded.outcome] += 1
        counts["undated"] += undated
        counts["sentences"] += coded.sentences
        counts["events"] += len(coded.events)
        counts["issues"] += len(coded.issues)
        counts["extractions"] += len(coded.extractions)

    def count_shared_id(self, origin: str) -> None:
        self.counts["shared_id"] += 1
        self.shared_ids = sorted([*self.shared_ids, origin])[:_EXAMPLES]

    def without(self, other: "Tally") -> "Tally":
        return dataclasses.replace(
            self, counts=self.counts - other.counts, reasons=self.reasons - other.reasons
        )

    def to_json(self) -> dict[str, Any]:
        return dict(vars(self))

    @classmethod
    def from_json(cls, fields: dict[str, Any]) -> "Tally":
        return cls(**{**fields, "counts": Counter(fields["counts"]), "reasons": Counter(fields["reasons"])})


def total(tallies: Iterable[Tally]) -> Tally:
    whole = Tally()
    for tally in tallies:
        whole.counts.update(tally.counts)
        whole.reasons.update(tally.reasons)
        whole.faults += tally.faults
        whole.barren_inputs += tally.barren_inputs
        for reason, cause in tally.causes.items():
            whole.causes[reason] = min(cause, whole.causes.get(reason, cause))
        whole.shared_ids = sorted(whole.shared_ids + tally.shared_ids)[:_EXAMPLES]
    return whole
