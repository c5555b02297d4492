"""From --relevant and --irrelevant to files, also by way of Sundance's slist and rel-file."""

import os
from collections.abc import Sequence
from typing import Final

from wirecoder.dictionaries.files import read_source
from wirecoder.errors import WirecoderError
from wirecoder.feeds import paths
from wirecoder.learning.autoslog.results import FRAMES_FILE, TABLE_FILE
from wirecoder.learning.autoslog.review import KEPT_FRAMES_FILE, VERBS_FILE
from wirecoder.transforms import files
from wirecoder.transforms.read import Input, find_inputs

_LONGEST_NAME: Final = 256  # bytes, with its line end


def labelled_inputs(
    relevant: Sequence[str], irrelevant: Sequence[str], out: str, is_dry_run: bool
) -> tuple[tuple[Input, bool], ...]:
    """A file on both sides is relevant, so --irrelevant may name the whole corpus."""
    ours = {_identity(f"{out}/{name}") for name in (FRAMES_FILE, TABLE_FILE, VERBS_FILE, KEPT_FRAMES_FILE)}
    others = [source for given in irrelevant for source in _files(given, is_dry_run)]
    chosen = [
        source for given in relevant for source in _named_in(given, others) or _files(given, is_dry_run)
    ]
    found: dict[str, tuple[Input, bool]] = {}
    for sources, is_relevant in ((chosen, True), (others, False)):
        known = len(found)
        for source in sources:
            if (identity := _identity(source.path)) not in ours:
                found.setdefault(identity, (source, is_relevant))
        if sources and len(found) == known:
            side, cause = ("relevant", "") if is_relevant else ("irrelevant", "relevant, or ")
            raise WirecoderError(f"every file of --{side} is {cause}output of `learn`; name other stories")
    return tuple(found.values())


def _identity(path: str) -> str:
    return os.path.realpath(path) if files.is_local(path) else path


def _files(given: str, is_dry_run: bool) -> list[Input]:
    if files.is_local(given):
        return find_inputs(map(str, paths.expand([given], slists=True)))
    return [Input(given, given)] if is_dry_run else find_inputs([given])


def _named_in(given: str, corpus: list[Input]) -> list[Input]:
    """The files of a rel-file, which has the bare name of a corpus file on each line. Empty if it is none."""
    path = os.path.expanduser(given)
    if not os.path.isfile(path) or os.path.getsize(path) > _LONGEST_NAME * len(corpus):
        return []
    try:
        lines = [line.strip() for line in read_source(path).text.split("\n")]
    except WirecoderError:  # it is no text, and may be compressed stories
        return []
    names = {os.path.basename(source.path) for source in corpus}
    listed = set(filter(None, lines))
    first = next(filter(None, lines), "")
    is_slist = os.path.isdir(os.path.join(os.path.dirname(path), first)) or os.path.isdir(first)
    if is_slist or 2 * len(listed & names) < len(listed):
        return []
    for number, line in enumerate(lines, 1):
        if line and line not in names:
            problem = f"no file of --irrelevant is named {line[:200]!r}"
            raise WirecoderError(f"{given}:{number}: {problem}; correct or remove the line")
    return [source for source in corpus if os.path.basename(source.path) in listed]
