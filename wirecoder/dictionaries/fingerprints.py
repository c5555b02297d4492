"""Hashes of rule files and of the code that compiles them."""

import hashlib
import re
from collections.abc import Iterable
from pathlib import Path
from typing import Final

_ROOT: Final = Path(__file__).parents[2]
_IMPORT: Final = re.compile(rb"^ *from (wirecoder\.[\w.]+) import ([\w, ]*)", re.MULTILINE)


def fingerprint(items: Iterable[str | bytes]) -> str:
    digest = hashlib.sha256()
    for item in items:
        data = item.encode(errors="surrogatepass") if isinstance(item, str) else item
        digest.update(b"%d:" % len(data))
        digest.update(data)
    return digest.hexdigest()[:16]


def code_fingerprint(*modules: str) -> str:
    """Covers the modules and all that they import from this package, without importing any."""
    code: dict[str, bytes] = {}
    waiting = list(modules)
    while waiting:
        module = waiting.pop()
        if module in code:
            continue
        try:
            code[module] = _ROOT.joinpath(module.replace(".", "/") + ".py").read_bytes()
        except FileNotFoundError:
            continue  # a package, whose imported names are the modules
        for origin, names in _IMPORT.findall(code[module]):
            waiting.append(origin.decode())
            if origin.count(b".") == 1:
                waiting += [f"{origin.decode()}.{name}" for name in re.findall(r"\w+", names.decode())]
    return fingerprint(code[module] for module in sorted(code))
