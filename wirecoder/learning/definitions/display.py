"""An entry as the intermediate template, and as JSON."""

from collections.abc import Iterator
from itertools import groupby

from wirecoder.learning.definitions.entries import Argument, Arguments, Entry, Genus
from wirecoder.learning.definitions.tokens import spell

_Row = tuple[str, str]


def as_template(entry: Entry) -> str:
    found = entry.complements
    blocks: list[tuple[str, str | list[_Row]]] = [
        ("def_no", str(entry.def_no)),
        ("sense_no", str(entry.sense_no)),
        ("def_type", str(entry.sides.def_type)),
        ("lemma", entry.lemma),
        ("entry", entry.entry),
        ("genus_info", list(_genus_rows(entry.genus))),
        ("inflection", " ".join(entry.inflection)),
        ("gram", entry.gram),
        *(("sec_gram", code) for code in entry.sec_gram),
        ("phrase_type", entry.phrase_type),
        ("voice", entry.voice),
        ("inference", entry.inference),
        ("form", entry.form),
        ("precolloc_info", entry.precolloc),
        ("postcolloc_info", list(_argument_rows("colloc", entry.postcolloc))),
        ("colloc_info", list(_argument_rows("colloc", entry.colloc))),
        ("subj_info", list(_argument_rows("subj", entry.subj))),
        ("obj_info", list(_argument_rows("obj", found.obj))),
        ("obj2_info", list(_argument_rows("obj", found.obj2))),
        ("obliq_info", list(_argument_rows("obliq", found.oblique))),
        ("adjunct_info", list(_argument_rows("adjunct", found.adjunct))),
        ("clause_info", [("clause", found.clause)] if found.clause else []),
        ("to-inf_info", [("to-inf", found.to_inf)] if found.to_inf else []),
    ]
    return "\n".join(line for name, value in blocks if value for line in _lines(name, value))


def _lines(name: str, value: str | list[_Row]) -> list[str]:
    if isinstance(value, str):
        return [f"{name:<15} : {value}"]
    return [f"{'' if i else name:<15} : {label:<19} : {text}" for i, (label, text) in enumerate(value)]


def _genus_rows(genus: Genus) -> Iterator[_Row]:
    kind = "prov_synonym" if genus.is_synonym else "prov_superordinate"
    for label, values in ((kind, genus.terms), ("purpose", genus.purpose), ("colloc", genus.colloc)):
        yield from ((f"{label}{number}", value) for number, value in enumerate(values, 1))


def _argument_rows(label: str, arguments: Arguments) -> Iterator[_Row]:
    for preposition, grouped in groupby(enumerate(arguments, 1), lambda pair: pair[1].prep):
        group = list(grouped)
        if preposition:
            yield f"{label}_prep", f"{_prep_type(group[0][1])}: {preposition}"
        for number, each in group:
            rows = (
                ("", each.noun and f"{'specific' if each.specific else 'typical'}: {each.noun}"),
                ("_features", ", ".join(each.features)),
                ("_premods", each.premod),
                ("_postmods", each.postmod),
                ("_clause", each.clause),
            )
            yield from ((f"{label}{suffix}{number}", text) for suffix, text in rows if text)


def _prep_type(argument: Argument) -> str:
    return "obligatory" if argument.obligatory else "preferred"


def as_json(entry: Entry) -> dict[str, object]:
    """Every key is always there, so that a reader need not ask what part of speech it has."""
    sides, genus, found = entry.sides, entry.genus, entry.complements
    return {
        "def_no": entry.def_no,
        "sense_no": entry.sense_no,
        "def_type": sides.def_type,
        "lemma": entry.lemma,
        "entry": entry.entry,
        "pos": sides.part_of_speech,
        "gram": entry.gram,
        "sec_gram": list(entry.sec_gram),
        "inflection": list(entry.inflection),
        "superordinate": [] if genus.is_synonym else list(genus.terms),
        "synonym": list(genus.terms) if genus.is_synonym else [],
        "purpose": list(genus.purpose),
        "genus_colloc": list(genus.colloc),
        "phrase_type": entry.phrase_type or None,
        "voice": entry.voice or None,
        "inference": entry.inference or None,
        "subj": _items(entry.subj),
        "obj": _items(found.obj),
        "obj2": _items(found.obj2),
        "oblique": _items(found.oblique),
        "adjunct": _items(found.adjunct),
        "clause": found.clause or None,
        "to_inf": found.to_inf or None,
        "form": entry.form or None,
        "precolloc": entry.precolloc or None,
        "postcolloc": _items(entry.postcolloc),
        "colloc": _items(entry.colloc),
        "cameo": entry.definition.cameo or None,
        "parts": {
            "hinge": sides.hinge,
            "projection": sides.projection,
            "cotext1": spell(sides.cotext1),
            "head": spell(sides.head),
            "cotext2": spell(sides.cotext2),
            "rhs": spell(sides.rhs),
        },
    }


def _items(arguments: Arguments) -> list[dict[str, object]]:
    items: list[dict[str, object]] = []
    for each in arguments:
        texts = {
            "specific": each.specific,
            "typical": each.typical,
            "prep": each.prep,
            "prep_type": each.prep and _prep_type(each),
            "premod": each.premod,
            "postmod": each.postmod,
            "clause": each.clause,
        }
        items.append({**{key: text for key, text in texts.items() if text}, "features": list(each.features)})
    return items
