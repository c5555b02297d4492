"""Chooses among the uses of words such as "to", "that" and "after"."""

from typing import Final

from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import Word
from wirecoder.parsing.verb_or_noun import OBJECT_START, Context

_PHRASE_WORD: Final = t.NOMINAL | t.ADJ | t.NUMBER
_AUXILIARY: Final = r.BE | r.HAVE | r.DO
_LOOK_AHEAD: Final = 18


def function_tag(context: Context, word: Word, index: int) -> int:
    """The word's tag, or 0 where it is an ordinary noun, verb or adjective here."""
    options = word.tags
    if word.traits & r.APPROXIMATING and _approximates(context, word, index):
        return t.ADV
    if options == t.PREP or options == t.DET or options == t.CONJ:
        return options
    following = context.word_at(index + 1)
    if word.traits & r.TO:
        return t.PARTICLE if _opens_infinitive(context, index) else t.PREP
    if word.lower == "that":
        return _that(context, following)
    if options & t.POSSESSIVE:
        return _apostrophe_s(word, following)
    if options & (t.NOUN | t.VERB | t.ADJ) and _is_content_word(context, word, following):
        return 0
    if options & t.DET:
        if options & t.RELATIVE and not _begins_phrase(following):
            return t.RELATIVE
        if not options & t.PRONOUN and not word.traits & r.STANDALONE:
            return t.DET
        floats = context.previous & (t.VERB | t.MODAL | t.NOMINAL | t.PRONOUN)
        if options & t.ADV and floats and following.likely & (t.VERB | t.MODAL):
            return t.ADV
        if word.traits & r.SINGULAR and following.tags & t.PRESENT:
            return t.PRONOUN  # "this means"
        return t.DET if _begins_phrase(following) or following.likely & t.DET else t.PRONOUN
    if options & t.SUBORD and options & (t.PREP | t.ADV):
        if following.tags & context.expected & t.PARTICIPLE:
            return t.ADV  # "has since left"
        if options & t.ADV and not _begins_object(following):
            return t.ADV
        return t.SUBORD if _clause_follows(context, index + 1) else t.PREP if options & t.PREP else t.ADV
    after_verb = context.previous & (t.VERB | t.PRONOUN) and not context.expected
    governs = _begins_object(following) or following.tags & (t.NOUN | t.GERUND | t.PARTICIPLE) != 0
    if options & t.PARTICLE and after_verb and (word.likely & t.PARTICLE or not governs):
        return t.PARTICLE
    if options & t.PREP and (governs or not word.likely & t.PARTICLE):
        return t.PREP
    if word.likely & t.PARTICLE and context.previous & t.NOMINAL:
        return t.PARTICLE  # "called the strike off"
    return word.likely & t.CLOSED if not word.likely & t.PARTICLE else t.ADV


def _approximates(context: Context, word: Word, index: int) -> bool:
    """As in "about 200 marched", but not "talks over 12 issues" or "around 9 p.m."."""
    if context.previous & t.NOMINAL or not context.word_at(index + 1).likely & t.NUMBER:
        return False
    if word.lower == "between" and len(context.word_at(index + 1).text) == 4:
        return False  # years
    return not context.word_at(index + 2).traits & (r.TEMPORAL | r.BREAK)


def _begins_phrase(word: Word) -> bool:
    if word.likely & t.VERB and not word.capitalized:
        return word.tags & t.NOUN != 0 and word.likely & t.BASE != 0 and not word.traits & _AUXILIARY
    return word.capitalized or word.likely & _PHRASE_WORD != 0


def _begins_object(word: Word) -> bool:
    return word.likely & (OBJECT_START | _PHRASE_WORD) != 0 or word.capitalized


def _is_content_word(context: Context, word: Word, following: Word) -> bool:
    if context.previous & (t.DET | t.POSSESSIVE) or (word.tags & t.BASE and context.expected == t.BASE):
        return not word.tags & t.DET and not (word.tags & t.MODAL and following.likely & t.BASE)
    if word.tags & t.MODAL:
        return context.previous == t.PREP or (context.previous == t.ADJ and not following.tags & t.BASE)
    if word.tags & t.BASE:
        return context.previous_word.traits & r.NOMINATIVE != 0
    if word.tags & t.GERUND:
        return context.expected & t.GERUND != 0
    return word.tags & t.PREP != 0 and not _begins_object(following)


def _apostrophe_s(word: Word, following: Word) -> int:
    if following.capitalized or following.likely & (_PHRASE_WORD | t.VERB | t.ADV):
        return t.POSSESSIVE if not following.traits & (_AUXILIARY | r.NEGATIVE) else t.PUNCT
    return t.VERB | t.PRESENT if len(word.text) > 1 and following.likely & t.DET else t.PUNCT


def _that(context: Context, following: Word) -> int:
    previous = context.previous
    before_verb = (
        following.likely & (t.MODAL | t.PAST | t.PRESENT | t.BASE | t.PARTICIPLE | t.ADV) != 0
        and not following.capitalized
    )
    if previous & (t.NOMINAL | t.NUMBER | t.PRONOUN):
        if before_verb or (following.tags & t.PRESENT and following.likely & t.NOUN and not _awaits(context)):
            return t.RELATIVE
        return t.SUBORD if _awaits(context) or context.previous_word.traits & r.CLAUSAL else t.RELATIVE
    if following.likely & (t.PUNCT | t.PREP) and not following.traits & (r.COMMA | r.QUOTE):
        return t.SUBORD if previous & t.VERB and context.previous_word.traits & r.REPORTING else t.PRONOUN
    if before_verb and not (previous & t.VERB and following.likely & (t.PARTICIPLE | t.ADV)):
        return t.RELATIVE if previous == t.ADJ or context.previous_word.traits & r.COMMA else t.PRONOUN
    singular = following.likely & (t.NOUN | t.ADJ) and not following.likely & t.PLURAL
    if singular and not following.capitalized:
        reported = previous & t.VERB and context.previous_word.traits & (r.REPORTING | r.BE)
        return t.SUBORD if reported or previous == t.ADJ else t.DET
    return t.SUBORD if previous != t.PREP else t.PRONOUN


def _awaits(context: Context) -> bool:
    """Whether the last verb may still take a "that" clause, as in "said on Monday that"."""
    return context.last_verb.traits & (r.REPORTING | r.ADDRESSING) != 0


def _opens_infinitive(context: Context, index: int) -> bool:
    verb = context.word_at(index + 1)
    if verb.likely & t.ADV and not verb.capitalized and context.word_at(index + 2).tags & t.BASE:
        index += 1
        verb = context.word_at(index + 1)
    if not verb.tags & t.BASE or verb.capitalized or verb.likely & t.PROPER:
        return False
    if verb.likely & t.BASE:
        return True
    following = context.word_at(index + 2)
    if following.likely & t.DET or following.traits & r.ACCUSATIVE:
        return True
    before = context.previous_word
    score = -3 if verb.traits & r.NOUNISH else -1 if verb.likely & t.ADJ else 1
    if before.traits & r.INFINITIVAL:
        score += 4
    elif before.traits & r.DIRECTIONAL:
        score -= 3
    elif context.last_verb.traits & r.DIRECTING:
        score += 2
    if following.lower == "of":
        score -= 3
    elif following.capitalized or following.likely & (t.NUMBER | t.ADJ | t.PARTICLE | t.PRONOUN):
        score += 2
    return score > 0


def _clause_follows(context: Context, start: int) -> bool:
    """Whether a subject and a finite verb come next, as in "after rebels fired"."""
    words = context.parse.words
    seen_noun = False
    for index in range(start, min(len(words), start + _LOOK_AHEAD)):
        word = words[index]
        likely = word.likely
        if word.traits & r.NOMINATIVE or (word.lower == "you" and context.word_at(index + 1).tags & t.BASE):
            return index == start
        stands_alone = word.traits & r.STANDALONE and context.word_at(index + 1).likely & t.PAST
        if word.capitalized or likely & (t.NOMINAL | t.PRONOUN | t.NUMBER) or stands_alone:
            seen_noun = True
        elif likely & t.MODAL or (word.traits & _AUXILIARY and not likely & t.GERUND):
            return seen_noun
        elif likely & t.VERB:
            modified = words[index - 1].likely & (t.DET | t.POSSESSIVE | t.PREP | t.ADJ | t.CONJ)
            if not seen_noun or (
                modified and not (likely & t.PAST and words[index - 1].traits & r.STANDALONE)
            ):
                if likely & t.GERUND and index == start:
                    return False
            elif not likely & t.GERUND:
                return (
                    word.tags & (t.PAST | t.PRESENT | t.BASE) != 0
                    and context.word_at(index + 1).lower != "by"
                )
        elif word.traits & (r.BREAK | r.TO) or likely & (t.SUBORD | t.RELATIVE):
            return False
    return False
