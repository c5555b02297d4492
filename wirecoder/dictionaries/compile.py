"""Reads the five event dictionaries and packs them as the parts that `compiled.Dictionaries` opens."""

import json
from collections.abc import Collection, Iterable, Mapping

from wirecoder.dictionaries.entries import Block
from wirecoder.dictionaries.faults import Report
from wirecoder.dictionaries.readers.actors import read_actors
from wirecoder.dictionaries.readers.agents import read_agents
from wirecoder.dictionaries.readers.discards import read_discards
from wirecoder.dictionaries.readers.issues import read_issues
from wirecoder.dictionaries.readers.verbs import read_verbs
from wirecoder.dictionaries.sources import Sources
from wirecoder.dictionaries.tables import pack_table


def compile_dictionaries(sources: Sources, classes: Collection[str], report: Report) -> dict[str, bytes]:
    verbs = read_verbs(sources["verbs"], classes, report)
    return {
        "senses": pack_table(verbs.senses),
        "blocks": pack_table({str(number): block for number, block in enumerate(verbs.blocks)}),
        "synsets": pack_table({label: tuple(sorted(phrases)) for label, phrases in verbs.synsets.items()}),
        "pattern_words": pack_table(dict.fromkeys(_pattern_words(verbs.blocks, verbs.synsets), True)),
        "transformations": json.dumps(verbs.transformations).encode(),
        "actors": pack_table(read_actors(sources["actors"], report)),
        "agents": pack_table(read_agents(sources["agents"], report)),
        "discards": pack_table(read_discards(sources["discards"], report)),
        "issues": pack_table(read_issues(sources["issues"], report)),
    }


def _pattern_words(blocks: Iterable[Block], synsets: Mapping[str, Iterable[str]]) -> set[str]:
    """The last word of everything that a pattern can ask for."""
    patterns = [pattern for block in blocks for pattern in block.patterns]
    phrases = [word for pattern in patterns for part in pattern.before + pattern.after for word in part.words]
    phrases += [phrase for members in synsets.values() for phrase in members]
    return {phrase.rpartition(" ")[2] for phrase in phrases}
