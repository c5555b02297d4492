"""The hardest choice in tagging news: "troops fire", "rocket fire"."""

from typing import Final

from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import Parse, Word

OBJECT_START: Final = t.DET | t.PRONOUN | t.NUMBER
_NOUN_START: Final = t.NOMINAL | t.ADJ
_MODIFIER: Final = t.DET | t.POSSESSIVE | t.ADJ
_AUXILIARY: Final = r.BE | r.HAVE | r.DO
_LOOK_AHEAD: Final = 30


def _sentence_end() -> Word:
    word = Word(".", ".", "")
    word.tags = word.likely = t.PUNCT
    word.traits = r.FULL_STOP
    return word


END: Final = _sentence_end()


class Context:
    """What the words to the left have settled. Adverbs and quotation marks are passed over."""

    def __init__(self, parse: Parse) -> None:
        self.parse = parse
        self.tags: list[int] = []
        self.previous = t.PUNCT
        self.previous_word = END
        self.before_previous = t.PUNCT
        self.expected = 0  # the verb forms that an auxiliary or "to" calls for
        self.wants_verb = True  # whether the clause may still take a finite verb
        self.needs_verb = True  # and whether it must
        self.subject_number = 0  # the present-tense forms that would agree with the subject
        self.in_preposition = False
        self.last_form = 0
        self.last_verb = END
        self.outside_brackets: tuple[int, Word, bool] | None = None

    def word_at(self, index: int) -> Word:
        words = self.parse.words
        if index < len(words) and words[index].traits & r.QUOTE:
            index += 1
        return words[index] if index < len(words) else END

    def open_clause(self, needs_verb: bool) -> None:
        self.wants_verb = True
        self.needs_verb = needs_verb
        self.subject_number = 0
        self.in_preposition = False

    def note_noun(self, word: Word, tag: int) -> None:
        if word.traits & r.NOMINATIVE:
            self.open_clause(True)
        if not self.in_preposition and self.subject_number != t.BASE | t.PRESENT:
            self.subject_number = _agreeing_form(word, tag)


def _agreeing_form(word: Word, tag: int) -> int:
    return t.BASE if (tag | word.likely) & t.PLURAL else t.PRESENT


def is_verb(context: Context, word: Word, index: int) -> bool:
    options = word.tags
    previous = context.previous
    if word.traits & _AUXILIARY:
        return not previous & (t.POSSESSIVE | t.DET) or not options & t.NOUN
    following = context.word_at(index + 1)
    if "GIVEN_NAME" in word.classes and "TITLE" in context.previous_word.classes:
        return False
    if options & context.expected:
        return _follows_auxiliary(context, word, following)
    if previous & _MODIFIER and not previous & t.PROPER:
        # An adjective may end its phrase: "the accused fled", "those responsible face trial".
        if not previous & t.ADJ or word.likely & (t.NOMINAL | t.ADJ) or options & t.GERUND:
            return False
        if context.previous_word.likely & t.PLURAL and context.wants_verb and word.likely & t.BASE:
            return True  # "many say"
        return following.likely & (OBJECT_START | t.PREP) != 0 and not options & t.NOUN
    if options & t.GERUND:
        return _is_gerund(context, word, following)
    if previous == t.PREP:
        return False
    if options & (t.PAST | t.PARTICIPLE) and not (options & t.BASE and word.likely & (t.NOUN | t.BASE)):
        return _is_past(context, word, following)
    if not options & (t.NOUN | t.ADJ | t.ADV):
        return True
    return _present_score(context, word, following, index) > 0


def _follows_auxiliary(context: Context, word: Word, following: Word) -> bool:
    if context.expected == t.BASE:
        if context.previous_word.traits & r.DO and context.tags[-1] != t.ADV:
            return word.likely & t.VERB != 0
        return True
    if word.likely & t.ADJ:
        has_object = following.likely & OBJECT_START != 0 or following.capitalized
        return (
            has_object
            or following.lower in ("by", "against")
            or context.expected == t.PARTICIPLE
            or (word.tags & t.GERUND != 0 and following.lower in ("for", "over"))
        )
    if word.likely & t.NOUN and word.tags & t.BASE:
        return following.likely & (OBJECT_START | t.PREP) != 0 and following.lower != "of"
    return True


def _is_gerund(context: Context, word: Word, following: Word) -> bool:
    previous = context.previous
    if following.lower in ("of", "between"):
        return False
    if following.likely & OBJECT_START and not following.traits & (r.NOMINATIVE | r.DEICTIC):
        return True
    has_object = following.likely & _NOUN_START != 0 or following.capitalized
    if not has_object and (previous & t.ADJ or (previous == t.PREP and "ACT" in word.classes)):
        return False  # "Russian backing", "wounded by shelling"
    if previous == t.CONJ and context.before_previous == t.VERB | t.GERUND:
        return True
    if word.likely & (t.NOUN | t.ADJ):
        return following.capitalized and not following.traits & r.CALENDAR and not word.likely & t.ADJ
    if previous & t.VERB:
        return context.previous_word.traits & r.GERUNDIAL != 0 or not following.likely & _NOUN_START
    if previous & t.NUMBER:
        return not following.likely & t.NOUN
    return not (following.traits & _AUXILIARY or following.likely & (t.PAST | t.MODAL))


def _is_past(context: Context, word: Word, following: Word) -> bool:
    previous = context.previous
    before_noun = following.likely & _NOUN_START != 0 and not following.traits & (r.CALENDAR | r.DEICTIC)
    if previous & (t.NOMINAL | t.PRONOUN | t.RELATIVE):
        if word.likely & t.NOUN and not context.wants_verb:
            return following.likely & OBJECT_START != 0 or following.lower == "by"
        if before_noun and (
            word.lower == "based"
            or (
                previous & t.ADJ
                and not context.before_previous & (t.DET | t.PROPER)
                and not word.traits & r.REPORTING
            )
        ):
            return False
        if not (word.likely & t.ADJ and following.likely & t.NOUN):
            return True
        # "Peru baked cakes", but "US armed forces left".
        is_named = previous & t.PROPER != 0 and _has_verb_ahead(context.parse.words, len(context.tags) + 1)
        return context.wants_verb and not is_named
    if word.likely & t.NOUN:
        return following.likely & OBJECT_START != 0
    if previous & (t.VERB | t.NUMBER | t.SUBORD) or context.previous_word.traits & (r.FULL_STOP | r.DASH):
        return not before_noun and not word.likely & t.ADJ
    if word.likely & t.ADJ or context.before_previous == t.ADJ:
        return not before_noun
    return not (before_noun and word.likely & t.PARTICIPLE and not context.last_form and previous == t.CONJ)


def _present_score(context: Context, word: Word, following: Word, index: int) -> int:
    """Evidence that a word which could be a noun or adjective is a present-tense or bare verb."""
    score = (
        2
        if word.likely & t.VERB
        else -4
        if word.traits & r.NOUNISH
        else -3
        if word.likely & (t.ADJ | t.ADV)
        else -1
    )
    if following.traits & (r.ACCUSATIVE | r.OWNING):
        score += 5
    elif following.likely & t.DET:
        score += 4 if following.lower != "that" else 1
    elif following.traits & _AUXILIARY or following.likely & (t.MODAL | t.PAST | t.PRESENT | t.POSSESSIVE):
        score -= 5
    elif following.lower == "of":
        score -= 4
    elif following.traits & r.TO:
        score += 2 if word.traits & r.INFINITIVAL else 0
    elif following.lower == "that" or following.traits & r.NOMINATIVE:
        score += 3 if word.traits & r.REPORTING else 0
    elif following.likely & (t.NUMBER | t.ADJ | t.PRONOUN | t.PARTICLE) or following.capitalized:
        score += 0 if following.traits & (r.CALENDAR | r.DEICTIC) else 2
    elif following.traits & (r.FULL_STOP | r.COMMA) and word.traits & r.REPORTING and word.likely & t.VERB:
        score += 3  # ", analysts say."
    elif following.likely & (t.PUNCT | t.CONJ | t.RELATIVE | t.PARTICIPLE):
        score -= 1
    return score + _left_evidence(context, word, index)


def _left_evidence(context: Context, word: Word, index: int) -> int:
    previous = context.previous
    before = context.previous_word
    form = word.tags & (t.BASE | t.PRESENT)
    after_adverb = index > 0 and context.tags[-1] == t.ADV
    if previous & t.RELATIVE or before.traits & r.NOMINATIVE:
        return 6
    if previous & (t.NOMINAL | t.PRONOUN | t.NUMBER):
        if form == t.BASE and context.last_verb.traits & r.CAUSATIVE and not context.wants_verb:
            return 1
        adjacent = _agreeing_form(before, previous) & form != 0
        if not (adjacent or context.subject_number & form) and not word.tags & t.PAST:
            # "demanded that Russia end its support"
            is_subjunctive = form == t.BASE and context.last_verb.traits & r.REPORTING != 0
            expects = context.wants_verb and not _has_verb_ahead(context.parse.words, index + 1)
            return 0 if expects and is_subjunctive else -2 if expects else -5
        score = 3 if after_adverb or previous & t.PRONOUN else 0
        if not context.wants_verb:
            return score - (1 if adjacent and form == t.BASE else 3)
        score += 2 if previous & t.PLURAL else -1 if previous & (t.ADJ | t.NUMBER) else 0
        if _has_verb_ahead(context.parse.words, index + 1):
            return score - 1
        return score + (2 if context.needs_verb else 1)
    if previous & t.VERB:
        return 1 if form == t.BASE and before.traits & r.CAUSATIVE else -6
    if previous == t.CONJ or before.traits & r.COMMA:
        if after_adverb:
            return 2
        if context.wants_verb and before.traits & r.COMMA and context.subject_number & form:
            return 1
        return 0 if context.last_form & form else -3
    return -1 if form == t.BASE else -4


def _has_verb_ahead(words: list[Word], start: int) -> bool:
    """Whether a plain finite verb follows within this clause."""
    for index in range(start, min(len(words), start + _LOOK_AHEAD)):
        word = words[index]
        likely = word.likely
        if likely & (t.SUBORD | t.RELATIVE) or word.traits & (r.NOMINATIVE | r.FULL_STOP | r.COMMA | r.DASH):
            return False
        if word.capitalized or words[index - 1].traits & r.TO or words[index - 1].likely & (t.DET | t.CONJ):
            continue
        if likely & (t.MODAL | t.PAST | t.PRESENT) or (word.traits & _AUXILIARY and likely & t.BASE):
            return True
        if likely & t.PARTICIPLE and word.tags & t.PAST and index + 1 < len(words):
            following = words[index + 1]
            if following.likely & t.DET or (following.capitalized and not following.traits & r.CALENDAR):
                return True
    return False
