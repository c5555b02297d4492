"""Packs the running copy of wirecoder as a wheel for workers. It needs no checkout, build tool or network."""

import base64
import hashlib
import importlib.machinery
import importlib.metadata
import zipfile
from pathlib import Path

import wirecoder

_WHEEL = "Wheel-Version: 1.0\nGenerator: wirecoder\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def build_wheel(folder: Path) -> Path:
    """Compiled modules are left out: workers may be another platform, and the source gives the same rows."""
    package = Path(wirecoder.__file__).parent
    left_out = (".pyc", ".c", *importlib.machinery.EXTENSION_SUFFIXES)
    contents = {
        path.relative_to(package.parent).as_posix(): path.read_bytes()
        for path in sorted(package.rglob("*"))
        if path.is_file() and not path.name.endswith(left_out)
    }
    installed = importlib.metadata.distribution("wirecoder")
    metadata = installed.read_text("METADATA") or installed.read_text("PKG-INFO") or ""
    info = f"wirecoder-{installed.version}.dist-info"
    contents |= {f"{info}/METADATA": metadata.encode(), f"{info}/WHEEL": _WHEEL.encode()}
    record = "".join(f"{name},sha256={_digest(data)},{len(data)}\n" for name, data in contents.items())
    contents[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    path = folder / f"wirecoder-{installed.version}-py3-none-any.whl"
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as wheel:
        for name, data in contents.items():
            wheel.writestr(name, data)
    return path


def _digest(data: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
