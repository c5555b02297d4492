import pytest

from tests.cluster.components import ON_FLINK, ON_PRISM, ROOT, SAMPLE
from wirecoder.cli._main import main

pytestmark = pytest.mark.cluster


@pytest.mark.parametrize(("runner", "flags"), [("flink", ON_FLINK), ("prism", ON_PRISM)])
def test_a_cluster_learns_what_this_machine_does(cluster, runner, flags, tmp_path):
    def learned(out, *more):
        corpus = ["--relevant", str(SAMPLE), "--irrelevant", str(ROOT / "examples/tutorial/other.jsonl")]
        assert main(["learn", *corpus, "--min-freq", "2", "--out", str(out), *more]) == 0
        return {path.name: path.read_text() for path in out.iterdir()}

    expected = learned(tmp_path / "here")
    assert "<subj> said" in expected["patterns.tsv"]
    cluster.start(runner)
    assert learned(tmp_path / "there", *flags) == expected
