"""Pairs each source of an act with each target, in both directions where the act is mutual."""

import re
from typing import Final

from wirecoder.coding.acts import ASSERTED, Act
from wirecoder.coding.options import CodingOptions
from wirecoder.coding.parties import Party, parties_of, settle_country, sources_of
from wirecoder.coding.sentence import Sentence
from wirecoder.coding.targets import is_party
from wirecoder.parsing.structures import PP

# Lists are cut short here, as their pairs grow with the square.
_MOST_PARTIES: Final = 12

# A promise, appeal or warning of nothing that has a code says something only if it is made to someone.
_VAGUE_CODES: Final = ("020", "030", "032", "036", "130")
# Nor does one meet or work with a thing.
_PERSONAL_CODES: Final = (*_VAGUE_CODES, "040", "060")
_SCORE: Final = re.compile(r"\d{1,2}-\d{1,2}")
_RESULTS: Final = ("win", "lose", "draw", "lead", "a")


class Dyad:
    def __init__(self, act: Act, code: str, source: Party, target: Party | None) -> None:
        self.act = act
        self.code = code
        self.source = source
        self.target = target
        self.source_code = source.code()
        self.target_code = target.code() if target is not None else ""


def find_dyads(sentence: Sentence, acts: list[Act], options: CodingOptions) -> list[Dyad]:
    dyads: list[Dyad] = []
    seen: set[tuple[str, str, str, str]] = set()
    for act in sorted(acts, key=_position):
        if act.source is None or (act.modality != ASSERTED and not options.keep_unasserted):
            continue
        for dyad in _dyads_of(sentence, act):
            coded = (dyad.source_code != "") + (dyad.target_code != "")
            key = (dyad.source_code, dyad.target_code, dyad.code, act.modality)
            if coded >= (2 if options.require_dyad else 1) and key not in seen:
                seen.add(key)
                dyads.append(dyad)
    return dyads


def _position(act: Act) -> int:
    return act.start


def _dyads_of(sentence: Sentence, act: Act) -> list[Dyad]:
    sources = sources_of(sentence, act.source, act.code)
    del sources[_MOST_PARTIES:]
    if not sources or (act.code >= "18" and _is_team(sentence, sources[0])):
        return []
    if act.target is not None and sentence.parse.words[act.target.head].lower.endswith(("self", "selves")):
        return []
    targets = parties_of(sentence, act.target)[:_MOST_PARTIES]
    if len(sources) > 1 and _is_among_sources(sentence, act):
        pairs = [(one, other) for one in sources for other in sources if one is not other]
        return [_dyad(sentence, act, act.code, one, other) for one, other in pairs]
    dyads: list[Dyad] = []
    for source in sources:
        others = [target for target in targets if not source.start <= target.start < source.end]
        if not others and _needs_no_target(act):
            dyads.append(_dyad(sentence, act, act.code, source, None))
        for target in others:
            if (_is_nobody(sentence, target) and act.code[:2] < "17") or _is_same_person(source, target):
                continue
            if (
                act.code in _PERSONAL_CODES
                and not target.identity.is_known()
                and not is_party(sentence, target.chunk)
            ):
                continue
            dyads.append(_dyad(sentence, act, act.code, source, target))
            if act.reverse and is_party(sentence, target.chunk):
                dyads.append(_dyad(sentence, act, act.reverse, target, source))
    return dyads


def _needs_no_target(act: Act) -> bool:
    """One can resign or riot at no one, but a meeting or a gift with no other party is a misreading."""
    root = act.code[:2]
    if root in ("04", "05", "06") or act.code in _VAGUE_CODES:
        return False
    return not act.is_bare or root in ("01", "08", "14") or act.code[:3] in ("183", "193")


def _is_team(sentence: Sentence, source: Party) -> bool:
    """A bare country that fights beside a score or a word of sport is that country's team."""
    if "COUNTRY" not in sentence.nominal(source.chunk).classes:
        return False
    words = sentence.parse.words
    for index in range(1, len(words)):
        if words[index - 1].verb_root in _RESULTS and _SCORE.fullmatch(words[index].text):
            return True
    return any(chunk.kind <= PP and "SPORT" in words[chunk.head].classes for chunk in sentence.parse.chunks)


def _is_same_person(source: Party, target: Party) -> bool:
    """No one visits or attacks themselves: captions that repeat their title read so."""
    one, other = source.identity.actor, target.identity.actor
    if one is None or other is None or one is other or not one.is_dated:
        return False
    return one.name == other.name and source.code() == target.code() and target.chunk.possessor < 0


def _is_nobody(sentence: Sentence, party: Party) -> bool:
    """Whether the phrase is a pronoun that stands for no one known."""
    return sentence.nominal(party.chunk).is_pronoun and not party.identity.is_known()


def _is_among_sources(sentence: Sentence, act: Act) -> bool:
    """As in "Peru and Chile met in Lima"."""
    target = act.target
    has_other = target is not None and is_party(sentence, target) and target is not act.source
    if act.reverse == act.code:
        return (
            target is None
            or not has_other
            or target.preposition not in ("", "with", "against" if act.code > "10" else "")
        )
    if target is not None and has_other and target.preposition not in ("on", "in", "from", "at"):
        return False
    return act.code[:2] == "06" or act.code[:3] in ("030", "031", "036", "037", "050", "057", "087", "164")


def _dyad(sentence: Sentence, act: Act, code: str, source: Party, target: Party | None) -> Dyad:
    is_diplomacy = code[:2] == "04" or code[:3] in ("036", "057")
    settle_country(sentence, act.clause, source, target, is_diplomacy)
    if target is not None:
        settle_country(sentence, act.clause, target, source, is_diplomacy)
    return Dyad(act, code, source, target)
