import shutil
import subprocess
import sys

import pytest

from wirecoder.coding import build
from wirecoder.coding.build import build_bundle, find_faults
from wirecoder.dictionaries.sources import Selection
from wirecoder.errors import WirecoderError

VERBS = "--- SPURN [120] ---\nSPURN\n- * @WEAPON [1212]\n"


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "a").mkdir()
    (tmp_path / "a/verbs.txt").write_text(VERBS)
    return tmp_path / "a"


def test_the_default_files_have_no_warnings():
    assert [str(fault) for fault in find_faults(Selection()) if fault.severity != "note"] == []


def test_a_bundle_depends_on_content_and_not_on_place_or_encoding(folder):
    first = build_bundle(Selection(str(folder)), warn=pytest.fail)
    copy = shutil.copytree(folder, folder.with_name("b"))
    (copy / "verbs.txt").write_text(VERBS, encoding="utf-16", newline="\r\n")
    assert build_bundle(Selection(str(copy))).to_bytes() == first.to_bytes()
    (copy / "verbs.txt").write_text(VERBS + "SNUB\n")
    assert build_bundle(Selection(str(copy))).version != first.version


def test_a_dictionary_edit_does_not_compile_the_lexicon_again(folder, monkeypatch):
    first = build_bundle(Selection(str(folder)))
    monkeypatch.setattr(build, "_compile_lexicon", lambda *_: pytest.fail("compiled again"))
    (folder / "actors.txt").write_text("PERU [PER]")
    second = build_bundle(Selection(str(folder)))
    assert second.part("lexicon") == first.part("lexicon")
    assert second.part("actors") != first.part("actors")


def test_a_cached_load_gives_the_first_few_warnings_too(folder, monkeypatch):
    (folder / "agents.txt").write_text("".join(f"RANGER_{number}\n" for number in range(7)))
    compiled, from_cache = [], []
    build_bundle(Selection(str(folder)), compiled.append)
    monkeypatch.setattr(build, "_compile_rules", lambda *_: pytest.fail("compiled again"))
    build_bundle(Selection(str(folder)), from_cache.append)
    assert from_cache == compiled
    assert len(compiled) == 6
    assert compiled[0].startswith(f"{folder}/agents.txt:1: warning:")
    assert compiled[-1].startswith("7 warnings in all; `wirecoder check`")


def test_a_broken_grammar_stops_the_load(folder):
    (folder / "mine.cpsl").write_text("Phase: (((")
    with pytest.raises(WirecoderError, match=r"mine\.cpsl:1.* error"):
        build_bundle(Selection(str(folder)))


def test_a_cached_load_imports_nothing_heavy():
    build_bundle()
    script = (
        "import sys; from wirecoder.coding.build import build_bundle; build_bundle(); "
        "print({'apache_beam', 'pyarrow', 'wirecoder.dictionaries.readers'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "set()\n"
