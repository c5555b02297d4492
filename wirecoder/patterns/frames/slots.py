"""What a slot can take from around its anchor."""

from wirecoder.parsing.structures import LOOSE, PP, Chunk, Clause, Parse
from wirecoder.patterns.annotations import conjuncts
from wirecoder.patterns.frames.activation import Constituent, objects, subjects
from wirecoder.patterns.frames.model import Slot, frame_word
from wirecoder.patterns.sheet import Sheet


def attached_phrases(parse: Parse, anchor: Constituent) -> list[Chunk]:
    """A verb has the PPs of its clause. A noun has its "of" phrase and the next PP, if nothing parts them."""
    if isinstance(anchor, Clause):
        return [*_before_verb(anchor), *_after_verb(parse, anchor)]
    phrases = [] if anchor.of is None else [anchor.of]
    last = anchor
    while last.of is not None:
        last = last.of
    following = last.following
    return [*phrases, following] if following is not None and following.kind == PP else phrases


def _before_verb(clause: Clause) -> list[Chunk]:
    """One between the subject and the verb is the subject's, unless it is a time."""
    limit = clause.verb.start if clause.subject is None else clause.subject.start
    return [chunk for chunk in clause.before if chunk.kind == PP and (chunk.start < limit or chunk.is_time)]


def _after_verb(parse: Parse, clause: Clause) -> list[Chunk]:
    """Past a comma, one must follow a comma itself. Most others are part of an aside: ", a judge in Cali"."""
    phrases = [chunk for chunk in clause.after if chunk.kind == PP]
    if not phrases:
        return phrases
    members = {member for chunk in (clause.dobj, *phrases) for member in conjuncts(chunk)[1:]}
    chunk = clause.verb.following
    while chunk is not None and chunk.start < phrases[-1].start:
        if chunk.kind == LOOSE and parse.words[chunk.start].text == "," and chunk.following not in members:
            aside = chunk.start
            return [pp for pp in phrases if pp.start < aside or parse.words[pp.start - 1].text == ","]
        chunk = chunk.following
    return phrases


def candidates(parse: Parse, anchor: Constituent, slot: Slot) -> list[Chunk]:
    """The noun phrases in the slot's role, with each member of a list on its own."""
    if slot.role == "PP":
        phrases = [
            chunk
            for chunk in attached_phrases(parse, anchor)
            if frame_word(chunk.preposition) == slot.preposition
        ]
        return list(dict.fromkeys(member for chunk in phrases for member in conjuncts(chunk)))
    if isinstance(anchor, Chunk):
        return [anchor] if slot.role == "np" else []
    if slot.role == "subj":
        return subjects(anchor)
    return objects(anchor) if slot.role == "dobj" else conjuncts(anchor.iobj)


def classes_of(sheet: Sheet, chunk: Chunk) -> frozenset[str]:
    """Those of the head word, and of an entity that covers it."""
    classes = sheet.parse.words[chunk.head].classes
    for entity in sheet.entities():
        if entity.start <= chunk.head < entity.end:
            classes |= entity.classes
    return classes


def admits(slot: Slot, sheet: Sheet, chunk: Chunk) -> bool:
    if not slot.classes:
        return True
    classes = classes_of(sheet, chunk)
    return any(classes.issuperset(conjunction) for conjunction in slot.classes)
