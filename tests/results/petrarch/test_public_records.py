import re

from benchmarks.petrarch_records import code_records
from wirecoder.cli._main import main


def test_the_unit_records(public_data):
    results = list(code_records(public_data))
    assert sum(len(result.expected) for result in results) == 359
    assert sum(len(result.right) for result in results) >= 260


def test_petrarch2s_own_sample_and_configuration(public_data, tmp_path):
    sample = public_data / "petrarch/GigaWord.sample.PETR.xml"
    config = public_data / "dictionaries/petrarch2/PETR_config.ini"
    assert main(["petrarch", "batch", "-i", str(sample), "-c", str(config), "-o", str(tmp_path / "x")]) == 0
    ours, theirs = (
        [line.split("\t") for line in path.read_text(encoding="utf-8").splitlines()]
        for path in (tmp_path / "evts.x", public_data / "petrarch/GigaWord.petrarch2-events.tsv")
    )
    assert {len(row) for row in ours} == {len(theirs[0])}
    assert {row[5] for row in ours} <= set(
        re.findall(r'id\s*=\s*"(.*?)"', sample.read_text(encoding="utf-8"))
    )
    assert len({tuple(row[:7]) for row in ours} & {tuple(row[:7]) for row in theirs}) >= 5
