"""AutoSlog-TS and AutoSlog on MUC-4: learns from `train` with the command, and scores on `dev`.

A story is relevant if it has any role filler.
"""

import argparse
import csv
import gzip
import json
import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import NamedTuple

from wirecoder import Annotator
from wirecoder.coding.build import build_bundle
from wirecoder.dictionaries.keys import phrase_key

ROLES = ("PerpInd", "PerpOrg", "Target", "Victim", "Weapon")
FILTERS = ("--min-freq", "5", "--min-prob", "0.9")
# These stand in for the person who would review AutoSlog's patterns.
LEAST_OCCURRENCES = 3
LEAST_SHARE_OF_NOUNS = 0.5
LEAST_PROBABILITY = 0.75


class Document(NamedTuple):
    id: str
    text: str
    heads: dict[str, list[set[str]]]  # by role: for each filler, the head nouns of its mentions

    @property
    def is_relevant(self) -> bool:
        return any(self.heads.values())


class Score(NamedTuple):
    precision: float
    recall: float

    def __str__(self) -> str:
        return f"precision {self.precision:.1%}, recall {self.recall:.1%}"


class Cost(NamedTuple):
    seconds: float
    cpu_seconds: float
    megabytes: float  # of the largest process

    def __str__(self) -> str:
        return f"{self.seconds:.1f} s, {self.cpu_seconds:.1f} CPU-s, {self.megabytes:.0f} MB"


def read_documents(path: Path) -> list[Document]:
    with gzip.open(path, "rt", encoding="utf-8") as file:
        records = [json.loads(line) for line in file]
    return [
        Document(
            record["docid"],
            record["doctext"],
            {
                role: [{head_noun(text) for text, _ in filler} for filler in record["extracts"][role]]
                for role in ROLES
            },
        )
        for record in records
    ]


def head_noun(phrase: str) -> str:
    """The last word, or the last before "of"."""
    return phrase_key(phrase).partition(" of ")[0].rpartition(" ")[2]


def write_corpus(documents: Sequence[Document], folder: Path, copies: int = 1) -> list[str]:
    """Returns the flags that name it."""
    flags = []
    for side, is_relevant in (("relevant", True), ("irrelevant", False)):
        path = folder / f"{side}-{copies}.jsonl"
        with path.open("w", encoding="utf-8") as file:
            for copy in range(copies):
                for document in documents:
                    if document.is_relevant == is_relevant:
                        print(json.dumps({"id": f"{document.id}-{copy}", "text": document.text}), file=file)
        flags += [f"--{side}", str(path)]
    return flags


def learn(flags: Iterable[str], out: Path) -> Cost:
    command = [sys.executable, "-m", "wirecoder", "learn", *flags, "--out", str(out)]
    started = time.monotonic()
    with tempfile.TemporaryFile("w+") as log:
        process = subprocess.Popen(command, stdout=log, stderr=log)
        _, status, usage = os.wait4(process.pid, 0)
        process.returncode = os.waitstatus_to_exitcode(status)
        if process.returncode:
            log.seek(0)
            raise RuntimeError(log.read())
    return Cost(time.monotonic() - started, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def read_patterns(out: Path) -> list[dict[str, str]]:
    with (out / "patterns.tsv").open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def story_score(frames: Path, documents: Sequence[Document]) -> Score:
    """Of "some frame fills a slot" as the test of a relevant story."""
    annotator = Annotator(frames=[frames])
    chosen = [document for document in documents if annotator.annotate(document.text)]
    right = sum(document.is_relevant for document in chosen)
    return Score(right / len(chosen), right / sum(document.is_relevant for document in documents))


def role_score(frames: Path, role: str, documents: Sequence[Document]) -> Score:
    """A head noun counts once in a story. A filler is found if the head of any of its mentions is."""
    annotator = Annotator(frames=[frames])
    guessed = right = found = fillers = 0
    for document in documents:
        heads = {head_noun(finding.text) for finding in annotator.annotate(document.text)}
        gold = document.heads[role]
        guessed += len(heads)
        right += len(heads.intersection(set().union(*gold)))
        found += sum(not heads.isdisjoint(mentions) for mentions in gold)
        fillers += len(gold)
    return Score(right / max(guessed, 1), found / fillers)


def report_role(role: str, train: list[Document], dev: list[Document], corpus: list[str], work: Path) -> None:
    nouns = sorted({head for document in train for filler in document.heads[role] for head in filler})
    (work / "nouns.txt").write_text("\n".join(nouns), encoding="utf-8")
    learn([*corpus, "--nouns", str(work / "nouns.txt")], work / role)
    rows = read_patterns(work / role)
    kept = [
        row
        for row in rows
        if int(row["total_freq"]) >= LEAST_OCCURRENCES
        and int(row["noun_freq"]) >= LEAST_SHARE_OF_NOUNS * int(row["total_freq"])
        and float(row["prob"]) >= LEAST_PROBABILITY
    ]
    with (work / "marked.tsv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), delimiter="\t")
        writer.writeheader()
        writer.writerows({**row, "slot": role} for row in kept)
    learn(["--reviewed", str(work / "marked.tsv")], work / role)
    print(f"{role}, {len(nouns):,} nouns")
    for name, count in (("frames.txt", len(rows)), ("reviewed.frames.txt", len(kept))):
        print(f"  {name}, {count:,} patterns: {role_score(work / role / name, role, dev)}", flush=True)


def main() -> None:
    flags = argparse.ArgumentParser(description=__doc__)
    flags.add_argument("folder", type=Path, help="the folder of train.jsonl.gz and dev.jsonl.gz")
    flags.add_argument("--only", choices=("stories", "roles", "scale"), help="one of the three parts")
    args = flags.parse_args()
    train, dev = (read_documents(args.folder / f"{name}.jsonl.gz") for name in ("train", "dev"))
    build_bundle()  # so that no timed run compiles it
    with tempfile.TemporaryDirectory() as name:
        work = Path(name)
        corpus = write_corpus(train, work)
        if args.only in (None, "stories"):
            learn([*corpus, *FILTERS], work / "ts")
            base_rate = sum(document.is_relevant for document in dev) / len(dev)
            count = len(read_patterns(work / "ts"))
            print(f"AutoSlog-TS, {count:,} patterns; {base_rate:.1%} of dev is relevant")
            print(f"  relevant stories: {story_score(work / 'ts' / 'frames.txt', dev)}", flush=True)
        for role in ROLES if args.only in (None, "roles") else ():
            report_role(role, train, dev, corpus, work)
        if args.only in (None, "scale"):
            once = learn([*corpus, *FILTERS], work / "once")
            tenfold = learn([*write_corpus(train, work, 10), *FILTERS], work / "tenfold")
            print(f"{len(train):,} stories: {once}\n{10 * len(train):,} stories: {tenfold}")
            time_ratio, cpu_ratio, _ = (large / small for large, small in zip(tenfold, once, strict=True))
            print(f"  ten times the corpus: {time_ratio:.1f} times the time, {cpu_ratio:.1f} times the CPU")


if __name__ == "__main__":
    main()
