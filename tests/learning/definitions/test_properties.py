import contextlib
import json

from hypothesis import given
from hypothesis import strategies as st

from wirecoder.dictionaries.compiled import Dictionaries
from wirecoder.dictionaries.faults import SourceFile
from wirecoder.dictionaries.readers.verbs import read_verbs
from wirecoder.errors import WirecoderError
from wirecoder.learning.definitions.display import as_json, as_template
from wirecoder.learning.definitions.files import read_entries
from wirecoder.learning.definitions.rule_files import rule_texts
from wirecoder.learning.definitions.structures import as_structure
from wirecoder.patterns.frames.files import read_frames

NOUNS = ["army", "town", "judge", "ship", "treaty", "union", "camp", "road", "bank", "village", "wug"]
nouns = st.lists(st.sampled_from(NOUNS), min_size=1, max_size=4, unique=True)
VOCABULARY = (
    "shell shells shelled shelling a the another or and , , of to at up that who is are has not you it "
    "they someone something person such_as army's heavy town guns doing do means ... é 7 x-ray u.s. as"
)
soup = st.lists(st.sampled_from(VOCABULARY.split()), max_size=5).map(" ".join)
FORMS = [
    "If {} shells {}, it {}",
    "If you {} shell {} ... {}",
    "A {} shell {} is a {}",
    "To shell {} means {}{}",
]
FORMS += ["Someone who {} shell {} is {}", "When {} is shelled {}, they {}", "{} {} {}"]


def listing(items):
    return "a " + " or ".join(filter(None, [", ".join(items[:-1]), items[-1]]))


@given(subjects=nouns, objects=nouns, places=nouns, verb=st.sampled_from(["shell", "seize", "frob", "arm"]))
def test_each_noun_of_a_list_comes_back_in_its_place(entry_of, subjects, objects, places, verb):
    text = f"If {listing(subjects)} {verb}s {listing(objects)} near {listing(places)}, it acts."
    found = as_json(entry_of(verb, text))
    for place, expected in (("subj", subjects), ("obj", objects), ("oblique", places)):
        assert [item["specific"] for item in found[place]] == expected
        assert all("+count" in item["features"] for item in found[place])


@given(form=st.sampled_from(FORMS), parts=st.tuples(soup, soup, soup))
def test_whatever_is_accepted_is_well_typed_and_yields_sound_rules(entry_of, words, bundle, form, parts):
    try:
        entry = entry_of("shell", form.format(*parts), "", "194")
    except WirecoderError:
        return
    assert json.loads(json.dumps(as_json(entry)))["lemma"] in as_template(entry)
    assert as_structure(entry).type in ("word", "lexphrase")
    texts = rule_texts([entry], words, Dictionaries(bundle), lambda entry, message: None)
    classes = {*words.hierarchy, *texts["hierarchy"].split()}
    faults = []
    read_verbs([SourceFile("v", "v", texts["verbs"])], classes, faults.append)
    if texts["frames"]:
        read_frames(SourceFile("f", "f", texts["frames"]), classes, faults.append)
    assert faults == []


@given(text=st.text(), headword=st.text(max_size=8), gram=st.text(max_size=8))
def test_any_text_is_read_or_refused(entry_of, words, text, headword, gram):
    with contextlib.suppress(WirecoderError):
        entry_of(headword, text, gram)
    faults = []
    entries = read_entries(SourceFile("d", "d", text), words, faults.append)
    assert entries or faults
