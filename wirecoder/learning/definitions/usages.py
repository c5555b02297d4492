"""The arguments of a verbal entry by their roles, whatever voice its definition has."""

from typing import NamedTuple

from wirecoder.learning.definitions.entries import Arguments, Entry, Predicate


class Usage(NamedTuple):
    predicate: Predicate
    agent: Arguments
    patient: Arguments
    recipient: Arguments
    phrases: dict[str, Arguments]  # by preposition
    has_clause: bool

    @property
    def root(self) -> str:
        """The verb as one word."""
        return "-".join((*self.predicate.before, self.predicate.verb))


def usages(entry: Entry) -> list[Usage]:
    predicate, found = entry.predicate, entry.complements
    if predicate is None:
        return []
    phrases: dict[str, Arguments] = {}
    for argument in found.oblique + (found.adjunct if "ADJUNCT" in entry.gram else ()):
        if argument.prep and argument.specific != "way":
            phrases[argument.prep] = (*phrases.get(argument.prep, ()), argument)
    agent, patient, recipient = entry.subj, found.obj, predicate.inner
    if entry.voice == "passive":
        agent, recipient = phrases.pop("by", ()), recipient or agent
    if predicate.object_prep:
        phrases, patient = {predicate.object_prep: patient, **phrases}, ()
    if found.obj2 or (predicate.noun and patient):
        patient, recipient = found.obj2, patient
    usage = Usage(predicate, agent, patient, recipient, phrases, bool(found.clause or found.to_inf))
    if "ERG" not in entry.gram:
        return [usage]
    # An ergative verb's object can be its subject: "the talks adjourned", "they adjourned the talks".
    return [usage, usage._replace(agent=patient, patient=() if patient else agent)]
