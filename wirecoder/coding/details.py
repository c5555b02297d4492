"""An event's date, place and toll, from our own grammars."""

from __future__ import annotations

import datetime
from collections.abc import Sequence
from typing import Final, NamedTuple

from wirecoder.coding.details_dates import FUTURE, PAST, resolve
from wirecoder.coding.details_marks import Mark, date_marks, place_marks, toll_marks
from wirecoder.coding.details_places import Place, dateline_of, place_of
from wirecoder.coding.details_scope import (
    chunk_at,
    clauses_about,
    described_noun,
    incident,
    is_occasion,
    noun_reach,
    outlook,
    phrases_before,
    reporting_clauses,
)
from wirecoder.coding.mentions import Mention
from wirecoder.dictionaries.bundle import Bundle
from wirecoder.parsing.structures import INFINITIVE, PP, Chunk, Clause, Parse
from wirecoder.parsing.tags import VERB
from wirecoder.patterns.annotations import Actor
from wirecoder.patterns.gazetteer import Gazetteer
from wirecoder.patterns.grammars import Cascade
from wirecoder.patterns.language import read_language
from wirecoder.patterns.sheet import Sheet

# CAMEO roots. Only force has a toll, and the place of what words are about is not where they were said.
_FORCE: Final = ("14", "15", "17", "18", "19", "20")
_SPEECH: Final = ("01", "02", "03", "041", "05", "09", "10", "11", "12", "13", "16")
# An appeal, promise, demand or threat is dated by when it was made, not by the act that it is about.
_LOOKING_AHEAD: Final = ("02", "03", "10", "13")
_SETTINGS: Final = ("HUMAN", "GATHERING", "PLACE", "COMMUNICATION", "MEDIA")
_LARGEST_TOLL: Final = 100_000_000


class Details(NamedTuple):
    event_date: datetime.date | None
    historical: bool
    place_name: str | None
    place_country: str | None
    killed: int | None
    injured: int | None


class _Marks(NamedTuple):
    parse: Parse
    actors: list[Actor]
    dates: list[Mark]
    places: list[Mark]
    tolls: list[Mark]


class DetailFinder:
    def __init__(self, bundle: Bundle) -> None:
        self._bundle = bundle
        self._gazetteer = Gazetteer(bundle)
        self._grammars: dict[str, Cascade] = {}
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
        code: str,
    ) -> Details:
        """`trigger` is a token of the verb or noun that names the act, and `code` its CAMEO code."""
        marks = self._last
        if marks is None or marks.parse is not parse:
            marks = self._last = self._mark(parse, actors)
        event = _Event(marks, clause, trigger, code)
        event_date, historical = event.date(story_date)
        place = event.place(dateline)
        name, country = (None, None) if place is None else (place.name, place.country)
        return Details(event_date, historical, name, country, *event.tolls())

    def _mark(self, parse: Parse, mentions: Sequence[Mention]) -> _Marks:
        actors = self._gazetteer.actors(parse, [mention for mention in mentions if not mention.is_agent])
        sheet = Sheet(parse, [actor for actor in actors if len(actor.code) == 3])
        for name in ("dates.cpsl", "places.cpsl", "harms.cpsl"):
            self._grammar(name).run(sheet)
        if sheet.of_type("Harm"):
            self._grammar("tolls.cpsl").run(sheet)
        body = parse.body
        return _Marks(
            parse,
            actors,
            [mark for date in sheet.of_type("Date") if date.start >= body for mark in date_marks(date)],
            [mark for place in sheet.of_type("Place") if place.start >= body for mark in place_marks(place)],
            [mark for toll in sheet.of_type("Toll") for mark in toll_marks(toll)],
        )

    def _grammar(self, name: str) -> Cascade:
        """Compiled on first use."""
        if name not in self._grammars:
            files = [file for file in self._bundle.files("details") if file.name == name]
            self._grammars[name] = Cascade(files, read_language(self._bundle.files))
        return self._grammars[name]


class _Event:
    def __init__(self, marks: _Marks, clause: Clause | None, trigger: int, code: str) -> None:
        self._marks = marks
        self._parse = marks.parse
        self._clause = clause
        self._trigger = trigger
        self._code = code
        self._by_force = code.startswith(_FORCE)

    def date(self, story_date: datetime.date | None) -> tuple[datetime.date | None, bool]:
        dates = self._marks.dates
        looks_ahead = self._code.startswith(_LOOKING_AHEAD)
        for mark in self._own(dates, False) + self._of_report(dates):
            looking = PAST if mark.noun is not None else outlook(self._parse, mark.clause)
            if (
                looks_ahead
                and mark.clause is not None
                and (looking == FUTURE or mark.clause.link == INFINITIVE)
            ):
                continue
            resolved = resolve(mark.annotation, story_date, looking)
            if resolved is not None:
                return resolved
        return story_date, False

    def place(self, dateline: Place | None) -> Place | None:
        marks = [mark for mark in self._own(self._marks.places, False) if not self._is_topic(mark)]
        if not marks and self._code.startswith(_SPEECH):
            marks = self._of_report(self._marks.places)
        elif not marks and self._clause is not None:
            # "evacuated after a blast in Brussels": a deed is seldom far from its cause.
            start, end = self._clause.verb.end, self._clause.end
            marks = [mark for mark in self._marks.places if mark.clause is None and start <= mark.token < end]
        places = [place for mark in marks if (place := place_of(mark.annotation, self._marks.actors))]
        if not places:
            return dateline
        countries = [place.country for place in [*places, dateline] if place and place.country]
        first = places[0]
        return first if first.country or first.is_region or not countries else Place(first.name, countries[0])

    def tolls(self) -> tuple[int | None, int | None]:
        tolls = self._marks.tolls
        if not tolls or not self._by_force:
            return None, None
        own = self._own(tolls, True)
        own += [other for mark in own for other in tolls if _adjoin(mark, other)]
        own.sort(key=lambda mark: abs(mark.token - self._trigger))
        return _count(own, "killed"), _count(own, "injured")

    def _own(self, marks: list[Mark], with_causes: bool) -> list[Mark]:
        """Those of this event, the likeliest first."""
        if not marks:
            return []
        parse = self._parse
        clauses = [] if self._clause is None else [self._clause]
        noun = chunk_at(parse, self._trigger)
        own = []
        if noun is not None and noun.kind <= PP:
            own = _of_noun(noun, marks)
            clauses = clauses_about(parse, noun) + clauses
        for first in clauses:
            for clause in incident(parse, first, self._by_force, with_causes):
                of_clause = [mark for mark in marks if mark.clause is clause]
                own += sorted([mark for mark in of_clause if mark.noun is None], key=self._rank)
                own += [mark for mark in of_clause if mark.noun and is_occasion(parse, mark.noun, clause)]
                described = None if with_causes else described_noun(parse, clause)
                own += [] if described is None else _of_noun(described, marks)
        if (
            not own
            and not with_causes
            and self._clause is not None
            and self._clause.coordinated_with is not None
        ):
            # "In Tokyo, she met ... and vowed": the parser may join the last verb to the wrong one.
            opening = [chunk for chunk in parse.clauses[0].before if chunk.start == parse.body]
            return [mark for mark in marks if opening and mark.clause and mark.token < opening[0].end]
        return own

    def _of_report(self, marks: list[Mark]) -> list[Mark]:
        """What is told in the present or future happens as it is told: "said on Monday it would resign"."""
        if not marks or self._clause is None or outlook(self._parse, self._clause) == PAST:
            return []
        reports = reporting_clauses(self._parse, self._clause)
        return [mark for mark in marks for report in reports if mark.clause is report and mark.noun is None]

    def _rank(self, mark: Mark) -> tuple[bool, int]:
        return mark.token < self._trigger, abs(mark.token - self._trigger)

    def _is_topic(self, mark: Mark) -> bool:
        """As is Syria in "condemned the killing of civilians in Syria"."""
        if not self._code.startswith(_SPEECH):
            return False
        if mark.annotation.get("how") in ("object", "at", "before"):
            return not self._code.startswith("036")
        if mark.token < self._trigger:
            return False
        between = [chunk for chunk in phrases_before(self._parse, mark.token) if chunk.start > self._trigger]
        if any(
            chunk.preposition in ("at", "during", "on") and not chunk.is_time and chunk.of
            for chunk in between
        ):
            return False  # "on the sidelines of", "at the end of"
        for chunk in between:
            if chunk.preposition in ("at", "during"):
                break
            if not chunk.is_time and self._parse.words[chunk.head].classes.isdisjoint(_SETTINGS):
                return not self._parse.words[chunk.head].capitalized
        return False


def _of_noun(noun: Chunk, marks: list[Mark]) -> list[Mark]:
    reach = noun_reach(noun)
    return [mark for mark in marks if (mark.noun is noun if mark.noun else noun.start <= mark.token < reach)]


def _adjoin(one: Mark, other: Mark) -> bool:
    """Whether no verb parts the two, as in "12 were killed in the town and 30 were hurt"."""
    first, second = sorted((one.annotation, other.annotation), key=lambda toll: toll.start)
    return not any(tag & VERB for tag in first.parse.tags[first.end : second.start])


def _count(tolls: list[Mark], kind: str) -> int | None:
    for toll in tolls:
        count = toll.annotation.get("count")
        if toll.annotation.get("kind") == kind and isinstance(count, int) and 0 < count <= _LARGEST_TOLL:
            return count
    return None
