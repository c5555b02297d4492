"""PETRARCH 1 patterns, whose words are found in order on each side of the verb, whatever the syntax."""

import bisect
from typing import Final

from wirecoder.coding.actor_codes import identify
from wirecoder.coding.arguments import Arguments
from wirecoder.coding.readings import Reading
from wirecoder.coding.rules import Rule, Slot, Term
from wirecoder.coding.sentence import Sentence
from wirecoder.coding.terms import word_fits
from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import ADVERBIAL, PP, Chunk, Clause, Parse

_LONGEST_PHRASE: Final = 6
# In words from the verb. It keeps the time linear in the sentence's length.
_FURTHEST: Final = 50


def match_in_order(sentence: Sentence, rule: Rule, reading: Reading) -> bool:
    """Each element takes its nearest place, working outward from the verb."""
    arguments = reading.arguments
    if rule.after:
        position, limit = arguments.end, _reach(sentence.parse, arguments)
        is_joined = rule.pattern.joined_after
        for slot in rule.after:
            starts = range(position, min(limit, position + 1) if is_joined else limit)
            position = _first_match(sentence, slot, starts, limit, reading)[1]
            if position < 0:
                return False
            is_joined = False
    position = arguments.start
    is_joined = rule.pattern.joined_before
    named: list[int] = []
    for slot in reversed(rule.before):
        starts = range(position - 1, max(-1, arguments.start - _FURTHEST), -1)
        start, end = _first_match(sentence, slot, starts, position, reading)
        if end < 0 or (is_joined and end != position):
            return False
        named += range(start, end)
        position = start
        is_joined = False
    reading.covers_mood = _covers_mood(sentence.parse, arguments.clause, named)
    return True


def next_actor(sentence: Sentence, arguments: Arguments, target: Chunk | None) -> Chunk | None:
    """These files mark no target where it is the first actor after the verb, so that one is the fallback."""
    if target is not None and identify(sentence, target).is_known():
        return target
    limit = _reach(sentence.parse, arguments)
    for chunk in sentence.parse.chunks:
        if arguments.end <= chunk.noun_start < limit and chunk.kind <= PP and _is_coded(sentence, chunk):
            return chunk
    return target


def _covers_mood(parse: Parse, clause: Clause | None, named: list[int]) -> bool:
    """The code of `WILL_NOT *` already allows for both words. That of `WILL *` does not allow for a "not"."""
    if clause is None:
        return False
    own = [index for index in named if index >= clause.start]
    if any(parse.words[index].traits & r.NEGATIVE for index in own):
        return True
    return not clause.negated and any(parse.tags[index] & t.MODAL for index in own)


def _reach(parse: Parse, arguments: Arguments) -> int:
    """The end of the verb's phrase, with the clauses that hang on it."""
    end = min(len(parse.words), arguments.end + _FURTHEST)
    for clause in parse.clauses:
        if arguments.end <= clause.verb.start < end and not _hangs_on(clause, arguments.clause):
            return clause.start if clause.start >= arguments.end else clause.verb.start
    return end


def _hangs_on(clause: Clause, governor: Clause | None) -> bool:
    """A clause with "after" or "while" and a subject of its own tells of another event."""
    if clause.link == ADVERBIAL and clause.finite and clause.marker not in ("if", "unless", "until"):
        return False
    parent = clause.parent
    while parent is not None and parent is not governor:
        parent = parent.parent
    return parent is not None


def _first_match(
    sentence: Sentence, slot: Slot, starts: range, limit: int, reading: Reading
) -> tuple[int, int]:
    for start in starts:
        end = _match_at(sentence, slot, start, limit, reading)
        if end >= 0:
            return start, end
    return -1, -1


def _match_at(sentence: Sentence, slot: Slot, position: int, limit: int, reading: Reading) -> int:
    """Where the slot's consecutive words end if they begin here, else -1."""
    actors: list[tuple[str, Chunk]] = []
    for term in slot.terms:
        if term.keys:
            position = _end_of_words(sentence.parse, term, position, limit)
        elif actor := _actor_phrase_at(sentence, position, term.name):
            actors.append((term.name, actor))
            position = actor.end
        else:
            return -1
        if not 0 <= position <= limit:
            return -1
    for name, actor in actors:
        if name in ("$", "%"):
            reading.source = actor
        if name in ("+", "%"):
            reading.target = actor
    return position


def _end_of_words(parse: Parse, term: Term, start: int, limit: int) -> int:
    words = parse.words
    if term.has_phrases:
        for end in range(min(limit, start + _LONGEST_PHRASE), start + 1, -1):
            run = words[start:end]
            # These files spell "won't" as the Treebank does, WO N'T, and also as WILL NOT.
            written = " ".join([word.text.lower().replace("’", "").replace("'", "") for word in run])
            if written in term.keys or " ".join([word.key for word in run]) in term.keys:
                return end
    return start + 1 if start < limit and word_fits(words[start : start + 1], 0, term) else -1


def _actor_phrase_at(sentence: Sentence, position: int, name: str) -> Chunk | None:
    chunks = sentence.parse.chunks
    index = bisect.bisect_left(chunks, position, key=_noun_start)
    if index == len(chunks):
        return None
    chunk = chunks[index]
    if chunk.noun_start != position or chunk.kind > PP or (name == "%" and chunk.conjunct is None):
        return None
    return chunk if _is_coded(sentence, chunk) or sentence.nominal(chunk).is_pronoun else None


def _noun_start(chunk: Chunk) -> int:
    return chunk.noun_start


def _is_coded(sentence: Sentence, chunk: Chunk) -> bool:
    return any(mention.code for mention in sentence.mentions_in(chunk.noun_start, chunk.end))
