"""Builds HTML in which every plain string is text."""

import html
import re
from collections.abc import Iterable
from typing import Final

_CONTROLS: Final = re.compile(r"[\0-\x08\x0b\x0e-\x1f\x7f]")


class Html(str):
    """Markup. Whatever is made from it with string operations is a plain string again, and gets escaped."""


def tag(name: str, /, *children: str | Iterable[str], **attributes: object) -> Html:
    """In an attribute's name, `_` stands for `-`, and a last one is dropped: `class_`, `aria_label`."""
    named = "".join(
        f' {key.rstrip("_").replace("_", "-")}="{_escaped(str(value))}"'
        for key, value in attributes.items()
        if value is not None
    )
    if name in ("meta", "input", "link"):
        return Html(f"<{name}{named}>")
    parts = (part for child in children for part in ([child] if isinstance(child, str) else child))
    content = "".join(part if isinstance(part, Html) else _escaped(part) for part in parts)
    return Html(f"<{name}{named}>{content}</{name}>")


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def panel(title: str, *content: str | Iterable[str], note: str = "", name: str) -> Html:
    return tag("section", tag("h2", title), *content, tag("p", note, class_="note") if note else "", id=name)


def empty(message: str) -> Html:
    return tag("p", message, class_="empty")


def _escaped(text: str) -> str:
    return html.escape(_CONTROLS.sub("\ufffd", text))
