"""Whether an act happened, is denied, or is only imagined; and what "will" and "must" make of it."""

from collections.abc import Callable
from typing import Final

from wirecoder.coding.acts import ASSERTED, HYPOTHETICAL, NEGATED, Act
from wirecoder.coding.combination import (
    AGREE,
    APPEAL,
    DEMAND,
    DENY,
    REFUSE,
    combine,
    is_cooperative,
    threat_of,
)
from wirecoder.coding.references import speaker_of
from wirecoder.coding.sentence import Sentence
from wirecoder.coding.speech import of_different_countries, same_party
from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import (
    ADVERBIAL,
    COMPLEMENT,
    GERUND_OBJECT,
    INFINITIVE,
    RELATIVE_CLAUSE,
    Chunk,
    Clause,
    Parse,
)

CodeOf = Callable[[Clause], str]

_FUTURE: Final = ("will", "would", "shall")
_CONDITIONS: Final = (
    "if",
    "unless",
    "whether",
    "until",
    "till",
    "even if",
    "as long as",
    "as if",
    "so that",
    "in case",
    "in the event that",
    "once",
)
_FACTUAL_GERUNDS: Final = ("after", "by", "since", "while", "before")
# Saying that one has come to demand, thank or protest is already doing so.
_PERFORMATIVE: Final = ("02", "04", "05", "10", "11", "14")
_UNREAL_MODIFIERS: Final = frozenset(
    {"any", "no", "possible", "potential", "planned", "proposed", "future", "alleged", "threatened", "next"}
    | {"upcoming", "further", "imminent", "expected", "eventual", "likely", "looming", "hypothetical"}
)
# "Will prepare for the summit": an act that is still to come.
_LOOKING_AHEAD: Final = ("for", "before", "ahead of")
_CONFIRMING: Final = ("", "SAY", "DO", "010", "015", "130")


def apply_own_mood(sentence: Sentence, act: Act, clause: Clause) -> None:
    """The effect of the clause's own auxiliaries and negation."""
    modal = modal_of(sentence.parse, clause)
    if clause.negated:
        negate(act, modal in _FUTURE or act.is_planned or _is_present(sentence, clause, act))
    elif modal in _FUTURE and not is_perfect(sentence, clause):
        act.is_planned = True
    elif modal in ("must", "should", "ought") and not is_perfect(sentence, clause):
        speaker = speaker_of(sentence, clause)
        if (
            act.is_foreign
            or speaker is None
            or act.source is None
            or same_party(sentence, speaker, act.source)
        ):
            act.doubt(HYPOTHETICAL)
        else:
            act.source, act.target = speaker, act.source
            act.recode(combine(DEMAND if modal == "must" else APPEAL, act.code), "", f"{modal} + {act.code}")
            act.is_planned = False
    elif modal:
        act.doubt(HYPOTHETICAL)
    elif _is_ahead(sentence.parse, clause):
        act.is_planned = True


def _is_ahead(parse: Parse, clause: Clause) -> bool:
    """As in "is visiting Peru next week"."""
    if not clause.finite or parse.tags[clause.verb.start] & t.PAST:
        return False
    times = [chunk for chunk in clause.after if chunk.is_time]
    return any(parse.words[chunk.noun_start].lower in ("next", "tomorrow") for chunk in times)


def modal_of(parse: Parse, clause: Clause) -> str:
    """ "Has to" and "needs to" are "must"."""
    inner = clause.complement
    if clause.modal or inner is None or inner.link != INFINITIVE or inner.verb.start != clause.verb.end:
        return clause.modal
    return "must" if parse.words[clause.verb.head].lower in ("has", "have", "need", "needs", "needed") else ""


def negate(act: Act, is_resolve: bool) -> None:
    """A resolve not to cooperate is a refusal, which CAMEO codes."""
    if is_resolve and act.modality == ASSERTED and not act.is_foreign and "03" <= act.code[:2] <= "08":
        act.recode(combine(REFUSE, act.code), "", f"will not + {act.code}")
    else:
        act.doubt(NEGATED)
    act.is_planned = False


def _is_present(sentence: Sentence, clause: Clause, act: Act) -> bool:
    """ "Does not recognise" is a standing refusal."""
    first = sentence.parse.words[clause.verb.start]
    return (first.lower in ("do", "does") and act.code[:2] in ("03", "05", "08")) or act.code == "080"


def is_perfect(sentence: Sentence, clause: Clause) -> bool:
    return any(word.traits & r.HAVE for word in sentence.parse.words[clause.verb.start : clause.verb.head])


def apply_context(sentence: Sentence, act: Act, clause: Clause, code_of: CodeOf) -> None:
    """The effect of the clauses above."""
    if act.is_planned and not act.is_foreign:
        _settle_plan(sentence, act, clause)
    if not _is_asserted(sentence, clause, "" if act.is_foreign else act.code, code_of):
        act.doubt(HYPOTHETICAL)
    if act.is_planned and act.is_foreign:
        act.is_bare_plan = act.modality == ASSERTED
        act.doubt(HYPOTHETICAL)


def _settle_plan(sentence: Sentence, act: Act, clause: Clause) -> None:
    """A plan to cooperate is an event. A plan to harm is one, a threat, only from the planner's mouth."""
    speaker = speaker_of(sentence, clause)
    is_own_word = speaker is not None and act.source is not None and same_party(sentence, speaker, act.source)
    is_conditional = clause.modal == "would" and (speaker is None or clause.link != COMPLEMENT)
    if is_cooperative(act.code) and not is_conditional:
        act.recode(combine(AGREE, act.code), "", f"intend + {act.code}")
    elif threat_of(act.code) and (is_own_word or _is_announced(sentence, act, clause, speaker)):
        act.recode(threat_of(act.code), "", f"intend + {act.code}")
    elif is_conditional or not (act.code[:2] in ("03", "12") or (act.code[:2] == "09" and clause.modal)):
        act.doubt(HYPOTHETICAL)


def _is_announced(sentence: Sentence, act: Act, clause: Clause, speaker: Chunk | None) -> bool:
    """Whether an official, or the reporter, states what a government will do."""
    if clause.modal != "will" or act.source is None:
        return False
    if speaker is not None and sentence.nominal(speaker).classes.isdisjoint(("OFFICIAL", "GOVERNMENT")):
        return False
    if speaker is None and clause.parent is not None:
        return False
    if speaker is not None and of_different_countries(sentence, speaker, act.source):
        return False
    return not sentence.nominal(act.source).classes.isdisjoint(("OFFICIAL", "GOVERNMENT", "COUNTRY"))


def _is_asserted(sentence: Sentence, clause: Clause, code: str, code_of: CodeOf) -> bool:
    parse = sentence.parse
    parent = clause.parent
    link = clause.link
    if link == RELATIVE_CLAUSE:
        return _is_particular(sentence, clause)
    if parse.text.rstrip("\"”’'").endswith("?"):
        return False
    if link == ADVERBIAL and clause.marker in _CONDITIONS:
        return False
    is_timeless = parse.tags[clause.verb.start] & (t.PAST | t.GERUND) == 0
    if link == ADVERBIAL and is_timeless and clause.marker in ("when", "whenever", "how", "why", "before"):
        return False
    if link == INFINITIVE and (code[:2] not in _PERFORMATIVE or not _is_purpose(sentence, clause, code_of)):
        return False
    if link == GERUND_OBJECT and clause.marker not in _FACTUAL_GERUNDS:
        return False
    if parent is None:
        return link != COMPLEMENT or clause.antecedent is None
    if link == COMPLEMENT:
        outer = code_of(parent)
        doubted = outer == DENY or outer not in _CONFIRMING or parent.negated or clause.antecedent is not None
        return not doubted and not (parent.link == ADVERBIAL and parent.marker in _CONDITIONS)
    if clause.finite:
        return True
    if code_of(parent) in ("DOUBT", "WANT", "INTEND", "TRY", "FAIL"):
        return False
    # A verb with no tense shares its parent's.
    return (
        not parent.modal and not parent.negated and _is_asserted(sentence, parent, code_of(parent), code_of)
    )


def _is_particular(sentence: Sentence, clause: Clause) -> bool:
    """Not so "anyone who attacks" or "countries that support them"."""
    parse = sentence.parse
    antecedent = clause.antecedent
    if antecedent is None:
        return False
    is_topic = antecedent.preposition == "of" and parse.tags[clause.verb.start] & t.GERUND
    if is_topic and "ABSTRACT" in parse.words[antecedent.start - 1].classes:
        return False  # "the risk of Peru attacking"
    if parse.tags[antecedent.head] == t.PRONOUN or parse.words[antecedent.noun_start].lower in (
        "any",
        "every",
    ):
        return False
    return not (clause.verb.start == clause.verb.head and parse.tags[clause.verb.head] == t.VERB | t.BASE)


def _is_purpose(sentence: Sentence, clause: Clause, code_of: CodeOf) -> bool:
    """Whether the infinitive says why its subject did something: "gathered to demand"."""
    parent = clause.parent
    if parent is None or clause.subject is not parent.subject or parent.passive:
        return False
    traits = sentence.parse.words[parent.verb.head].traits
    return not traits & (r.BE | r.HAVE | r.INFINITIVAL) and code_of(parent)[:2] in ("", "04", "14")


def noun_is_asserted(sentence: Sentence, chunk: Chunk, code_of: CodeOf) -> bool:
    """An event noun takes its act for granted, unless it is qualified or its clause is in doubt."""
    parse = sentence.parse
    if any(word.lower in _UNREAL_MODIFIERS for word in parse.words[chunk.start : chunk.head]):
        return False
    is_definite = chunk.possessor >= 0 or parse.words[chunk.noun_start].lower == "the"
    owner: Clause | None = None
    for clause in parse.clauses:
        if clause.start <= chunk.start:
            owner = clause
    if owner is not None and owner.modal and chunk.possessor < 0 and chunk.preposition in _LOOKING_AHEAD:
        return False
    if owner is None or is_definite:
        return True
    if chunk.preposition in ("for", "to", "toward", "towards", "without"):
        return False
    if owner.modal or owner.negated or code_of(owner) in ("DOUBT", "FAIL", "WANT"):
        return False
    return _is_asserted(sentence, owner, "", code_of)
