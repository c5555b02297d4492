"""The search lists: the closed sets of words that give a definition its structure."""

from types import MappingProxyType
from typing import Final


def _set(listed: str) -> frozenset[str]:
    return frozenset(word.replace("_", " ") for word in listed.split())


def _features(groups: dict[str, str]) -> MappingProxyType[str, tuple[str, ...]]:
    return MappingProxyType(
        {word: tuple(features.split()) for features, listed in groups.items() for word in _set(listed)}
    )


# Words that stand for a whole range of arguments.
GENERAL: Final = _features(
    {
        "+anim +count": "living_thing",
        "+anim +hum": "you yourself someone somebody anyone anybody",
        "+anim +hum +count": "person",
        "+anim +hum +masc +count": "man",
        "+anim +hum +fem +count": "woman",
        "+anim +hum +coll": "group people group_of_people number_of_people",
        "+anim -hum +animal +count": "animal insect",
        "+anim -hum +plant +count": "plant",
        "-anim": "something anything thing",
        "-anim +pl": "things",
        "+loc": "place somewhere",
    }
)
# Words of the right-hand side that match an argument of the left.
MATCHING: Final = _features(
    {
        "+anim +hum +masc": "he him his",
        "+anim +hum +fem": "she her",
        "+anim +hum": "he_or_she him_or_her his_or_her",
        "-anim": "it its",
        "": "they them their you your",
    }
)
TRIGGERS: Final = _set("such_as for_example for_instance especially esp esp. e.g. usually typically")
COUNTING_ARTICLES: Final = _set("a an one another")
DETERMINERS: Final = COUNTING_ARTICLES | _set("the some any each every this these those all both no")
POSSESSIVES: Final = _set("your their its his her his_or_her our my")
INDEFINITES: Final = _set("you yourself someone somebody anyone anybody something anything somewhere")
SUBJECT_PRONOUNS: Final = _set("you it they he she he_or_she we i")
OBJECT_PRONOUNS: Final = _set("you it them him her him_or_her")
SAME_AS_SUBJECT: Final = _set("another others itself themselves himself herself each_other one_another")
RELATIVES: Final = _set("who whom whose which that where when")
CLAUSE_OPENERS: Final = _set("that who what whether if how why where when which")
SEPARATORS: Final = _set(", or and")
PARTICLES: Final = _set("up down out off away back aside apart together forward")

BE: Final = _set("is are be being been isn't aren't")
HAVE: Final = _set("has have hasn't haven't")
MODALS: Final = _set("can can't cannot could may might must should will won't would do does don't doesn't")
AUXILIARIES: Final = BE | HAVE | MODALS
LINKING_VERBS: Final = _set("be become feel seem look remain get go turn")
LIGHT_VERBS: Final = _set("make take give have do pay put")
INTENSIFIERS: Final = _set("very extremely really quite rather so too highly completely slightly also")

# Nouns that only measure or sort what follows their "of".
PARTITIVES: Final = _set(
    "piece bit item sum amount quantity number set series pair kind type sort form length lot range "
    "variety collection batch load supply stretch bottle box bag cup glass sheet"
)
# Verbs whose "of" phrase is their own, and not their object's.
VERBS_WITH_OF: Final = _set(
    "accuse acquit absolve assure cheat clear convict convince cure defraud deprive dispossess inform "
    "notify purge relieve remind rid rob strip suspect warn"
)
COLLECTIVES: Final = _set("crowd mob family population community audience crew staff public tribe minority")
MANNERS: Final = _set("way manner direction")

# Each of these is one token.
PHRASES: Final = frozenset(
    phrase for phrase in (*GENERAL, *MATCHING, *TRIGGERS, *SAME_AS_SUBJECT) if " " in phrase
) | _set("one_or_more two_or_more")
