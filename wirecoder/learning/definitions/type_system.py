"""The types of the feature structures, and the check of a structure against them.

The types from `loc` to `animate` are the report's. It names the others without defining them, and they
are defined here after HPSG.
"""

from collections.abc import Iterator, Mapping
from types import MappingProxyType
from typing import Final, NamedTuple, TypeAlias

Value: TypeAlias = "str | Structure | Choice | list[Value]"


class Structure(NamedTuple):
    type: str
    attributes: Mapping[str, Value]  # one that is left out is unspecified


class Choice(NamedTuple):
    options: tuple[Value, ...]


class Atom(NamedTuple):
    values: tuple[str, ...] = ()  # any text, if empty


class ListOf(NamedTuple):
    item: "Atom | str"


Range: TypeAlias = Atom | ListOf | str


class Type(NamedTuple):
    parent: str = ""
    attributes: Mapping[str, Range] = MappingProxyType({})  # a subtype may narrow those that it inherits
    defaults: Mapping[str, str] = MappingProxyType({})


def _atom(values: str = "") -> Atom:
    return Atom(tuple(values.split()))


def _part_of_speech(major: str, **attributes: Range) -> Type:
    return Type("substantive", {"maj": _atom(major), **attributes}, {"maj": major})


_YES_NO: Final = _atom("yes no")
_NUMBER: Final = _atom("sing plur")

TYPES: Final[Mapping[str, Type]] = MappingProxyType(
    {
        "loc": Type("", {"category": "cat", "content": "cont", "context": "cotx"}),
        "cont": Type("", {"index": "index", "restr": "restr"}),
        "cotx": Type("", {"background": _atom(), "examples": ListOf(_atom())}),
        "index": Type(
            "", {"number": _NUMBER, "person": _atom("1 2 3"), "gender": _atom("fem masc"), "usunumb": _NUMBER}
        ),
        "substantive": Type("head", {"predicative": _YES_NO}),
        "noun": _part_of_speech(
            "n",
            case=_atom("s o"),
            proper=_YES_NO,
            count=_atom("co ma un"),
            part=_YES_NO,
            nform=_atom("norm it there"),
        )._replace(defaults={"maj": "n", "proper": "no", "part": "no"}),
        "sub_syn_sem": Type("syn_sem", {"oblig": _YES_NO, "semrestr": "semrestr"}),
        "semrestr": Type("", {"semfeat": "semfeat"}),
        "typical": Type("semrestr", {"typical": _atom()}),
        "specific": Type("semrestr", {"specific": _atom()}),
        "semfeat": Type("", {"coll": "coll"}),
        "inanimate": Type("semfeat"),
        "human": Type("animate"),
        "animal": Type("animate"),
        "plant": Type("animate"),
        "animate": Type("semfeat", {"sex": _atom("masc fem")}),
        "sign": Type("", {"phon": ListOf(_atom()), "synsem": "syn_sem"}),
        "lexical": Type("sign", {"lemma": _atom(), "senseid": _atom(), "inflection": ListOf(_atom())}),
        "word": Type("lexical"),
        "lexphrase": Type("lexical"),
        "syn_sem": Type("", {"local": "loc"}),
        "cat": Type("", {"head": "head", "subcat": ListOf("sub_syn_sem")}),
        "head": Type("", {"maj": _atom("n v a p")}),
        "verb": _part_of_speech("v", vform=_atom("fin inf ger"), voice=_atom("active passive progressive")),
        "adj": _part_of_speech("a", mod="sub_syn_sem"),
        "prep": _part_of_speech("p", pform=_atom()),
        "restr": Type(
            "", {"superordinate": ListOf(_atom()), "synonym": ListOf(_atom()), "purpose": ListOf(_atom())}
        ),
        "coll": Type(),
        "collective": Type("coll"),
        "individual": Type("coll"),
    }
)


def lineage(name: str) -> list[str]:
    """The type and its supertypes, the most general first."""
    return [*lineage(TYPES[name].parent), name] if name else []


def build(name: str, **attributes: "Value | None") -> Structure:
    """A structure with its type's defaults, and without the attributes that are empty."""
    defaults = {key: value for each in lineage(name) for key, value in TYPES[each].defaults.items()}
    return Structure(name, {**defaults, **{key: value for key, value in attributes.items() if value}})


def type_faults(value: Value, wanted: Range, path: str = "") -> Iterator[str]:
    """Each way in which the value is not of the wanted type, with the path of attributes to it."""
    place = path or "the structure"
    if isinstance(value, Choice):
        for option in value.options:
            yield from type_faults(option, wanted, path)
    elif isinstance(wanted, Atom):
        if not isinstance(value, str) or (wanted.values and value not in wanted.values):
            yield f"{place} must be {' or '.join(wanted.values) or 'an atom'}"
    elif isinstance(wanted, ListOf):
        if not isinstance(value, list):
            yield f"{place} must be a list"
            return
        for number, item in enumerate(value, 1):
            yield from type_faults(item, wanted.item, f"{path}|{number}")
    elif not isinstance(value, Structure) or value.type not in TYPES or wanted not in lineage(value.type):
        yield f"{place} must be of type {wanted}"
    else:
        yield from _attribute_faults(value, path)


def _attribute_faults(structure: Structure, path: str) -> Iterator[str]:
    allowed = {key: kind for name in lineage(structure.type) for key, kind in TYPES[name].attributes.items()}
    for key, value in structure.attributes.items():
        inner = f"{path}|{key.upper()}".removeprefix("|")
        if key in allowed:
            yield from type_faults(value, allowed[key], inner)
        else:
            yield f"{inner} is no attribute of type {structure.type}"
