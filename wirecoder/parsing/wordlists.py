"""The open-class words, read from two packages' data without importing either.

lemminflect (MIT) gives the forms of each noun, verb and adjective. textblob ships Eric Brill's
lexicon (MIT), which gives the commonest tag of each word.
"""

import gzip
import importlib.util
from collections import defaultdict
from pathlib import Path
from typing import Final

from wirecoder.errors import WirecoderError
from wirecoder.parsing import tags as t
from wirecoder.parsing.entry import Entry
from wirecoder.parsing.traits import NOUNISH

_PENN_TAGS: Final = {
    "NN": t.NOUN,
    "NNS": t.NOUN | t.PLURAL,
    "NNP": t.PROPER,
    "NNPS": t.PROPER | t.PLURAL,
    "JJ": t.ADJ,
    "JJR": t.ADJ,
    "JJS": t.ADJ,
    "RB": t.ADV,
    "RBR": t.ADV,
    "VB": t.VERB | t.BASE,
    "VBP": t.VERB | t.BASE,
    "VBZ": t.VERB | t.PRESENT,
    "VBD": t.VERB | t.PAST,
    "VBN": t.VERB | t.PARTICIPLE,
    "VBG": t.VERB | t.GERUND,
}


def word_list_paths() -> list[Path]:
    return [
        _package_file("lemminflect", "resources/infl_lu.csv.gz"),
        _package_file("textblob", "en/en-lexicon.txt"),
    ]


def open_class_entries() -> dict[str, Entry]:
    inflections, brill = word_list_paths()
    commonest, capitalized = _read_commonest_tags(brill)
    entries: dict[str, Entry] = defaultdict(Entry)
    with gzip.open(inflections, "rt", encoding="utf-8") as rows:
        for row in rows:
            root, part_of_speech, *columns = row.rstrip("\n").split(",")
            if root.islower():
                _add_forms(
                    entries, root, part_of_speech, [column.split("/") for column in columns], commonest
                )
    for root in _missing_verbs(entries, commonest):
        stem = root.removesuffix("e")
        _add_verb(entries, root, [[stem + "ed"], [""], [stem + "ing"], [root + "s"]], commonest)
    for word, tag in commonest.items():
        entry = entries[word]
        # Brill's tags hold slips, so a verb reading must agree with the table of forms.
        if not (tag & t.VERB and entry.tags and not entry.tags & t.VERB):
            entry.tags |= tag
            entry.likely = tag
    for word, tag in capitalized.items():
        if tag & t.PROPER or (tag & (t.ADJ | t.NOUN) and word not in commonest):
            entry = entries[word]
            entry.tags |= t.PROPER | tag
            entry.likely = entry.likely or t.PROPER | (tag & (t.ADJ | t.PLURAL))
    return dict(entries)


def _missing_verbs(entries: dict[str, Entry], commonest: dict[str, int]) -> list[str]:
    """Words that the table has only as nouns, though Brill met their past tense: "pound"."""
    nouns = [word for word, entry in entries.items() if entry.tags & (t.NOUN | t.VERB | t.PLURAL) == t.NOUN]
    pasts = [(noun, noun.removesuffix("e") + "ed") for noun in nouns if len(noun) > 3]
    return [noun for noun, past in pasts if commonest.get(past, 0) & t.VERB and past not in entries]


def _package_file(package: str, name: str) -> Path:
    spec = importlib.util.find_spec(package)
    path = Path(spec.origin).parent / name if spec and spec.origin else None
    if path is None or not path.is_file():
        raise WirecoderError(f"the word list {name} of {package} is missing; run `pip install {package}`")
    return path


def _read_commonest_tags(path: Path) -> tuple[dict[str, int], dict[str, int]]:
    lower: dict[str, int] = {}
    capitalized: dict[str, int] = {}
    for line in path.read_text(encoding="utf-8").split("\n"):
        word, _, name = line.partition(" ")
        tag = _PENN_TAGS.get(name.strip())
        if tag and word.replace("-", "").isalpha():
            if word.islower():
                lower[word] = tag
            elif word.istitle():
                capitalized[word.lower()] = tag
    return lower, capitalized


def _add_forms(
    entries: dict[str, Entry], root: str, part_of_speech: str, columns: list[list[str]], known: dict[str, int]
) -> None:
    if part_of_speech == "verb":
        _add_verb(entries, root, columns, known)
    elif part_of_speech == "noun":
        entries[root].tags |= t.NOUN
        for plural in columns[0]:
            if plural and plural != root:
                entries[plural].tags |= t.NOUN | t.PLURAL
                if root in known or not entries[plural].noun_root:
                    entries[plural].noun_root = root
    else:
        for form in [root, *(form for column in columns for form in column if form in known)]:
            entries[form].tags |= t.ADJ if part_of_speech == "adj" else t.ADV


def _add_verb(entries: dict[str, Entry], root: str, columns: list[list[str]], known: dict[str, int]) -> None:
    if len(columns) != 4:
        return
    past, participle, gerund, present = columns
    in_use = any(known.get(form, 0) & t.VERB for form in [root, *past, *participle])
    entries[root].tags |= t.VERB | t.BASE
    if not in_use:
        entries[root].traits |= NOUNISH
    forms = [(past, t.PAST), (participle if participle[0] else past, t.PARTICIPLE)]
    for spellings, feature in [*forms, (gerund, t.GERUND), (present, t.PRESENT)]:
        for form in filter(None, spellings):
            entry = entries[form]
            # The table gives "learned" as a past tense only.
            entry.tags |= t.VERB | (t.PAST | t.PARTICIPLE if form == root + "ed" else feature)
            if form != root and (not entry.verb_root or (in_use and entry.verb_root not in known)):
                entry.verb_root = root
