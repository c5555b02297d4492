import pytest

from wirecoder.learning.definitions.structures import as_structure, write_structure
from wirecoder.learning.definitions.type_system import TYPES, Choice, ListOf, Structure, build, type_faults


def follow(structure, path):
    for name in path.split():
        structure = structure.attributes[name]
    return structure


def test_arguments_are_in_the_subcat_list_with_their_restrictions(entry_of):
    text = "If a prince or princess flees from something such as a war, he or she runs away"
    sign = as_structure(entry_of("flee", text, "VB with 'from'"))
    subject, phrase = follow(sign, "synsem local category subcat")
    assert [write_structure(follow(each, "semrestr")) for each in subject.options] == [
        "specific[SPECIFIC prince, SEMFEAT human[SEX masc, COLL individual]]",
        "specific[SPECIFIC princess, SEMFEAT human[SEX fem, COLL individual]]",
    ]
    assert follow(phrase, "oblig") == "yes"
    assert follow(phrase, "local category head pform") == "from"
    assert write_structure(follow(phrase, "semrestr")) == "typical[TYPICAL war, SEMFEAT inanimate]"


@pytest.mark.parametrize(
    ("fields", "kind", "shown"),
    [
        (("aid", "Aid is help", "UNCOUNT N or COUNT N"), "word", "PROPER no, PART no, COUNT {co | un}"),
        (("arms", "Arms are weapons"), "word", "INDEX index[USUNUMB plur]"),
        (("baton", "A baton is a stick used to hit people"), "word", 'PURPOSE <"hit people">'),
        (("restive", "A restive group is unruly"), "word", "SEMFEAT human[COLL collective]"),
        (("war", "If you wage war, you fight"), "lexphrase", 'BACKGROUND "possible likely"'),
        (("vow", "If you vow to do something, you promise"), "word", "HEAD verb[MAJ v, VFORM inf]"),
        (("oust", "If someone is ousted, they lose power"), "word", "VOICE passive"),
    ],
)
def test_written_structure(entry_of, fields, kind, shown):
    sign = as_structure(entry_of(*fields))
    assert sign.type == kind
    assert shown in write_structure(sign)


@pytest.mark.parametrize(
    ("value", "wanted", "fault"),
    [
        (build("inanimate", sex="fem"), "semfeat", "SEX is no attribute of type inanimate"),
        (build("human", sex="other"), "semfeat", "SEX must be masc or fem"),
        (build("noun", maj="v"), "head", "MAJ must be n"),
        (build("noun", count=Choice(("co", "nplur"))), "head", "COUNT must be co or ma or un"),
        (build("cat", subcat=[build("syn_sem")]), "cat", "SUBCAT|1 must be of type sub_syn_sem"),
        (build("cotx", examples="one"), "cotx", "EXAMPLES must be a list"),
        (Structure("robot", {}), "semfeat", "the structure must be of type semfeat"),
    ],
)
def test_an_ill_typed_structure_is_found_out(value, wanted, fault):
    assert list(type_faults(value, wanted)) == [fault]


def test_every_type_that_is_named_is_defined():
    ranges = [each for kind in TYPES.values() for each in (kind.parent, *kind.attributes.values())]
    named = {each.item if isinstance(each, ListOf) else each for each in ranges}
    assert {name for name in named if isinstance(name, str)} - {""} <= TYPES.keys()
