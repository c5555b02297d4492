"""Places defined nouns in the semantic hierarchy, and finds the classes that an argument stands for."""

from collections.abc import Iterable
from types import MappingProxyType
from typing import Final

from wirecoder.dictionaries.keys import phrase_key
from wirecoder.learning.definitions.entries import Argument, Arguments, Entry
from wirecoder.learning.definitions.words import Words

ROOT: Final = "ENTITY"

_ANYONE: Final = ("HUMAN", "ORGANIZATION", "COUNTRY")
# News has troops, an army and its country do the same things, and says "town" of any settled place.
_WIDER: Final = MappingProxyType(
    {
        "ARMED_GROUP": ("ARMED_GROUP", "COMBATANT", "COUNTRY"),
        "COMBATANT": ("COMBATANT", "ARMED_GROUP"),
        "GOVERNMENT": ("GOVERNMENT", "OFFICIAL", "COUNTRY"),
        "CITY": ("LOCATION",),
        "REGION": ("LOCATION",),
        "LOCATION": ("PLACE",),
    }
)
_FEATURE_CLASSES: Final = (
    ("+coll", "ORGANIZATION"),
    ("+hum", "HUMAN"),
    ("+animal", "ANIMAL"),
    ("+plant", "PLANT"),
    ("+anim", "ANIMATE"),
    ("+loc", "PLACE"),
)


class Taxonomy:
    """A noun that is defined, or that has no class, gets a class of its own: KIND_OF_MORTAR."""

    def __init__(self, entries: Iterable[Entry], words: Words) -> None:
        self.parents: dict[str, str] = {}  # of the new classes
        self.members: dict[str, tuple[str, ...]] = {}  # each noun's own class, then any others
        self._words = words
        self._genus: dict[str, Arguments] = {}
        for entry in entries:
            if entry.sides.part_of_speech == "noun" and entry.genus.nouns:
                self._genus[entry.lemma] = self._genus.get(entry.lemma, ()) + entry.genus.nouns
        for noun in self._genus:
            self._place(noun)

    def lineage(self, name: str) -> frozenset[str]:
        found = set()
        while name in self.parents:
            found.add(name)
            name = self.parents[name]
        return self._words.hierarchy.get(name, frozenset({name})) | found

    def is_under(self, names: Iterable[str], *ancestors: str) -> bool:
        return any(not self.lineage(name).isdisjoint(ancestors) for name in names)

    def restriction(self, arguments: Arguments) -> tuple[str, ...]:
        """The classes of which a filler must have one. None, if any alternative admits anything."""
        options = [self.admitted(argument) for argument in arguments]
        names = list(dict.fromkeys(name for option in options for name in option)) if all(options) else []
        return tuple(name for name in names if not (self.lineage(name) - {name}).intersection(names))

    def admitted(self, argument: Argument) -> tuple[str, ...]:
        if not argument.noun and "+hum" in argument.features and "+count" not in argument.features:
            return _ANYONE[:2] if "+coll" in argument.features else _ANYONE
        noun = self._noun(argument)
        if noun in self._genus:
            return self.members[noun][:1]
        classes = self._classes(argument)
        return tuple(wider for name in classes for wider in _WIDER.get(name, (name,))) if noun else classes

    def _place(self, noun: str) -> tuple[str, ...]:
        if noun not in self.members:
            own = "KIND_OF_" + phrase_key(noun).replace(" '", "").replace(" ", "_").upper()
            # Set first, so that two nouns defined by each other come to an end.
            self.members[noun] = (own,)
            found = (name for genus in self._genus.get(noun, ()) for name in self._classes(genus, noun))
            above = [name for name in dict.fromkeys(found) if own not in self.lineage(name)] or [ROOT]
            self.parents[own] = above[0]
            self.members[noun] = (own, *above[1:])
        return self.members[noun]

    def _classes(self, argument: Argument, defining: str = "") -> tuple[str, ...]:
        noun = self._noun(argument)
        if noun in self._genus and noun != defining:
            return self._place(noun)
        parts = argument.postmod.split()
        if parts[:1] == ["of"] and (argument.general == "group" or self._words.is_a(noun, "QUANTITY")):
            return self._group_classes(parts[1:])
        by_feature = tuple(name for feature, name in _FEATURE_CLASSES if feature in argument.features)[:1]
        if not noun:
            return by_feature
        return self._narrowest(noun) or by_feature or self._place(noun)

    def _group_classes(self, members: list[str]) -> tuple[str, ...]:
        """A group of people is an organisation, and a group of things is of their class."""
        noun = next((word for word in members if self._words.word(word).classes), "")
        if self._words.is_a(noun, "COMBATANT") or "armed" in members[:1]:
            return ("ARMED_GROUP",)
        return ("ORGANIZATION",) if self._words.is_a(noun, "HUMAN") else self._narrowest(noun)

    def _noun(self, argument: Argument) -> str:
        root = self._words.noun_root(argument.noun)
        compound = " ".join([*argument.premod.split()[-1:], root])
        return next((noun for noun in (compound, argument.noun) if noun in self._genus), root)

    def _narrowest(self, noun: str) -> tuple[str, ...]:
        hierarchy = self._words.hierarchy
        classes = self._words.word(noun).classes - {"TITLE", "GIVEN_NAME", "GROUPING", ROOT}
        if "ANIMATE" in classes and self._words.is_a(noun, "GROUPING"):
            classes -= {"QUANTITY", "ABSTRACT"}
        above = {ancestor for name in classes for ancestor in hierarchy[name] - {name}}
        return tuple(sorted(classes - above))
