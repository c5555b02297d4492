"""What a run of `learn` is asked to do."""

from typing import NamedTuple

from wirecoder.feeds.options import ReadOptions
from wirecoder.learning.autoslog.account import Account
from wirecoder.learning.autoslog.study import Study
from wirecoder.transforms.read import Input


class Job(NamedTuple):
    inputs: tuple[tuple[Input, bool], ...]  # each with whether it is relevant
    out: str
    study: Study
    reading: ReadOptions

    def empty_sides(self, account: Account) -> list[str]:
        """Those that were named and gave no story. The statistics would then mean nothing."""
        named = {"relevant" if is_relevant else "irrelevant" for _, is_relevant in self.inputs}
        return sorted(side for side in named if not account.counts[side])
