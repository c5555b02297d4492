"""The package as users get it: compiled from a wheel, and from a git URL with no compiler."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import wirecoder

pytestmark = pytest.mark.installed

CHECKOUT = Path(__file__).parents[1]
SAMPLE = Path(wirecoder.__file__).parent / "sample" / "stories.jsonl"
PRINT_ROWS = """
import sys
import wirecoder.parsing.tagging
from itertools import islice
from wirecoder.coding.build import build_bundle
from wirecoder.coding.story import StoryCoder
from wirecoder.feeds.read import read_stories
print("plain" if wirecoder.parsing.tagging.__file__.endswith(".py") else "compiled")
coder = StoryCoder(build_bundle())
for story in islice(read_stories(open(sys.argv[1], "rb"), "input"), 400):
    print(ascii(coder.code(story)))
"""


def rows(stories, package_folder=""):
    environment = os.environ | {"PYTHONPATH": str(package_folder)}
    command = [sys.executable, "-P", "-c", PRINT_ROWS, stories]
    form, *lines = subprocess.check_output(command, env=environment, text=True).splitlines()
    assert any("Event(" in line for line in lines)
    assert not any("coder_failed" in line for line in lines)
    return form, lines


def test_the_compiled_and_plain_forms_give_the_same_rows(public_data):
    stories = public_data / "news" / "world-2012-2020.jsonl.gz"
    (installed_form, installed), (source_form, source) = rows(stories), rows(stories, CHECKOUT)
    assert (installed_form, source_form) == ("compiled", "plain")
    assert installed == source


def test_it_installs_from_a_git_url_without_a_compiler(tmp_path):
    pip = [sys.executable, "-m", "pip", "install", "-q", "--no-deps", "--no-cache-dir", "--target", tmp_path]
    environment = os.environ | {"CC": str(tmp_path / "no-compiler"), "WIRECODER_COMPILE": ""}
    subprocess.run([*pip, f"git+{CHECKOUT.as_uri()}"], env=environment, check=True)
    assert rows(SAMPLE, tmp_path) == ("plain", rows(SAMPLE)[1])
