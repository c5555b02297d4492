"""The `~` transformations: what one verb over another means when the actors line up."""

from wirecoder.coding.actor_codes import identify
from wirecoder.coding.acts import ASSERTED, Act
from wirecoder.coding.readings import Reading
from wirecoder.coding.references import pronoun_referent
from wirecoder.coding.sentence import Sentence
from wirecoder.dictionaries.entries import LINK_CODES, Transformation
from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import Chunk


def same_party(sentence: Sentence, first: Chunk, second: Chunk) -> bool:
    """Whether the second phrase is the first, stands for it, is its own, or is of its country."""
    if first is second:
        return True
    parse = sentence.parse
    is_pronoun = parse.tags[second.head] == t.PRONOUN
    if is_pronoun or parse.words[second.noun_start].traits & r.OWNING:
        referent = pronoun_referent(sentence, second.head if is_pronoun else second.noun_start)
        if referent is None or referent.sentence is not sentence:
            return parse.tags[first.head] == t.PRONOUN
        return referent.chunk is first
    one, other = identify(sentence, first, False), identify(sentence, second, False)
    if one.actor is None or other.actor is None or one.actor.code[:3] != other.actor.code[:3]:
        return False
    # A minister speaks for the country, but not for its rebels.
    return not other.agents and other.actor.code in (one.actor.code, one.actor.code[:3])


def of_different_countries(sentence: Sentence, first: Chunk, second: Chunk) -> bool:
    one, other = identify(sentence, first).actor, identify(sentence, second).actor
    return one is not None and other is not None and one.code[:3] != other.code[:3]


def transform(sentence: Sentence, rules: tuple[Transformation, ...], outer: Reading, act: Act) -> bool:
    """Rewrite the act by the first rule that fits it, and say whether one did."""
    speaker = outer.arguments.subject
    if speaker is None or act.modality != ASSERTED:
        return False
    for rule in rules:
        if not _verbs_fit(rule, outer, act):
            continue
        if rule.new_code != "Q" and identify(sentence, speaker).actor is None:
            return False  # unnamed officials who report an attack accuse no one
        bound = {rule.source: speaker}
        source = None if rule.inner_source == "_" and act.source is speaker else act.source
        target = speaker if _is_speakers(sentence, speaker, act) else act.target
        if _bind(sentence, rule.inner_source, source, bound) and _bind(
            sentence, rule.inner_target, target, bound
        ):
            act.source, act.target = bound.get(rule.new_source), bound.get(rule.new_target)
            if rule.new_code != "Q":
                act.recode(rule.new_code, rule.rule, rule.text)
                act.rule = rule.rule
                act.is_planned = False
            return True
    return False


def _is_speakers(sentence: Sentence, speaker: Chunk, act: Act) -> bool:
    """In "Peru said Chile shelled its posts" the posts are Peru's: no one shells their own."""
    target = act.target
    if target is None or act.source is None or act.code < "18" or same_party(sentence, speaker, act.source):
        return False
    opening = [word.lower for word in sentence.parse.words[target.noun_start : target.end]]
    return opening[0] in ("its", "our") and "own" not in opening


def _verbs_fit(rule: Transformation, outer: Reading, act: Act) -> bool:
    code = outer.code.forward
    same_code = code == rule.outer_code and code != "" and (code in LINK_CODES or outer.rank == 0)
    if rule.outer_block != outer.sense.block and not same_code:
        return False
    if rule.inner_code == "Q":
        return True
    if act.is_planned != (rule.inner_governor != ""):
        return False
    return act.code[:2] == rule.inner_code[:2] if rule.inner_code else rule.inner_block == act.block


def _bind(sentence: Sentence, name: str, chunk: Chunk | None, bound: dict[str, Chunk]) -> bool:
    if name == "." or name == "_":
        return name == "." or chunk is None
    if chunk is None:
        return False
    if name in bound:
        return same_party(sentence, bound[name], chunk)
    if any(same_party(sentence, other, chunk) for other in bound.values()):
        return False
    bound[name] = chunk
    return True
