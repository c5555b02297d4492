"""The phrases around a verb or event noun, as patterns see them: passives are turned active."""

from __future__ import annotations

from typing import Final

from wirecoder.coding.sentence import Sentence
from wirecoder.dictionaries.entries import Sense
from wirecoder.parsing import tags as t
from wirecoder.parsing.structures import INFINITIVE, LOOSE, NP, PP, RELATIVE_CLAUSE, VP, Chunk, Clause, Parse
from wirecoder.parsing.traits import ANIMATE, COMMA

_MOST_NOUN_MODIFIERS: Final = 3
_POSTED: Final = ("ambassador", "envoy", "representative", "adviser", "advisor", "aide")
_ASIDES: Final = (
    "after",
    "before",
    "despite",
    "amid",
    "following",
    "prior to",
    "ahead of",
    "because of",
    "according to",
    "due to",
    "since",
)


class Arguments:
    def __init__(self, head: int) -> None:
        self.start = head  # the trigger's tokens
        self.end = head + 1
        self.head = head
        self.subject: Chunk | None = None
        self.dobj: Chunk | None = None
        self.iobj: Chunk | None = None
        self.predicate: Chunk | None = None
        self.phrases: list[Chunk] = []  # prepositional, times aside
        self.complement: Clause | None = None
        self.clause: Clause | None = None  # of a verb
        self.noun: Chunk | None = None  # of an event noun
        self.doer: Chunk | None = None  # the subject of the verb whose object the event noun is


def verb_arguments(parse: Parse, clause: Clause, sense: Sense) -> Arguments | None:
    """None if the other words of a multi-word verb are missing."""
    arguments = Arguments(clause.verb.head)
    arguments.clause = clause
    arguments.dobj = clause.dobj
    arguments.iobj = clause.iobj
    arguments.predicate = clause.predicate
    arguments.complement = clause.complement
    arguments.phrases = _near_phrases(parse, clause)
    if not _take_words_before(parse, arguments, sense):
        return None
    if sense.after and not _take_words_after(parse, clause, arguments, sense.after):
        return None
    dobj = arguments.dobj
    if dobj is not None and dobj.noun_start < arguments.end <= dobj.head:
        dobj.noun_start = arguments.end  # the particle was read as part of it: "gave back 26"
    if not clause.passive:
        arguments.subject = clause.subject
        arguments.phrases += _phrases_of_participle(parse, arguments.dobj)
        return arguments
    arguments.subject = _take_phrase(arguments, "by")
    if clause.dobj is not None and arguments.dobj is not None:
        arguments.iobj = clause.subject
    else:
        arguments.dobj = clause.subject
    return arguments


def noun_arguments(sentence: Sentence, chunk: Chunk, sense: Sense) -> Arguments | None:
    parse = sentence.parse
    arguments = Arguments(chunk.head)
    arguments.noun = chunk
    end = _end_of_words(parse, chunk.head + 1, sense.after)
    if end < 0 or not _take_words_before(parse, arguments, sense):
        return None
    arguments.end = end
    last = chunk
    while last.end < end and last.following is not None:
        last = last.following
    arguments.dobj = last.of
    phrase = last.following
    while phrase is not None and len(arguments.phrases) < _MOST_NOUN_MODIFIERS:
        if phrase.kind == PP and not phrase.attached and not phrase.is_time:
            arguments.phrases.append(phrase)
        elif not (phrase.attached or phrase.is_time or _joins_list(phrase)):
            break
        phrase = phrase.following
    arguments.phrases += _phrases_of_participle(parse, chunk)
    for clause in parse.clauses:
        if clause.dobj is chunk:
            arguments.doer = clause.subject
        is_its = clause.antecedent is chunk or (
            clause.link == INFINITIVE and clause.antecedent in arguments.phrases[:1]
        )
        if is_its and clause.marker and clause.marker not in ("who", "which"):
            arguments.complement = clause if not clause.finite or not clause.subject_inferred else None
    arguments.subject = (
        _take_phrase(arguments, "by", 2) or _between(arguments) or _owner(sentence, chunk, arguments.start)
    )
    return arguments


def _near_phrases(parse: Parse, clause: Clause) -> list[Chunk]:
    """Those that may name a party to the act. What follows "despite" or ", with" tells of something else."""
    phrases: list[Chunk] = []
    for phrase in clause.after:
        if phrase.is_time:
            continue
        if parse.words[phrase.start - 1].traits & COMMA:
            has_verb = phrase.following is not None and phrase.following.kind == VP
            if (phrase.preposition == "with" and has_verb) or (phrase.preposition == "in" and phrases):
                break
        follows_object = clause.dobj is not None and clause.dobj.end == phrase.start
        if (
            phrase.preposition == "to"
            and parse.words[phrase.start - 1].noun_root in _POSTED
            and not follows_object
        ):
            continue
        phrases.append(phrase)
        if phrase.preposition in _ASIDES:
            break
    return phrases


def _phrases_of_participle(parse: Parse, noun: Chunk | None) -> list[Chunk]:
    """In "sanctions imposed on Peru" the phrase tells of the noun as much as of the verb."""
    for clause in parse.clauses:
        if noun is not None and clause.antecedent is noun and not parse.words[noun.head].traits & ANIMATE:
            if (clause.passive or clause.dobj_inferred) and clause.link == RELATIVE_CLAUSE:
                return [phrase for phrase in clause.after if not phrase.is_time]
            break
    return []


def _joins_list(chunk: Chunk) -> bool:
    return chunk.kind == LOOSE and chunk.following is not None and chunk.following.attached


def _between(arguments: Arguments) -> Chunk | None:
    for phrase in arguments.phrases:
        if phrase.preposition == "between":
            return phrase
    return None


def _owner(sentence: Sentence, chunk: Chunk, before: int) -> Chunk | None:
    """The "Russia" of "Russia's invasion", or the "Israeli" of "an Israeli raid"."""
    tags = sentence.parse.tags
    start = chunk.noun_start
    if chunk.possessor >= 0:
        end = chunk.possessor + (tags[chunk.possessor] != t.POSSESSIVE)
        return Chunk(NP, start, end, end - 1)
    named = [m for m in sentence.mentions_in(start, before) if m.code and not m.is_patron and m.end <= before]
    if not named:
        return None
    if all(mention.is_agent for mention in named) and tags[named[-1].end - 1] == t.ADJ:
        return None  # "military aid" is a kind of aid
    return Chunk(NP, named[0].start, named[-1].end, named[-1].end - 1)


def _take_phrase(arguments: Arguments, preposition: str, within: int = 8) -> Chunk | None:
    for phrase in arguments.phrases[:within]:
        if phrase.preposition == preposition:
            arguments.phrases.remove(phrase)
            return phrase
    return None


def _take_words_before(parse: Parse, arguments: Arguments, sense: Sense) -> bool:
    if not sense.before:
        return True
    wanted = " ".join(sense.before)
    found = ""
    index = arguments.head
    while len(found) < len(wanted) and index > 0:
        index -= 1
        found = f"{parse.words[index].key} {found}".strip()
    arguments.start = index
    return found == wanted


def _end_of_words(parse: Parse, start: int, keys: tuple[str, ...]) -> int:
    """Where these words end if they come next, else -1."""
    if not keys:
        return start
    if start >= len(parse.words) or not parse.words[start].key.startswith(keys[0]):
        return -1
    wanted = " ".join(keys)
    found = ""
    for index in range(start, min(len(parse.words), start + len(keys))):
        found = f"{found} {parse.words[index].key}".strip()
        # "pull out" is all there in "pull out of".
        if found == wanted or found == wanted + " of":
            return index + 1
    return -1


def _take_words_after(parse: Parse, clause: Clause, arguments: Arguments, keys: tuple[str, ...]) -> bool:
    end = _end_of_words(parse, clause.verb.end, keys)
    if end > 0 and not any(phrase.is_time and phrase.start == end - 1 for phrase in clause.after):
        arguments.end = end
        if arguments.dobj is not None and arguments.dobj.head < end:
            arguments.dobj = None
        for phrase in arguments.phrases:
            # The phrase after the verb's own preposition is its object.
            if (
                phrase.start == end - 1
                and arguments.dobj is None
                and parse.words[phrase.start].key != "out of"
            ):
                arguments.dobj = phrase
        arguments.phrases = [
            phrase for phrase in arguments.phrases if phrase.end > end and phrase is not arguments.dobj
        ]
        return True
    if len(keys) > 1:
        return False
    if clause.particle >= 0 and parse.words[clause.particle].key == keys[0]:
        return True
    if clause.predicate is not None and parse.words[clause.predicate.head].key == keys[0]:
        return True
    if clause.dobj is not None and clause.dobj.end < len(parse.words):
        return parse.words[clause.dobj.end].key == keys[0] and parse.tags[clause.dobj.end] != t.PREP
    if arguments.phrases and arguments.phrases[0].preposition == keys[0] and not clause.passive:
        arguments.dobj = arguments.phrases.pop(0)  # "called on Monday for talks"
        return True
    return False
