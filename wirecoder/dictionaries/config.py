"""PETRARCH's configuration file."""

import configparser
import os
from pathlib import Path
from typing import Final

from wirecoder.dictionaries.files import read_source
from wirecoder.errors import WirecoderError

_KIND_OF_OPTION: Final = {
    "verbfile_name": "verbs",
    "actorfile_list": "actors",
    "agentfile_name": "agents",
    "discardfile_name": "discards",
    "issuefile_name": "issues",
}
# Beside the file, or where PETRARCH2's own tree has them.
_DICTIONARY_FOLDERS: Final = (".", "dictionaries", "../dictionaries", "data/dictionaries")


def read_config(path: Path) -> dict[str, dict[str, str]]:
    """Each section's options. The names of both are in lower case."""
    parser = configparser.ConfigParser(interpolation=None, strict=False, inline_comment_prefixes=("#", ";"))
    try:
        parser.read_string(read_source(path).text, source=str(path))
    except configparser.Error as error:
        cause = " ".join(str(error).split())
        raise WirecoderError(f"{path}: {cause}; write `[Section]` and `name = value` lines") from None
    return {name.strip().lower(): dict(parser[name]) for name in parser.sections()}


def configured_files(path: Path) -> list[tuple[str, Path]]:
    """The kind and path of each dictionary that the file names."""
    options = read_config(path).get("dictionaries", {})
    for option in options:
        if option not in _KIND_OF_OPTION and "file_" in option:
            raise WirecoderError(f"{path}: unknown option {option}; use {', '.join(_KIND_OF_OPTION)}")
    found = [
        (kind, _locate(name, option, path))
        for option, kind in _KIND_OF_OPTION.items()
        for item in options.get(option, "").replace("\n", ",").split(",")
        if (name := item.strip(" \t\"'“”‘’"))
    ]
    if not found:
        raise WirecoderError(
            f"{path}: no dictionary is named; add a [Dictionaries] section with {', '.join(_KIND_OF_OPTION)}"
        )
    return found


def _locate(name: str, option: str, config: Path) -> Path:
    for folder in _DICTIONARY_FOLDERS:
        path = config.parent / folder / os.path.expanduser(name)
        if os.path.isfile(path):
            return path
    raise WirecoderError(
        f"{config}: {option} names {name!r}, which was not found; put it beside this file, or give its path"
    )
