"""What a verb makes of the act that it governs."""

from wirecoder.coding.acts import ASSERTED, HYPOTHETICAL, NEGATED, Act, Step
from wirecoder.coding.combination import (
    AGREE,
    APPEAL,
    DEMAND,
    DENY,
    REFUSE,
    THREATEN,
    combine,
    is_cooperative,
    stopped,
)
from wirecoder.coding.readings import Reading
from wirecoder.coding.sentence import Sentence
from wirecoder.coding.speech import same_party
from wirecoder.coding.targets import choose_source, choose_target, has_owner, is_party
from wirecoder.coding.vocabulary import EVENT_NOUN
from wirecoder.parsing.structures import Chunk


def apply_link(reading: Reading, act: Act) -> None:
    link = reading.code.forward
    act.steps.append(Step(reading.rule, reading.text, link))
    subject = reading.arguments.subject
    if link == "FAIL" and act.code == "057" and act.modality == ASSERTED:
        act.recode(combine(REFUSE, act.code), "", "FAIL over 057")
    elif link == "STOP":
        if subject is not None and subject is not act.target:
            act.source = subject
        if ended := stopped(act.code):
            act.recode(ended, "", f"STOP over {act.code}")
        else:
            act.doubt(NEGATED)
    elif link == "TRY" and act.code == "186":
        act.recode("185", "", "TRY over 186")
    elif link == "WANT" and subject is not None and act.source is not None and act.source is not subject:
        act.source, act.target = subject, act.source
        act.recode(combine(APPEAL, act.code), "", f"WANT over {act.code}")
    elif link == "INTEND" or (link == "WANT" and is_cooperative(act.code)):
        act.is_planned = True
    elif link != "DO":
        act.doubt(NEGATED if link == "FAIL" else HYPOTHETICAL)


def apply_operator(sentence: Sentence, reading: Reading, act: Act) -> None:
    """An appeal, promise, demand, refusal, threat or denial of the inner act."""
    operator = reading.code.forward
    source = choose_source(sentence, reading) or reading.arguments.doer
    hearer = _hearer(sentence, reading, source)
    doer = _other_doer(sentence, act, source)
    if operator in (APPEAL, DEMAND, DENY):
        act.target = doer or hearer or act.target
    else:
        act.target = hearer or doer or act.target
    if operator == THREATEN and (doer is not None or act.modality == NEGATED):
        code = operator  # the act is what the threat is meant to bring about or stop
    else:
        code = combine(operator, stopped(act.code) if act.modality == NEGATED else act.code)
    is_mutual = act.reverse == act.code and operator == AGREE and code[:2] == "03"
    act.recode(code, reading.rule, f"{reading.text} over {act.code}")
    act.reverse = code if is_mutual else ""
    act.source = source
    act.modality = ASSERTED
    act.is_planned = False
    act.start, act.end = reading.arguments.start, reading.arguments.end
    act.clause = reading.arguments.clause or act.clause
    act.rule = reading.rule


def _hearer(sentence: Sentence, reading: Reading, source: Chunk | None) -> Chunk | None:
    chunk = choose_target(sentence, reading, reading.code.forward, source)
    if chunk is None or is_party(sentence, chunk):
        return chunk
    # One who rejects "Peru's plan to withdraw" rejects Peru.
    is_act = sentence.parse.words[chunk.head].marks & EVENT_NOUN and chunk.possessor < 0 and chunk.of is None
    return chunk if reading.code.forward == REFUSE and has_owner(sentence, chunk) and not is_act else None


def _other_doer(sentence: Sentence, act: Act, source: Chunk | None) -> Chunk | None:
    """Who would do the inner act, if not the speaker."""
    doer = act.source
    if doer is None or not is_party(sentence, doer):
        return None
    return None if source is not None and same_party(sentence, source, doer) else doer
