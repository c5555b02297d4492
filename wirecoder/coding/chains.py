"""Finds the acts of a sentence, following each verb down to the act that it governs."""

from __future__ import annotations

from typing import Final

from wirecoder.coding.acts import ASSERTED, HYPOTHETICAL, NEGATED, Act, Step
from wirecoder.coding.combination import (
    AGREE,
    APPEAL,
    DEMAND,
    DENY,
    OPERATORS,
    REFUSE,
    THREATEN,
    combine,
    is_cooperative,
    stopped,
)
from wirecoder.coding.linear import next_actor
from wirecoder.coding.matching import Matcher
from wirecoder.coding.modality import apply_context, apply_own_mood, noun_is_asserted
from wirecoder.coding.readings import Reading
from wirecoder.coding.sentence import Sentence
from wirecoder.coding.speech import same_party, transform
from wirecoder.coding.targets import (
    attack_phrase,
    choose_source,
    choose_target,
    has_owner,
    is_party,
    names_doer,
    party_of_clause,
    party_of_condition,
)
from wirecoder.coding.vocabulary import EVENT_NOUN
from wirecoder.dictionaries.entries import LINK_CODES, Transformation
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import COMPLEMENT, GERUND_OBJECT, PP, Chunk, Clause

_DEEPEST_CHAIN: Final = 8
_AIMED_AT: Final = ("of", "on", "against", "with", "to", "into")


class ActFinder:
    def __init__(
        self, sentence: Sentence, matcher: Matcher, transformations: tuple[Transformation, ...]
    ) -> None:
        self._sentence = sentence
        self._parse = sentence.parse
        self._matcher = matcher
        self._transformations = transformations
        self._readings: dict[int, Reading | None] = {}
        self._governed: set[int] = set()  # the verbs and nouns that a chain has used
        self._depth = 0

    def find(self) -> list[Act]:
        acts: list[Act] = []
        for clause in self._parse.clauses:
            if clause.verb.head not in self._governed:
                for act in self._clause_acts(clause):
                    acts.append(self._in_context(act, clause))
        for chunk in self._parse.chunks:
            if chunk.kind <= PP and self._parse.words[chunk.head].marks & EVENT_NOUN:
                acts += self._standing_noun(chunk, acts)
        return self._without_preliminaries(acts)

    def _reading(self, clause: Clause) -> Reading | None:
        head = clause.verb.head
        if head not in self._readings:
            self._readings[head] = self._matcher.read_verb(clause)
        return self._readings[head]

    def _code(self, clause: Clause) -> str:
        reading = self._reading(clause)
        return reading.code.forward if reading is not None and not reading.sense.foreign else ""

    def _in_context(self, act: Act, clause: Clause) -> Act:
        parent = clause.parent
        outer = self._reading(parent) if parent is not None else None
        if outer is not None and parent is not None and self._is_complement(clause, parent):
            transform(self._sentence, self._transformations, outer, act)
        apply_context(self._sentence, act, clause, self._code)
        if act.code[:2] in ("12", "13") and not self._names_someone(act.target):
            act.target = party_of_condition(self._sentence, clause, act.source) or act.target
        return act

    def _is_complement(self, clause: Clause, parent: Clause) -> bool:
        return clause.link == COMPLEMENT or parent.complement is clause

    def _clause_acts(self, clause: Clause) -> list[Act]:
        reading = self._reading(clause)
        if reading is not None and (reading.code.forward or reading.code.reverse):
            acts = self._acts(reading)
            if reading.covers_mood:
                return acts
        elif self._is_about_to(clause):
            acts = self._inner_acts(clause.complement)
            for act in acts:
                act.is_planned = True
        elif self._only_leads_on(clause):
            acts = self._inner_acts(clause.complement)
        else:
            return self._spoken_demand(clause)
        for act in acts:
            apply_own_mood(self._sentence, act, clause)
        return acts

    def _is_about_to(self, clause: Clause) -> bool:
        """ "Is about to sign" is as good as "will sign"."""
        inner, words = clause.complement, self._parse.words
        if inner is None or inner.verb.start != clause.verb.end + 1:
            return False
        return words[clause.verb.end].lower == "about" and words[clause.verb.head].lower in ("is", "are")

    def _spoken_demand(self, clause: Clause) -> list[Act]:
        """To say that another must do something is a demand, whatever the something is."""
        parent = clause.parent
        if clause.modal != "must" or clause.link != COMPLEMENT or parent is None or clause.subject is None:
            return []
        speech = self._reading(parent)
        if (
            speech is None
            or speech.code.forward != "SAY"
            or not self._sentence.nominal(clause.subject).is_actor
        ):
            return []
        speaker = speech.arguments.subject
        if speaker is None or clause.passive or same_party(self._sentence, speaker, clause.subject):
            return []
        act = Act(speech, speaker, clause.subject)
        act.recode(DEMAND, "", "say + must")
        return [act]

    def _only_leads_on(self, clause: Clause) -> bool:
        """Whether an uncoded verb runs straight into another: "went on to sign"."""
        inner = clause.complement
        if inner is None or inner.link == COMPLEMENT or inner.verb.start > clause.end + 1:
            return False
        word = self._parse.words[clause.verb.head]
        is_bare = clause.dobj is None and not clause.after and clause.predicate is None
        return is_bare and word.traits & (r.INFINITIVAL | r.GERUNDIAL) != 0 and not word.traits & r.HAVE

    def _acts(self, reading: Reading) -> list[Act]:
        code = reading.code.forward
        if code == "SAY":
            return []
        if code not in LINK_CODES and (code not in OPERATORS or reading.sense.foreign):
            return [self._plain_act(reading)]
        if code == AGREE and self._only_concurs(reading):
            return []
        self._depth += 1
        inner = self._governed_acts(reading) if self._depth < _DEEPEST_CHAIN else []
        self._depth -= 1
        for act in inner:
            if not transform(self._sentence, self._transformations, reading, act):
                self._link(reading, act) if code in LINK_CODES else self._operate(reading, act)
        return inner if inner or code in LINK_CODES else [self._plain_act(reading)]

    def _only_concurs(self, reading: Reading) -> bool:
        """To agree that something is so promises nothing."""
        inner = reading.arguments.complement
        return (
            inner is not None and inner.link == COMPLEMENT and inner.modal not in ("will", "would", "shall")
        )

    def _plain_act(self, reading: Reading) -> Act:
        sentence = self._sentence
        code = reading.code
        source = choose_source(sentence, reading)
        if not code.forward:
            # "faces charges from Peru": the subject is acted on, by whoever the rest names.
            phrases = reading.arguments.phrases
            named = [phrase for phrase in phrases if phrase.preposition in ("from", "by", "in")]
            other = attack_phrase(sentence, phrases)
            if other is None and named and is_party(sentence, named[0]) and code.reverse < "18":
                other = named[0]
            act = Act(reading, other, reading.arguments.subject)
            act.code, act.reverse = code.reverse, ""
            return act
        target = choose_target(sentence, reading, code.forward, source)
        if reading.sense.linear:
            target = next_actor(sentence, reading.arguments, target)
        inner = reading.arguments.complement
        if inner is not None and not self._names_someone(target) and code.forward[:2] < "14":
            is_object = inner.antecedent is None or code.forward[:2] in ("02", "03", "08", "10")
            if target is None or (is_object and inner.link != GERUND_OBJECT):
                target = party_of_clause(sentence, inner, source) or target
        act = Act(reading, source, target)
        act.is_bare = (
            target is None and reading.rank == 0 and inner is None and reading.arguments.noun is None
        )
        return act

    def _names_someone(self, chunk: Chunk | None) -> bool:
        return chunk is not None and (is_party(self._sentence, chunk) or has_owner(self._sentence, chunk))

    def _governed_acts(self, reading: Reading) -> list[Act]:
        arguments = reading.arguments
        inner = arguments.complement
        code = reading.code.forward
        if inner is not None and inner.link == COMPLEMENT and (code in ("DO", "STOP") or inner.antecedent):
            inner = None
        happens = code == "DO" and arguments.dobj is None and inner is None and arguments.clause is not None
        for chunk in (reading.named, arguments.subject if happens else arguments.dobj):
            if chunk is not None and (acts := self._noun_acts(chunk, reading)):
                return acts
        if inner is not None and self._is_governed(inner, reading) and (acts := self._inner_acts(inner)):
            return acts
        if arguments.dobj is None or code == THREATEN:
            for phrase in arguments.phrases[:1]:
                if phrase.preposition in ("for", "to", "of", "with", "on", "from", "out of"):
                    return self._noun_acts(phrase, reading)
        return []

    def _is_governed(self, inner: Clause, reading: Reading) -> bool:
        """Not so the purpose in "launched a website to attack them"."""
        code = reading.code.forward
        if inner.link == GERUND_OBJECT and inner.marker in ("after", "by", "before", "while", "without"):
            return False
        if reading.arguments.clause is None or code in OPERATORS or code == "WANT":
            return True
        has_object = reading.arguments.dobj is not None and not reading.arguments.clause.passive
        return not has_object or (inner.marker == "from" and code != "STOP")

    def _inner_acts(self, first: Clause | None) -> list[Act]:
        acts: list[Act] = []
        for clause in self._parse.clauses:
            if clause is first or (first is not None and clause.coordinated_with is first):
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
                    self._place_under_verb(act, reading, outer, chunk)
                    acts.append(act)
            member = member.conjunct
        return acts

    def _place_under_verb(self, act: Act, noun: Reading, outer: Reading, chunk: Chunk) -> None:
        """The verb's subject does what its object names, and its phrases may name the target."""
        sentence = self._sentence
        arguments = outer.arguments
        act.clause = arguments.clause or act.clause
        if chunk is arguments.subject:
            # "fighting erupted between them"
            between = [phrase for phrase in arguments.phrases if phrase.preposition == "between"]
            act.source = between[0] if between else act.source
            return
        owner = act.source
        subject = choose_source(sentence, outer)
        if subject is not None and outer.code.forward in LINK_CODES:
            act.source = subject
        if arguments.iobj is not None:
            act.target = arguments.iobj
        elif not self._names_someone(act.target):
            other = choose_target(sentence, outer, act.code, act.source)
            if other is not None and other is not chunk and is_party(sentence, other):
                act.target = other
            elif owner is not None and subject is not None and not same_party(sentence, subject, owner):
                act.target = (
                    owner if owner is not act.source and sentence.nominal(owner).is_name else act.target
                )

    def _link(self, reading: Reading, act: Act) -> None:
        link = reading.code.forward
        act.steps.append(Step(reading.rule, reading.text, link))
        subject = reading.arguments.subject
        if link == "FAIL" and act.code == "057" and act.modality == ASSERTED:
            act.recode(combine(REFUSE, act.code), "", "FAIL over 057")
        elif link == "STOP":
            act.source = subject if subject is not None and subject is not act.target else act.source
            if ended := stopped(act.code):
                act.recode(ended, "", f"STOP over {act.code}")
            else:
                act.doubt(NEGATED)
        elif link == "TRY" and act.code == "186":
            act.recode("185", "", "TRY over 186")
        elif link == "INTEND":
            act.is_planned = True
        elif link == "WANT" and subject is not None and act.source is not None and act.source is not subject:
            act.source, act.target = subject, act.source
            act.recode(combine(APPEAL, act.code), "", f"WANT over {act.code}")
        elif link == "WANT" and is_cooperative(act.code):
            act.is_planned = True
        elif link != "DO":
            act.doubt(NEGATED if link == "FAIL" else HYPOTHETICAL)

    def _operate(self, reading: Reading, act: Act) -> None:
        """An appeal, promise, demand, refusal, threat or denial of the inner act."""
        sentence = self._sentence
        operator = reading.code.forward
        source = choose_source(sentence, reading)
        hearer = choose_target(sentence, reading, operator, source)
        if hearer is not None and not is_party(sentence, hearer):
            is_proposal = operator == REFUSE and has_owner(sentence, hearer) and hearer is not reading.named
            hearer = hearer if is_proposal and self._matcher.event_in(hearer) is None else None
        doer = act.source
        if doer is not None and source is not None and same_party(sentence, source, doer):
            doer = None
        if doer is not None and not is_party(sentence, doer):
            doer = None
        if operator in (APPEAL, DEMAND, DENY):
            act.target = doer or hearer or act.target
        else:
            act.target = hearer or doer or act.target
        code = combine(operator, act.code)
        if act.modality == NEGATED and operator != DENY:
            code = combine(operator, stopped(act.code) if operator != THREATEN else "")
        elif operator == THREATEN and doer is not None:
            code = operator
        was_mutual = act.reverse == act.code and operator == AGREE
        act.recode(code, reading.rule, f"{reading.text} over {act.code}")
        act.reverse = code if was_mutual and code[:2] == "03" else ""
        act.source = source
        act.modality = ASSERTED
        act.is_planned = False
        act.start, act.end = reading.arguments.start, reading.arguments.end
        act.clause = reading.arguments.clause or act.clause
        act.rule = reading.rule

    def _standing_noun(self, chunk: Chunk, earlier: list[Act]) -> list[Act]:
        """An event noun that no verb governs is an act if it names who did it, and to whom."""
        if chunk.head in self._governed:
            return []
        reading = self._matcher.read_noun(chunk)
        if reading is None or reading.code.forward in LINK_CODES:
            return []
        if reading.arguments.subject is None and not self._is_located_protest(reading):
            return []
        acts = [act for act in self._acts(reading) if self._names_both_sides(act, chunk)]
        for act in acts:
            if not noun_is_asserted(self._sentence, chunk, self._code):
                act.doubt(HYPOTHETICAL)
        return acts

    def _is_located_protest(self, reading: Reading) -> bool:
        """As in "the protests in Cairo": enough to say who acted."""
        phrases = reading.arguments.phrases
        if reading.code.forward[:2] != "14" or not phrases or not self._sentence.nominal(phrases[0]).is_name:
            return False
        return phrases[0].preposition in ("in", "at", "across", "outside", "against")

    def _names_both_sides(self, act: Act, chunk: Chunk) -> bool:
        sentence = self._sentence
        source, target = act.source, act.target
        if source is None or (source is not chunk and source.preposition and not is_party(sentence, source)):
            return False
        if (
            source is not chunk
            and not source.preposition
            and not names_doer(sentence, chunk.noun_start, act.start)
        ):
            return False
        if (source.conjunct is not None and act.reverse) or act.code[:2] == "14":
            return True
        if target is None or not sentence.nominal(target).is_actor or target.start > act.end + 3:
            return False
        return target.preposition in _AIMED_AT or (target.preposition == "in" and act.code[:2] == "19")

    def _without_preliminaries(self, acts: list[Act]) -> list[Act]:
        """Saying, calling or meeting is no event of its own beside the act that it serves."""
        kept: list[Act] = []
        for act in acts:
            served = [
                other for other in acts if other.clause is not None and other.clause.parent is act.clause
            ]
            served = [other for other in served if other.modality == ASSERTED and act.clause is not None]
            if act.code == "010" and served:
                continue
            for other in served:
                if act.code[:2] == "04" and other.source is act.source and other.clause is not None:
                    if other.code[:2] == "04" and not other.clause.finite:
                        other.doubt(HYPOTHETICAL)  # "met to discuss" is one meeting
                    elif not other.clause.finite and not self._names_someone(other.target):
                        other.target = act.target
            kept.append(act)
        return kept
