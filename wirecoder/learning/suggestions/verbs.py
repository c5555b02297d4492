"""Finds the verbs that stand between two actors and give no event."""

import math
from typing import Final, NamedTuple

from wirecoder.coding.vocabulary import Vocabulary
from wirecoder.dictionaries.entries import Code, Sense
from wirecoder.dictionaries.readers.event_codes import NULL_CODE
from wirecoder.learning.suggestions.counts import Counts, Entry
from wirecoder.learning.suggestions.passages import BYSTANDERS, Passage, active_roles
from wirecoder.learning.verb_lines import dictionary_word, verb_root
from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import Chunk, Clause, phrase_end

_LONGEST_WORD: Final = 40
_MOST_PATTERNS: Final = 5
# Added to a verb's uses, so that one seen once does not pass for one that always has two actors.
_PRIOR_USES: Final = 10
# These nearly always give the scene of an act, and not its target.
_SCENIC: Final = frozenset({"in", "at", "near", "across", "inside", "outside", "throughout", "around"})
_NOT_TO_TARGETS: Final = _SCENIC | {"as", "like", "than", "of", "by", "about", "according to", "including"}


class Use(NamedTuple):
    root: str
    entry: str  # "CHIDE", or "+LASH_OUT"
    code: Code  # what the dictionaries give the entry now
    pattern: str


class VerbCounts:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self.uses: Counts[Use] = Counts()
        self._roots: Counts[str] = Counts()

    def add(self, story: int, passage: Passage) -> None:
        parse = passage.parse
        for clause in parse.clauses:
            root = verb_root(parse.words[clause.verb.head])
            if len(root) > _LONGEST_WORD:
                continue
            self._roots.count(root, story)
            if _may_be_missed(passage, clause) and (use := _use(passage, clause, self._vocabulary)):
                self.uses.count(use, story).offer_example(parse.text, parse.start_of(clause.verb.head))

    def ranked(self, min_stories: int) -> list[list[tuple[Use, Entry]]]:
        """The uses of each verb that are worth a line."""
        by_entry: dict[str, list[tuple[Use, Entry]]] = {}
        for use, entry in self.uses.ranked(min_stories):
            found = by_entry.setdefault(use.entry, [])
            if not found or (
                len(found) < _MOST_PATTERNS and entry.stories * _MOST_PATTERNS > found[0][1].stories
            ):
                found.append((use, entry))
        return sorted(by_entry.values(), key=lambda found: -self._weight(*found[0]))

    def _weight(self, use: Use, entry: Entry) -> float:
        """Verbs such as "take" and "use" often stand between actors only because they are everywhere."""
        everywhere = self._roots.entries.get(use.root, entry).times
        return entry.stories * math.sqrt(entry.times / (everywhere + _PRIOR_USES))


def _may_be_missed(passage: Passage, clause: Clause) -> bool:
    verb = passage.parse.words[clause.verb.head]
    is_stative = verb.traits & (r.BE | r.HAVE | r.DO | r.LINKING) and clause.particle < 0
    if is_stative or verb.likely & t.MODAL:
        return False
    # Over another verb, or under one, the act is the chain's.
    if clause.complement is not None or clause.negated or clause.modal:
        return False
    if clause.parent is not None and clause.parent.complement is clause and not clause.finite:
        return False
    return not passage.events_within(clause.verb.start, max(clause.end, clause.verb.end))


def _use(passage: Passage, clause: Clause, vocabulary: Vocabulary) -> Use | None:
    subject, dobj, phrases = active_roles(clause)
    if not _is_actor(passage, subject):
        return None
    words = passage.parse.words
    verb = words[clause.verb.head]
    senses = [sense for sense in vocabulary.verbs.get(verb.lower, []) if not sense.before]
    particle = words[clause.particle].key if clause.particle >= 0 else ""
    if dobj is None and not particle and phrases and _sense(senses, phrases[0].preposition):
        particle, dobj = phrases[0].preposition, phrases[0]  # the entry "call on" takes it as its object
    sense = _sense(senses, particle)
    code = sense.code if sense else NULL_CODE
    # Such a verb is coded, and something else held its event back.
    if code.forward.isdigit() or code.forward == "SAY" or code.reverse:
        return None
    pattern = _pattern(passage, dobj, phrases)
    entry = dictionary_word(f"{verb_root(verb)} {particle}")
    if pattern is None or not entry:
        return None
    if "_" in entry:
        *before, inflected = dictionary_word(verb_root(verb)).split("_")
        entry = "_".join(filter(None, [*before, f"+{inflected}", dictionary_word(particle)]))
    return Use(verb_root(verb), entry, code, pattern)


def _sense(senses: list[Sense], particle: str) -> Sense | None:
    return next((sense for sense in senses if " ".join(sense.after) == particle), None)


def _pattern(passage: Passage, dobj: Chunk | None, phrases: list[Chunk]) -> str | None:
    if _is_actor(passage, dobj):
        return "* @ACTOR"
    phrase = phrases[0] if phrases else None
    if phrase is None or phrase.preposition in _NOT_TO_TARGETS or not _is_actor(passage, phrase):
        return None
    target = f"({dictionary_word(phrase.preposition)} +)"
    if dobj is None:
        return f"* {target}"
    noun = passage.parse.words[dobj.head]
    if not passage.parse.tags[dobj.head] & t.NOUN or not noun.key.isalpha() or len(noun.key) > _LONGEST_WORD:
        return None
    return f"* {dictionary_word(noun.text)} {target}"


def _is_actor(passage: Passage, chunk: Chunk | None) -> bool:
    """Whether the phrase is a named actor, or a role of one: "Peru", "Peru's police", but not "people"."""
    if chunk is None:
        return False
    mentions = [m for m in passage.mentions_in(chunk.noun_start, phrase_end(chunk)) if m.code]
    is_name = passage.parse.tags[chunk.head] & t.PROPER != 0
    heads = [m for m in mentions if m.start <= chunk.head < m.end or (is_name and m.is_agent)]
    return bool(heads) and any(not m.is_agent or m.code not in BYSTANDERS for m in mentions)
