"""Phrases in a marisa trie, each with a value that is decoded when first asked for."""

import json
import struct
from collections.abc import Callable, Mapping
from typing import Any, Final, Generic, TypeVar

import marisa_trie

from wirecoder.dictionaries.packing import pack, unpack

T = TypeVar("T")

_SPAN: Final = struct.Struct("<II")  # where a key's row of JSON starts and ends


def pack_table(values: Mapping[str, object]) -> bytes:
    """Values are tuples, strings and numbers. Equal ones are stored once."""
    phrases = sorted(values)
    trie = marisa_trie.Trie(phrases)
    encode = json.JSONEncoder(separators=(",", ":")).encode
    rows = bytearray()
    spans = [b""] * len(phrases)
    span_of_value: dict[object, bytes] = {}
    for phrase in phrases:
        value = values[phrase]
        span = span_of_value.get(value)
        if span is None:
            start = len(rows)
            rows += encode(value).encode()
            span = span_of_value[value] = _SPAN.pack(start, len(rows))
        spans[trie[phrase]] = span
    return pack({"trie": trie.tobytes(), "spans": b"".join(spans), "rows": bytes(rows)})


class PhraseTable(Generic[T]):
    """A phrase is `phrase_key(...) + " "`, so that it matches whole words. Stems lack the space."""

    prefixes: Callable[[str], list[str]]  # the stored phrases that begin a text, shortest first
    continuations: Callable[[str], list[str]]  # the stored phrases that begin with a prefix

    def __init__(self, data: bytes, decode: Callable[[Any], T]) -> None:
        parts = unpack(data)
        self._trie = marisa_trie.Trie().frombytes(parts["trie"])
        self._spans = parts["spans"]
        self._rows = parts["rows"]
        self._decode = decode
        self._decoded: dict[str, T] = {}
        # The trie's own methods, since a wrapper would double the cost of the commonest call.
        self.prefixes = self._trie.prefixes
        self.continuations = self._trie.keys

    def get(self, phrase: str) -> T | None:
        value = self._decoded.get(phrase)
        if value is None:
            number = self._trie.get(phrase)
            if number is None:
                return None
            start, end = _SPAN.unpack_from(self._spans, number * _SPAN.size)
            value = self._decoded[phrase] = self._decode(json.loads(self._rows[start:end]))
        return value

    def __len__(self) -> int:
        return len(self._trie)
