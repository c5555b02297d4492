"""Beam transforms. Plain functions hold the logic, and these only wire them. `CodeStories` is public."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from wirecoder.transforms.code import CodeStories

__all__ = ["CodeStories"]


def __getattr__(name: str) -> Any:
    # On demand, so that the modules here that need no Beam load without it.
    if name == "CodeStories":
        from wirecoder.transforms.code import CodeStories

        return CodeStories
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
