"""Finds the headword in a clause, and tells whether it stands there as a verb, a noun or an adjective."""

from collections.abc import Iterator
from typing import NamedTuple

from wirecoder.learning.definitions import lists
from wirecoder.learning.definitions.entries import PartOfSpeech, Sides, Tokens
from wirecoder.learning.definitions.tokens import at, first_of, trim
from wirecoder.learning.definitions.words import Words, begins_argument, opens_noun_phrase
from wirecoder.parsing import tags as t


class Match(NamedTuple):
    start: int
    end: int
    parted: Tokens = ()  # the headword's later words, where an object stands before them


def find_headword(tokens: Tokens, headword: Tokens, words: Words) -> Iterator[Match]:
    spellings = [_spellings(word, words) for word in headword]
    plain = tuple(map(_plain, tokens))

    def stands_at(position: int, wanted: list[set[str]]) -> bool:
        return all(at(plain, position + offset) in forms for offset, forms in enumerate(wanted))

    for start in range(len(tokens)):
        if stands_at(start, spellings):
            yield Match(start, start + len(headword))
        elif plain[start] in spellings[0]:
            later = next((i for i in range(start + 2, len(tokens)) if stands_at(i, spellings[1:])), 0)
            if later:
                yield Match(start, start + 1, tokens[later : later + len(headword) - 1])


def as_written(headword: Tokens, tokens: Tokens, words: Words) -> Tokens:
    """The headword as one word or several, as the sentence has it."""
    parts = tuple(part for word in headword for part in word.split("-"))
    choices = (headword, ("-".join(parts),), parts)
    return next((each for each in choices if any(find_headword(tokens, each, words))), headword)


def _spellings(word: str, words: Words) -> set[str]:
    verb, noun = words.verb_root(word), words.noun_root(word)
    forms = {word, verb, noun, *words.forms.verb(verb).spellings, *words.forms.plurals(noun)}
    return set(map(_plain, forms))


def _plain(token: str) -> str:
    return token.replace("-", "")


class ClauseReader(NamedTuple):
    """Reads the left-hand side where it is a clause: "an army shells a town"."""

    headword: Tokens
    words: Words
    expected: PartOfSpeech | None

    def read(self, clause: Tokens, match: Match) -> Sides | None:
        group = self._group_start(clause, match.start)
        auxiliaries = [token for token in clause[group : match.start] if token in lists.AUXILIARIES]
        verb = self._verb(clause, match)
        if auxiliaries and group and (voice := self._voice(auxiliaries[-1], verb, clause, match)):
            return self._as_verb(clause, match, group, voice)
        support = self._support_verb(clause, match)
        if support is None:
            is_verb = group > 0 and not auxiliaries and self._can_be_main_verb(clause, match, group)
            return self._as_verb(clause, match, group, "active") if is_verb else None
        if clause[support + 1 : match.start] == ("to",) and self._takes_object(clause, match):
            return self._as_verb(clause, match, support, "active")
        if match.parted:
            return None
        return self._as_adjective(clause, match, support) or self._as_noun(clause, match, support)

    def _group_start(self, clause: Tokens, verb: int) -> int:
        """Where the auxiliaries and adverbs before a verb begin."""
        while verb and (clause[verb - 1] in lists.AUXILIARIES or self._is_adverb(clause[verb - 1])):
            verb -= 1
        return verb

    def _is_adverb(self, token: str) -> bool:
        return self.words.is_adverb(token) and not self.words.is_nominal(token) and token != "there"

    def _verb(self, clause: Tokens, match: Match) -> str:
        """The word that inflects: the first of "open fire", the last of "carpet bomb"."""
        first, last = clause[match.start], clause[match.end - 1]
        if first != self.headword[0] or last == first or self.words.mostly(last, t.CLOSED):
            return first
        is_compound = self.words.mostly(first, t.NOUN) and self._takes_object(clause, match)
        return last if last != self.headword[-1] or is_compound else first

    def _takes_object(self, clause: Tokens, match: Match) -> bool:
        return begins_argument(at(clause, match.end))

    def _voice(self, auxiliary: str, verb: str, clause: Tokens, match: Match) -> str:
        """The voice of the verb after an auxiliary, or "" if the word there is no verb."""
        if self.expected in ("noun", "adjective"):
            return ""
        if auxiliary in lists.MODALS:
            return "active"
        is_headword = verb in self.headword
        is_participle = self.words.can_be(verb, t.PARTICIPLE) or not (is_headword or verb.endswith("s"))
        if auxiliary in lists.HAVE:
            return "active" if is_participle else ""
        is_adjective = is_headword and self.words.mostly(verb, t.ADJ) and at(clause, match.end) != "by"
        if (is_adjective and not self.expected) or clause[0] == "there":
            return ""
        if verb.endswith("ing") and (not is_headword or self.words.can_be(verb, t.GERUND)):
            return "progressive"
        return "passive" if is_participle else ""

    def _can_be_main_verb(self, clause: Tokens, match: Match, group: int) -> bool:
        before, verb = clause[group - 1], self._verb(clause, match)
        if opens_noun_phrase(before) or before in ("or", "and") or self.words.preposition(clause, group - 1):
            return False
        is_present = verb in self.headword and not self.words.can_be(verb, t.PAST | t.GERUND)
        is_present = is_present or verb.endswith("s") or self.words.can_be(verb, t.BASE)
        # In "a mortar shell explodes" the verb is yet to come.
        return is_present and not self.words.is_surely_finite(at(clause, match.end))

    def _support_verb(self, clause: Tokens, match: Match) -> int | None:
        """The position of a verb that stands before the headword and has it in its predicate."""
        before = at(clause, match.start - 1)
        is_nominal = (
            self.expected in ("noun", "adjective")
            or opens_noun_phrase(before)
            or before in lists.AUXILIARIES
            or bool(match.start and self.words.preposition(clause, match.start - 1))
        )
        relative = first_of(clause[: match.start], lists.RELATIVES)
        may_be_verb = self.expected == "verb" or self._takes_object(clause, match)
        if not is_nominal and (may_be_verb or relative < match.start or self._has_bare_relative(clause)):
            return None
        positions = [i for i in range(1, match.start) if self._may_be_finite(clause, i)]
        if relative < match.start:
            positions.reverse()
        tests = [self._is_plainly_finite, self._agrees] + [self._may_be_finite] * is_nominal
        if not is_nominal and not self.words.can_be(clause[match.end - 1], t.NOUN):
            tests = tests[:1]
        found = next((i for test in tests for i in positions if test(clause, i)), None)
        return None if found is None else self._last_of_group(clause, found, match.start)

    def _has_bare_relative(self, clause: Tokens) -> bool:
        """As in "something you own"."""
        position = first_of(clause, ("you", "they"), 1)
        return position == 1 and clause[0] in lists.INDEFINITES and len(clause) > 2

    def _may_be_finite(self, clause: Tokens, position: int) -> bool:
        before = at(clause, self._group_start(clause, position) - 1)
        follows_subject = self.words.is_nominal(before) or before in (*lists.SUBJECT_PRONOUNS, "there")
        return follows_subject and self.words.is_finite(clause[position])

    def _is_plainly_finite(self, clause: Tokens, position: int) -> bool:
        token = clause[position]
        return (
            clause[position - 1] in lists.INDEFINITES | lists.SUBJECT_PRONOUNS
            or begins_argument(clause[position + 1])
            or (self.words.is_surely_finite(token) and not self.words.is_a(token, "ANIMATE"))
        )

    def _agrees(self, clause: Tokens, position: int) -> bool:
        """Tells "workers stage strikes" and "a state issues threats" from "security forces fire"."""
        before, token = clause[position - 1], clause[position]
        if self.words.is_a(token, "ANIMATE") and not self.words.is_a(before, "ANIMATE"):
            return False
        if self.words.can_be(token, t.PRESENT):
            return clause[0] in lists.COUNTING_ARTICLES and self.words.is_a(before, "ANIMATE")
        return self.words.is_plural(before) and clause[0] not in lists.COUNTING_ARTICLES

    def _last_of_group(self, clause: Tokens, position: int, limit: int) -> int:
        """From "is" of "is getting" to "getting"."""
        for following in range(position + 1, limit):
            token = clause[following]
            if self._is_adverb(token):
                continue
            wanted = t.BASE if clause[position] in lists.MODALS else t.GERUND | t.PARTICIPLE
            if clause[position] not in lists.AUXILIARIES or not self.words.can_be(token, wanted):
                break
            position = following
        return position

    def _as_verb(self, clause: Tokens, match: Match, group: int, voice: str) -> Sides:
        head = tuple(token for token in clause[group : match.start] if not self._is_adverb(token))
        head += clause[match.start : match.end] + match.parted
        rest = without(clause[match.end :], match.parted)
        verb = self._verb(clause, match)
        return Sides(1, "", "verb", trim(clause[:group]), head, rest, verb=verb, voice=voice)

    def _as_adjective(self, clause: Tokens, match: Match, support: int) -> Sides | None:
        word, rest = clause[match.end - 1], clause[match.end :]
        between = clause[support + 1 : match.start]
        if self.expected == "noun" or clause[0] == "there":
            return None
        is_unlisted = not self.words.is_known(word) and not self.words.is_plural(word)
        if not (self.expected == "adjective" or self.words.can_be(word, t.ADJ) or is_unlisted):
            return None
        head = clause[match.start : match.end]
        if self.words.is_nominal(at(rest, 0)) and rest[0] not in lists.INDEFINITES:
            return Sides(1, "", "adjective", (), head, rest)
        is_linked = self.words.verb_root(clause[support]) in lists.LINKING_VERBS
        if not (is_linked and all(map(self._is_adverb, between))) and self.expected != "adjective":
            return None
        subject = trim(clause[: self._group_start(clause, support)])
        return Sides(1, "", "adjective", subject, head, rest, verb=clause[support], voice="active")

    def _as_noun(self, clause: Tokens, match: Match, support: int) -> Sides:
        group, verb = self._group_start(clause, support), clause[support]
        voice = "active"
        if lists.BE.intersection(clause[group:support]):
            voice = "progressive" if verb.endswith("ing") else "passive"
        subject = () if clause[:group] == ("there",) else trim(clause[:group])
        return Sides(
            1, "", "noun", subject, clause[group : match.end], clause[match.end :], verb=verb, voice=voice
        )


def without(tokens: Tokens, run: Tokens) -> Tokens:
    """The tokens, less the first occurrence of a run of them."""
    start = next((i for i in range(len(tokens)) if tokens[i : i + len(run)] == run), len(tokens))
    return tokens[:start] + tokens[start + len(run) :]
