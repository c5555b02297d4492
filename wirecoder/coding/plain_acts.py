"""The act of a verb or event noun that governs no other."""

from wirecoder.coding.acts import ASSERTED, HYPOTHETICAL, Act
from wirecoder.coding.combination import APPEAL, DEMAND
from wirecoder.coding.linear import next_actor
from wirecoder.coding.modality import is_perfect, modal_of
from wirecoder.coding.readings import Reading
from wirecoder.coding.references import speaker_of
from wirecoder.coding.sentence import Sentence
from wirecoder.coding.speech import same_party
from wirecoder.coding.targets import (
    attack_phrase,
    choose_source,
    choose_target,
    is_party,
    names_someone,
    party_of_clause,
)
from wirecoder.parsing.structures import GERUND_OBJECT, Chunk, Clause


def plain_act(sentence: Sentence, reading: Reading) -> Act:
    code = reading.code.forward
    arguments = reading.arguments
    if not code:
        # Half a pair, as in "faces charges": the subject is acted on.
        act = Act(reading, _other_side(sentence, reading), arguments.subject)
        act.code, act.reverse = reading.code.reverse, ""
        return act
    source = choose_source(sentence, reading)
    target = choose_target(sentence, reading, code, source)
    if reading.sense.linear:
        target = next_actor(sentence, arguments, target)
    inner = arguments.complement
    if inner is not None and code[:2] < "14" and not names_someone(sentence, target):
        is_object = inner.antecedent is None or code[:2] in ("02", "03", "08", "10")
        if target is None or (is_object and inner.link != GERUND_OBJECT):
            target = party_of_clause(sentence, inner, source) or target
    act = Act(reading, source, target)
    act.is_bare = target is None and reading.rank == 0 and inner is None and arguments.noun is None
    return act


def _other_side(sentence: Sentence, reading: Reading) -> Chunk | None:
    arguments = reading.arguments
    code = reading.code.reverse
    if code[:3] in ("111", "112") and arguments.clause is not None and arguments.subject is not None:
        speaker = speaker_of(sentence, arguments.clause)
        return None if speaker is None or same_party(sentence, speaker, arguments.subject) else speaker
    attack = attack_phrase(sentence, arguments.phrases)
    if attack is not None or code >= "18":
        return attack
    for phrase in arguments.phrases:
        if phrase.preposition in ("from", "by", "in"):
            return phrase if is_party(sentence, phrase) else None
    return None


def spoken_demand(sentence: Sentence, clause: Clause, speech: Reading | None) -> list[Act]:
    """To say that another must do something is a demand, whatever the something is."""
    subject = clause.subject
    modal = modal_of(sentence.parse, clause)
    if speech is None or speech.code.forward != "SAY" or modal not in ("must", "should"):
        return []
    speaker = speech.arguments.subject
    if speaker is None or subject is None or clause.passive or not sentence.nominal(subject).is_actor:
        return []
    if is_perfect(sentence, clause) or same_party(sentence, speaker, subject):
        return []
    act = Act(speech, speaker, subject)
    act.recode(DEMAND if modal == "must" else APPEAL, "", f"say + {modal}")
    return [act]


def without_preliminaries(sentence: Sentence, acts: list[Act]) -> list[Act]:
    """Saying is no event beside the act that it reports, and "met to discuss" is one meeting."""
    kept: list[Act] = []
    for act in acts:
        served = [other for other in acts if _serves(act, other)]
        if act.code == "010" and served:
            continue
        kept.append(act)
        for other in served if act.code[:2] == "04" else []:
            if other.source is not act.source or (other.clause is not None and other.clause.finite):
                continue
            if other.code[:2] == "04":
                other.doubt(HYPOTHETICAL)
            elif not names_someone(sentence, other.target):
                other.target = act.target  # "called the king to apologise"
    return kept


def _serves(act: Act, other: Act) -> bool:
    if act.clause is None or other.clause is None:
        return False
    return other.clause.parent is act.clause and other.modality == ASSERTED
