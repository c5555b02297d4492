import pytest

from wirecoder.cli._main import main


@pytest.fixture
def check(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "verbs.txt").write_text("--- A [111] ---\nCHIDE\n")

    def run(*arguments):
        status = main(["check", *arguments])
        output = capsys.readouterr()
        return status, (output.out + output.err).splitlines()

    return run


def test_a_conflict_names_both_lines_and_fails(check, tmp_path):
    (tmp_path / "my.verbs.txt").write_text("--- A [111] ---\nCHIDE\n--- B [130] ---\nCHIDE\n")
    assert check("my.verbs.txt") == (
        1,
        [
            "my.verbs.txt:4: warning: 'CHIDE' is [130] here but [111] at my.verbs.txt:2, which wins; "
            "keep one of the two",
            "0 errors, 1 warning, 0 notes",
        ],
    )


def test_notes_alone_pass(check, tmp_path):
    (tmp_path / "discards.txt").write_text("POLO\nPOLO\n")
    status, lines = check("--dictionaries", ".")
    assert (status, lines[-1]) == (0, "0 errors, 0 warnings, 1 note")


def test_a_clean_configuration_passes(check, tmp_path):
    (tmp_path / "PETR_config.ini").write_text("[Dictionaries]\nverbfile_name = verbs.txt\n")
    assert check("PETR_config.ini") == (0, ["no faults"])


def test_every_kind_of_file_is_checked_in_one_run(check, tmp_path):
    files = {"a.cpsl": "Phase: (((", "b.frames.txt": "what", "c.lexicon.txt": "word", "d.actors.txt": "X [1]"}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    status, lines = check("--dictionaries", ".")
    assert (status, {line.partition(":")[0] for line in lines[:-1]}) == (1, set(files))


def test_a_missing_path_is_named(check):
    status, (line,) = check("nowhere")
    assert status == 1
    assert line.startswith("wirecoder: nowhere: No such file")
