"""The statistics of AutoSlog-TS, and the filters on them."""

import math
from typing import NamedTuple


class Score(NamedTuple):
    total: int
    relevant: int

    @property
    def probability(self) -> float:
        return self.relevant / self.total

    @property
    def rlogf(self) -> float:
        return math.log2(self.relevant) * self.probability if self.relevant else 0.0


class Filters(NamedTuple):
    min_freq: int = 1
    min_prob: float = 0.0
    min_rlogf: float = 0.0

    def admit(self, score: Score) -> bool:
        return (
            score.total >= self.min_freq
            and score.probability >= self.min_prob
            and score.rlogf >= self.min_rlogf
        )
