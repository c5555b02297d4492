import ast
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parents[1] / "wirecoder"
LAYERS = [
    "cli",
    "results",
    "pipelines",
    "transforms",
    "kafka",
    "learning",
    "coding",
    "patterns",
    "parsing",
    "feeds",
    "dictionaries",
    "schemas",
]


def imports_of(layer):
    for path in (PACKAGE / layer).rglob("*.py"):
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
            if isinstance(node, ast.Import):
                yield from ((path.name, alias.name) for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                assert node.level == 0, f"{path} has a relative import"
                yield from ((path.name, f"{node.module}.{alias.name}") for alias in node.names)


def test_every_package_has_a_place():
    assert sorted(path.parent.name for path in PACKAGE.glob("*/__init__.py")) == sorted(LAYERS)


@pytest.mark.parametrize("layer", LAYERS)
def test_imports_point_down(layer):
    above = tuple(f"wirecoder.{name}." for name in LAYERS[: LAYERS.index(layer)])
    assert [found for found in imports_of(layer) if f"{found[1]}.".startswith(above)] == []


@pytest.mark.parametrize("layer", [name for name in LAYERS if name not in ("pipelines", "transforms")])
def test_only_pipelines_and_transforms_import_beam(layer):
    assert [found for found in imports_of(layer) if found[1].startswith("apache_beam")] == []
