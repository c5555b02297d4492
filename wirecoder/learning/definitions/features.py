"""Features of specific arguments: from articles, from agreement, and from the pronouns that match them."""

from wirecoder.learning.definitions import lists
from wirecoder.learning.definitions.entries import Argument, Arguments, Tokens
from wirecoder.learning.definitions.tokens import at
from wirecoder.learning.definitions.words import Words, is_possessive


def with_features(
    places: list[Arguments], rhs: Tokens, words: Words, singular_verb: bool | None = None, voice: str = ""
) -> list[Arguments]:
    """`places` are in the sentence's order. Where there is a verb, the first is its subject."""
    pronouns = _matching_pronouns(places, rhs, words, voice)
    return [
        tuple(
            _featured(argument, _paired(pronoun, index, place), None if number else singular_verb)
            for index, argument in enumerate(place)
        )
        for number, (place, pronoun) in enumerate(zip(places, pronouns, strict=True))
    ]


def _matching_pronouns(places: list[Arguments], rhs: Tokens, words: Words, voice: str) -> list[str]:
    unused = [token for token in rhs if token in lists.MATCHING]
    found = [""] * len(places)
    order = list(range(len(places)))
    if voice and _opens_with_subject(places[0], rhs, words):
        found[0] = unused.pop(0)
        order.pop(0)
        # These can only go on speaking of the subject.
        same = lists.MATCHING[found[0]]
        unused = [
            token
            for token in unused
            if lists.MATCHING[token] != same or token in lists.OBJECT_PRONOUNS or found[0] == "you"
        ]
    elif voice and voice != "passive":
        # The right-hand side has named the doer again, so its pronouns are for the others first.
        order.append(order.pop(0))
    for number in order:
        found[number] = next((token for token in unused if _fits(places[number], token, words)), "")
        if found[number]:
            unused.remove(found[number])
    return found


def _opens_with_subject(subject: Arguments, rhs: Tokens, words: Words) -> bool:
    """The author's pronoun outweighs the lexicon: "it" may be a mob."""
    if at(rhs, 0) not in lists.SUBJECT_PRONOUNS & lists.MATCHING.keys():
        return False
    return _fits(subject, rhs[0], words) or (rhs[0] != "you" and any(each.specific for each in subject))


def _fits(place: Arguments, pronoun: str, words: Words) -> bool:
    return any(_may_match(argument, pronoun, words) for argument in place)


def _may_match(argument: Argument, pronoun: str, words: Words) -> bool:
    if pronoun in ("you", "your") or argument.general in ("you", "yourself"):
        return pronoun in ("you", "your") and argument.general in ("you", "yourself")
    noun = argument.specific or argument.general
    if not noun:
        return False
    classes = words.word(noun).classes if argument.specific else frozenset()
    is_person = ("+hum" in argument.features and "+coll" not in argument.features) or "HUMAN" in classes
    is_thing = "-anim" in argument.features or (bool(classes) and "ANIMATE" not in classes)
    is_plural = words.is_plural(noun) and argument.determiner not in lists.COUNTING_ARTICLES
    features = lists.MATCHING[pronoun]
    if not features:
        return is_plural or not is_thing
    if "-anim" in features:
        return not is_plural and (not is_person or "ORGANIZATION" in classes or noun in lists.COLLECTIVES)
    return not is_plural and not is_thing


def _paired(pronoun: str, index: int, place: Arguments) -> str:
    """After two nouns, "he or she" gives "he" to the first and "she" to the second."""
    is_pair = " or " in pronoun and len(place) == 2 and place[0].specific != place[1].specific
    return pronoun.split(" or ")[index] if is_pair else pronoun


def _featured(argument: Argument, pronoun: str, singular_verb: bool | None) -> Argument:
    if not argument.specific or argument.features:
        return argument
    features = lists.MATCHING.get(pronoun, ())
    is_bare = not argument.determiner and not any(map(is_possessive, argument.premod.split()))
    if argument.determiner in lists.COUNTING_ARTICLES:
        features += ("+count",)
    elif is_bare and singular_verb is not None:
        features += ("-count",) if singular_verb else ("+count",)
    return argument._replace(features=features)
