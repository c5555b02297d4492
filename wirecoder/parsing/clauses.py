"""Splits the chunks into clauses and gives each verb its subject, objects and modifiers."""

from __future__ import annotations

from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.inference import infer_roles, make_clause
from wirecoder.parsing.lookahead import (
    can_be_finite,
    can_be_participle,
    is_loose,
    is_mark,
    looks_passive,
    pause_comes_first,
    spare_verb_ahead,
    verb_is_next,
)
from wirecoder.parsing.noun_groups import join_group
from wirecoder.parsing.structures import (
    ADJP,
    ADVERBIAL,
    COMPLEMENT,
    GERUND_OBJECT,
    INFINITIVE,
    LOOSE,
    MAIN,
    NP,
    PARTICIPIAL,
    PP,
    RELATIVE_CLAUSE,
    VP,
    Chunk,
    Clause,
    Parse,
)


class Opening:
    """A clause that has begun and waits for its finite verb."""

    def __init__(self, link: int, parent: Clause | None, marker: str) -> None:
        self.link = link
        self.parent = parent
        self.marker = marker
        self.subject: Chunk | None = None
        self.antecedent: Chunk | None = None
        self.partner: Clause | None = None
        self.before: list[Chunk] = []


def find_clauses(parse: Parse) -> list[Clause]:
    builder = ClauseBuilder(parse)
    chunk = parse.chunks[0] if parse.chunks else None
    while chunk is not None:
        chunk = builder.take(chunk).following
    infer_roles(parse, builder.clauses)
    return builder.clauses


class ClauseBuilder:
    def __init__(self, parse: Parse) -> None:
        self.parse = parse
        self.clauses: list[Clause] = []
        self.waiting = [Opening(MAIN, None, "")]
        self.current: Clause | None = None  # the verb that takes what follows; None before a finite verb
        self.noun: Chunk | None = None  # the last noun group
        self.violence: Chunk | None = None  # the attack of "an attack on a hotel in Tripoli"
        self.previous: Chunk | None = None  # the last chunk but for adverbs
        self.conjunction = ""  # one that no verb or subject has followed yet
        self.paused = False  # whether a comma or dash has come since the current verb

    def take(self, chunk: Chunk) -> Chunk:
        """Place the chunk and all that belongs with it; return the last chunk placed."""
        last = chunk
        if chunk.kind == VP:
            self._verb(chunk)
        elif chunk.kind == NP and not chunk.is_time:
            last = self._noun(chunk)
        elif chunk.kind == LOOSE:
            if self.parse.tags[chunk.head] == t.ADV:
                return last
            self._word(chunk)
        elif chunk.kind == ADJP:
            if self.current is not None and self.current.predicate is None and not self.paused:
                self.current.predicate = chunk
        else:
            last = self._modifier(chunk)
        if chunk.kind <= PP and "VIOLENCE" in self.parse.words[chunk.head].classes:
            self.violence = chunk
        elif (
            chunk.kind != LOOSE and not chunk.is_time and chunk.preposition not in ("on", "in", "at", "near")
        ):
            self.violence = None
        if self.current is not None and chunk.kind != LOOSE:
            self.current.end = last.end
        # The bracket that closes "(AU)" is no pause.
        self.previous = last if last is chunk or last.kind != LOOSE else chunk
        return last

    def _open(self, link: int, parent: Clause | None, marker: str) -> Opening:
        opening = Opening(link, parent, marker)
        self.waiting.append(opening)
        self.current = None
        self.conjunction = ""
        return opening

    def _word(self, chunk: Chunk) -> None:
        word = self.parse.words[chunk.head]
        tag = self.parse.tags[chunk.head]
        if tag == t.CONJ:
            self.conjunction = word.lower
        elif tag == t.PARTICLE:
            if self.current is not None and self.current.particle < 0 and not self.paused:
                self.current.particle = chunk.head
        elif tag == t.SUBORD:
            self._subordinate(word.lower)
        elif tag == t.RELATIVE:
            self._open(RELATIVE_CLAUSE, self.current, word.lower).antecedent = (
                self._antecedent(word.lower) if word.lower not in ("what", "whatever", "whoever") else None
            )
        elif word.traits & r.FULL_STOP and chunk.following is not None:
            self.waiting.clear()
            self._open(MAIN, None, "")
        elif word.traits & r.BREAK:
            self.paused = True

    def _subordinate(self, marker: str) -> None:
        parent = self.current
        if marker != "that":
            self._open(ADVERBIAL, parent, marker)
            return
        previous = self.previous
        of_noun = previous is not None and self.parse.words[previous.head].traits & r.CLAUSAL != 0
        if self.conjunction or not (parent is None or self._reports(parent)):
            for clause in reversed(self.clauses[-6:]):
                if self._reports(clause) and (self.conjunction or clause.complement is None):
                    parent = clause
                    break
        opening = self._open(COMPLEMENT, parent, marker)
        if (
            of_noun
            and previous is not None
            and previous.kind <= PP
            and not (parent and self._reports(parent))
        ):
            opening.antecedent = previous

    def _reports(self, clause: Clause) -> bool:
        return self.parse.words[clause.verb.head].traits & (r.REPORTING | r.ADDRESSING) != 0

    def _antecedent(self, marker: str) -> Chunk | None:
        """The noun that a relative pronoun or participle describes."""
        noun = self.noun
        if marker in ("that", "which") and self.violence is not None:
            return self.violence
        while noun is not None and noun.conjunct is not None and marker != "who":
            noun = noun.conjunct
        if noun is None or noun.of is None:
            return noun
        inner = noun.of
        if marker in ("who", "whom"):
            return noun if self.parse.words[noun.head].traits & r.ANIMATE else inner
        outer = self.parse.words[noun.head]
        is_actor = (
            marker == "which" and self.parse.tags[inner.head] & t.PROPER and "ABSTRACT" in outer.classes
        )
        return inner if is_actor or self.parse.words[inner.head].traits & r.ANIMATE else noun

    def _modifier(self, chunk: Chunk) -> Chunk:
        last = chunk
        if chunk.kind == PP:
            last = join_group(self.parse, chunk, self.current is not None and not self.waiting)
            if not chunk.is_time:
                self.noun = chunk
        if self.current is not None:
            self.current.after.append(chunk)
        else:
            self.waiting[-1].before.append(chunk)
        if self.previous is not None and self.previous.kind == LOOSE and not chunk.is_time:
            self.conjunction = self.conjunction if verb_is_next(self.parse, last.following) else ""
        return last

    def _noun(self, chunk: Chunk) -> Chunk:
        clause = self.current
        if clause is None:
            last = join_group(self.parse, chunk, False)
            self._noun_before_verb(chunk, last)
        else:
            direct = self.previous is clause.verb or self._is_particle(clause)
            may_be_subject = not direct or self._takes_clause(clause)
            last = join_group(self.parse, chunk, not may_be_subject and not self._verb_is_owed())
            self._noun_after_verb(clause, chunk, last, direct)
        self.noun = chunk
        self.conjunction = ""
        return last

    def _is_particle(self, clause: Clause) -> bool:
        """Whether only a particle or a time stands between the verb and here."""
        previous = self.previous
        if previous is None or clause.dobj is not None or self.paused:
            return False
        is_next = previous.start == clause.verb.end and (previous.is_time or previous.kind == ADJP)
        return is_next or previous.head == clause.particle

    def _verb_is_owed(self) -> bool:
        return len(self.waiting) > 0 and self.waiting[-1].subject is not None

    def _takes_clause(self, clause: Clause) -> bool:
        traits = self.parse.words[clause.verb.head].traits
        if clause.complement is not None:
            return False
        if clause.dobj is not None or clause.passive:
            return traits & r.ADDRESSING != 0
        return traits & r.REPORTING != 0

    def _noun_before_verb(self, chunk: Chunk, last: Chunk) -> None:
        opening = self.waiting[-1]
        if opening.subject is None:
            opening.subject = chunk
        elif self.previous is not None and self.previous.kind == LOOSE:
            if not is_loose(self.parse, self.previous, t.CONJ):
                if verb_is_next(self.parse, last.following):
                    opening.subject = chunk
            elif opening.subject.conjunct is None and not is_mark(self.parse, last.following, r.BREAK):
                # "the envoy in Cairo and his deputy met"
                opening.subject.conjunct = chunk
                chunk.attached = True
        elif last.following is not None and can_be_finite(self.parse, last.following):
            if spare_verb_ahead(self.parse, last.following.following):
                self._open_contact_relative(chunk)
            else:
                opening.subject = chunk

    def _open_contact_relative(self, subject: Chunk) -> None:
        """One with no pronoun: "the town rebels seized"."""
        opening = self._open(RELATIVE_CLAUSE, self.current, "")
        opening.antecedent = self.noun
        opening.subject = subject

    def _noun_after_verb(self, clause: Clause, chunk: Chunk, last: Chunk, direct: bool) -> None:
        parse = self.parse
        nominative = parse.words[chunk.head].traits & r.NOMINATIVE != 0
        separated = self.previous is not None and self.previous.kind == LOOSE and not direct
        lacks_subject = clause.finite and clause.subject is None and clause.coordinated_with is None
        if direct and lacks_subject and clause.link == MAIN and self._reports(clause):
            clause.subject = chunk
        elif self._takes_clause(clause) and not self.conjunction and self._heads_clause(clause, chunk, last):
            self._open(COMPLEMENT, clause, "").subject = chunk
        elif direct and not nominative:
            self._set_object(clause, chunk)
        elif separated or (self.paused and self.waiting and self.waiting[-1].subject is None):
            if nominative or self._starts_clause(last):
                self._begin_clause(chunk)
        elif nominative or (
            last.following is not None and last.following.kind == VP and verb_is_next(parse, last.following)
        ):
            if self.waiting and self.waiting[-1].subject is None:
                self._begin_clause(chunk)
            else:
                self._open_contact_relative(chunk)
        elif not self.paused:
            self._set_later_object(clause, chunk)

    def _heads_clause(self, clause: Clause, chunk: Chunk, last: Chunk) -> bool:
        parse = self.parse
        if parse.words[chunk.head].traits & r.NOMINATIVE:
            return True
        if self.paused and self.waiting:
            return False
        # "said" hardly takes a plain object, so even a doubtful verb will do.
        eager = parse.words[clause.verb.head].traits & r.INTRANSITIVE != 0
        if not eager and pause_comes_first(parse, last.following):
            return False
        return spare_verb_ahead(parse, last.following, eager)

    def _starts_clause(self, last: Chunk) -> bool:
        if self.waiting and self.waiting[-1].subject is None:
            return spare_verb_ahead(self.parse, last.following, True)
        if verb_is_next(self.parse, last.following):
            return True
        return not self.waiting and spare_verb_ahead(self.parse, last.following)

    def _begin_clause(self, subject: Chunk) -> None:
        if self.waiting and self.waiting[-1].subject is None and self.waiting[-1].link != RELATIVE_CLAUSE:
            self.current = None
        else:
            partner = self._last_finite(0) if self.conjunction else None
            opening = self._open(MAIN, None, "")
            if partner is not None and partner.link in (COMPLEMENT, ADVERBIAL) and not self.paused:
                opening.partner = partner
        self.waiting[-1].subject = subject

    def _set_object(self, clause: Clause, chunk: Chunk) -> None:
        traits = self.parse.words[clause.verb.head].traits
        if traits & r.BE or (clause.passive and not traits & r.DITRANSITIVE):
            clause.predicate = chunk
        else:
            clause.dobj = chunk
            if traits & r.CHARGING:
                self._detach_charge(clause, chunk)

    def _detach_charge(self, clause: Clause, chunk: Chunk) -> None:
        """In "accused the mayor of Lima of fraud" the last "of" phrase is the verb's."""
        while chunk.of is not None and chunk.of.of is not None:
            chunk = chunk.of
        charge = chunk.of
        if (
            charge is None
            or self.parse.tags[charge.head] & t.PROPER
            or is_loose(self.parse, charge.following, t.PREP)
        ):
            return
        chunk.of = None
        charge.attached = False
        clause.after.append(charge)

    def _set_later_object(self, clause: Clause, chunk: Chunk) -> None:
        traits = self.parse.words[clause.verb.head].traits
        if clause.dobj is None:
            if not clause.passive and not traits & (r.BE | r.INTRANSITIVE) and self.previous is not None:
                clause.dobj = chunk if self.previous.kind != VP and self.previous.is_time else None
        elif clause.iobj is None and not clause.after:
            if traits & r.NAMING:
                clause.predicate = chunk
            elif traits & r.DITRANSITIVE:
                clause.iobj = clause.dobj
                clause.dobj = chunk

    def _last_finite(self, forms: int) -> Clause | None:
        """The latest clause that a verb of these forms could be coordinated with."""
        fallback: Clause | None = None
        for clause in reversed(self.clauses[-8:]):
            if not forms or self.parse.tags[clause.verb.head] & forms & t.VERB_FORMS:
                if clause.finite or forms & t.VERB_FORMS in (t.BASE, t.GERUND, t.PARTICIPLE):
                    return clause
            elif fallback is None and clause.finite:
                fallback = clause
        return fallback

    def _verb(self, chunk: Chunk) -> None:
        parse = self.parse
        clause = make_clause(parse, chunk)
        first = parse.tags[chunk.start]
        previous = self.previous
        after_noun = previous is not None and previous.kind <= PP
        after_comma = is_mark(parse, previous, r.COMMA)
        if first == t.PARTICLE:
            self._hang(clause, INFINITIVE, "to")
        elif previous is not None and is_loose(parse, previous, t.PREP):
            self._hang(clause, GERUND_OBJECT, parse.words[previous.head].lower)
        elif self.conjunction and self.clauses and self.current is not None and not after_noun:
            self._coordinate(clause)
        elif first & t.GERUND:
            self._gerund(clause, after_noun, after_comma)
        elif self._is_bare_infinitive(first):
            self._hang(clause, INFINITIVE, "")
        elif can_be_participle(parse, chunk) and self._is_reduced(chunk, after_noun, after_comma):
            clause.passive = True
            self._hang(clause, RELATIVE_CLAUSE if self.noun is not None else PARTICIPIAL, "")
        elif self.waiting:
            self._complete(clause, self.waiting.pop())
        elif after_comma and self._reports(clause) and self._is_inverted(chunk):
            clause.link = MAIN
        else:
            self._coordinate(clause)
        self.clauses.append(clause)
        self.current = clause
        self.conjunction = ""
        self.paused = False

    def _is_inverted(self, verb: Chunk) -> bool:
        """As in "..., said the minister"."""
        following = verb.following
        return (
            following is not None
            and following.kind == NP
            and not verb_is_next(self.parse, following.following)
        )

    def _is_bare_infinitive(self, first: int) -> bool:
        current = self.current
        if current is None or first & t.VERB_FORMS != t.BASE or self.paused:
            return False
        return self.parse.words[current.verb.head].traits & r.CAUSATIVE != 0 and not self._verb_is_owed()

    def _gerund(self, clause: Clause, after_noun: bool, after_comma: bool) -> None:
        current = self.current
        if current is not None and self.previous is current.verb:
            self._hang(clause, GERUND_OBJECT, "")
        elif after_noun and self.previous is not None and self._describes(self.previous):
            self._hang(clause, RELATIVE_CLAUSE, "")
        else:
            marker = ""
            if current is None and self.waiting[-1].link == ADVERBIAL and self.waiting[-1].subject is None:
                opening = self.waiting.pop()  # "while visiting"
                self.current = opening.parent
                marker = opening.marker
            # With no comma to set it off, it is a subject: "that releasing them would help".
            is_subject = (
                current is None and not marker and not after_comma and not self._is_set_off(clause.verb)
            )
            self._hang(clause, GERUND_OBJECT if is_subject else PARTICIPIAL, marker)

    def _is_set_off(self, verb: Chunk) -> bool:
        return is_mark(self.parse, verb.following, r.COMMA) or pause_comes_first(self.parse, verb.following)

    def _describes(self, noun: Chunk) -> bool:
        """Whether an -ing verb tells of the noun before it: not so in "issued a statement condemning it"."""
        word = self.parse.words[noun.head]
        if self.current is None or word.traits & r.ANIMATE or "VEHICLE" in word.classes:
            return not noun.is_time
        if self.parse.tags[noun.head] & (t.PROPER | t.NUMBER | t.PRONOUN):
            return noun.preposition in ("", "with", "of", "by") and not noun.is_time
        return noun.kind == PP and word.classes.isdisjoint(("COMMUNICATION", "PLACE", "TIME", "VIOLENCE"))

    def _is_reduced(self, verb: Chunk, after_noun: bool, after_comma: bool) -> bool:
        parse = self.parse
        if not can_be_finite(parse, verb):
            return True
        passive = looks_passive(parse, verb)
        if not self.waiting:
            return after_noun or passive
        opening = self.waiting[-1]
        if opening.subject is None:
            return opening.link != RELATIVE_CLAUSE and passive
        if not passive or parse.tags[opening.subject.head] & t.PRONOUN:
            return False
        if verb.following is not None and verb.following.preposition == "by" and parse.text[-1:] in '."”':
            return True
        # With clauses open further out, the verb ahead may be theirs.
        owed = len(self.waiting) > 1 and self.waiting[-2].subject is not None
        return not owed and spare_verb_ahead(parse, verb.following)

    def _hang(self, clause: Clause, link: int, marker: str) -> None:
        """Attach a verb that has no tense of its own."""
        clause.finite = False
        clause.link = link
        clause.marker = marker
        clause.parent = self.current
        previous = self.previous
        if link == RELATIVE_CLAUSE:
            clause.antecedent = self._antecedent("")
        elif link == PARTICIPIAL and self._verb_is_owed():
            clause.subject = self.waiting[-1].subject
            clause.subject_inferred = True
        elif link in (INFINITIVE, GERUND_OBJECT):
            if self.conjunction and self.current is not None and self._repeats_link(clause):
                return
            if link == GERUND_OBJECT and marker:
                previous = self.noun if self.noun is not None and self._ends_before(clause) else None
            if previous is not None and previous.kind <= PP and not previous.is_time:
                clause.antecedent = self.noun
            if self.current is not None and self.current.complement is None and not self.paused:
                self.current.complement = clause

    def _ends_before(self, clause: Clause) -> bool:
        return self.parse.tags[clause.verb.start - 2] & (t.NOMINAL | t.PRONOUN) != 0

    def _repeats_link(self, clause: Clause) -> bool:
        """As in "agreed to meet and to talk"."""
        for earlier in reversed(self.clauses[-4:]):
            if earlier.link == clause.link and earlier.marker == clause.marker:
                clause.coordinated_with = earlier
                clause.parent = earlier.parent
                return True
        return False

    def _coordinate(self, clause: Clause) -> None:
        parse = self.parse
        verb = clause.verb
        bare = verb.start == verb.head and not parse.words[verb.head].traits & (r.BE | r.HAVE)
        forms = parse.tags[verb.head] if bare else 0
        partner = self._last_finite(forms) or self.clauses[-1]
        if partner.finite and partner.link != MAIN:
            partner = self._wider_partner(partner, clause)
        clause.coordinated_with = partner
        clause.link = partner.link
        clause.parent = partner.parent
        clause.marker = partner.marker
        clause.antecedent = partner.antecedent
        clause.finite = partner.finite
        if parse.tags[partner.verb.head] == t.MODAL:
            clause.modal = parse.words[partner.verb.head].verb_root  # "will on Monday lead"
        elif bare and parse.tags[partner.verb.head] & forms & t.VERB_FORMS:
            clause.modal = partner.modal
            clause.negated = clause.negated or (partner.negated and self.conjunction in ("or", "nor"))
            following = verb.following
            has_object = following is not None and following.kind == NP and not following.is_time
            clause.passive = partner.passive and not has_object and can_be_participle(parse, verb)
            clause.passive = clause.passive and not parse.words[verb.head].traits & r.INTRANSITIVE

    def _wider_partner(self, partner: Clause, clause: Clause) -> Clause:
        """In "said talks had failed and urged calm", the last verb goes with "said"."""
        parent = partner.parent
        if parent is None or not parent.finite:
            return partner
        tags = self.parse.tags
        if partner.modal and tags[clause.verb.start] == t.VERB | t.BASE:
            return partner
        same_shape = (partner.verb.start == partner.verb.head) == (clause.verb.start == clause.verb.head)
        if self.paused or self.parse.words[clause.verb.head].traits & r.REPORTING:
            return parent if tags[parent.verb.start] & tags[clause.verb.start] & t.VERB_FORMS else partner
        if not same_shape and not tags[partner.verb.head] & tags[clause.verb.start] & t.PARTICIPLE:
            return parent if clause.verb.start == clause.verb.head else partner
        return parent if self.parse.words[partner.verb.head].traits & r.BE and not same_shape else partner

    def _complete(self, clause: Clause, opening: Opening) -> None:
        partner = opening.partner
        clause.link = opening.link if partner is None else partner.link
        clause.parent = opening.parent if partner is None else partner.parent
        clause.marker = opening.marker if partner is None else partner.marker
        clause.subject = opening.subject
        clause.antecedent = opening.antecedent
        clause.before = opening.before
        if opening.subject is not None:
            clause.start = opening.subject.start
            if self.parse.words[opening.subject.start].traits & r.NEGATIVE:
                clause.negated = True
        if opening.before:
            clause.start = min(clause.start, opening.before[0].start)
        parent = clause.parent
        if clause.link == COMPLEMENT and parent is not None and parent.complement is None:
            parent.complement = clause
