"""Whether a word or noun phrase is what a pattern's term asks for."""

from typing import Final

from wirecoder.coding.references import pronoun_referent
from wirecoder.coding.rules import Slot, Term
from wirecoder.coding.sentence import Sentence
from wirecoder.parsing.structures import Chunk, Word, phrase_end

_LONGEST_PHRASE: Final = 4


def word_fits(words: list[Word], index: int, term: Term) -> bool:
    """Whether the word, its singular, or a phrase that ends in it is one of the term's."""
    word = words[index]
    keys = term.keys
    if word.key in keys or word.noun_root in keys:
        return True
    if " " in word.key and word.key.rpartition(" ")[2] in keys:
        return True
    if term.has_phrases:
        phrase = word.key
        for earlier in range(index - 1, max(-1, index - _LONGEST_PHRASE), -1):
            phrase = f"{words[earlier].key} {phrase}"
            if phrase in keys:
                return True
    return False


def class_fits(sentence: Sentence, chunk: Chunk, name: str) -> bool:
    nominal = sentence.nominal(chunk)
    referent = pronoun_referent(sentence, chunk.head) if nominal.is_pronoun and len(name) > 1 else None
    if referent is not None:
        sentence, chunk = referent.sentence, referent.chunk
        nominal = sentence.nominal(chunk)
    if name == "ACTOR":
        is_its = "ANIMATE" in nominal.classes or (chunk.possessor >= 0 and chunk.preposition != "")
        return nominal.is_actor or (is_its and _names_actor(sentence, chunk))
    if name == "NAME":
        return nominal.is_name and ("ANIMATE" in nominal.classes or nominal.is_actor or not nominal.classes)
    if name == "%":
        return chunk.conjunct is not None
    return name in nominal.classes or name in ("$", "+", "^")


def _names_actor(sentence: Sentence, chunk: Chunk) -> bool:
    return any(mention.code for mention in sentence.mentions_in(chunk.noun_start, phrase_end(chunk)))


def modifiers_fit(sentence: Sentence, chunk: Chunk, slot: Slot, head: int) -> bool:
    """Each modifier may be anywhere else in the phrase or its "of" phrases."""
    words = sentence.parse.words
    end = phrase_end(chunk)
    for term in slot.modifiers:
        if not term.keys:
            named = any(mention.code for mention in sentence.mentions_in(chunk.noun_start, end))
            if not named and not any(term.name in word.classes for word in words[chunk.noun_start : end]):
                return False
        elif not any(
            index != head and _modifies(words, index, term) for index in range(chunk.noun_start, end)
        ):
            return False
    return True


def _modifies(words: list[Word], index: int, term: Term) -> bool:
    key = words[index].key
    return word_fits(words, index, term) or (" " in key and not term.keys.isdisjoint(key.split(" ")))
