"""A parse as people and programs read it."""

from collections.abc import Sequence

from wirecoder.parsing import tags as t
from wirecoder.parsing.roles import roles_of
from wirecoder.parsing.structures import LOOSE, VP, Chunk, Clause, Entity, Parse, verb_phrase_kind

_CHUNK_KINDS = ("NP", "PP", "VP", "ADJP", "WORD")
_LINKS = ("main", "complement", "infinitive", "gerund", "relative", "participial", "adverbial")


def parse_as_json(parse: Parse, entities: Sequence[Entity] = ()) -> dict[str, object]:
    return {
        "text": parse.text,
        "dateline": parse.text_of(0, parse.body) if parse.body else None,
        "tokens": [_token(parse, index) for index in range(len(parse.words))],
        "chunks": [
            {
                "type": _label(parse, chunk),
                "start": parse.start_of(chunk.start),
                "end": parse.end_of(chunk.end - 1),
                "text": parse.text_of(chunk.start, chunk.end),
            }
            for chunk in parse.chunks
            if chunk.kind != LOOSE
        ],
        "entities": [
            {
                "type": entity.label,
                "start": parse.start_of(entity.start),
                "end": parse.end_of(entity.end - 1),
                "text": parse.text_of(entity.start, entity.end),
                "rule": entity.rule,
            }
            for entity in entities
        ],
        "clauses": [
            {
                "verb": parse.words[clause.verb.head].text,
                "kind": verb_phrase_kind(clause),
                "link": _LINKS[clause.link],
                "negated": clause.negated,
                "text": parse.text_of(clause.start, clause.end),
            }
            for clause in parse.clauses
        ],
        "roles": [role._asdict() for clause in parse.clauses for role in roles_of(parse, clause)],
    }


def parse_as_text(parse: Parse, trace: bool, entities: Sequence[Entity] = ()) -> str:
    lines = [f"dateline: {parse.text_of(0, parse.body)}"] if parse.body else []
    if trace:
        lines += [_trace_line(parse, index) for index in range(parse.body, len(parse.words))]
    lines.append(" ".join(_bracketed(parse, chunk) for chunk in parse.chunks))
    for clause in parse.clauses:
        lines.append(f"  {parse.text_of(clause.verb.start, clause.verb.end)} ({_describe(parse, clause)})")
        for role in roles_of(parse, clause):
            lines.append(f"    {role.role}: {role.text}{' (inferred)' if role.inferred else ''}")
    lines += [f"  NP-{one.label}: {parse.text_of(one.start, one.end)} ({one.rule})" for one in entities]
    return "\n".join(lines)


def _token(parse: Parse, index: int) -> dict[str, object]:
    word, tag = parse.words[index], parse.tags[index]
    return {
        "text": word.text,
        "start": parse.start_of(index),
        "end": parse.end_of(index),
        "root": word.verb_root if tag & t.VERB else word.noun_root,
        "tags": t.tag_names(tag),
        "origin": word.origin if tag & word.tags else "INF-LEX",
        "classes": sorted(word.classes),
    }


def _trace_line(parse: Parse, index: int) -> str:
    word, tag = parse.words[index], parse.tags[index]
    token = _token(parse, index)
    choice = f"{' '.join(t.tag_names(word.tags))} -> {' '.join(t.tag_names(tag))}"
    classes = " ".join(sorted(word.classes))
    return f"{word.text:<16} {token['root']!s:<16} {token['origin']!s:<8} {choice}  {classes}"


def _label(parse: Parse, chunk: Chunk) -> str:
    if chunk.kind == VP:
        return next(f"VP-{verb_phrase_kind(clause)}" for clause in parse.clauses if clause.verb is chunk)
    return _CHUNK_KINDS[chunk.kind]


def _bracketed(parse: Parse, chunk: Chunk) -> str:
    text = " ".join(parse.text_of(chunk.start, chunk.end).split())
    return text if chunk.kind == LOOSE else f"{_CHUNK_KINDS[chunk.kind]}[{text}]"


def _describe(parse: Parse, clause: Clause) -> str:
    link = _LINKS[clause.link]
    if clause.parent is not None:
        link += f" under {parse.words[clause.parent.verb.head].text}"
    return ", ".join([verb_phrase_kind(clause), link] + ["negated"] * clause.negated)
