"""Regular English forms of a key's last word. Where spelling leaves a choice, both forms are made."""

import re
from typing import Final

_CONSONANT_Y: Final = re.compile(r"(?:[^aeiou]|qu)y$")
_SHORT_ENDING: Final = re.compile(r"(?:^|[^aeiou]|qu)[aeiou][bdfgklmnprstvz]$")
_SYLLABLE: Final = re.compile(r"[aeiou]+|(?<=[^aeiou ])y")


def plurals(key: str) -> tuple[str, ...]:
    if _CONSONANT_Y.search(key):
        return (key[:-1] + "ies",)
    if key.endswith(("ch", "o")):  # churches and monarchs, embargoes and radios
        return key + "es", key + "s"
    if key.endswith("z") and _SHORT_ENDING.search(key):
        return key + "zes", key + "es"
    return (key + "es",) if key.endswith(("s", "sh", "x", "z")) else (key + "s",)


def verb_forms(key: str) -> tuple[str, ...]:
    """The -s, -ed and -ing forms."""
    return (*plurals(key), *_past_and_progressive(key))


def _past_and_progressive(key: str) -> list[str]:
    if key.endswith("ie"):
        return [key + "d", key[:-2] + "ying"]
    if key.endswith(("ee", "oe", "ye")):
        return [key + "d", key + "ing"]
    if key.endswith("e"):
        return [key + "d", key[:-1] + "ing"]
    if _CONSONANT_Y.search(key):
        return [key[:-1] + "ied", key + "ing"]
    return [stem + ending for stem in _stems(key) for ending in ("ed", "ing")]


def _stems(key: str) -> tuple[str, ...]:
    if key.endswith("c"):
        return key + "k", key  # panicked, arced
    if not _SHORT_ENDING.search(key):
        # British spelling doubles an l after two vowels that are sounded apart: fuelled, dialled.
        return (key, key + "l") if key.endswith(("uel", "ial", "ual")) else (key,)
    # One syllable always doubles: "scraped" and "stared" are other verbs. In more, stress decides.
    is_short = len(_SYLLABLE.findall(key.rpartition(" ")[2])) == 1
    return (key + key[-1],) if is_short else (key + key[-1], key)
