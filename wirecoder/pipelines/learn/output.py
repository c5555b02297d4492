"""Writes the output files, and keeps a table that someone has begun to review."""

from collections.abc import Iterable

from wirecoder.dictionaries.faults import SourceFile
from wirecoder.dictionaries.files import decode
from wirecoder.errors import WirecoderError
from wirecoder.learning.autoslog.account import Account
from wirecoder.learning.autoslog.results import (
    FRAMES_FILE,
    TABLE_FILE,
    Pattern,
    frames_text,
    ranked,
    table_text,
)
from wirecoder.learning.autoslog.review import KEPT_FRAMES_FILE, VERBS_FILE, Review
from wirecoder.learning.autoslog.table import marked_rows
from wirecoder.pipelines.learn.job import Job
from wirecoder.transforms import files


def check_folder(out: str) -> None:
    """Fails now for what would fail, or lose a review, after the whole corpus has been read."""
    path = f"{out}/{TABLE_FILE}"
    if files.exists(path):
        with files.open_file(path) as stream:
            data = stream.read()
        try:
            is_precious = bool(data and marked_rows(SourceFile(TABLE_FILE, path, decode(data, path))))
        except WirecoderError:
            is_precious = True
        if is_precious:
            raise WirecoderError(
                f"{path} has been edited, and would be lost; move it, or choose another --out"
            )
    probe = files.hidden_beside(path)
    with files.create_file(probe):
        pass
    files.delete([probe])


def write_patterns(job: Job, patterns: Iterable[Pattern], account: Account) -> None:
    if job.empty_sides(account):
        return
    ordered = ranked(patterns)
    account.counts["kept"] = len(ordered)
    texts = {FRAMES_FILE: frames_text(ordered), TABLE_FILE: table_text(ordered, job.study.nouns is not None)}
    moves = [files.Move(files.hidden_beside(f"{job.out}/{name}"), f"{job.out}/{name}") for name in texts]
    for move, parts in zip(moves, texts.values(), strict=True):
        with files.create_file(move.hidden) as stream:
            for part in parts:
                stream.write(part.encode())
    files.publish(moves)


def write_review(out: str, review: Review) -> None:
    """A file of an earlier review goes if no row asks for it now."""
    for name, text in ((VERBS_FILE, review.verbs), (KEPT_FRAMES_FILE, review.frames)):
        if text:
            files.replace_file(f"{out}/{name}", text.encode())
        else:
            files.delete([f"{out}/{name}"])
