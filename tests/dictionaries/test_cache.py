import os
from concurrent.futures import ThreadPoolExecutor

import pytest

from wirecoder.dictionaries import fingerprints
from wirecoder.dictionaries.cache import MAX_ENTRIES, cached
from wirecoder.dictionaries.fingerprints import code_fingerprint, fingerprint

OLD, NEW = {"part": b"old"}, {"part": b"new"}


@pytest.fixture
def folder(tmp_path, monkeypatch):
    monkeypatch.setenv("WIRECODER_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def test_an_entry_is_compiled_once(folder):
    assert [cached("key", OLD.copy), cached("key", NEW.copy), cached("other", NEW.copy)] == [OLD, OLD, NEW]


@pytest.mark.parametrize("damage", [lambda data: b"", lambda data: data[:-1], lambda data: data[:-1] + b"?"])
def test_a_damaged_entry_is_replaced(folder, damage):
    cached("key", OLD.copy)
    (path,) = folder.iterdir()
    path.write_bytes(damage(path.read_bytes()))
    assert [cached("key", NEW.copy), cached("key", OLD.copy)] == [NEW, NEW]


def test_a_cache_that_cannot_be_written_is_done_without(folder):
    folder.write_text("a file, where the folder should be")
    assert [cached("key", OLD.copy), cached("key", NEW.copy)] == [OLD, NEW]


def test_the_least_recently_used_entries_go_and_other_files_stay(folder):
    for number in range(MAX_ENTRIES):
        cached(str(number), OLD.copy)
        os.utime(next(folder.glob(f"{number}.*")), (number, number))
    (folder / "mine.txt").touch()
    os.utime(folder / "mine.txt", (0, 0))
    cached("0", NEW.copy)
    cached("another", OLD.copy)
    assert len(list(folder.iterdir())) == MAX_ENTRIES + 1
    assert (folder / "mine.txt").exists()
    assert [cached("0", NEW.copy), cached("1", NEW.copy)] == [OLD, NEW]


def test_writers_at_the_same_time_all_get_whole_entries(folder):
    def load(number):
        parts = {"part": bytes([number % 40]) * 50_000}
        return cached(str(number % 40), parts.copy) == parts

    with ThreadPoolExecutor(8) as pool:
        assert all(pool.map(load, range(200)))
    assert not list(folder.glob("draft*"))


def test_a_fingerprint_tells_where_items_end():
    assert fingerprint(["ab", "c"]) != fingerprint(["a", "bc"])


def test_the_code_fingerprint_follows_imports(tmp_path, monkeypatch):
    monkeypatch.setattr(fingerprints, "_ROOT", tmp_path)
    package = tmp_path / "wirecoder/layer"
    package.mkdir(parents=True)
    (package / "a.py").write_text("def f():\n    from wirecoder.layer.b import (\n        x,\n    )\n")
    (package / "b.py").write_text("from wirecoder.layer import a, c as short\n")
    seen = []
    for name in ("c", "unused"):
        seen.append(code_fingerprint("wirecoder.layer.a"))
        (package / f"{name}.py").write_text("x = 1\n")
    assert seen[0] != seen[1] == code_fingerprint("wirecoder.layer.a")
