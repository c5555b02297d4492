import argparse

import pytest

from wirecoder.cli._inputs import add_input_flags, read_options_from
from wirecoder.errors import WirecoderError
from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.paths import expand


@pytest.fixture
def folder(tmp_path):
    for name in ["b.txt", "a[1].txt", "sub/c.txt", ".hidden", "README.md", "_state/x", "d.part"]:
        path = tmp_path / "news" / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text("Aid came.")
    return tmp_path / "news"


def names(paths):
    return [path.name for path in paths]


def test_folders_globs_and_files_give_each_file_once(folder):
    (folder / "sub" / "loop").symlink_to(folder)
    assert names(expand([folder / "b.txt", folder])) == ["b.txt", "a[1].txt", "c.txt"]
    assert names(expand([folder / "*.txt"])) == ["a[1].txt", "b.txt"]
    assert names(expand([folder / "a[1].txt", folder / "README.md"])) == ["a[1].txt", "README.md"]


def test_an_input_with_no_file_is_an_error(folder):
    with pytest.raises(WirecoderError, match=r"\*\.csv: no file is there"):
        expand([folder, folder / "*.csv"])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("is_relative", [False, True])
def test_an_slist_stands_for_its_files_only_when_asked(folder, encoding, is_relative):
    slist = folder.parent / "corpus"
    slist.write_bytes(f"{'news' if is_relative else folder}/\r\nsub/c.txt\r\n\r\nb.txt \r\n".encode(encoding))
    assert expand([slist], slists=True) == [folder / "sub/c.txt", folder / "b.txt"]
    assert expand([slist]) == [slist]


def test_a_story_is_no_slist(folder):
    (folder / "b.txt").write_text("sub\nAid came.")
    assert names(expand([folder / "b.txt", folder / "a[1].txt"], slists=True)) == ["b.txt", "a[1].txt"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("news\nb.txt\ngone.txt", r":3: .* no file 'gone.txt'"),
        ("gone\nb.txt", ":1: 'gone' is no folder"),
        ("news", "lists no file"),
    ],
)
def test_a_faulty_slist_names_its_line(folder, text, message):
    (folder.parent / "x.slist").write_text(text)
    with pytest.raises(WirecoderError, match=message):
        expand([folder.parent / "x.slist"], slists=True)


def test_flags_become_options(capsys):
    parser = argparse.ArgumentParser()
    add_input_flags(parser)
    args = parser.parse_args(["--text-column", "Prose", "--date-order", "dmy", "--encoding", "cp437"])
    assert read_options_from(args) == ReadOptions(text_column="Prose", date_order="dmy", encoding="cp437")
    with pytest.raises(SystemExit):
        parser.parse_args(["--encoding", "zip"])
    assert "'zip' is no encoding" in capsys.readouterr().err
