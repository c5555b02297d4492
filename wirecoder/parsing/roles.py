"""The subjects and objects of a parse, as text."""

from typing import Final, NamedTuple

from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import Chunk, Clause, Parse, phrase_end

_LONGEST_PHRASE: Final = 12


class Role(NamedTuple):
    verb: str
    role: str
    text: str
    inferred: bool


def roles_of(parse: Parse, clause: Clause) -> list[Role]:
    verb = parse.words[clause.verb.head]
    # The hearer of "told reporters that ..." is an indirect object: the clause is the direct one.
    tells = verb.traits & r.ADDRESSING != 0 and clause.iobj is None and clause.complement is not None
    slots = [
        ("subj", clause.subject, clause.subject_inferred),
        ("iobj", clause.iobj, False),
        ("iobj" if tells else "dobj", clause.dobj, clause.dobj_inferred),
    ]
    return [
        Role(verb.text, role, _phrase_text(parse, chunk), inferred)
        for role, chunk, inferred in slots
        if chunk is not None
    ]


def _phrase_text(parse: Parse, chunk: Chunk) -> str:
    """The phrase with its "of" phrases and the rest of its list, as far as that stays short."""
    end = chunk.end
    member: Chunk | None = chunk
    while member is not None and phrase_end(member) - chunk.noun_start <= _LONGEST_PHRASE:
        end = phrase_end(member)
        member = member.conjunct
    return parse.text_of(chunk.noun_start, end)
