"""Acts that a noun names: "imposed sanctions on Peru", "Russia's invasion of Ukraine"."""

from typing import Final

from wirecoder.coding.acts import Act
from wirecoder.coding.combination import OPERATORS
from wirecoder.coding.readings import Reading
from wirecoder.coding.sentence import Sentence
from wirecoder.coding.speech import same_party
from wirecoder.coding.targets import choose_source, choose_target, is_party, names_doer, names_someone
from wirecoder.dictionaries.entries import LINK_CODES
from wirecoder.parsing.structures import Chunk

_AIMED_AT: Final = ("of", "on", "against", "with", "to", "into")
_TAKEN_AS_FACT: Final = ("during", "after", "following", "amid", "since", "at")
_PROTEST_SITES: Final = ("in", "at", "across", "outside", "against")


def place_under_verb(sentence: Sentence, act: Act, verb: Reading, noun: Chunk) -> None:
    """The verb's subject does what its object names, and its phrases may name the target."""
    arguments = verb.arguments
    act.clause = arguments.clause or act.clause
    if noun is arguments.subject:
        for phrase in arguments.phrases:
            if phrase.preposition == "between":  # "fighting erupted between them"
                act.source = phrase
        return
    owner = act.source
    subject = choose_source(sentence, verb)
    if subject is not None and verb.code.forward not in OPERATORS:
        act.source = subject
    if arguments.iobj is not None:
        act.target = arguments.iobj
    elif not names_someone(sentence, act.target):
        other = choose_target(sentence, verb, act.code, act.source)
        if other is not None and other is not noun and is_party(sentence, other):
            act.target = other
        elif owner is not None and owner is not act.source and subject is not None:
            # "lifted the Cuba embargo"
            is_other = sentence.nominal(owner).is_name and not same_party(sentence, subject, owner)
            act.target = owner if is_other else act.target


def may_stand_alone(sentence: Sentence, reading: Reading) -> bool:
    code = reading.code.forward
    if reading.arguments.subject is not None:
        return code not in LINK_CODES
    noun = reading.arguments.noun
    if code[:2] != "14" or noun is None:
        return False
    # A protest names its own source, so it is enough that the sentence takes it as fact.
    if noun.preposition in _TAKEN_AS_FACT or any(clause.subject is noun for clause in sentence.parse.clauses):
        return True
    sites = [phrase for phrase in reading.arguments.phrases[:1] if phrase.preposition in _PROTEST_SITES]
    return len(sites) > 0 and names_someone(sentence, sites[0])


def names_both_sides(sentence: Sentence, act: Act, noun: Chunk) -> bool:
    source, target = act.source, act.target
    if source is None:
        return False
    if source is noun:
        return True
    if not (
        is_party(sentence, source) if source.preposition else names_doer(sentence, noun.noun_start, act.start)
    ):
        return False
    if (source.conjunct is not None and act.reverse) or act.code[:2] == "14":
        return True
    if target is None or not sentence.nominal(target).is_actor or target.start > act.end + 3:
        return False
    return target.preposition in _AIMED_AT or (target.preposition == "in" and act.code[:2] == "19")
