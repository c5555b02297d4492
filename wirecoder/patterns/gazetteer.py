"""Tells which of the actors of a sentence are places."""

import re
from collections.abc import Sequence
from typing import Final, Protocol

from wirecoder.dictionaries.bundle import Bundle
from wirecoder.dictionaries.compiled import Dictionaries
from wirecoder.parsing.structures import Parse
from wirecoder.parsing.tags import ADJ
from wirecoder.patterns.annotations import Actor
from wirecoder.schemas.countries import country_of

_WORLD_REGIONS: Final = (
    "AFR ASA BLK CAS CAU CEU CFR CRB EAF EEU EIN EUR LAM MDT MEA NAF NMR PGS SAF SAM SAS SCN SEA WAF"
)
# Actor dictionaries give a place and its people one code, so spelling must tell them apart.
_PEOPLE: Final = re.compile(r"(?:i[ae]ns?|[ec]ans|ese|ish|[ln]ois|[cs]h(?:wo)?m[ae]n|turkmen)$")
_LOOKALIKES: Final = re.compile(
    r"(?:orleans|dalian|fujian|\bxian|illinois|balkans|philippines|marseilles?|tangiers?|astrakhan)$"
)
_PEOPLE_IF_ADJECTIVE: Final = ("an", "i", "ch", "ss", "ic", "rn", "ine", "iet", "ak")
_PEOPLE_IF_COUNTED: Final = ("an", "i", "er", "k", "on", "ine", "ino", "ar", "e", "b", "t", "h", "d", "in")


class Mention(Protocol):
    """What the coder finds in the actor and agent dictionaries."""

    start: int
    end: int
    code: str
    name: str
    rule: str
    is_agent: bool


class Gazetteer:
    def __init__(self, bundle: Bundle) -> None:
        self._phrases = Dictionaries(bundle).actors
        self._of_people: dict[
            tuple[str, bool], bool
        ] = {}  # holds dictionary phrases alone, so it stays small

    def actors(self, parse: Parse, mentions: Sequence[Mention]) -> list[Actor]:
        """Those that have a code."""
        return [
            Actor(one.start, one.end, one.code, one.name, one.rule, one.is_agent, self._is_place(parse, one))
            for one in mentions
            if one.code
        ]

    def _is_place(self, parse: Parse, mention: Mention) -> bool:
        code = mention.code
        if mention.is_agent or len(code) != 3 or not (country_of(code) or code in _WORLD_REGIONS.split()):
            return False
        key = " ".join([word.key for word in parse.words[mention.start : mention.end]])
        is_adjective = parse.words[mention.end - 1].tags & ADJ != 0
        of_people = self._of_people.get((key, is_adjective))
        if of_people is None:
            if not self._has(key):
                return False  # only part of a word, as in "Iran-backed"
            of_people = self._of_people[key, is_adjective] = self._names_people(key, is_adjective)
        return not of_people

    def _names_people(self, key: str, is_adjective: bool) -> bool:
        if _LOOKALIKES.search(key):
            return False
        if is_adjective and key.endswith(_PEOPLE_IF_ADJECTIVE):
            return True
        singular = key.removesuffix("s")
        counted = singular.endswith(_PEOPLE_IF_COUNTED) and self._has(singular) and self._has(f"{singular}s")
        return counted or _PEOPLE.search(key) is not None

    def _has(self, key: str) -> bool:
        return self._phrases.get(f"{key} ") is not None
