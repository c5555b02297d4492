"""Chooses each word's part of speech from its possibilities and its neighbours, left to right."""

from typing import Final

from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.function_words import function_tag
from wirecoder.parsing.structures import Parse, Word
from wirecoder.parsing.verb_or_noun import Context, is_verb

_OPEN: Final = t.NOUN | t.VERB | t.ADJ | t.ADV
_AUXILIARY: Final = r.BE | r.HAVE | r.DO


def resolve_tags(parse: Parse) -> list[int]:
    words = parse.words
    context = Context(parse)
    tags = context.tags
    for index in range(parse.body):
        tags.append(t.PROPER if words[index].key else t.PUNCT)
    for index in range(parse.body, len(words)):
        word = words[index]
        options = word.tags
        if options & t.PUNCT:
            tag = t.PUNCT
        elif word.capitalized and _is_name(context, word, index):
            tag = t.PROPER | (word.likely & t.PLURAL) | (t.ADJ if word.likely & t.ADJ else 0)
        elif options & t.CLOSED:
            tag = function_tag(context, word, index) or _content_tag(context, word, index)
        else:
            tag = _content_tag(context, word, index)
        tags.append(tag)
        _advance(context, word, tag)
    return tags


def _is_name(context: Context, word: Word, index: int) -> bool:
    if word.likely & t.PROPER:
        return True
    following = context.word_at(index + 1)
    opens = index == context.parse.body or (
        context.parse.words[index - 1].traits & (r.QUOTE | r.DASH | r.OPENING | r.FULL_STOP) != 0
    )
    if word.likely & t.MODAL:
        return not opens or not following.likely & (t.PRONOUN | t.DET)
    if word.likely & (t.CLOSED | t.NUMBER) or word.traits & _AUXILIARY:
        return not opens and context.previous & t.PROPER != 0 and following.capitalized and word.lower != "i"
    if not opens or ("GIVEN_NAME" in word.classes and word.likely & t.NOUN):
        return True
    if word.likely & t.VERB:
        if "GIVEN_NAME" in word.classes:
            return following.capitalized or following.likely & t.VERB != 0
        return not word.likely & t.GERUND and following.likely & (t.PAST | t.PRESENT | t.MODAL) != 0
    return (
        following.capitalized
        and word.tags & (t.NOUN | t.ADJ) != 0
        and not (word.likely & t.PLURAL and (word.lower[-1] == "s" or word.traits & r.ANIMATE))
        and (not word.likely & t.ADV or "DIRECTION" in word.classes)
    )


def _content_tag(context: Context, word: Word, index: int) -> int:
    options = word.tags
    if word.likely & t.NUMBER:
        return t.NUMBER
    if options & t.VERB and is_verb(context, word, index):
        return t.VERB | _verb_form(context, options)
    if word.likely & t.PROPER:
        return word.likely
    if options & t.ADV and (options & _OPEN == t.ADV or _is_adverb(context, word, index)):
        return t.ADV
    if word.likely & t.NOUN:
        return word.likely
    if word.likely & t.ADJ:
        return (
            options & (t.NOUN | t.PLURAL)
            if options & t.NOUN and _heads_phrase(context, word, index)
            else t.ADJ
        )
    if options & t.GERUND:
        following = context.word_at(index + 1)
        return (
            t.ADJ if following.likely & (t.NOMINAL | t.ADJ) and not following.traits & r.CALENDAR else t.NOUN
        )
    if options & t.NOUN and not (options & t.PARTICIPLE and context.word_at(index + 1).likely & t.NOUN):
        return options & (t.NOUN | t.PLURAL)
    if options & (t.ADJ | t.PARTICIPLE):
        return t.ADJ
    return t.NOUN | t.PLURAL if options & t.PRESENT else t.NOUN


def _heads_phrase(context: Context, word: Word, index: int) -> bool:
    """Whether a word that is mostly an adjective is the noun here: "the military said"."""
    following = context.word_at(index + 1)
    if following.likely & (t.NOMINAL | t.ADJ) and not following.traits & r.CALENDAR:
        return word.traits & r.ANIMATE != 0 and context.previous & t.NOUN != 0
    if following.likely & t.CONJ or (following.likely & (t.BASE | t.GERUND) and following.tags & t.NOUN):
        return word.traits & r.ANIMATE != 0 and not context.word_at(index + 2).likely & t.ADJ
    after_modifier = context.previous & (t.DET | t.ADJ | t.POSSESSIVE | t.PREP) != 0
    return after_modifier or (word.traits & r.ANIMATE != 0 and not context.previous & t.VERB)


def _is_adverb(context: Context, word: Word, index: int) -> bool:
    following = context.word_at(index + 1)
    modifies = word.tags & t.ADJ or "DIRECTION" in word.classes
    if (
        modifies
        and (following.likely & t.NOMINAL or following.capitalized)
        and not following.traits & r.CALENDAR
    ):
        return False
    if context.previous & (t.DET | t.POSSESSIVE | t.ADJ):
        return word.likely & t.ADV != 0 and following.likely & (t.ADJ | t.PARTICIPLE | t.ADV) != 0
    if following.likely & t.VERB and word.tags & t.ADJ and not word.likely & t.NOUN:
        return context.previous & (t.NOMINAL | t.PRONOUN | t.VERB | t.MODAL) != 0
    return word.likely & t.ADV != 0


def _verb_form(context: Context, options: int) -> int:
    forms = options & t.VERB_FORMS
    wanted = forms & context.expected
    if wanted:
        return wanted
    if forms & t.BASE and forms & t.PAST:
        # put, hit, cut: coordination decides, else the past is commoner in news.
        follows_base = context.previous & t.CONJ and context.last_form == t.BASE
        return t.BASE if follows_base or context.previous & t.PRONOUN else forms & ~t.BASE
    if forms & t.BASE and forms & t.PARTICIPLE and context.wants_verb:
        return t.BASE
    return forms


def _advance(context: Context, word: Word, tag: int) -> None:
    if tag == t.ADV or word.traits & r.QUOTE:
        return
    if word.traits & r.OPENING:
        context.outside_brackets = (context.previous, context.previous_word, context.wants_verb)
    elif word.traits & r.CLOSING and context.outside_brackets is not None:
        context.previous, context.previous_word, context.wants_verb = context.outside_brackets
        context.outside_brackets = None
        return
    expected = 0
    if tag & t.VERB:
        if not context.expected and not tag & t.GERUND:
            context.wants_verb = False
        context.last_form = tag & t.VERB_FORMS
        context.last_verb = word
        if word.traits & r.BE or word.verb_root == "get":
            expected = t.PARTICIPLE | t.GERUND
        elif word.traits & r.HAVE:
            expected = t.PARTICIPLE
        elif word.traits & r.DO and not context.expected:
            expected = t.BASE
        elif word.traits & r.REPORTING:
            context.open_clause(False)
    elif tag == t.MODAL:
        context.wants_verb = False
        expected = t.BASE
    elif tag == t.PARTICLE and word.traits & r.TO:
        expected = t.BASE
    elif tag & (t.SUBORD | t.RELATIVE):
        context.open_clause(True)
    elif tag & (t.NOMINAL | t.PRONOUN):
        context.note_noun(word, tag)
    elif tag == t.PREP:
        context.in_preposition = True
    elif tag == t.CONJ:
        context.subject_number |= t.BASE if context.subject_number else 0
    elif word.traits & (r.FULL_STOP | r.DASH) and word.text != "-":
        context.open_clause(False)
    context.expected = expected
    context.before_previous = context.previous
    context.previous = tag
    context.previous_word = word
