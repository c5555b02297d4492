"""What is open and what came last, as the clauses of a sentence are built from left to right."""

from __future__ import annotations

from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import (
    MAIN,
    Chunk,
    Clause,
    Parse,
)


class Opening:
    """A clause that has begun and waits for its finite verb."""

    def __init__(self, link: int, parent: Clause | None, marker: str) -> None:
        self.link = link
        self.parent = parent
        self.marker = marker
        self.subject: Chunk | None = None
        self.antecedent: Chunk | None = None
        self.partner: Clause | None = None
        self.before: list[Chunk] = []


class ClauseState:
    def __init__(self, parse: Parse) -> None:
        self.parse = parse
        self.clauses: list[Clause] = []
        self.waiting = [Opening(MAIN, None, "")]
        self.current: Clause | None = None  # the verb that takes what follows; None before a finite verb
        self.noun: Chunk | None = None  # the last noun group
        self.placed: Chunk | None = None  # the envoys of "envoys from Peru"
        self.violence: Chunk | None = None  # the attack of "an attack on a hotel in Tripoli"
        self.previous: Chunk | None = None  # the last chunk but for adverbs
        self.conjunction = ""  # one that no verb or subject has followed yet
        self.paused = False  # whether a comma or dash has come since the current verb

    def open(self, link: int, parent: Clause | None, marker: str) -> Opening:
        opening = Opening(link, parent, marker)
        self.waiting.append(opening)
        self.current = None
        self.conjunction = ""
        return opening

    def reports(self, clause: Clause) -> bool:
        return self.parse.words[clause.verb.head].traits & (r.REPORTING | r.ADDRESSING) != 0

    def verb_is_owed(self) -> bool:
        return len(self.waiting) > 0 and self.waiting[-1].subject is not None

    def antecedent(self, marker: str, is_active: bool = False) -> Chunk | None:
        """The noun that a relative pronoun or participle describes."""
        noun = self.noun
        if marker in ("who", "whom") or is_active:
            noun = self.placed or noun
        if marker in ("that", "which") and self.violence is not None:
            return self.violence
        while noun is not None and noun.conjunct is not None and marker != "who":
            noun = noun.conjunct
        if noun is None or noun.of is None:
            return noun
        inner = noun.of
        if marker in ("who", "whom"):
            return noun if self.parse.words[noun.head].traits & r.ANIMATE else inner
        outer = self.parse.words[noun.head]
        is_actor = (
            marker == "which" and self.parse.tags[inner.head] & t.PROPER and "ABSTRACT" in outer.classes
        )
        return inner if is_actor or self.parse.words[inner.head].traits & r.ANIMATE else noun

    def last_finite(self, forms: int) -> Clause | None:
        """The latest clause that a verb of these forms could be coordinated with."""
        fallback: Clause | None = None
        for clause in reversed(self.clauses[-8:]):
            if not forms or self.parse.tags[clause.verb.head] & forms & t.VERB_FORMS:
                if clause.finite or forms & t.VERB_FORMS in (t.BASE, t.GERUND, t.PARTICIPLE):
                    return clause
            elif fallback is None and clause.finite:
                fallback = clause
        return fallback
