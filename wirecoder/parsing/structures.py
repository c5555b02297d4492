"""What a parse is made of. Positions count tokens, and ends are exclusive."""

from __future__ import annotations

from typing import Final, NamedTuple

# Chunk kinds. A LOOSE chunk is one word that belongs to no phrase.
NP: Final = 0
PP: Final = 1
VP: Final = 2
ADJP: Final = 3
LOOSE: Final = 4

# How a clause hangs on its parent.
MAIN: Final = 0
COMPLEMENT: Final = 1  # said [that troops fired]
INFINITIVE: Final = 2  # agreed [to meet], urged Iran [to talk]
GERUND_OBJECT: Final = 3  # stopped [firing], accused them of [spying]
RELATIVE_CLAUSE: Final = 4  # rebels [who fired], a sailor [held since May]
PARTICIPIAL: Final = 5  # they fired, [killing two]
ADVERBIAL: Final = 6  # [after troops fired]


class Word:
    """What the lexicon knows of one spelling. It is made once and shared by every sentence."""

    def __init__(self, text: str, lower: str, key: str) -> None:
        self.text = text  # as in the sentence, so the second half of "won't" is "n't"
        self.lower = lower  # lower case, contractions spelled out: "not"
        self.key = key  # as dictionaries spell it; a hyphenated word has several parts
        self.tags = 0  # every part of speech and form that it can have
        self.likely = 0  # the commonest of them
        self.origin = "LEX"  # LEX, MOR, INF-MOR or INF-LEX
        self.noun_root = lower
        self.verb_root = lower
        self.classes: frozenset[str] = frozenset()  # semantic classes, with their ancestors
        self.capitalized = False
        self.traits = 0  # bits of `traits.py`
        self.marks = 0  # bits that the lexicon's `mark` function gave it


class Chunk:
    """A base phrase. A PP is its preposition and the noun phrase after it."""

    def __init__(self, kind: int, start: int, end: int, head: int) -> None:
        self.kind = kind
        self.start = start
        self.end = end
        self.head = head
        self.noun_start = start  # past the preposition of a PP
        self.preposition = ""
        self.possessor = -1  # the position of the last "'s" or possessive pronoun within it
        self.is_time = False
        self.of: Chunk | None = None  # the "of" phrase that modifies it
        self.apposition: Chunk | None = None
        self.conjunct: Chunk | None = None  # the next noun phrase of a list
        self.following: Chunk | None = None  # the next chunk of the sentence
        self.attached = False  # whether it is the `of`, `apposition` or `conjunct` of another chunk


class Clause:
    """One verb phrase and the phrases that depend on it."""

    def __init__(self, verb: Chunk) -> None:
        self.verb = verb
        self.link = MAIN
        self.parent: Clause | None = None
        self.marker = ""  # the word that introduces it: "that", "if", "who", "to", "of"
        self.coordinated_with: Clause | None = None  # an earlier verb whose link it shares
        self.antecedent: Chunk | None = None  # the noun phrase that it modifies
        self.complement: Clause | None = None  # its first COMPLEMENT, INFINITIVE or GERUND_OBJECT
        self.subject: Chunk | None = None
        self.subject_inferred = False  # taken from another clause, or through a relative pronoun
        self.dobj: Chunk | None = None
        self.dobj_inferred = False
        self.iobj: Chunk | None = None
        self.predicate: Chunk | None = None  # the NP or ADJP after "be"
        self.particle = -1
        self.before: list[Chunk] = []  # PPs and time phrases before the verb
        self.after: list[Chunk] = []  # and after it
        self.finite = True
        self.passive = False
        self.negated = False
        self.modal = ""
        self.start = verb.start  # the tokens from its first phrase to its last
        self.end = verb.end


class Entity(NamedTuple):
    """Tokens that a recognizer labelled."""

    start: int
    end: int
    label: str  # "PERSON" for a rule that makes NP-PERSON
    classes: frozenset[str]  # the label, with its ancestors in the hierarchy
    rule: str  # file and line


class Parse:
    def __init__(self, text: str, words: list[Word]) -> None:
        self.text = text
        self.words = words
        self.tags: list[int] = []  # the part of speech and form that each word has here
        self.cased = True  # False for text in all capitals or all lower case
        self.body = 0  # the first token after the dateline
        self.chunks: list[Chunk] = []
        self.clauses: list[Clause] = []  # in the order of their verbs
        self._offsets: list[int] = []

    def start_of(self, token: int) -> int:
        """The token's offset in `text`."""
        return (self._offsets or self._find_offsets())[2 * token]

    def end_of(self, token: int) -> int:
        return (self._offsets or self._find_offsets())[2 * token + 1]

    def _find_offsets(self) -> list[int]:
        """Done on first use, as most sentences need none."""
        position = 0
        for word in self.words:
            if " " in word.text:
                # Any white space may stand between the words of a phrase.
                parts = word.text.split()
                self._offsets.append(self.text.find(parts[0], position))
                for part in parts:
                    position = self.text.find(part, position) + len(part)
            else:
                position = self.text.find(word.text, position)
                self._offsets.append(position)
                position += len(word.text)
            self._offsets.append(position)
        return self._offsets

    def text_of(self, start: int, end: int) -> str:
        return self.text[self.start_of(start) : self.end_of(end - 1)]


def phrase_end(chunk: Chunk) -> int:
    """The end of a noun phrase with its "of" phrases."""
    while chunk.of is not None:
        chunk = chunk.of
    return chunk.end


def verb_phrase_kind(clause: Clause) -> str:
    """One of Sundance's five kinds."""
    if clause.link == INFINITIVE:
        return "infinitive"
    voice = "passive" if clause.passive else "active"
    inner = clause.complement
    if inner is not None and inner.link == INFINITIVE and inner.verb.start == clause.verb.end:
        return f"{voice}_infinitive"
    return voice
