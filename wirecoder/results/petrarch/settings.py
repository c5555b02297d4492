"""The options of a `PETR_config.ini`, and the `<Config>` switches of an input file."""

import configparser
import re
from collections.abc import Callable, Mapping
from pathlib import Path
from typing import Final, NamedTuple

from wirecoder.dictionaries.config import read_config
from wirecoder.dictionaries.files import read_source
from wirecoder.errors import WirecoderError
from wirecoder.results.petrarch.event_file import Columns

Warn = Callable[[str], None]

EVENTS: Final = "evts"
NULL_ACTORS: Final = "nullactors"
NULL_VERBS: Final = "nullverbs"

_WITHOUT_EFFECT: Final = frozenset(
    {"stop_on_error", "code_by_sentence", "pause_by_story", "pause_by_sentence"}
    | {f"comma_{limit}" for limit in ("min", "max", "bmin", "bmax", "emin", "emax")}
)
_KNOWN: Final = _WITHOUT_EFFECT | {
    *("textfile_list", "textfile_name", "eventfile_name", "require_dyad", "new_actor_length"),
    *("write_actor_text", "write_event_text", "write_actor_root", "null_actors", "null_verbs"),
}


class Switches(NamedTuple):
    """What an input file may change between two records."""

    require_dyad: bool = True
    new_actor_length: int = 0  # an unknown actor of up to this many words is written as its phrase


class Settings(NamedTuple):
    mode: str = EVENTS  # also the prefix of the output file
    columns: Columns = Columns()
    switches: Switches = Switches()
    longest_null_actor: int = 0  # in words; 0 for any length
    dictionaries: str | None = None
    output_name: str = "txt"


def read_settings(path: Path, warn: Warn) -> Settings:
    sections = read_config(path)
    options = _options(sections)
    for name in sorted(options.keys() - _KNOWN):
        warn(f"{path}: {name} is not an option of PETRARCH2, and is ignored; check its spelling")

    def flag(name: str, default: str = "false") -> bool:
        return _boolean(options.get(name, default), f"{path}: {name}")

    modes = [mode for mode, name in ((NULL_ACTORS, "null_actors"), (NULL_VERBS, "null_verbs")) if flag(name)]
    if len(modes) > 1:
        raise WirecoderError(f"{path}: null_actors and null_verbs are both on; run with one at a time")
    return Settings(
        modes[0] if modes else EVENTS,
        Columns(flag("write_actor_text"), flag("write_event_text"), flag("write_actor_root")),
        Switches(require_dyad=flag("require_dyad", "true")),
        _count(options.get("new_actor_length", "0"), f"{path}: new_actor_length"),
        str(path) if sections.get("dictionaries") else None,
        options.get("eventfile_name") or Settings().output_name,
    )


def configured_inputs(path: Path) -> list[Path]:
    """The files of `textfile_list`, else of the list that `textfile_name` names."""
    options = _options(read_config(path))
    names = options.get("textfile_list", "").replace("\n", ",").split(",")
    if not any(map(str.strip, names)) and options.get("textfile_name"):
        names = read_source(_locate(options["textfile_name"], path)).text.splitlines()
    return [_locate(name, path) for name in map(str.strip, names) if name and not name.startswith("#")]


def switched(switches: Switches, config: Mapping[str, str], place: str) -> Switches:
    """The switches after a `<Config>`. An option that this coder lacks changes nothing."""
    option, value = config.get("option", "").strip().lower(), config.get("value", "")
    if option == "require_dyad":
        return switches._replace(require_dyad=_boolean(value, f"{place}: <Config> {option}"))
    if option == "new_actor_length":
        return switches._replace(new_actor_length=_count(value, f"{place}: <Config> {option}"))
    return switches


def _options(sections: Mapping[str, Mapping[str, str]]) -> dict[str, str]:
    """Without quotation marks. An option with no value is not set."""
    written = sections.get("options", {})
    return {name: bare for name, value in written.items() if (bare := re.sub('["“”]', "", value).strip())}


def _locate(name: str, config: Path) -> Path:
    for folder in (Path(), config.parent):
        path = folder / Path(name).expanduser()
        if path.exists():
            return path
    raise WirecoderError(
        f"{config} names {name!r}, which is neither here nor beside it; correct it, or pass -i"
    )


def _boolean(value: str, place: str) -> bool:
    state = configparser.ConfigParser.BOOLEAN_STATES.get(value.strip().lower())
    if state is None:
        raise WirecoderError(f"{place} is {value!r}; write True or False")
    return state


def _count(value: str, place: str) -> int:
    digits = value.strip()
    if not digits.isdecimal() or len(digits) > 6:
        raise WirecoderError(f"{place} is {value!r}; write a number of words, or 0")
    return int(digits)
