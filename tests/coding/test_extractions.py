import json
import os
import subprocess
import sys

import pytest

from wirecoder import Annotator
from wirecoder.coding.build import build_bundle
from wirecoder.coding.story import StoryCoder
from wirecoder.dictionaries.sources import Selection
from wirecoder.errors import WirecoderError
from wirecoder.schemas.records import Story

GRAMMAR = 'Phase: p\nRule: count (({Word.value > 0})?:n "tugs"):x --> :n.Tugs.count = :n.Word.value\n'
FRAMES = """CF:
Name: sinking
Anchor: VP1(SANK)
Type: Loss
Act_Fcns: active_verb_broad_p(VP1)
Slot: subj <- Ship
"""
SHOUTING = 'Rule: r ("tugs"):x --> :x.X.loud = shout[:x.Word.text]'


def write(folder, name, text):
    (folder / name).write_text(text)
    return str(folder / name)


@pytest.fixture(scope="module")
def coder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("rules")
    grammars, frames = (write(folder, "tugs.cpsl", GRAMMAR),), (write(folder, "loss.txt", FRAMES),)
    return StoryCoder(build_bundle(Selection(grammars=grammars, frames=frames)))


def test_grammars_and_frames_fill_rows_whether_or_not_there_is_an_event(coder):
    rows = coder.code(Story("s", "It rained. Two tugs sank.")).extractions
    assert [(row.sentence_index, row.rule, row.type, row.slot, row.text) for row in rows] == [
        (1, "count", "Tugs", None, "Two"),
        (1, "sinking", "Loss", "Ship", "Two tugs"),
    ]
    assert all(row.sentence[row.start : row.end] == row.text for row in rows)
    assert json.loads(rows[0].attributes) == {"count": 2}


def test_ids_are_stable_and_distinct(coder):
    stories = [Story("s", "Two tugs sank. Two tugs sank."), Story("s", "Two tugs sank.")]
    ids = [row.extraction_id for story in stories for row in coder.code(story).extractions]
    assert len(set(ids)) == 6
    assert ids[4:] == [row.extraction_id for row in coder.code(stories[1]).extractions]


def test_a_failing_rule_costs_only_its_sentence_s_extractions(coder):
    text = "The tugs sank after Iran attacked Iraq. Two tugs sank."
    coded = coder.code(Story("s", text, origin="feed:7"))
    assert {row.sentence_index for row in coded.extractions} == {1}
    assert (coded.outcome, coded.events[0].sentence_index) == ("coded", 0)
    [rejected] = coded.rejected
    assert (rejected.reason, rejected.origin, rejected.sentence_index) == ("rule_failed", "feed:7", 0)
    assert "rule count (tugs.cpsl:2) assigns to :n" in rejected.detail


def test_functions_are_registered_from_python(tmp_path):
    annotator = Annotator(write(tmp_path, "g.cpsl", SHOUTING), functions={"shout": str.upper})
    [found] = annotator.annotate("It rained.\r\n\r\nThe tugs left.")
    assert (found.start, found.end, found.attributes) == (18, 22, {"loud": "TUGS"})


def test_the_annotator_raises_for_faulty_and_failing_rules(tmp_path):
    with pytest.raises(WirecoderError, match="no function is named shout"):
        Annotator(write(tmp_path, "g.cpsl", SHOUTING))
    with pytest.raises(WirecoderError, match="matched nothing"):
        Annotator(write(tmp_path, "g.cpsl", GRAMMAR)).annotate("The tugs left.")


def test_installing_an_entry_point_makes_a_refused_grammar_run(tmp_path):
    grammar = write(tmp_path, "g.cpsl", SHOUTING)
    command = [sys.executable, "-m", "wirecoder", "annotate", "--json", "--grammar", grammar, "Two tugs"]
    options = {"env": {**os.environ, "PYTHONPATH": str(tmp_path)}, "capture_output": True, "text": True}
    assert "no function is named shout" in subprocess.run(command, **options).stderr
    write(tmp_path, "loud.py", "def shout(text):\n    return text.upper()\n")
    package = tmp_path / "loud-1.dist-info"
    package.mkdir()
    write(package, "METADATA", "Metadata-Version: 2.1\nName: loud\nVersion: 1\n")
    write(package, "entry_points.txt", "[wirecoder.cpsl_functions]\nshout = loud:shout\n")
    assert json.loads(subprocess.run(command, **options).stdout)["attributes"] == {"loud": "TUGS"}
