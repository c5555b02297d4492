"""The benchmark's bookkeeping. No speed is asserted."""

import json
import re
import subprocess
import sys

import pytest

from benchmarks import speed, workloads
from wirecoder.cli._main import main
from wirecoder.errors import WirecoderError


@pytest.fixture
def corpus(tmp_path):
    texts = ["Peru criticized Chile.", "Kenya praised Uganda. They played polo.", "Mali met Chad."]
    path = tmp_path / "in.jsonl"
    path.write_text("".join(json.dumps({"id": "same", "text": text}) + "\n" for text in texts))
    return path


def test_copies_are_distinct_stories_and_discarded_words_are_left_out(corpus, tmp_path):
    tenfold, out, discards = tmp_path / "ten.jsonl.gz", tmp_path / "out", tmp_path / "my.discards.txt"
    discards.write_text("POLO_\n")
    assert workloads.write_corpus([str(corpus)], 2, 10, tenfold) == (20, 90)
    assert (
        main(["backfill", str(tenfold), "--out", str(out), "--workers", "1", "--extend", str(discards)]) == 0
    )
    assert workloads.words_left_out(out, 20) == 30
    with pytest.raises(WirecoderError, match="20 of 21"):
        workloads.words_left_out(out, 21)


def test_the_sample_has_a_fixed_size(corpus, tmp_path):
    assert workloads.write_sample(corpus, 2, tmp_path / "sample.json") == (2, 6)


def test_cpu_time_includes_grandchildren():
    spin = "import time\nwhile time.process_time() < 0.3: pass"
    usage, _ = speed.timed(
        sys.executable, "-c", f"import subprocess, sys; subprocess.run([sys.executable, '-c', {spin!r}])"
    )
    assert usage.cpu >= 0.3


def test_a_failed_run_is_not_measured():
    with pytest.raises(WirecoderError, match="no corpus"):
        speed.timed(sys.executable, "-c", "exit('no ' + 'corpus')")


@pytest.mark.skipif(sys.platform != "linux", reason="the coder is timed in forked workers")
def test_the_coder_is_timed_inside_a_backfill(corpus):
    run = subprocess.run(
        [sys.executable, speed.__file__, corpus, "--only", "overhead"], capture_output=True, text=True
    )
    assert run.returncode == 0, run.stderr
    assert re.match(r"Corpus: 3 stories, 12 words.\nThe (plain|compiled) form", run.stdout)
    assert re.search(r"share of CPU +\d+\.\d%", run.stdout)
