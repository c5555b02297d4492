"""Political event and issue records from English news.

The public interface is these names and `wirecoder.transforms.CodeStories`.
"""

import importlib
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from wirecoder.coding.annotator import Annotator
    from wirecoder.coding.coder import Coder
    from wirecoder.errors import WirecoderError
    from wirecoder.schemas.records import Event

__all__ = ["Annotator", "Coder", "Event", "WirecoderError"]

_MODULES = {
    "Annotator": "coding.annotator",
    "Coder": "coding.coder",
    "Event": "schemas.records",
    "WirecoderError": "errors",
}


def __getattr__(name: str) -> Any:
    """Imports on first use, so that each command loads only what it needs."""
    if name not in _MODULES:
        raise AttributeError(f"module 'wirecoder' has no attribute {name!r}")
    return getattr(importlib.import_module(f"wirecoder.{_MODULES[name]}"), name)
