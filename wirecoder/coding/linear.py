"""PETRARCH 1 patterns, whose words are found in order on each side of the verb, whatever the syntax."""

from wirecoder.coding.readings import Reading
from wirecoder.coding.rules import Rule, Slot
from wirecoder.coding.sentence import Sentence
from wirecoder.coding.terms import word_fits
from wirecoder.parsing.structures import PP, Chunk


def match_in_order(sentence: Sentence, rule: Rule, reading: Reading) -> bool:
    arguments = reading.arguments
    position = arguments.end
    joined = rule.pattern.joined_after
    for slot in rule.after:
        starts = range(position, position + 1 if joined else len(sentence.parse.words))
        position = _first_match(sentence, slot, starts, reading, len(sentence.parse.words))[1]
        joined = False
        if position < 0:
            return False
    position = arguments.start
    joined = rule.pattern.joined_before
    for slot in reversed(rule.before):
        start, end = _first_match(sentence, slot, range(position - 1, -1, -1), reading, position)
        if end < 0 or (joined and end != position):
            return False
        position = start
        joined = False
    return True


def _first_match(
    sentence: Sentence, slot: Slot, starts: range, reading: Reading, limit: int
) -> tuple[int, int]:
    for start in starts:
        end = _match_at(sentence, slot, start, reading)
        if 0 <= end <= limit:
            return start, end
    return -1, -1


def _match_at(sentence: Sentence, slot: Slot, position: int, reading: Reading) -> int:
    """Where the slot's consecutive words end if they begin here, else -1."""
    words = sentence.parse.words
    actor: Chunk | None = None
    for term in slot.terms:
        if position >= len(words):
            return -1
        if term.keys:
            end = position + 1
            while end <= len(words) and " ".join([word.key for word in words[position:end]]) not in term.keys:
                end = end + 1 if term.has_phrases and end < position + 4 else len(words) + 1
            if end > len(words) and not word_fits(words[position : position + 1], 0, term):
                return -1
            position = end if end <= len(words) else position + 1
        else:
            actor = _actor_phrase_at(sentence, position)
            if actor is None or (term.name == "%" and actor.conjunct is None):
                return -1
            position = actor.end
    if actor is not None:
        reading.bind(slot, actor)
    return position


def _actor_phrase_at(sentence: Sentence, position: int) -> Chunk | None:
    for chunk in sentence.parse.chunks:
        if chunk.noun_start == position and chunk.kind <= PP:
            coded = any(mention.code for mention in sentence.mentions_in(chunk.start, chunk.end))
            return chunk if coded or sentence.nominal(chunk).is_pronoun else None
    return None
