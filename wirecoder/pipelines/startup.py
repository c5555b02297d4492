"""Imports Beam for a command, in about half its usual time and without its warnings."""

import gc
import importlib
import logging
import os
import sys
from typing import Final

# Beam and pyarrow import these if they can, for features that no job here uses.
_UNUSED: Final = ("pandas", "pymongo", "bson", "apache_beam.io.gcp.bigquery")


class _Hider:
    def find_spec(self, name: str, path: object, target: object = None) -> None:
        if name in _UNUSED:
            raise ModuleNotFoundError(name=name)


def import_beam() -> None:
    """Call it before any module that imports Beam, and only where the process is wirecoder's own."""
    if "apache_beam" in sys.modules:
        return
    # NumPy would start a spinning thread on each core.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    hider = _Hider()
    sys.meta_path.insert(0, hider)
    logging.disable(logging.WARNING)
    gc.disable()
    try:
        importlib.import_module("apache_beam")
        importlib.import_module("pyarrow").array([])  # it looks for pandas once, at its first array
    finally:
        gc.freeze()
        gc.enable()
        logging.disable(logging.NOTSET)
        sys.meta_path.remove(hider)
