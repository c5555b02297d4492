"""All the annotations of one sentence."""

from collections.abc import Callable, Sequence

from wirecoder.parsing.structures import NP, PP, Entity, Parse
from wirecoder.parsing.tags import NUMBER
from wirecoder.patterns.annotations import (
    ACTOR,
    CHUNK_KINDS,
    ENTITY,
    FREE_WORD,
    WORD,
    Actor,
    ActorAnnotation,
    ChunkAnnotation,
    EntityAnnotation,
    WordAnnotation,
)
from wirecoder.patterns.values import Annotation, Span


class Sheet:
    """Makes the parser's annotations of a type when they are first asked for, and keeps those of rules."""

    def __init__(
        self,
        parse: Parse,
        actors: Sequence[Actor] = (),
        recognize: Callable[[Parse, Sequence[Actor]], list[Entity]] | None = None,
    ) -> None:
        self.parse = parse
        self.reported: list[Annotation] = []  # what rules wrote, but for internal phases
        self.words_changed = False
        self._actors = actors
        self._recognize = recognize
        self._entities: list[Entity] | None = None
        self._by_type: dict[str, list[Annotation]] = {}

    def entities(self) -> list[Entity]:
        if self._entities is None:
            self._entities = [] if self._recognize is None else self._recognize(self.parse, self._actors)
        return self._entities

    def of_type(self, type: str) -> list[Annotation]:
        found = self._by_type.get(type)
        if found is None:
            found = self._by_type[type] = self._given(type)
        return found

    def find(self, type: str, spans: tuple[Span, ...]) -> Annotation | None:
        for annotation in self.of_type(type):
            if annotation.spans == spans:
                return annotation
        return None

    def write(self, type: str, spans: tuple[Span, ...], rule: str, reported: bool) -> Annotation:
        """A new annotation. It takes the place and the attributes of one with the same type and spans."""
        annotation = Annotation(self.parse, type, spans[0][0], spans[-1][1])
        annotation.spans = spans
        annotation.rule = rule
        peers = self.of_type(type)
        older = annotation.older = self.find(type, spans)
        if older is None:
            peers.append(annotation)
        else:
            peers[peers.index(older)] = annotation
            annotation.attributes.update(older.attributes)
            if older in self.reported:
                self.reported[self.reported.index(older)] = annotation
                annotation.rule = older.rule
                reported = False
        if reported:
            self.reported.append(annotation)
        self.words_changed = self.words_changed or type == WORD
        return annotation

    def _given(self, type: str) -> list[Annotation]:
        parse = self.parse
        if type == WORD:
            return [WordAnnotation(parse, WORD, token, token + 1) for token in range(len(parse.words))]
        if type == FREE_WORD:
            return [WordAnnotation(parse, FREE_WORD, token, token + 1) for token in _free_words(parse)]
        if type == ACTOR:
            return [ActorAnnotation(parse, actor) for actor in self._actors]
        if type == ENTITY:
            return [EntityAnnotation(parse, entity) for entity in self.entities()]
        kind = CHUNK_KINDS.get(type)
        if kind is None:
            return []
        return [
            ChunkAnnotation(parse, type, chunk)
            for chunk in parse.chunks
            if chunk.kind == kind or (kind == NP and chunk.kind == PP)
        ]


def _free_words(parse: Parse) -> list[int]:
    """Those outside noun phrases. Sundance's own rules for dates treat times and numbers as outside too."""
    inside: set[int] = set()
    for chunk in parse.chunks:
        tokens = range(chunk.noun_start, chunk.end)
        if chunk.kind <= PP and not chunk.is_time and not any(parse.tags[token] & NUMBER for token in tokens):
            inside.update(tokens)
    return [token for token in range(len(parse.words)) if token not in inside]
