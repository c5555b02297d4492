"""What a run read and learned. Accounts add up across workers."""

import dataclasses
from collections import Counter
from collections.abc import Iterable
from typing import Final

SHOWN_REJECTIONS: Final = 3


@dataclasses.dataclass
class Account:
    """`counts` has the stories that are `relevant` and `irrelevant`, `sentences` and those `too_long`, and
    the patterns `proposed` and `kept`."""

    counts: Counter[str] = dataclasses.field(default_factory=Counter)
    reasons: Counter[str] = dataclasses.field(default_factory=Counter)  # of the records left out
    rejections: list[str] = dataclasses.field(default_factory=list)  # the place and cause of a few
    faults: list[str] = dataclasses.field(default_factory=list)  # of files not read to their end


def sum_accounts(accounts: Iterable[Account]) -> Account:
    whole = Account()
    for account in accounts:
        whole.counts.update(account.counts)
        whole.reasons.update(account.reasons)
        whole.rejections = sorted(whole.rejections + account.rejections)[:SHOWN_REJECTIONS]
        whole.faults += account.faults
    return whole
