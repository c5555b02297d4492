"""Joins noun phrases into appositions and lists."""

from typing import Final

from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.lookahead import is_loose, is_mark, verb_is_next
from wirecoder.parsing.structures import NP, PP, Chunk, Parse

_LONGEST_LIST: Final = 12


def join_group(parse: Parse, first: Chunk, verb_seen: bool) -> Chunk:
    """Link what belongs with the phrase `first`, and return the last chunk of the group.

    After a verb, "and" may open a new clause, whose subject is then left alone.
    """
    last = _end_of_phrase(parse, first)
    if first.is_time or not is_separator(parse, last.following):
        return last
    members = _list_members(parse, first, last, verb_seen)
    if members:
        holder = first if first is last or _is_parallel(parse, first, members[0], last) else last
        for member in members:
            holder.conjunct = member
            member.attached = True
            holder = member
        last = _end_of_phrase(parse, holder)
        return _join_apposition(parse, holder, last)
    last = _join_apposition(parse, first, last)
    # "the envoy, a former general, and his deputy"
    comma = last.following
    if first.apposition is not None and comma is not None and is_mark(parse, comma, r.COMMA):
        members = _list_members(parse, first, comma, verb_seen)
        if len(members) == 1:
            first.conjunct = members[0]
            members[0].attached = True
            return _join_apposition(parse, members[0], _end_of_phrase(parse, members[0]))
    return last


def is_separator(parse: Parse, chunk: Chunk | None) -> bool:
    return is_mark(parse, chunk, r.COMMA) or is_loose(parse, chunk, t.CONJ)


def _end_of_phrase(parse: Parse, chunk: Chunk) -> Chunk:
    """Past the "of" phrases, and a bracketed short form such as "(AU)"."""
    while chunk.of is not None:
        chunk = chunk.of
    opening = chunk.following
    if opening is not None and is_mark(parse, opening, r.OPENING):
        inside = opening.following
        closing = inside.following if inside is not None and inside.kind == NP else None
        if inside is not None and closing is not None and is_mark(parse, closing, r.CLOSING):
            inside.attached = True
            return closing
    return chunk


def _list_members(parse: Parse, first: Chunk, last: Chunk, verb_seen: bool) -> list[Chunk]:
    members: list[Chunk] = []
    chunk = last.following
    while chunk is not None and len(members) < _LONGEST_LIST:
        comma = is_mark(parse, chunk, r.COMMA)
        if comma:
            chunk = chunk.following
        closes = chunk is not None and is_loose(parse, chunk, t.CONJ)
        if chunk is not None and closes:
            if parse.words[chunk.head].lower == "but" or (comma and not members):
                break
            chunk = chunk.following
        if chunk is None or chunk.kind != NP or chunk.is_time or not (comma or closes):
            break
        members.append(chunk)
        chunk = _end_of_phrase(parse, chunk).following
        if closes:
            subject = parse.words[members[-1].head].traits & r.NOMINATIVE != 0
            if verb_seen and (subject or verb_is_next(parse, chunk)):
                break
            # "In Cairo, police and troops fired": the comma ends the opening phrase.
            if first.kind == PP and not verb_seen and len(members) > 1 and verb_is_next(parse, chunk):
                break
            named = _is_name(parse, first) or (first.of is not None and _is_name(parse, first.of))
            if len(members) == 2 and named != _is_name(parse, members[0]):
                break
            return members
    return []


def _is_parallel(parse: Parse, first: Chunk, member: Chunk, last: Chunk) -> bool:
    """Whether in "A of B and C" the C goes with A and not with B."""
    if parse.tags[first.head] & t.PLURAL and _is_name(parse, last) and _is_name(parse, member):
        return False
    if member.of is not None or parse.tags[member.noun_start] == t.DET:
        return parse.tags[last.noun_start] != t.DET or member.of is not None
    if parse.words[member.noun_start].traits & r.ANIMATE and parse.words[first.head].traits & r.ANIMATE:
        return not parse.words[last.head].traits & r.ANIMATE
    return _is_name(parse, first) and member.end - member.start > 2


def _is_name(parse: Parse, chunk: Chunk) -> bool:
    return parse.tags[chunk.head] & t.PROPER != 0


def _join_apposition(parse: Parse, first: Chunk, last: Chunk) -> Chunk:
    comma = last.following
    second = comma.following if comma is not None and is_mark(parse, comma, r.COMMA) else None
    if second is None or second.kind != NP or second.is_time:
        return last
    if (parse.tags[second.head] | parse.tags[first.head]) & t.PRONOUN:
        return last
    end = _end_of_phrase(parse, second)
    if verb_is_next(parse, end.following):
        return last
    if parse.words[second.start].traits & r.OWNING and not parse.words[second.head].traits & r.ANIMATE:
        return last
    named = _is_name(parse, first) or _is_name(parse, second) or (last.kind == PP and _is_name(parse, last))
    if not named and parse.tags[second.start] not in (t.DET, t.NUMBER):
        return last
    if first.kind == PP and _opens_sentence(parse, first) and not _is_name(parse, first):
        return last
    first.apposition = second
    second.attached = True
    # An age comes between a name and its description.
    return _join_apposition(parse, second, end) if parse.tags[second.head] == t.NUMBER else end


def _opens_sentence(parse: Parse, chunk: Chunk) -> bool:
    return not any(tag & t.VERB for tag in parse.tags[: chunk.start])
