"""A sentence of a story, analysed only as far as coding needs."""

from __future__ import annotations

from wirecoder.coding.mentions import Mention, MentionFinder
from wirecoder.coding.nominals import Nominal, describe
from wirecoder.parsing.parser import analyse
from wirecoder.parsing.structures import Chunk, Parse
from wirecoder.schemas.countries import country_of


class StoryMemory:
    """What the sentences of one story share."""

    def __init__(self, finder: MentionFinder, day: int) -> None:
        self.finder = finder
        self.day = day
        self.sentences: list[Sentence] = []
        self.dateline: Mention | None = None

    def add(self, parse: Parse) -> Sentence:
        sentence = Sentence(parse, self)
        self.sentences.append(sentence)
        if parse.body and self.dateline is None:
            for mention in sentence.mentions_in(0, parse.body):
                if len(mention.code) == 3 and not mention.is_agent and country_of(mention.code):
                    self.dateline = mention
        return sentence

    def close(self) -> None:
        """Break the story's reference cycles, which would otherwise cost a fifth of the time to collect."""
        for sentence in self.sentences:
            for clause in sentence.parse.clauses:
                clause.complement = None
        self.sentences.clear()


class Sentence:
    def __init__(self, parse: Parse, story: StoryMemory) -> None:
        self.parse = parse
        self.story = story
        self.index = len(story.sentences)
        self._mentions: list[Mention] | None = None
        self._nominals: dict[int, Nominal] = {}

    def analysed(self) -> Parse:
        if not self.parse.tags:
            analyse(self.parse)
        return self.parse

    def mentions(self) -> list[Mention]:
        if self._mentions is None:
            self._mentions = self.story.finder.find(self.parse, self.story.day)
        return self._mentions

    def mentions_in(self, start: int, end: int) -> list[Mention]:
        return [mention for mention in self.mentions() if mention.start < end and mention.end > start]

    def nominal(self, chunk: Chunk) -> Nominal:
        key = chunk.start * len(self.parse.words) + chunk.end
        nominal = self._nominals.get(key)
        if nominal is None:
            nominal = self._nominals[key] = describe(self.parse, self.mentions(), chunk)
        return nominal
