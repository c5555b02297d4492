"""Writes a result whole or not at all."""

import contextlib
import os
import uuid
from collections.abc import Iterator
from pathlib import Path
from typing import TextIO

from wirecoder.errors import WirecoderError


@contextlib.contextmanager
def writing(path: Path) -> Iterator[TextIO]:
    """UTF-8 text, with line ends as written. If the block fails, an earlier file stays as it was."""
    try:
        if path.exists() and not path.is_file():  # a pipe or a device must not be replaced
            with _open(path) as stream:
                yield stream
            return
        final = path.resolve()
        final.parent.mkdir(parents=True, exist_ok=True)
        draft = final.with_name(f".{uuid.uuid4().hex}.tmp")
        try:
            with _open(draft) as stream:
                yield stream
            os.replace(draft, final)
        finally:
            draft.unlink(missing_ok=True)
    except BrokenPipeError:
        raise
    except OSError as error:
        raise WirecoderError(f"{path} cannot be written ({error.strerror}); name another file") from None


def _open(path: Path) -> TextIO:
    return path.open("w", encoding="utf-8", errors="replace", newline="")
