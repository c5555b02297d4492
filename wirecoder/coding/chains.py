"""Finds the acts of a sentence, following each verb down to the act that it governs."""

from __future__ import annotations

from typing import Final

from wirecoder.coding.acts import HYPOTHETICAL, Act
from wirecoder.coding.combination import AGREE, OPERATORS, THREATEN
from wirecoder.coding.event_nouns import may_stand_alone, names_both_sides, place_under_verb
from wirecoder.coding.governing import apply_link, apply_operator
from wirecoder.coding.matching import Matcher
from wirecoder.coding.modality import apply_context, apply_own_mood, modal_of, negate, noun_is_asserted
from wirecoder.coding.plain_acts import plain_act, spoken_demand, without_preliminaries
from wirecoder.coding.readings import Reading
from wirecoder.coding.sentence import Sentence
from wirecoder.coding.speech import transform
from wirecoder.coding.targets import names_someone, party_of_condition
from wirecoder.coding.vocabulary import EVENT_NOUN
from wirecoder.dictionaries.entries import LINK_CODES, Transformation
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import COMPLEMENT, GERUND_OBJECT, INFINITIVE, PP, Chunk, Clause, Parse

_DEEPEST_CHAIN: Final = 8
_GOVERNED_PHRASES: Final = ("for", "to", "of", "with", "on", "from", "out of")
_CIRCUMSTANCES: Final = ("after", "by", "before", "while", "without")
# What these verbs do to the next is grammar, so it holds even where a dictionary gives them no code.
_ASPECTUAL: Final = frozenset(
    {"begin", "start", "continue", "keep", "resume", "proceed", "go", "manage", "move", "help", "decide"}
    | {"choose", "opt", "vote", "force", "compel", "appear", "seem", "dare"}
)
_REFUSING: Final = frozenset({"refuse", "decline"})


class ActFinder:
    def __init__(
        self, sentence: Sentence, matcher: Matcher, transformations: tuple[Transformation, ...]
    ) -> None:
        self._sentence = sentence
        self._parse = sentence.parse
        self._matcher = matcher
        self._transformations = transformations
        self._governed: set[int] = set()  # the verbs and nouns that a chain has used
        self._depth = 0

    def find(self) -> list[Act]:
        acts: list[Act] = []
        for clause in self._parse.clauses:
            if clause.verb.head not in self._governed:
                for act in self._clause_acts(clause) or self._demand(clause):
                    self._put_in_context(act, clause)
                    acts.append(act)
        for chunk in self._parse.chunks:
            if chunk.kind <= PP and self._parse.words[chunk.head].marks & EVENT_NOUN:
                acts += self._standing_noun(chunk)
        return without_preliminaries(self._sentence, acts) if len(acts) > 1 else acts

    def _code(self, clause: Clause) -> str:
        reading = self._matcher.read_verb(clause)
        return reading.code.forward if reading is not None and not reading.sense.foreign else ""

    def _put_in_context(self, act: Act, clause: Clause) -> None:
        parent = clause.parent
        if parent is not None and (clause.link == COMPLEMENT or parent.complement is clause):
            outer = self._matcher.read_verb(parent)
            if outer is not None:
                transform(self._sentence, self._transformations, outer, act)
        apply_context(self._sentence, act, clause, self._code)
        if act.code[:2] in ("12", "13") and not names_someone(self._sentence, act.target):
            act.target = party_of_condition(self._sentence, clause, act.source) or act.target

    def _demand(self, clause: Clause) -> list[Act]:
        if clause.link != COMPLEMENT or clause.parent is None:
            return []
        return spoken_demand(self._sentence, clause, self._matcher.read_verb(clause.parent))

    def _clause_acts(self, clause: Clause) -> list[Act]:
        reading = self._matcher.read_verb(clause)
        if modal_of(self._parse, clause) == "must" and not clause.modal:
            acts = self._inner_acts(clause.complement)
        elif reading is not None and (reading.code.forward or reading.code.reverse):
            acts = self._acts(reading)
            if reading.covers_mood:
                return acts
        elif _is_about_to(self._parse, clause):
            acts = self._inner_acts(clause.complement)
            for act in acts:
                act.is_planned = True
        elif _leads_on(self._parse, clause, _ASPECTUAL):
            acts = self._inner_acts(clause.complement)
        elif _leads_on(self._parse, clause, _REFUSING):
            acts = self._inner_acts(clause.complement)
            for act in acts:
                negate(act, True)
        else:
            return []
        for act in acts:
            apply_own_mood(self._sentence, act, clause)
        return acts

    def _acts(self, reading: Reading) -> list[Act]:
        code = reading.code.forward
        if code == "SAY" or (code == AGREE and not reading.sense.foreign and _only_concurs(reading)):
            return []
        if code not in LINK_CODES and (code not in OPERATORS or reading.sense.foreign):
            act = plain_act(self._sentence, reading)
            if act.source is None and not code and reading.named is not None and act.code[:2] == "11":
                # With no accuser, "was behind the raid" is the raid itself.
                return self._noun_acts(reading.named, reading)
            return [act]
        self._depth += 1
        inner = self._governed_acts(reading) if self._depth < _DEEPEST_CHAIN else []
        self._depth -= 1
        for act in inner:
            if transform(self._sentence, self._transformations, reading, act):
                continue
            if code in LINK_CODES:
                apply_link(reading, act)
            else:
                apply_operator(self._sentence, reading, act)
        return inner if inner or code in LINK_CODES else [plain_act(self._sentence, reading)]

    def _governed_acts(self, reading: Reading) -> list[Act]:
        arguments = reading.arguments
        code = reading.code.forward
        inner = arguments.complement
        if inner is not None and inner.link == COMPLEMENT and (code in ("DO", "STOP") or inner.antecedent):
            inner = None
        happens = code == "DO" and arguments.dobj is None and inner is None and arguments.clause is not None
        for chunk in (reading.named, arguments.subject if happens else arguments.dobj):
            if chunk is not None and (acts := self._noun_acts(chunk, reading)):
                return acts
        if inner is not None and _is_governed(inner, reading) and (acts := self._inner_acts(inner)):
            return acts
        # "appealed to donors for food" names its hearer first.
        asks = code in OPERATORS and len(arguments.phrases) > 1 and arguments.phrases[1].preposition == "for"
        if arguments.dobj is None or code == THREATEN:
            for phrase in arguments.phrases[: 1 + asks]:
                if phrase.preposition in _GOVERNED_PHRASES and (acts := self._noun_acts(phrase, reading)):
                    return acts
        return []

    def _inner_acts(self, first: Clause | None) -> list[Act]:
        acts: list[Act] = []
        for clause in self._parse.clauses:
            is_inner = clause is first or (first is not None and clause.coordinated_with is first)
            if is_inner and clause.verb.head not in self._governed:
                self._governed.add(clause.verb.head)
                acts += self._clause_acts(clause)
        return acts

    def _noun_acts(self, chunk: Chunk, outer: Reading) -> list[Act]:
        acts: list[Act] = []
        member: Chunk | None = chunk
        while member is not None:
            reading = self._matcher.event_in(member)
            if reading is not None and reading.arguments.head not in self._governed and reading is not outer:
                self._governed.add(reading.arguments.head)
                for act in self._acts(reading):
                    place_under_verb(self._sentence, act, outer, chunk)
                    if self._parse.words[member.noun_start].traits & r.NEGATIVE:
                        negate(act, act.is_planned)  # "has no plan to"
                    acts.append(act)
            member = member.conjunct
        return acts

    def _standing_noun(self, chunk: Chunk) -> list[Act]:
        """An event noun that no verb governs is an act if it names who did it, and to whom."""
        reading = None if chunk.head in self._governed else self._matcher.read_noun(chunk)
        if reading is None or not may_stand_alone(self._sentence, reading):
            return []
        self._governed.add(chunk.head)
        acts = [act for act in self._acts(reading) if names_both_sides(self._sentence, act, chunk)]
        if acts and not noun_is_asserted(self._sentence, chunk, self._code):
            for act in acts:
                act.doubt(HYPOTHETICAL)
        return acts


def _is_about_to(parse: Parse, clause: Clause) -> bool:
    """Whether the verb is as good as "will": is to sign, is about to sign, is going to sign."""
    inner = clause.complement
    if inner is None or inner.link != INFINITIVE:
        return False
    verb = parse.words[clause.verb.head].lower
    if inner.verb.start == clause.verb.end + 1:
        return verb in ("is", "are") and parse.words[clause.verb.end].lower == "about"
    return inner.verb.start == clause.verb.end and verb in ("is", "are", "going")


def _leads_on(parse: Parse, clause: Clause, verbs: frozenset[str]) -> bool:
    """Whether one of these verbs runs straight into another: "went on to sign"."""
    inner = clause.complement
    if inner is None or inner.link == COMPLEMENT or inner.verb.start > clause.end + 1:
        return False
    is_bare = clause.dobj is None and not clause.after and clause.predicate is None
    return is_bare and parse.words[clause.verb.head].verb_root in verbs


def _only_concurs(reading: Reading) -> bool:
    """To agree that something is so promises nothing."""
    inner = reading.arguments.complement
    return inner is not None and inner.link == COMPLEMENT and inner.modal not in ("will", "would", "shall")


def _is_governed(inner: Clause, reading: Reading) -> bool:
    """Not so the purpose in "launched a website to attack them"."""
    code = reading.code.forward
    clause = reading.arguments.clause
    if inner.link == GERUND_OBJECT and inner.marker in _CIRCUMSTANCES:
        return False
    if clause is None or code in OPERATORS or code == "WANT":
        return True
    has_object = reading.arguments.dobj is not None and not clause.passive
    return not has_object or (inner.marker == "from" and code != "STOP")
