from tests.pipelines.archives import write_dictionaries
from wirecoder.cli._main import main
from wirecoder.dictionaries.sources import Selection
from wirecoder.pipelines.stream.job import compile_bundle
from wirecoder.pipelines.stream.reloading import EditWatcher, bundle_path
from wirecoder.transforms.bundles import publish_bundle, published_version


def test_an_edit_is_compiled_once_it_has_stopped_changing(tmp_path):
    folder = write_dictionaries(tmp_path / "dictionaries")
    watcher = EditWatcher(Selection(str(folder)))
    assert watcher.look() is None
    for text in ("ZORB", "ZORBLATT [ZZZ]\n"):
        (folder / "new.actors.txt").write_text(text)
        assert watcher.look() is None
    assert watcher.look().version == compile_bundle(Selection(str(folder))).version
    assert watcher.look() is None


def test_a_folder_that_is_gone_is_reported_once_and_taken_up_again(tmp_path, caplog):
    folder = write_dictionaries(tmp_path / "dictionaries")
    watcher = EditWatcher(Selection(str(folder)))
    away = folder.rename(tmp_path / "away")
    assert [watcher.look() for _ in range(3)] == [None] * 3
    assert caplog.text.count("the old ones stay in use") == 1
    away.rename(folder)
    assert any([watcher.look(), watcher.look()])


def test_republish(tmp_path, capsys):
    folder, out = write_dictionaries(tmp_path / "dictionaries"), str(tmp_path / "out")
    words = ["republish", "--out", out, "--dictionaries", str(folder)]
    assert main(words) == 1
    assert "no stream on a cluster" in capsys.readouterr().err

    first = compile_bundle(Selection(str(folder)))
    publish_bundle(first, bundle_path(out))
    assert main(words) == 0
    assert "in use already" in capsys.readouterr().out

    (folder / "broken.cpsl").write_text("Phase: (\n")
    assert main(words) == 1
    assert published_version(bundle_path(out)) == first.version

    (folder / "broken.cpsl").unlink()
    (folder / "new.actors.txt").write_text("ZORBLATT [ZZZ]\n")
    assert main(words) == 0
    assert first.version != published_version(bundle_path(out)) in capsys.readouterr().out
