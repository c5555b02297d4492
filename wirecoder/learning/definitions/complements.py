"""Sorts what follows the headword into objects, obliques, adjuncts, a clause and an infinitive."""

from typing import NamedTuple

from wirecoder.learning.definitions import lists
from wirecoder.learning.definitions.alternatives import read_alternatives
from wirecoder.learning.definitions.codes import Grammar
from wirecoder.learning.definitions.entries import Argument, Arguments, Complements, Tokens
from wirecoder.learning.definitions.tokens import at, spell, trim
from wirecoder.learning.definitions.words import Words, begins_argument, is_possessive, opens_noun_phrase
from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r


class ComplementReader(NamedTuple):
    words: Words
    grammar: Grammar
    verb: str = ""
    subject: Arguments = ()

    def read(self, tokens: Tokens) -> Complements:
        found = Complements()
        waiting: list[str] = []  # "for" of "for or against a plan"
        while tokens := trim(tokens):
            if self._is_infinitive(tokens, 0):
                return found._replace(to_inf=spell(tokens))
            if tokens[0] in lists.CLAUSE_OPENERS or self._is_gerund_clause(tokens, 0):
                return found._replace(clause=spell(tokens))
            preposition = self.words.preposition(tokens, 0)
            end = self._piece_end(tokens, len(preposition))
            piece, tokens = trim(tokens[len(preposition) : end]), tokens[end:]
            if not preposition:
                found = self._with_bare(found, piece)
                continue
            waiting.append(spell(preposition))
            if piece or not tokens:
                found = self._with_phrase(found, waiting, piece)
                waiting = []
        return found

    def _with_bare(self, found: Complements, piece: Tokens) -> Complements:
        if piece[0] == "somewhere":
            return found._replace(adjunct=found.adjunct + self._arguments(piece))
        if found.obj2 or all(self._is_adverb(token) or token in lists.SEPARATORS for token in piece):
            return found._replace(adjunct=(*found.adjunct, Argument(specific=spell(piece))))
        if found.obj:
            return found._replace(obj2=self._arguments(piece))
        return found._replace(obj=self._arguments(piece))

    def _with_phrase(self, found: Complements, prepositions: list[str], piece: Tokens) -> Complements:
        if self._is_gerund_clause(piece, 0) or at(piece, 0) in lists.CLAUSE_OPENERS:
            nouns: Arguments = (Argument(clause=spell(piece)),)
        elif piece in (("it",), ("them",)) and found.oblique:  # "into a country or out of it"
            nouns = tuple(each for each in found.oblique if each.prep == found.oblique[-1].prep)
        else:
            nouns = self._arguments(piece) or (Argument(),)
        phrases = tuple(
            noun._replace(prep=preposition, obligatory=self.grammar.requires(preposition))
            for preposition in prepositions
            for noun in nouns
        )
        is_manner = prepositions == ["in"] and nouns[0].specific in lists.MANNERS
        if self.verb and not phrases[0].obligatory and (is_manner or "ADJUNCT" in self.grammar.labels):
            return found._replace(adjunct=found.adjunct + phrases)
        return found._replace(oblique=found.oblique + phrases)

    def _arguments(self, piece: Tokens) -> Arguments:
        found: list[Argument] = []
        for argument in read_alternatives(piece, self.words):
            repeats = argument.specific in lists.SAME_AS_SUBJECT or (
                argument.specific == "one" and argument.determiner == "another"
            )
            found += self.subject if repeats and self.subject else [argument]
        return tuple(found)

    def _piece_end(self, tokens: Tokens, start: int) -> int:
        """Where the complement that begins the tokens stops. A clause within it keeps its own phrases."""
        in_clause = self._is_gerund_clause(tokens, start)
        for position in range(max(start, 1), len(tokens)):
            preposition = spell(self.words.preposition(tokens, position))
            if preposition and (tokens[position - 1] == "or" or preposition in self.grammar.prepositions):
                return position
            if in_clause or position == start:
                continue
            if self._opens_complement(tokens, position, preposition, is_object=start == 0):
                return position
            in_clause = self._opens_relative(tokens, position)
        return len(tokens)

    def _opens_complement(self, tokens: Tokens, position: int, preposition: str, is_object: bool) -> bool:
        before, token = tokens[position - 1], tokens[position]
        if preposition == "of":
            is_person = before in lists.INDEFINITES or before in ("person", "another")
            is_whole = before in ("group", "member", "leader", "head") or before in lists.PARTITIVES
            return is_object and not is_whole and (is_person or self.verb in lists.VERBS_WITH_OF)
        if preposition:
            return token != "like" or before not in lists.INDEFINITES
        if token == "somewhere":
            return before not in lists.SEPARATORS
        if token in lists.CLAUSE_OPENERS:
            return self._is_reported(tokens, position)
        if not self.words.is_nominal(before):
            return self._is_adverb(before) and position == 1 and begins_argument(token)
        if self._is_adverb(token):
            return position + 1 == len(tokens) or bool(self.words.preposition(tokens, position + 1))
        return is_object and bool(self.verb) and self._opens_second_object(tokens, position)

    def _is_reported(self, tokens: Tokens, position: int) -> bool:
        """Tells "warn someone that something is so" from "accept something that you are given"."""
        before, token = tokens[position - 1], tokens[position]
        if token in ("what", "whether", "how", "why", "if"):
            return True
        is_hearer = "+hum" in lists.GENERAL.get(before, ()) or self.words.is_a(before, "ANIMATE")
        tells = "REPORT" in self.grammar.labels or bool(self.words.word(self.verb).traits & r.ADDRESSING)
        after = at(tokens, position + 1)
        has_subject = begins_argument(after) or after in lists.SUBJECT_PRONOUNS
        return token == "that" and is_hearer and has_subject and (tells or after == "something")

    def _opens_second_object(self, tokens: Tokens, position: int) -> bool:
        before, token = tokens[position - 1], tokens[position]
        if token in lists.SEPARATORS | lists.TRIGGERS or self._opens_relative(tokens, position):
            return False
        if begins_argument(token) and not is_possessive(token):
            return True
        if before in lists.INDEFINITES or before in ("person", "people"):
            rest = tokens[position : self._piece_end(tokens[position:], 0) + position]
            return self.words.is_nominal(rest[-1]) and not self.words.mostly(token, t.VERB_FORMS & ~t.BASE)
        gives = self.grammar.has_two_objects or bool(self.words.word(self.verb).traits & r.DITRANSITIVE)
        receives = self.words.is_a(before, "HUMAN") or (
            self.grammar.has_two_objects and self.words.is_a(before, "ANIMATE")
        )
        return gives and receives and self.words.is_nominal(token) and not self.words.is_a(token, "ANIMATE")

    def _opens_relative(self, tokens: Tokens, position: int) -> bool:
        token, after = tokens[position], at(tokens, position + 1)
        if token in lists.RELATIVES:
            return True
        if token in lists.SUBJECT_PRONOUNS | lists.INDEFINITES:
            return self.words.is_surely_finite(after) or (token in ("you", "they") and bool(after))
        is_participle = self.words.mostly(token, t.PARTICIPLE | t.PAST | t.GERUND)
        follows_noun = self.words.is_nominal(tokens[position - 1])
        return is_participle and follows_noun and bool(self.words.preposition(tokens, position + 1))

    def _is_infinitive(self, tokens: Tokens, position: int) -> bool:
        verb, after = at(tokens, position + 1), at(tokens, position + 2)
        if tokens[position] == "not" and verb == "to":
            return True
        if tokens[position] != "to" or verb in lists.GENERAL or not self.words.can_be(verb, t.BASE):
            return False
        expected = "TO-INF" in self.grammar.labels or (
            not self.words.word(verb).classes and bool(self.words.word(self.verb).traits & r.INFINITIVAL)
        )
        return expected or self.words.is_surely_finite(verb) or begins_argument(after)

    def _is_gerund_clause(self, tokens: Tokens, position: int) -> bool:
        token, after = at(tokens, position), at(tokens, position + 1)
        if not self.words.can_be(token, t.GERUND) or opens_noun_phrase(token):
            return False
        return token in ("doing", "being") or begins_argument(after) or "-ING" in self.grammar.labels

    def _is_adverb(self, token: str) -> bool:
        return self.words.is_adverb(token) and not self.words.is_nominal(token)
