import pytest

from wirecoder.dictionaries.sources import Selection, find_sources
from wirecoder.errors import WirecoderError

VERBS = "--- SPURN [120] ---\nSPURN\n"


def write(folder, files):
    for name, text in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")
    return str(folder)


def names(sources, kind):
    return [(source.name, source.layer) for source in sources[kind]]


def test_dictionaries_replace_the_event_files_and_keep_the_language(tmp_path):
    sources = find_sources(Selection(write(tmp_path, {"verbs.txt": VERBS})))
    assert (names(sources, "verbs"), names(sources, "actors")) == ([("verbs.txt", 0)], [])
    assert sources["hierarchy"] == find_sources(Selection())["hierarchy"] != ()


def test_each_extension_is_a_layer_and_names_stay_distinct(tmp_path):
    write(tmp_path, {"a/verbs.txt": VERBS, "b/verbs.txt": VERBS, "c/verbs.txt": VERBS})
    selection = Selection(str(tmp_path / "a"), (str(tmp_path / "b"), str(tmp_path / "c/verbs.txt")))
    assert names(find_sources(selection), "verbs") == [
        ("verbs.txt", 0),
        ("2/verbs.txt", 1),
        ("3/verbs.txt", 2),
    ]


@pytest.mark.parametrize(
    ("name", "text", "kind"),
    [
        ("Armed.Actors.TXT", "X", "actors"),
        ("agent_list.txt", "X", "agents"),
        ("actors-to-discard.txt", "X", "discards"),
        ("Old.IssueCoding.txt", "X", "issues"),
        ("tabari.verbs", "X", "verbs"),
        ("ships.lexicon.txt", "X", "lexicon"),
        ("frames.txt", "X", "frames"),
        ("actors.cpsl", "X", "grammars"),
        ("mine.2.0.txt", VERBS, "verbs"),
        ("mine.txt", "RANGER [~ENV]", "agents"),
        ("mine.txt", "X\n\t[KENGOV >20010101]", "actors"),
        ("mine.txt", "crop n:failure [FOOD]", "issues"),
    ],
)
def test_the_kind_comes_from_the_name_or_the_content(tmp_path, name, text, kind):
    sources = find_sources(Selection(extend=(write(tmp_path, {name: text}),)))
    assert names(sources, kind)[-1] == (name, 1)


def test_a_folder_reports_what_it_lacks_and_leaves_out(tmp_path):
    files = {
        "README.txt": "x",
        ".a.verbs.txt": "x",
        "verbs.txt.bak": "x",
        "notes.txt": "x",
        "actors.txt": "\n",
    }
    faults = []
    find_sources(Selection(write(tmp_path, files)), faults.append)
    assert [(fault.path.removeprefix(str(tmp_path)), fault.problem.split(",")[0]) for fault in faults] == [
        ("/notes.txt", "cannot tell what kind of file this is"),
        ("/actors.txt", "the file is empty"),
        ("", "there is no verb file"),
    ]


def test_a_grammar_given_twice_runs_once(tmp_path):
    selection = Selection(extend=(write(tmp_path, {"a.cpsl": "x"}),), grammars=(str(tmp_path / "a.cpsl"),))
    assert names(find_sources(selection), "grammars") == [("a.cpsl", 1)]


@pytest.mark.parametrize("folder", ["config", "dictionaries"])
def test_a_petrarch_configuration_gives_kinds_and_order(tmp_path, folder):
    config = "[dictionaries]\nVerbfile_name = v.txt # mine\nactorfile_list = z.txt,a.txt\nissuefile_name =\n"
    write(tmp_path, {"config/PETR_config.ini": config, **{f"{folder}/{name}.txt": "X" for name in "vza"}})
    sources = find_sources(Selection(str(tmp_path / "config/PETR_config.ini")))
    assert names(sources, "verbs") + names(sources, "actors") == [("v.txt", 0), ("z.txt", 0), ("a.txt", 0)]


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("mine.txt", "PERU [PER]", "cannot tell what kind"),
        ("mine.txt", VERBS + "RANGER [~ENV]", "cannot tell what kind"),
        ("c.ini", "verbfile_name = v.txt", "no section headers"),
        ("c.ini", "[Options]", "no dictionary is named"),
        ("c.ini", "[Dictionaries]\nverbfile_name = v.txt", "verbfile_name names 'v.txt'"),
        ("c.ini", "[Dictionaries]\nactorfile_name = a.txt", "unknown option actorfile_name"),
    ],
)
def test_errors_name_the_file_and_the_cause(tmp_path, name, text, message):
    write(tmp_path, {name: text})
    with pytest.raises(WirecoderError, match=f"(?s){name}: .*{message}"):
        find_sources(Selection(str(tmp_path / name)))


def test_an_empty_folder_is_an_error(tmp_path):
    with pytest.raises(WirecoderError, match="holds no dictionary"):
        find_sources(Selection(extend=(str(tmp_path),)))
