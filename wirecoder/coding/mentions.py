"""Finds the actors and agents that a sentence names."""

from typing import Final

from wirecoder.coding.phrases import Hit
from wirecoder.coding.vocabulary import ACTOR, AGENT, Vocabulary
from wirecoder.dictionaries.entries import Actor, ActorCode, Agent
from wirecoder.parsing import tags as t
from wirecoder.parsing.structures import Parse, Word
from wirecoder.parsing.traits import BREAK

# "anti-government protesters" are not the government, and "Iran-backed rebels" are not Iran.
_STANCES: Final = ("anti ", "pro ", "non ")
_PATRONAGE: Final = frozenset(
    {"backed", "allied", "aligned", "linked", "supported", "funded", "sponsored", "held", "controlled"}
    | {"occupied", "made", "built", "trained", "brokered", "born", "bound", "speaking", "administered"}
    | {"run", "related", "inspired", "affiliated", "based", "era", "style"}
)
_LONGEST_GAP: Final = 3
_SHORT_WORD: Final = 3


class Mention:
    def __init__(self, start: int, end: int, code: str, name: str, rule: str, is_agent: bool) -> None:
        self.start = start
        self.end = end
        self.code = code  # on the story's date; "" for the null code
        self.name = name  # an actor's primary phrase, or the agent's phrase
        self.rule = rule
        self.is_agent = is_agent
        self.goes_first = False
        self.is_patron = False
        self.is_dated = False  # whether its offices have dates, as a person's do


class MentionFinder:
    def __init__(self, vocabulary: Vocabulary) -> None:
        """Parses must come from a parser that marks words with `vocabulary.mark`."""
        self._vocabulary = vocabulary

    def find(self, parse: Parse, day: int) -> list[Mention]:
        """`day` is the story's date as an ordinal, or 0."""
        mentions: list[Mention] = []
        words = parse.words
        free = 0
        for index in range(len(words)):
            word = words[index]
            if not word.marks & (ACTOR | AGENT) or index < free:
                continue
            parts = word.key.count(" ") + 1
            part = 0
            while part < (1 if word.key.startswith(_STANCES) else parts):
                hit = self._read(parse, index, part, day, mentions)
                if hit is not None:
                    free = hit.end
                    if hit.end > index + 1 or not hit.rest:
                        break
                part += 1 if hit is None else hit.phrase.count(" ")
        return mentions

    def _read(self, parse: Parse, index: int, part: int, day: int, mentions: list[Mention]) -> Hit | None:
        """Add the longer of the actor and the agent that begin here."""
        vocabulary = self._vocabulary
        marks = parse.words[index].marks
        name = vocabulary.actors.longest(parse.words, index, part) if marks & ACTOR else None
        if name is not None and not _is_written_as_name(parse, name):
            name = None
        role = vocabulary.agents.longest(parse.words, index, part) if marks & AGENT else None
        agent = self._agent(parse.words, role) if role is not None else None
        if role is not None and agent is not None and (name is None or len(role.phrase) > len(name.phrase)):
            mention = Mention(index, role.end, agent.code, role.phrase.strip(), agent.rule, True)
            mention.goes_first = agent.goes_first
            mention.is_patron = role.rest in _PATRONAGE
            mentions.append(mention)
            return role
        actor = vocabulary.dictionaries.actors.get(name.phrase) if name is not None else None
        if name is not None and actor is not None:
            mentions.append(_dated_mention(name, actor, day))
        return name

    def _agent(self, words: list[Word], hit: Hit) -> Agent | None:
        for agent in self._vocabulary.dictionaries.agents.get(hit.phrase) or ():
            end = hit.end
            for run in agent.later_runs:
                end = _end_of_run(words, end, run) if end > 0 else end
            if end > 0:
                if agent.later_runs:
                    hit.phrase += " ".join(agent.later_runs) + " "
                    hit.end = end
                return agent
        return None


def _end_of_run(words: list[Word], start: int, run: str) -> int:
    """Where these consecutive words end, if they come soon; else -1."""
    size = run.count(" ") + 1
    for index in range(start, min(len(words), start + _LONGEST_GAP + 1)):
        if words[index].traits & BREAK:
            break
        for end in range(index + 1, min(len(words), index + size) + 1):
            if " ".join([word.key for word in words[index:end]]) == run:
                return end
    return -1


def _dated_mention(hit: Hit, actor: Actor, day: int) -> Mention:
    mention = Mention(hit.start, hit.end, "", actor.name, "", False)
    mention.is_patron = hit.rest in _PATRONAGE
    dated = [entry for entry in actor.codes if entry.first_day or entry.last_day]
    # States have dates too, but at some time their code is a bare country.
    mention.is_dated = len(dated) > 0 and all(len(entry.code) != 3 for entry in actor.codes)
    for entry in actor.codes:
        if not (entry.first_day or entry.last_day) or (
            day > 0 and entry.first_day <= day <= (entry.last_day or day)
        ):
            mention.code = entry.code
            mention.rule = entry.rule
            return mention
    if not day and dated:
        # With no date the office is unknown, so only the latest country is taken.
        latest = max(dated, key=_first_day)
        mention.code = latest.code[:3]
        mention.rule = latest.rule
    return mention


def _first_day(entry: ActorCode) -> int:
    return entry.first_day


def _is_written_as_name(parse: Parse, hit: Hit) -> bool:
    """Tells Turkey from turkey and US from us."""
    word = parse.words[hit.start]
    if hit.end - hit.start > 1:
        return not parse.cased or any(part.capitalized for part in parse.words[hit.start : hit.end])
    if word.likely & t.PROPER or "." in word.text or " " in word.key:
        return not parse.cased or not word.text.islower() or word.likely & t.PROPER != 0
    if parse.cased:
        ordinary = len(word.key) <= _SHORT_WORD or word.likely & (t.CLOSED | t.ADV) != 0
        return word.capitalized and not ordinary
    if word.text.isupper() and not parse.text.isupper():
        return True
    if word.likely & t.CLOSED or len(word.key) <= _SHORT_WORD:
        return hit.start > 0 and parse.words[hit.start - 1].lower == "the"
    return word.likely & (t.NOUN | t.ADJ) != 0 and word.tags & t.PROPER != 0
