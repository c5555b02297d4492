"""From the inputs that a user names to local files."""

import glob
import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from wirecoder.errors import WirecoderError
from wirecoder.feeds.chunks import chunks_of, lines
from wirecoder.feeds.encodings import as_utf8, decode_leniently
from wirecoder.feeds.faults import BadFile


def expand(inputs: Iterable[str | Path], slists: bool = False) -> list[Path]:
    """The files of each file, folder or glob, in order, each once.

    With `slists`, a named file that is a Sundance slist stands for the files that it lists.
    """
    found: dict[str, Path] = {}
    for given in inputs:
        files = list(_files_of(str(given), slists))
        if not files:
            raise WirecoderError(f"{given}: no file is there; name a file, a folder or a glob of stories")
        for file in files:
            found.setdefault(os.path.realpath(file), file)
    return list(found.values())


def is_passed_over(name: str) -> bool:
    """Whether a file or folder met inside a folder or archive is a system's or a tool's, or a README."""
    lower = name.lower()
    return (
        lower.startswith((".", "_", "~$"))
        or lower.endswith(("~", ".tmp", ".part", ".crdownload"))
        or lower in ("thumbs.db", "desktop.ini")
        or lower.removesuffix(".txt").removesuffix(".md") in ("readme", "license", "licence")
    )


def _files_of(given: str, slists: bool) -> Iterator[Path]:
    named = os.path.expanduser(given)
    for match in [named] if os.path.exists(named) else sorted(glob.glob(named, recursive=True)):
        path = Path(match)
        if path.is_dir():
            yield from _walk(path, frozenset())
        else:
            yield from (slists and _listed_in(path)) or [path]


def _walk(folder: Path, above: frozenset[Path]) -> Iterator[Path]:
    if folder.resolve() in above:  # a link that leads back up
        return
    try:
        entries = sorted(folder.iterdir())
    except OSError as error:
        raise WirecoderError(f"{folder}: {error.strerror}; make it readable, or move it away") from error
    for path in entries:
        if is_passed_over(path.name):
            continue
        if path.is_dir():
            yield from _walk(path, above | {folder.resolve()})
        elif path.is_file() or not path.exists():  # a broken link is reported; a pipe would block
            yield path


def _listed_in(path: Path) -> list[Path]:
    """The files of an slist: a folder on the first line, then a name a line. Empty if it is not one."""
    is_named_slist = path.suffix.lower() == ".slist"
    rows = _rows(path)
    first = next(rows, (0, ""))[1]
    # Sundance takes a relative folder from where it runs; beside the list is where people expect it.
    places = (path.parent / os.path.expanduser(first), Path(first))
    folder = next((place for place in places if first and os.path.isdir(place)), None)
    if folder is None:
        if is_named_slist:
            raise WirecoderError(
                f"{path}:1: {first[:200]!r} is no folder; an slist starts with its files' folder"
            )
        return []
    files = []
    for number, name in rows:
        files.append(folder / name.lstrip("/"))
        if not os.path.isfile(files[-1]):
            if len(files) == 1 and not is_named_slist:  # a story whose title is also a folder's name
                return []
            raise WirecoderError(
                f"{path}:{number}: {folder} has no file {name[:200]!r}; correct or remove the line"
            )
    if is_named_slist and not files:
        raise WirecoderError(f"{path}: it lists no file; put a file name on each line after the folder")
    return files


def _rows(path: Path) -> Iterator[tuple[int, str]]:
    if not path.is_file():
        return
    try:
        with path.open("rb") as stream:
            for number, line in enumerate(lines(as_utf8(chunks_of(stream), None)[1]), 1):
                if row := decode_leniently(line).strip("\ufeff\x1a \t").replace("\0", ""):
                    yield number, row
    except (OSError, BadFile) as error:
        raise WirecoderError(f"{path}: it cannot be read ({error}); check the file") from error
