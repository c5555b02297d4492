"""An event's date, place and toll, from our own grammars."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from typing import Final, NamedTuple

from wirecoder.coding.details_dates import PAST, resolve
from wirecoder.coding.details_places import Place, dateline_of, place_of
from wirecoder.coding.details_scope import chunk_at, clauses_about, incident, noun_reach, outlook, owner
from wirecoder.coding.mentions import Mention
from wirecoder.dictionaries.bundle import Bundle
from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import PP, Chunk, Clause, Parse
from wirecoder.patterns.annotations import Actor
from wirecoder.patterns.gazetteer import Gazetteer
from wirecoder.patterns.grammars import Cascade
from wirecoder.patterns.language import read_language
from wirecoder.patterns.sheet import Sheet
from wirecoder.patterns.values import Annotation

# CAMEO roots. Words kill nobody, and the place of what they are about is not where they were said.
_FORCE: Final = ("14", "15", "17", "18", "19", "20")
_SPEECH: Final = ("01", "02", "03", "05", "10", "11", "12", "13", "16")
_LARGEST_TOLL: Final = 100_000_000


class Details(NamedTuple):
    event_date: datetime.date | None
    historical: bool
    place_name: str | None
    place_country: str | None
    killed: int | None
    injured: int | None


class _Mark(NamedTuple):
    """An annotation, and where it hangs in the parse."""

    annotation: Annotation
    token: int
    clause: Clause | None
    noun: Chunk | None = None  # the phrase that it describes, as in "Tuesday's raid"


class _Marks(NamedTuple):
    parse: Parse
    actors: list[Actor]
    dates: list[_Mark]
    places: list[_Mark]
    tolls: list[_Mark]


class DetailFinder:
    def __init__(self, bundle: Bundle) -> None:
        self._bundle = bundle
        self._gazetteer = Gazetteer(bundle)
        self._cascade: Cascade | None = None
        self._last: _Marks | None = None  # the events of a sentence come one after another

    def dateline_place(self, parse: Parse, actors: Sequence[Mention]) -> Place | None:
        return dateline_of(parse, self._gazetteer.actors(parse, actors))

    def find(
        self,
        parse: Parse,
        actors: Sequence[Mention],
        clause: Clause | None,
        trigger: int,
        story_date: datetime.date | None,
        dateline: Place | None,
        code: str = "",
    ) -> Details:
        """`trigger` is a token of the verb or noun that names the act, and `code` its CAMEO code."""
        marks = self._last
        if marks is None or marks.parse is not parse:
            marks = self._last = self._mark(parse, actors)
        event = _Event(marks, clause, trigger, code)
        event_date, historical = event.date(story_date)
        place = event.place(dateline)
        name, country = place or (None, None)
        return Details(event_date, historical, name, country, *event.tolls())

    def _mark(self, parse: Parse, mentions: Sequence[Mention]) -> _Marks:
        if self._cascade is None:
            self._cascade = Cascade(self._bundle.files("details"), read_language(self._bundle.files))
        actors = self._gazetteer.actors(
            parse, [one for one in mentions if len(one.code) == 3 or not one.is_agent]
        )
        sheet = Sheet(parse, [actor for actor in actors if not actor.is_agent and len(actor.code) == 3])
        for transducer in self._cascade.transducers:
            if transducer.phase.name not in ("counts", "tolls") or sheet.of_type("Harm"):
                transducer.run(sheet)
        return _Marks(
            parse,
            actors,
            [
                _hang(date, _describes_noun(date))
                for date in sheet.of_type("Date")
                if date.start >= parse.body
            ],
            [
                _hang(one, one.get("how") == "before")
                for one in sheet.of_type("Place")
                if one.start >= parse.body
            ],
            [_hang_toll(toll) for toll in sheet.of_type("Toll")],
        )


def _hang(annotation: Annotation, describes: bool) -> _Mark:
    parse = annotation.parse
    noun = None
    if describes:
        noun = chunk_at(parse, annotation.end + (parse.words[annotation.end].traits & r.COMMA != 0))
    return _Mark(annotation, annotation.start, owner(parse, annotation.start), noun)


def _hang_toll(toll: Annotation) -> _Mark:
    cue = toll.get("cue")
    token = cue.start if isinstance(cue, Annotation) else toll.start
    return _Mark(toll, token, owner(toll.parse, token))


def _describes_noun(date: Annotation) -> bool:
    tags = date.parse.tags
    if date.end + 1 >= len(tags):
        return False
    if tags[date.end] & t.POSSESSIVE:
        return True
    following = date.end + (date.parse.words[date.end].traits & r.COMMA != 0)
    before = tags[date.start - 1] if date.start else 0
    return bool(
        before & (t.DET | t.POSSESSIVE) and tags[following] & (t.NOMINAL | t.ADJ) and not date.get("years")
    )


class _Event:
    def __init__(self, marks: _Marks, clause: Clause | None, trigger: int, code: str) -> None:
        self._marks = marks
        self._parse = parse = marks.parse
        self._trigger = trigger
        self._code = code
        chunk = chunk_at(parse, trigger) if marks.dates or marks.places or marks.tolls else None
        self._noun = chunk if chunk is not None and chunk.kind <= PP else None
        self._clause = clause

    def date(self, story_date: datetime.date | None) -> tuple[datetime.date | None, bool]:
        for mark in self._own(self._marks.dates, False):
            looking = PAST if mark.noun is not None else outlook(self._parse, mark.clause)
            resolved = resolve(mark.annotation, story_date, looking)
            if resolved is not None:
                return resolved
        return story_date, False

    def place(self, dateline: Place | None) -> Place | None:
        marks = [mark for mark in self._own(self._marks.places, False) if not self._is_topic(mark)]
        places = [place for mark in marks if (place := place_of(mark.annotation, self._marks.actors))]
        if not places:
            return dateline
        first = places[0]
        if first.country is None:
            others = [place.country for place in [*places, dateline] if place and place.country]
            return Place(first.name, others[0] if others else None)
        return first

    def tolls(self) -> tuple[int | None, int | None]:
        tolls = self._marks.tolls
        if not tolls or (self._code and not self._code.startswith(_FORCE)):
            return None, None
        own = self._own(tolls, True)
        for mark in list(own):
            own += [other for other in tolls if self._adjoin(mark, other)]
        return _count(own, "killed"), _count(own, "injured")

    def _own(self, marks: list[_Mark], with_causes: bool) -> list[_Mark]:
        """Those of this event, the likeliest first."""
        if not marks:
            return []
        parse, noun = self._parse, self._noun
        own = []
        if noun is not None:
            reach = noun_reach(parse, noun)
            own = [
                one for one in marks if one.noun is noun or (noun.start <= one.token < reach and not one.noun)
            ]
            clauses = clauses_about(parse, noun)
            if self._clause is not None and self._clause not in clauses:
                clauses.append(self._clause)
        else:
            clauses = [] if self._clause is None else [self._clause]
        for first in clauses:
            for clause in incident(parse, first, with_causes):
                of_clause = [one for one in marks if one.clause is clause and one not in own]
                own += sorted((one for one in of_clause if one.noun is None), key=self._rank)
                own += [
                    one for one in of_clause if one.noun is not None and _is_occasion(parse, one.noun, clause)
                ]
        return own

    def _rank(self, mark: _Mark) -> tuple[bool, int]:
        return mark.token < self._trigger, abs(mark.token - self._trigger)

    def _is_topic(self, mark: _Mark) -> bool:
        """As is Syria in "condemned the killings in Syria"."""
        if not self._code.startswith(_SPEECH) or mark.token < self._trigger:
            return False
        if mark.annotation.get("how") != "in":
            return True
        for chunk in self._parse.chunks:
            if self._trigger < chunk.head and chunk.end <= mark.token and not chunk.is_time:
                classes = self._parse.words[chunk.head].classes
                if chunk.kind <= PP and classes.isdisjoint(("HUMAN", "GATHERING", "PLACE", "COMMUNICATION")):
                    return True
        return False

    def _adjoin(self, one: _Mark, other: _Mark) -> bool:
        """Whether no verb parts the two, as in "12 were killed in the town and 30 were hurt"."""
        start, end = sorted((one.annotation, other.annotation), key=lambda toll: toll.start)
        return not any(tag & t.VERB for tag in self._parse.tags[start.end : end.start])


def _is_occasion(parse: Parse, noun: Chunk, clause: Clause) -> bool:
    """Whether the clause tells of the noun's own time, as in "Tuesday's raid killed 12"."""
    if noun is clause.subject:
        return "ACT" in parse.words[noun.head].classes or "COMMUNICATION" in parse.words[noun.head].classes
    return clause in clauses_about(parse, noun) or (
        noun.preposition in ("in", "during", "at")
        and not parse.words[noun.head].classes.isdisjoint(("GATHERING", "COMMUNICATION"))
    )


def _count(tolls: list[_Mark], kind: str) -> int | None:
    for toll in tolls:
        count = toll.annotation.get("count")
        if toll.annotation.get("kind") == kind and isinstance(count, int) and 0 < count <= _LARGEST_TOLL:
            return count
    return None
