"""A lexicon entry, and its form in the trie."""

from __future__ import annotations


class Entry:
    def __init__(self) -> None:
        self.tags = 0
        self.likely = 0
        self.traits = 0
        self.noun_root = ""  # empty where the word is its own root
        self.verb_root = ""
        self.classes: list[str] = []

    def encode(self) -> bytes:
        fields = [str(self.tags), str(self.likely), str(self.traits), self.noun_root, self.verb_root]
        return "\t".join(fields + self.classes).encode()


def decode_entry(data: bytes) -> Entry:
    fields = data.decode().split("\t")
    entry = Entry()
    entry.tags = int(fields[0])
    entry.likely = int(fields[1])
    entry.traits = int(fields[2])
    entry.noun_root = fields[3]
    entry.verb_root = fields[4]
    entry.classes = fields[5:]
    return entry
