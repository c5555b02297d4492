import json

from wirecoder.cli._main import main

FRAME = """CF:
Name: sinking
Anchor: VP1(SANK)
Type: Loss
Act_Fcns: active_verb_broad_p(VP1)
Slot: subj <- Ship
"""


def test_each_filled_slot_is_a_line(capsys, tmp_path):
    path = tmp_path / "loss.txt"
    path.write_bytes(FRAME.replace("\n", "\r\n").encode("utf-16"))
    assert main(["extract", "--frames", str(path), "A tug and a barge sank.", "--json"]) == 0
    rows = [json.loads(line) for line in capsys.readouterr().out.splitlines()]
    assert [(row["frame"], row["type"], row["slot"], row["text"]) for row in rows] == [
        ("sinking", "Loss", "Ship", "A tug"),
        ("sinking", "Loss", "Ship", "a barge"),
    ]
    assert main(["extract", "--frames", str(path), "A tug sank."]) == 0
    assert capsys.readouterr().out == 'sinking [Loss] (sank): Ship = "A tug"\n'
