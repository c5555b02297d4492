"""Cuts a plain definition into hinge, co-texts, head and right-hand side."""

from typing import Final, NamedTuple

from wirecoder.learning.definitions import lists
from wirecoder.learning.definitions.entries import NoDefinition, PartOfSpeech, Sides, Tokens
from wirecoder.learning.definitions.heads import ClauseReader, Match, find_headword, without
from wirecoder.learning.definitions.tokens import ELLIPSIS, at, first_of, spell, trim
from wirecoder.learning.definitions.words import Words, begins_argument, opens_noun_phrase
from wirecoder.parsing import tags as t

_CONDITIONS: Final = ("if", "when", "whenever")
_EQUATING: Final = ("is", "are", "means", "mean", "consists", "consist", "refers", "refer", "involves")
_PROJECTIONS: Final = ("you say that", "you say", "you describe", "you refer to", "you call")
_NO_SUBJECT: Final = lists.SEPARATORS | lists.TRIGGERS | lists.RELATIVES


def split_definition(tokens: Tokens, headword: Tokens, expected: PartOfSpeech | None, words: Words) -> Sides:
    splitter = _Splitter(headword, words, expected)
    if not splitter.matches(tokens):
        raise NoDefinition(f"the sentence does not use the headword {spell(headword)!r}")
    if (
        tokens[-1] == "said"
        and "," in tokens
        and tokens[-2] not in lists.AUXILIARIES | lists.SUBJECT_PRONOUNS
    ):
        raise NoDefinition("the sentence reports what someone said")
    if tokens[0] in _CONDITIONS:
        return splitter.conditional(tokens)
    sides = splitter.infinitive(tokens) if tokens[0] == "to" else splitter.statement(tokens)
    if sides is None:
        raise NoDefinition(f"the sentence does not define {spell(headword)!r}")
    if sides.hinge == ELLIPSIS:
        return sides._replace(hinge="", rhs=(ELLIPSIS,))
    if not sides.rhs:
        raise NoDefinition(f"nothing follows {sides.hinge!r}")
    return sides


def predicate_of(sides: Sides, words: Words) -> Tokens:
    """The right-hand side from its verb on."""
    rhs = meaning_of(sides)
    if sides.def_type == 3 and not sides.projection:
        return rhs if sides.hinge == "means" and sides.verb else (sides.hinge, *rhs)
    return rhs[_verb_position(rhs, words, sure=False) or len(rhs) :]


def meaning_of(sides: Sides) -> Tokens:
    """The right-hand side without "you mean that" and its like."""
    rhs = tuple(token for token in sides.rhs if token != ELLIPSIS)
    is_framed = rhs[:2] in (("it", "means"), ("this", "means")) or (
        sides.projection and rhs[:2] in (("you", "mean"), ("you", "think"))
    )
    if is_framed:
        rhs = rhs[2 + (at(rhs, 2) == "that") :]
    return rhs[at(rhs, 0) in ("then", "also", "to") :]


def _verb_position(clause: Tokens, words: Words, sure: bool) -> int:
    """Where the verb of a clause stands, or 0 if the tokens are no clause."""
    if at(clause, 0) in (*lists.SUBJECT_PRONOUNS, "there", "this"):
        return int(len(clause) > 1 and (clause[0] != "this" or words.is_finite(clause[1])))
    end = first_of(clause, lists.RELATIVES | lists.SUBJECT_PRONOUNS | {","}, 1)
    after_noun = [i for i in range(1, end) if _follows_noun(clause, i, words) and words.is_finite(clause[i])]
    certain = [
        i for i in after_noun if words.is_surely_finite(clause[i]) or begins_argument(at(clause, i + 1))
    ]
    return next(iter(certain if sure else certain + after_noun), 0)


def _follows_noun(clause: Tokens, position: int, words: Words) -> bool:
    before = clause[position - 1]
    is_aside = before == "there" or words.is_adverb(before)
    return words.is_nominal(before) or (is_aside and words.is_nominal(at(clause, position - 2)))


class _Splitter(NamedTuple):
    headword: Tokens
    words: Words
    expected: PartOfSpeech | None

    def matches(self, tokens: Tokens) -> list[Match]:
        return list(find_headword(tokens, self.headword, self.words))

    def conditional(self, tokens: Tokens) -> Sides:
        hinge = "if" if tokens[0] == "if" else "when"
        projection, body = self._projected(tokens[1:])
        limit = next((i for i in range(len(body)) if self._pronoun_follows_comma(body, i)), len(body))
        matches = self.matches(body[:limit])
        if not matches:
            raise NoDefinition(f"the headword {spell(self.headword)!r} stands only after the comma")
        cuts = [(match, self._boundary(body, match.end)) for match in matches]
        if not any(cut for _, cut in cuts):
            raise NoDefinition("no comma and explanation in the present tense follow the condition")
        readings = [sides for match, cut in cuts if cut and (sides := self._clause(body, match, cut))]
        if not readings:
            name = spell(self.headword)
            raise NoDefinition(f"the condition has no subject and present-tense verb that go with {name!r}")
        sides = next((each for each in readings if each.part_of_speech == "verb"), readings[0])
        if at(sides.rhs, 0) in ("i", "we") or at(sides.rhs, 1) in ("will", "would", "won't"):
            raise NoDefinition("the second half tells what will happen, and not what the word means")
        return sides._replace(def_type=3 if projection else 1, hinge=hinge, projection=projection)

    def _projected(self, body: Tokens) -> tuple[str, Tokens]:
        """Takes off "you say that", and makes "you describe X as Y" into "X is Y"."""
        projection = next((each for each in _PROJECTIONS if spell(body).startswith(each + " ")), "")
        length = len(projection.split())
        matches = self.matches(body)
        if not projection or not matches or matches[0].start < length:
            return "", body
        rest, head = body[length:], matches[0].start - length
        if projection.startswith("you say"):
            return (projection, rest) if "that" in projection or "mean" in rest else ("", body)
        link = first_of(rest[:head], ("as",))
        if link < head:
            return projection, (*rest[:link], "is", *rest[link + 1 :])
        link = head - (at(rest, head - 1) in lists.COUNTING_ARTICLES)
        return (projection, (*rest[:link], "is", *rest[link:])) if link else ("", body)

    def _pronoun_follows_comma(self, body: Tokens, position: int) -> bool:
        following = at(body, position + 1 + (at(body, position + 1) == "then"))
        return body[position] == "," and following in lists.SUBJECT_PRONOUNS

    def _boundary(self, body: Tokens, start: int) -> int:
        """Where the left-hand side ends, or 0. Its lists have commas too."""
        commas = [i for i in range(start, len(body)) if body[i] == "," and at(body, i + 1) not in _NO_SUBJECT]
        for sure in (True, False):
            for comma in commas:
                if self._pronoun_follows_comma(body, comma):
                    return comma
                if _verb_position(body[comma + 1 :], self.words, sure):
                    return comma
        if body[-1] == ELLIPSIS:
            return len(body) - 1
        unmarked = (
            i
            for i in range(start, len(body))
            if body[i] in lists.SUBJECT_PRONOUNS
            and body[i - 1] not in lists.RELATIVES
            and self.words.is_finite(at(body, i + 1 + self.words.is_adverb(at(body, i + 1))))
        )
        return next(unmarked, 0)

    def _clause(self, body: Tokens, match: Match, cut: int) -> Sides | None:
        # Of "if a bomb explodes or if someone explodes it", the first wording is read.
        restarts = {each.start for each in self.matches(body[:cut])}
        again = (
            i - 1
            for i in range(match.end + 1, cut)
            if body[i - 1] == "or" and (body[i] in _CONDITIONS or i in restarts)
        )
        clause = body[: next(again, cut)]
        sides = ClauseReader(self.headword, self.words, self.expected).read(clause, match)
        return sides and sides._replace(cotext2=trim(sides.cotext2), rhs=trim(body[cut:]))

    def infinitive(self, tokens: Tokens) -> Sides | None:
        match = self.matches(tokens)[0]
        hinges = (
            i
            for i in range(match.end, len(tokens))
            if tokens[i] == "means" or (tokens[i] == "is" and at(tokens, i + 1) in ("to", ELLIPSIS))
        )
        hinge = next(hinges, 0)
        if match.start != 1 or not hinge:
            return None
        head, rest = tokens[1 : match.end] + match.parted, without(tokens[match.end : hinge], match.parted)
        return Sides(3, "means", "verb", (), head, trim(rest), tokens[hinge + 1 :], "", tokens[1], "active")

    def statement(self, tokens: Tokens) -> Sides | None:
        match = self.matches(tokens)[0]
        before = tokens[: match.start]
        relative = first_of(before, ("who", "that", "which"), 1)
        if relative < len(before):
            return self._relative(tokens, match, relative)
        is_clause = any(token in lists.AUXILIARIES | lists.SUBJECT_PRONOUNS for token in before)
        if (
            match.parted
            or is_clause
            or any(token in lists.DETERMINERS for token in before[1:] if "or" not in before)
        ):
            return None
        following = at(tokens, match.end)
        modifies = not (
            following in (*_EQUATING, *lists.AUXILIARIES, *lists.RELATIVES, *lists.SEPARATORS, ELLIPSIS)
            or self.words.preposition(tokens, match.end)
        )
        return self._attributive(tokens, match) if modifies else self._equation(tokens, match)

    def _equation(self, tokens: Tokens, match: Match) -> Sides | None:
        """As in "A mortar is a gun", "Restive means hard to control"."""
        hinge = self._main_verb(tokens, match.end, equating=True)
        if not hinge:
            return None
        before, head, after = (
            tokens[: match.start],
            tokens[match.start : match.end],
            tokens[match.end : hinge],
        )
        rhs = tokens[hinge + 1 + (tokens[hinge].startswith(("consist", "refer"))) :]
        sides = Sides(3, tokens[hinge], "noun", before, head, after, rhs)
        if before or self.expected == "noun" or tokens[hinge] != "means":
            # Of "a truce or ceasefire", the other word is no collocate.
            other_name = at(after, 0) in lists.SEPARATORS and "or" in after[:2]
            return sides._replace(
                cotext1=before[:1] if "or" in before else before, cotext2=() if other_name else trim(after)
            )
        if self.expected == "verb" or (at(rhs, 0) == "to" and not self.expected):
            return sides._replace(part_of_speech="verb", verb=head[0], voice="active")
        is_quality = self.words.can_be(head[-1], t.ADJ) and not opens_noun_phrase(at(rhs, 0))
        return sides._replace(part_of_speech="adjective") if self.expected or is_quality else sides

    def _attributive(self, tokens: Tokens, match: Match) -> Sides | None:
        """As in "A restive province is hard to control"."""
        head = tokens[match.start : match.end]
        hinge = self._main_verb(tokens, match.end + 1, equating=tokens[0] == "the")
        may_qualify = self.words.can_be(head[-1], t.ADJ | t.PARTICIPLE | t.GERUND)
        is_unlisted = "-" in head[-1] or not self.words.is_known(head[-1])
        if not hinge or not (may_qualify or is_unlisted or self.expected == "adjective"):
            return None
        before, after = tokens[: match.start], tokens[match.end : hinge]
        if not all(opens_noun_phrase(token) or self.words.is_adverb(token) for token in before):
            return None
        if any(self.words.mostly(token, t.PAST | t.PARTICIPLE) for token in after[1:]):
            return None
        return Sides(3, tokens[hinge], "adjective", before, head, trim(after), tokens[hinge + 1 :])

    def _relative(self, tokens: Tokens, match: Match, relative: int) -> Sides | None:
        """As in "Someone who is stateless has no nationality"."""
        hinge = self._main_verb(tokens, match.end, equating=False)
        clause = tokens[:relative] + tokens[relative + 1 : hinge]
        match = match._replace(start=match.start - 1, end=match.end - 1)
        sides = ClauseReader(self.headword, self.words, self.expected).read(clause, match) if hinge else None
        if sides is None:
            return None
        link = spell(tokens[relative : match.start + 1])
        return sides._replace(def_type=3, hinge=tokens[hinge], rhs=tokens[hinge + 1 :], relative=link)

    def _main_verb(self, tokens: Tokens, start: int, equating: bool) -> int:
        """The position of the verb after the subject, or 0. A relative clause has a verb of its own."""
        positions = [
            i
            for i in range(start, len(tokens))
            if self.words.is_finite(tokens[i])
            and tokens[i - 1] not in (*lists.RELATIVES, *lists.SUBJECT_PRONOUNS, "to", "or", "and")
            and not opens_noun_phrase(tokens[i - 1])
        ]
        broken_off = len(tokens) - 1 if tokens[-1] == ELLIPSIS else 0
        if equating:
            return next((i for i in positions if tokens[i] in _EQUATING), broken_off)
        certain = [i for i in positions if self.words.is_surely_finite(tokens[i])]
        clause = first_of(tokens, lists.RELATIVES | {"and"}, start + 1)
        early = [i for i in positions if i < clause and begins_argument(at(tokens, i + 1))]
        return min(certain + early, default=broken_off or next(iter(positions), 0))
