"""A story's sentences, each with its parse and what the dictionaries made of it."""

from collections.abc import Iterator
from typing import Final, NamedTuple

from wirecoder.coding.mentions import Mention
from wirecoder.coding.story import StoryCoder
from wirecoder.parsing.structures import Chunk, Clause, Parse
from wirecoder.schemas.records import Event, Story

# The agent codes of words such as "man" and "people", which say nothing of who someone is.
BYSTANDERS: Final = ("CVL", "PPL")


class Passage(NamedTuple):
    parse: Parse
    mentions: list[Mention]
    events: list[Event]

    def mentions_in(self, start: int, end: int) -> list[Mention]:
        return [mention for mention in self.mentions if mention.start < end and mention.end > start]

    def events_within(self, start: int, end: int) -> list[Event]:
        """Those whose trigger begins in these tokens."""
        first, last = self.parse.start_of(start), self.parse.end_of(end - 1)
        return [event for event in self.events if first <= event.trigger_start < last]


def read_passages(coder: StoryCoder, story: Story) -> list[Passage]:
    """Without what the coder discards or rejects."""
    sentences = coder.split(story)
    coded = coder.code_sentences(story, sentences)
    left_out = {row.sentence_index for row in coded.rejected}
    if None in left_out:
        return []
    events: dict[int, list[Event]] = {}
    for event in coded.events:
        events.setdefault(event.sentence_index, []).append(event)
    day = story.date.toordinal() if story.date else 0
    passages = []
    for index, sentence in enumerate(sentences):
        if index not in left_out:
            parse = coder.reader.parser.parse(sentence)
            passages.append(Passage(parse, coder.reader.mentions.find(parse, day), events.get(index, [])))
    return passages


def active_roles(clause: Clause) -> tuple[Chunk | None, Chunk | None, list[Chunk]]:
    """Who acts, on what, and the other prepositional phrases, with a passive turned active."""
    phrases = [phrase for phrase in clause.after if not phrase.is_time]
    if not clause.passive:
        return clause.subject, clause.dobj, phrases
    agent = next((phrase for phrase in phrases if phrase.preposition == "by"), None)
    return agent, clause.dobj or clause.subject, [phrase for phrase in phrases if phrase is not agent]


def list_members(chunk: Chunk | None) -> Iterator[Chunk]:
    while chunk is not None:
        yield chunk
        chunk = chunk.conjunct
