"""Gives names and countries to datelines and to the Place annotations of `places.cpsl`."""

from collections.abc import Sequence
from typing import Final, NamedTuple

from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import Parse
from wirecoder.patterns.annotations import Actor
from wirecoder.patterns.values import Annotation
from wirecoder.schemas.countries import country_of

# As wire style shortens them after the name of a town.
_US_STATES: Final = (
    "Ala Ariz Ark Calif Colo Conn Del Fla Ga Ill Ind Kan Ky La Md Mass Mich Minn Miss Mo Mont Neb Nev N.H "
    "N.J N.M N.Y N.C N.D Okla Ore Pa R.I S.C S.D Tenn Tex Vt Va Wash W.Va Wis Wyo D.C"
)
_US_STATE_SET: Final = frozenset(_US_STATES.split())
_PARTICLES: Final = frozenset({"of", "and", "the", "de", "es", "do", "da", "del", "au"})
_LONGEST_ACRONYM: Final = 3
_FURTHEST_WIDER: Final = 7


class Place(NamedTuple):
    name: str
    country: str | None
    is_region: bool = False  # of the world, and so in no country


def place_of(annotation: Annotation, actors: Sequence[Actor]) -> Place | None:
    """None if the name is that of a person or an organisation, or only says whose a site is."""
    parse, start, end = annotation.parse, annotation.start, annotation.end
    named = _actor_at(actors, start, end)
    if any(not actor.is_place and actor.start <= start and end <= actor.end for actor in actors):
        return None
    if named is not None and country_of(named.code) is None:
        return Place(_name(parse, start, end, named), None, True)
    if named is not None and annotation.get("how") in ("site", "at") and _is_country(named):
        return None  # "the U.S. base" may be anywhere
    if named is None and parse.words[end - 1].lower.endswith(("ish", "ese", "ian", "ic")):
        return None  # "the Kurdish capital"
    owner = annotation.get("owner")
    country = None if named is None else country_of(named.code)
    if named is None or not _is_country(named):
        country = (
            _wider_country(parse, end, actors, named is None) or country or (str(owner) if owner else None)
        )
    return Place(_name(parse, start, end, named), country)


def dateline_of(parse: Parse, actors: Sequence[Actor]) -> Place | None:
    """Reads "HOMS, Syria, March 3 (Wire) -". What may be a mere label, as in "UPDATE -", is no place."""
    words = parse.words
    end = 0
    while end < parse.body and not (words[end].tags & (t.PUNCT | t.NUMBER) or "MONTH" in words[end].classes):
        end += 1
    named = _actor_at(actors, 0, end)
    if not end or (named is not None and not named.is_place):
        return None
    if named is not None and _is_country(named):
        return Place(_name(parse, 0, end, named), country_of(named.code))
    country = None
    if words[end].traits & r.COMMA:
        wider = [actor for actor in actors if actor.is_place and end < actor.start < parse.body]
        country = "USA" if _is_us_state(parse, end + 1) else country_of(wider[-1].code) if wider else None
    country = country or (named and country_of(named.code))
    if country is None and not (words[0].text.isupper() and words[end].traits & (r.OPENING | r.COMMA)):
        return None
    return Place(_name(parse, 0, end, named), country)


def _actor_at(actors: Sequence[Actor], start: int, end: int) -> Actor | None:
    for actor in actors:
        if actor.start == start and actor.end == end and not actor.is_agent:
            return actor
    return None


def _is_country(actor: Actor) -> bool:
    """A code does not tell a country from its towns, but dictionaries keep countries in a file so named."""
    return "countr" in actor.rule.lower()


def _is_us_state(parse: Parse, token: int) -> bool:
    return token < len(parse.words) and parse.words[token].text.removesuffix(".") in _US_STATE_SET


def _wider_country(parse: Parse, end: int, actors: Sequence[Actor], unlisted: bool) -> str | None:
    """That of "Paris, Texas" and, for a name in no dictionary, of "Houla, a town in central Syria"."""
    words = parse.words
    comma = end < len(words) and words[end].traits & r.COMMA != 0
    if comma and _is_us_state(parse, end + 1):
        return "USA"
    wider = next((actor for actor in actors if actor.is_place and actor.start > end), None)
    if wider is None or wider.start - end > _FURTHEST_WIDER:
        return None
    if unlisted:
        between = parse.tags[end : wider.start]
        return None if any(tag & (t.VERB | t.CONJ) for tag in between) else country_of(wider.code)
    following = parse.tags[wider.end : wider.end + 2]
    ends_phrase = not following or following[0] & (t.PUNCT | t.PREP)
    in_list = (
        any(tag & (t.CONJ | t.PROPER) for tag in following) and not words[wider.end].traits & r.FULL_STOP
    )
    return (
        country_of(wider.code) if comma and wider.start == end + 1 and ends_phrase and not in_list else None
    )


def _name(parse: Parse, start: int, end: int, named: Actor | None) -> str:
    """As the text has it, but with abbreviations spelled out and with ordinary capitals."""
    text = " ".join(parse.text_of(start, end).split())
    letters = text.replace(".", "")
    if named is not None and len(letters) <= _LONGEST_ACRONYM and ("." in text or not text.istitle()):
        text = named.name.replace("_", " ").upper()
    if not (text.isupper() or text.islower()):
        return text
    first, *rest = text.lower().split()
    return " ".join([first.title(), *(word if word in _PARTICLES else word.title() for word in rest)])
