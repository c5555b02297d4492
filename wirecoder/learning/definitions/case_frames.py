"""Case frames for an entry, with its arguments' classes as selectional restrictions."""

from collections.abc import Iterator

from wirecoder.learning.definitions.entries import Arguments, Entry
from wirecoder.learning.definitions.taxonomy import Taxonomy
from wirecoder.learning.definitions.usages import Usage, usages
from wirecoder.learning.definitions.words import Words
from wirecoder.patterns.frames.model import ANY_FORM, Activation, Frame, Slot, Variable, frame_word


def frames_of(entry: Entry, taxonomy: Taxonomy, words: Words) -> Iterator[Frame]:
    name = f"{frame_word(entry.lemma)}_{entry.sense_no}"
    kind = frame_word(entry.lemma).upper()
    for number, usage in enumerate(usages(entry)):
        for voice, frame in _verb_frames(usage, taxonomy, words):
            yield frame._replace(name=f"{name}_{'ergative_' * number}{voice}", type=kind)
    prepositions = dict.fromkeys(argument.prep for argument in entry.postcolloc if argument.prep)
    if prepositions:
        anchor = _any_form("NP1", entry.lemma)
        phrases = {
            prep: tuple(each for each in entry.postcolloc if each.prep == prep) for prep in prepositions
        }
        activation = Activation("noun_phrase_broad_p", (anchor,))
        yield Frame(f"{name}_noun", anchor, (activation,), _phrase_slots(phrases, taxonomy), kind)


def _verb_frames(usage: Usage, taxonomy: Taxonomy, words: Words) -> Iterator[tuple[str, Frame]]:
    predicate = usage.predicate
    anchor = _any_form("VP1", " ".join((usage.root, *predicate.particles[:1])))
    phrases = _phrase_slots(usage.phrases, taxonomy)
    if usage.recipient and "to" not in usage.phrases:
        phrases += (_slot("PP", "recipient", usage.recipient, taxonomy, "to"),)
    noun = _any_form("NP1", words.noun_root(predicate.noun.rpartition(" ")[2]))

    def frame(function: str, relation: str, *slots: Slot) -> Frame:
        activations = [Activation(function, (anchor,))]
        if predicate.noun:
            relation = "has_pp_following_r" if predicate.noun_prep else relation
            activations.append(Activation(relation, (Variable("VP1"), noun)))
        return Frame("", anchor, tuple(activations), (*slots, *phrases))

    objects = [
        _slot(role, name, arguments, taxonomy)
        for role, name, arguments in (
            ("iobj", "recipient", usage.recipient),
            ("dobj", "patient", usage.patient),
        )
        if arguments
    ]
    agent = _slot("subj", "agent", usage.agent, taxonomy)
    if predicate.verb == "be":
        yield "active", frame("auxbe_verb_p", "has_dobj_following_r", agent)
        return
    yield "active", frame("active_verb_broad_p", "has_dobj_following_r", agent, *objects)
    yield "infinitive", frame("infinitive_verb_p", "has_dobj_following_r", agent, *objects)
    by = agent._replace(role="PP", preposition="by")
    if objects:
        promoted = objects[0]._replace(role="subj")
        yield "passive", frame("passive_verb_broad_p", "has_dobj_following_r", promoted, *objects[1:], by)
    if predicate.noun and not predicate.noun_prep:
        yield "noun_passive", frame("passive_verb_broad_p", "has_subj_preceding_r", by)


def _phrase_slots(phrases: dict[str, Arguments], taxonomy: Taxonomy) -> tuple[Slot, ...]:
    return tuple(
        _slot("PP", frame_word(preposition), arguments, taxonomy, frame_word(preposition))
        for preposition, arguments in phrases.items()
    )


def _slot(role: str, name: str, arguments: Arguments, taxonomy: Taxonomy, preposition: str = "") -> Slot:
    return Slot(role, preposition, name, tuple((each,) for each in taxonomy.restriction(arguments)))


def _any_form(variable: str, root: str) -> Variable:
    return Variable(variable, ANY_FORM + frame_word(root))
