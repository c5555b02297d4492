"""An entry as a typed feature structure."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import Final

from wirecoder.errors import WirecoderError
from wirecoder.learning.definitions.entries import Argument, Arguments, Entry
from wirecoder.learning.definitions.lists import CLAUSE_OPENERS
from wirecoder.learning.definitions.type_system import Choice, Structure, Value, build, type_faults

_WIDTH: Final = 100
# The first feature that an argument has gives its type.
_SEMANTIC_TYPES: Final = (
    ("+hum", "human"),
    ("+animal", "animal"),
    ("+plant", "plant"),
    ("+anim", "animate"),
    ("-anim", "inanimate"),
    ("+loc", "inanimate"),
)
_COUNTS: Final = (("COUNT", "co"), ("COLL", "co"), ("UNCOUNT", "un"), ("MASS", "ma"))


def as_structure(entry: Entry) -> Structure:
    """The entry's sign, checked against the type system."""
    genus = entry.genus
    terms: list[Value] = list(genus.terms)
    restriction = build(
        "restr", **{"synonym" if genus.is_synonym else "superordinate": terms}, purpose=list(genus.purpose)
    )
    is_plural = entry.form == "plural" and not entry.predicate
    local = build(
        "loc",
        category=build("cat", head=_head(entry), subcat=list(_subcat(entry))),
        content=build("cont", index=build("index", usunumb="plur") if is_plural else None, restr=restriction),
        context=build("cotx", background=entry.inference) if entry.inference else None,
    )
    sign = build(
        "lexphrase" if " " in entry.entry else "word",
        phon=list(entry.entry.split()),
        lemma=entry.lemma,
        senseid=str(entry.sense_no),
        inflection=list(entry.inflection),
        synsem=build("syn_sem", local=local),
    )
    if faults := list(type_faults(sign, "sign")):
        raise WirecoderError(
            f"the entry for {entry.lemma!r} is ill-typed: {'; '.join(faults)}; reword the definition"
        )
    return sign


def _head(entry: Entry) -> Structure:
    if entry.predicate:
        return build("verb", voice=entry.voice)
    if entry.sides.part_of_speech == "adjective":
        predicative = "yes" if entry.sides.verb else "no" if entry.colloc else ""
        return build("adj", predicative=predicative, mod=_place(entry.colloc, "", "yes"))
    labels = [label for code in (entry.gram, *entry.sec_gram) for label in code.split()]
    counts = dict.fromkeys(count for label, count in _COUNTS if label in labels)
    return build("noun", count=_one_of(list(counts)), nform="norm")


def _subcat(entry: Entry) -> Iterator[Value]:
    """From the least oblique argument to the most."""
    found = entry.complements
    if entry.predicate:
        # A passive or an infinitive leaves the subject unsaid, but the verb still has one.
        yield _place(entry.subj, "s", "yes") or _argument(Argument(), "s", "no")
    may_lack_object = "VB" in (entry.gram, *entry.sec_gram)
    places = [_place(found.obj, "o", "no" if may_lack_object else "yes"), _place(found.obj2, "o", "yes")]
    for _, group in groupby((*found.oblique, *entry.postcolloc, *found.adjunct), lambda each: each.prep):
        arguments = tuple(group)
        required = arguments[0].obligatory or (arguments[0] in found.adjunct and "ADJUNCT" in entry.gram)
        places.append(_place(arguments, "o", "yes" if required else "no"))
    for clause in filter(None, (found.clause, found.to_inf)):
        places.append(_argument(Argument(clause=clause), "", "yes"))
    yield from filter(None, places)


def _place(arguments: Arguments, case: str, obligatory: str) -> "Value | None":
    return _one_of([_argument(argument, case, obligatory) for argument in arguments])


def _one_of(options: Sequence[Value]) -> "Value | None":
    distinct = [option for number, option in enumerate(options) if option not in options[:number]]
    return Choice(tuple(distinct)) if len(distinct) > 1 else next(iter(distinct), None)


def _argument(argument: Argument, case: str, obligatory: str) -> Structure:
    features = argument.features
    if argument.prep:
        head = build("prep", pform=argument.prep)
    elif argument.clause:
        first = argument.clause.split()[0]
        head = build(
            "verb", vform="fin" if first in CLAUSE_OPENERS else "inf" if first in ("to", "not") else "ger"
        )
    else:
        count = "co" if "+count" in features else "un" if "-count" in features else ""
        head = build("noun", case=case, count=count)
    content = build("cont", index=build("index", number="plur")) if "+pl" in features else None
    local = build("loc", category=build("cat", head=head), content=content)
    return build("sub_syn_sem", local=local, oblig=obligatory, semrestr=_restriction(argument))


def _restriction(argument: Argument) -> Structure | None:
    features = argument.features
    kind = next((name for feature, name in _SEMANTIC_TYPES if feature in features), "")
    sex = "masc" if "+masc" in features else "fem" if "+fem" in features else ""
    coll = "collective" if "+coll" in features else "individual" if sex else ""
    semfeat = build(kind, sex=sex, coll=coll and build(coll)) if kind else None
    if not argument.noun:
        return semfeat and build("semrestr", semfeat=semfeat)
    name = "specific" if argument.specific else "typical"
    return build(name, **{name: argument.noun}, semfeat=semfeat)


def write_structure(value: Value, indent: int = 0) -> str:
    """`type[ATTRIBUTE value, ...]`, lists in `< >`, and alternatives in `{ | }`."""
    if isinstance(value, str):
        return value if re.fullmatch(r"[\w-]+", value) else f'"{value}"'
    if isinstance(value, Structure):
        items = [
            f"{key.upper()} {write_structure(each, indent + 2)}" for key, each in value.attributes.items()
        ]
        return value.type + (_bracketed("[", items, ",", "]", indent) if items else "")
    if isinstance(value, Choice):
        return _bracketed(
            "{", [write_structure(each, indent + 2) for each in value.options], " |", "}", indent
        )
    return _bracketed("<", [write_structure(each, indent + 2) for each in value], ",", ">", indent)


def _bracketed(opening: str, items: list[str], separator: str, closing: str, indent: int) -> str:
    flat = f"{separator} ".join(items)
    if "\n" not in flat and indent + len(flat) < _WIDTH:
        return opening + flat + closing
    margin = "\n" + " " * (indent + 2)
    return opening + margin + (separator + margin).join(items) + closing
