"""Each pass over a batch of stories. The results of batches add up in any order."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from wirecoder.coding.story import LONGEST_SENTENCE
from wirecoder.learning.autoslog.evidence import Evidence, Observer
from wirecoder.learning.autoslog.proposals import Proposer
from wirecoder.learning.autoslog.scores import Score
from wirecoder.parsing.parser import Parser
from wirecoder.parsing.structures import Parse


class Text(NamedTuple):
    story_id: str
    text: str
    is_relevant: bool


def first_pass(
    parser: Parser, proposer: Proposer, texts: Iterable[Text], counts: Counter[str]
) -> dict[str, Score]:
    """`counts` gains the number of `sentences`, and of those `too_long` to parse."""
    total: Counter[str] = Counter()
    relevant: Counter[str] = Counter()
    for text in texts:
        for parse in _parses(parser, text, counts):
            for key, count in proposer.propose(parse):
                total[key] += count
                if text.is_relevant:
                    relevant[key] += count
    return {key: Score(count, relevant[key]) for key, count in total.items()}


def second_pass(parser: Parser, observer: Observer, texts: Iterable[Text]) -> dict[str, Evidence]:
    found: dict[str, Evidence] = {}
    for text in texts:
        for parse in _parses(parser, text, Counter()):
            observer.observe(parse, text.story_id, text.is_relevant, found)
    return found


def sum_scores(scores: Iterable[Sequence[int]]) -> Score:
    total = relevant = 0
    for more, more_relevant in scores:
        total += more
        relevant += more_relevant
    return Score(total, relevant)


def _parses(parser: Parser, text: Text, counts: Counter[str]) -> Iterator[Parse]:
    for sentence in parser.sentences(text.text):
        counts["sentences"] += 1
        if len(sentence) > LONGEST_SENTENCE:
            counts["too_long"] += 1
        else:
            yield parser.parse(sentence)
