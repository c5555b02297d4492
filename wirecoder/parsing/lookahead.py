"""Questions about the chunks to the right, which decide whether a noun phrase is a subject."""

from typing import Final

from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import ADJP, LOOSE, NP, PP, VP, Chunk, Parse

# Bounding each look keeps the parse linear in the sentence's length.
REACH: Final = 24


def is_mark(parse: Parse, chunk: Chunk | None, traits: int) -> bool:
    return chunk is not None and chunk.kind == LOOSE and parse.words[chunk.head].traits & traits != 0


def is_loose(parse: Parse, chunk: Chunk | None, tags: int) -> bool:
    return chunk is not None and chunk.kind == LOOSE and parse.tags[chunk.head] & tags != 0


def can_be_finite(parse: Parse, chunk: Chunk) -> bool:
    return chunk.kind == VP and parse.tags[chunk.start] & (t.MODAL | t.PAST | t.PRESENT | t.BASE) != 0


def can_be_participle(parse: Parse, chunk: Chunk) -> bool:
    """Whether a verb phrase could be the "held" of "a sailor held since May"."""
    return (
        chunk.start == chunk.head
        and parse.tags[chunk.head] & t.PARTICIPLE != 0
        and not parse.words[chunk.head].traits & r.HAVE
    )


def looks_passive(parse: Parse, verb: Chunk) -> bool:
    """Whether a lone past form lacks the object that it would have if it were active."""
    if not can_be_participle(parse, verb):
        return False
    word = parse.words[verb.head]
    following = verb.following
    while following is not None and (
        (following.kind == NP and following.is_time) or is_loose(parse, following, t.ADV | t.PARTICLE)
    ):
        following = following.following
    if following is not None and following.preposition == "by":
        is_manner = parse.words[following.head].lower in ("phone", "telephone", "video", "email", "letter")
        return not following.is_time and parse.tags[following.noun_start] != t.NUMBER and not is_manner
    if word.traits & (r.INTRANSITIVE | r.LINKING):
        return False
    if following is not None and following.kind == NP:
        return word.traits & r.NAMING != 0 and word.likely & t.PARTICIPLE != 0
    if word.traits & r.REPORTING:
        return word.likely & t.PARTICIPLE != 0 and following is not None and following.kind in (PP, VP)
    return following is None or following.kind != LOOSE or not parse.tags[following.head] & t.SUBORD


def verb_is_next(parse: Parse, chunk: Chunk | None) -> bool:
    """Whether a finite verb comes with nothing but modifiers before it."""
    for _ in range(REACH):
        if chunk is None:
            return False
        if chunk.kind == VP:
            return can_be_finite(parse, chunk) and not looks_passive(parse, chunk)
        if not (chunk.kind == PP or chunk.is_time or is_loose(parse, chunk, t.ADV)):
            return False
        chunk = chunk.following
    return False


def spare_verb_ahead(parse: Parse, chunk: Chunk | None, eager: bool = False) -> bool:
    """Whether a finite verb lies ahead that no nearer subject or relative pronoun will take.

    `eager` also counts a past form that might be a participle.
    """
    claims = 0
    previous: Chunk | None = None
    for _ in range(REACH):
        if chunk is None or is_mark(parse, chunk, r.FULL_STOP):
            return False
        if can_be_finite(parse, chunk):
            if is_loose(parse, previous, t.CONJ):
                pass
            elif claims:
                claims -= 1
            elif eager or not looks_passive(parse, chunk):
                return True
            if parse.words[chunk.head].traits & r.REPORTING:
                claims += 1
        elif is_loose(parse, chunk, t.RELATIVE | t.SUBORD):
            claims += 1
        elif chunk.kind == NP and not claims and _is_own_subject(parse, previous, chunk):
            claims = 1
        if not (is_loose(parse, chunk, t.ADV) or chunk.kind == ADJP):
            previous = chunk
        chunk = chunk.following
    return False


def pause_comes_first(parse: Parse, chunk: Chunk | None) -> bool:
    """Whether some phrases and then a comma come before the next verb."""
    for distance in range(REACH):
        if chunk is None or chunk.kind == VP:
            return False
        if is_mark(parse, chunk, r.COMMA):
            return distance > 0
        chunk = chunk.following
    return False


def _is_own_subject(parse: Parse, previous: Chunk | None, chunk: Chunk) -> bool:
    if parse.words[chunk.head].traits & r.NOMINATIVE:
        return True
    if chunk.is_time or previous is None or previous.kind != LOOSE:
        return False
    if is_loose(parse, previous, t.CONJ):
        before = previous.start - 1
        if not (parse.words[before].traits & r.COMMA or parse.words[previous.head].lower == "but"):
            return False
    elif not is_mark(parse, previous, r.COMMA | r.DASH):
        return False
    return verb_is_next(parse, chunk.following)
