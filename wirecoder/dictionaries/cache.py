"""Compiled parts on disk. The cache only saves time: whatever goes wrong with it, the parts are compiled."""

import contextlib
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Final

from wirecoder.dictionaries.packing import pack, unpack

MAX_ENTRIES: Final = 32
_SUFFIX: Final = ".wirecoder-cache"


def cached(key: str, compile_parts: Callable[[], dict[str, bytes]]) -> dict[str, bytes]:
    folder = cache_folder()
    if folder is None:
        return compile_parts()
    path = folder / f"{key}{_SUFFIX}"
    try:
        parts = unpack(path.read_bytes())
    except (OSError, ValueError):
        pass
    else:
        with contextlib.suppress(OSError):
            os.utime(path)  # entries are dropped in order of last use
        return parts
    parts = compile_parts()
    with contextlib.suppress(OSError):
        _store(path, pack(parts))
        _prune(folder)
    return parts


def cache_folder() -> Path | None:
    """None for a user who has no home."""
    if chosen := os.environ.get("WIRECODER_CACHE"):
        return Path(chosen)
    if sys.platform == "win32":
        base = os.environ.get("LOCALAPPDATA", "")
    elif sys.platform == "darwin":
        base = os.path.expanduser("~/Library/Caches")
    else:
        base = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return Path(base, "wirecoder") if os.path.isabs(base) else None


def _store(path: Path, data: bytes) -> None:
    """Other processes see the whole entry or none. A draft left by a killed one is pruned like an entry."""
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f"draft-{os.urandom(8).hex()}{_SUFFIX}")
    try:
        draft.write_bytes(data)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def _prune(folder: Path) -> None:
    entries = sorted(folder.glob(f"*{_SUFFIX}"), key=lambda path: path.stat().st_mtime_ns, reverse=True)
    for path in entries[MAX_ENTRIES:]:
        path.unlink(missing_ok=True)
