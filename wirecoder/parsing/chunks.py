"""Groups tagged words into noun, prepositional, verb and adjective phrases."""

from typing import Final

from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import ADJP, LOOSE, NP, PP, VP, Chunk, Parse, Word

_IN_NOUN_PHRASE: Final = t.NOMINAL | t.ADJ | t.NUMBER
_AUXILIARY: Final = r.BE | r.HAVE | r.DO


def find_chunks(parse: Parse) -> list[Chunk]:
    words = parse.words
    tags = parse.tags
    chunks: list[Chunk] = []
    last: Chunk | None = None
    index = parse.body
    while index < len(words):
        tag = tags[index]
        chunk: Chunk | None = None
        if tag & (t.VERB | t.MODAL) or (tag == t.PARTICLE and words[index].traits & r.TO):
            chunk = _verb_phrase(words, tags, index)
        elif tag == t.PREP:
            chunk = _prepositional_phrase(words, tags, index)
        elif words[index].traits & r.QUOTE:
            index += 1
            continue
        elif tag != t.PUNCT:
            chunk = _noun_phrase(words, tags, index)
        if chunk is None:
            chunk = Chunk(LOOSE, index, index + 1, index)
        if last is not None:
            last.following = chunk
            if chunk.kind == NP and len(chunks) > 1 and chunks[-2].is_time and _is_year(words[chunk.start]):
                chunk.is_time = chunk.end == chunk.start + 1  # "May 12, 2010"
            if chunk.preposition == "of" and last.kind <= PP:
                last.of = chunk
                chunk.attached = True
        chunks.append(chunk)
        last = chunk
        index = chunk.end
    return chunks


def _verb_phrase(words: list[Word], tags: list[int], start: int) -> Chunk:
    """Auxiliaries, the adverbs between them, and the main verb."""
    head = start
    while not tags[head] & t.VERB or words[head].traits & _AUXILIARY or words[head].verb_root == "get":
        index = head + 1
        while index < len(tags) and (tags[index] == t.ADV or words[index].traits & r.QUOTE):
            index += 1
        if index == len(tags) or not tags[index] & _forms_after(words[head], tags[head]):
            break
        head = index
    return Chunk(VP, start, head + 1, head)


def _forms_after(auxiliary: Word, tag: int) -> int:
    if not tag & t.VERB or auxiliary.traits & r.DO:
        return t.BASE
    return t.PARTICIPLE if auxiliary.traits & r.HAVE else t.PARTICIPLE | t.GERUND


def _prepositional_phrase(words: list[Word], tags: list[int], start: int) -> Chunk | None:
    index = start + 1
    if index < len(words) and words[index].traits & r.QUOTE:
        index += 1
    chunk = _noun_phrase(words, tags, index) if index < len(words) else None
    if chunk is not None:
        chunk.kind = PP
        chunk.start = start
        chunk.preposition = words[start].lower
        head = words[chunk.head]
        chunk.is_time = chunk.is_time or head.traits & r.TEMPORAL != 0 or _is_year(head)
    return chunk


def _is_year(word: Word) -> bool:
    return word.tags == t.NUMBER and len(word.text) == 4 and word.text[:2] in ("18", "19", "20")


def _noun_phrase(words: list[Word], tags: list[int], start: int) -> Chunk | None:
    if tags[start] == t.PRONOUN:
        emphatic = start + 1 < len(words) and words[start + 1].lower.endswith(("self", "selves"))
        return Chunk(NP, start, start + 1 + emphatic, start)
    head = -1
    possessor = -1
    index = start
    while index < len(tags):
        tag = tags[index]
        if tag & _IN_NOUN_PHRASE:
            if head == index - 1 >= start and _starts_new_phrase(words, tags, index, start):
                break
            head = index
        elif tag == t.DET and head < 0:
            if words[index].traits & r.OWNING:
                possessor = index
        elif tag == t.POSSESSIVE and head >= 0:
            possessor = index
        elif not _joins_modifiers(words, tags, index, start):
            break
        index += 1
    if head < 0:
        return Chunk(NP, start, index, index - 1) if index > start and tags[index - 1] == t.DET else None
    is_adjective = tags[head] == t.ADJ and tags[start] & (t.ADJ | t.ADV) != 0
    chunk = Chunk(ADJP if is_adjective else NP, start, head + 1, head)
    chunk.possessor = possessor if possessor < head else -1
    chunk.is_time = _is_time(words, tags, chunk)
    return chunk


def _starts_new_phrase(words: list[Word], tags: list[int], index: int, start: int) -> bool:
    """Whether two nominal words in a row belong to different phrases, as in "told reporters Monday"."""
    before, tag = tags[index - 1], tags[index]
    if before == t.ADJ:
        return False
    word, previous = words[index], words[index - 1]
    if previous.traits & r.TEMPORAL:
        return _ends_time(words, tags, index, start)
    if before == t.NUMBER:
        ends_date = index - 2 >= start and _is_month(words[index - 2])
        return ends_date and tags[start] != t.DET and not _is_year(word)
    is_last = index + 1 == len(words)
    following = word if is_last else words[index + 1]
    if word.traits & r.CALENDAR:
        return not (before & t.PROPER and _is_month(word) and following.tags != t.NUMBER)
    if word.traits & r.TEMPORAL and following.lower == "ago":
        return True
    if not is_last and following.traits & r.TEMPORAL and (word.traits & r.DEICTIC or tag == t.NUMBER):
        return True
    goes_on = not is_last and tags[index + 1] & _IN_NOUN_PHRASE != 0
    # "granted the rebels amnesty", "sold India five jets"
    is_given = start > 0 and words[start - 1].traits & r.DITRANSITIVE != 0
    if before & t.NOUN:
        if not before & t.PLURAL:
            return tag == t.ADJ and not goes_on
        is_gift = is_given and previous.traits & r.ANIMATE != 0 and not word.traits & r.ANIMATE
        return is_gift or not tag & t.NOUN
    if tag == t.ADJ:
        return is_last or not (goes_on or tags[index + 1] == t.CONJ or before & t.ADJ)
    return tag == t.NUMBER and is_given and goes_on and not following.capitalized


def _ends_time(words: list[Word], tags: list[int], index: int, start: int) -> bool:
    """Whether the word of time before this one closes its phrase."""
    word, previous = words[index], words[index - 1]
    if word.traits & r.TEMPORAL or (tags[index] == t.NUMBER and _is_month(previous)):
        return False
    if previous.traits & r.CALENDAR:
        is_name = index == start + 1 and word.capitalized and _is_month(previous)  # "April Jones"
        return tags[start] != t.DET and not is_name
    if tags[start] == t.DET and tags[index - 1] == t.NOUN and tags[index] & t.PROPER:
        return True  # "the same day Peru voted"
    return index - 1 > start and words[index - 2].traits & r.DEICTIC != 0


def _is_month(word: Word) -> bool:
    return "MONTH" in word.classes


def _joins_modifiers(words: list[Word], tags: list[int], index: int, start: int) -> bool:
    """Whether a word that is not nominal lies inside the phrase: "a very", "Greek and Turkish envoys"."""
    if index + 1 == len(tags):
        return False
    tag = tags[index]
    after = tags[index + 1]
    before = tags[index - 1] if index > start else 0
    if tag == t.ADV:
        modifies = after & (t.ADJ | t.NUMBER) != 0 and not after & t.PROPER
        modifies = modifies or (before & (t.DET | t.ADJ) != 0 and after & _IN_NOUN_PHRASE != 0)
        return modifies and not before & (t.NOMINAL | t.NUMBER) and not words[index].traits & r.NEGATIVE
    if words[index].traits & r.QUOTE:
        inside = before & (t.DET | t.ADJ | t.POSSESSIVE) != 0 or (
            before & t.NOMINAL != 0 and after & t.NOUN != 0
        )
        return inside and after & (_IN_NOUN_PHRASE | (t.ADV if before == t.DET else 0)) != 0
    if tag == t.CONJ and (
        (before & t.PROPER and words[index].text == "&")
        or (before == after == t.NUMBER and words[start].lower == "between")
    ):
        return True
    if before & t.ADJ and (tag == t.CONJ or words[index].traits & r.COMMA):
        ends = index + 2 == len(tags) or not tags[index + 2] & (_IN_NOUN_PHRASE | t.CONJ)
        return after & (t.ADJ | t.PROPER) != 0 and (not ends or before == after == t.ADJ)
    if tag == t.CONJ and before == t.PROPER and after == t.PROPER | t.ADJ:
        return words[index - 1].text.isupper() and index + 2 < len(tags) and tags[index + 2] & t.NOUN != 0
    return False


def _is_time(words: list[Word], tags: list[int], chunk: Chunk) -> bool:
    head = words[chunk.head]
    if head.traits & r.CALENDAR:
        return not (_is_month(head) and chunk.head > chunk.start and tags[chunk.head - 1] == t.PROPER)
    if head.traits & r.TEMPORAL:
        if chunk.end < len(words) and words[chunk.end].lower in (
            "ago",
            "later",
            "earlier",
            "after",
            "before",
        ):
            return True
        return any(word.traits & (r.DEICTIC | r.CALENDAR) for word in words[chunk.start : chunk.head])
    return tags[chunk.head] == t.NUMBER and chunk.head > chunk.start and _is_month(words[chunk.head - 1])
