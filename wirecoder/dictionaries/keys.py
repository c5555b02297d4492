"""The one spelling in which dictionary phrases and story text are compared."""

import re
import unicodedata

_SAME_LETTERS = str.maketrans(
    {"’": "'", "‘": "'", "ʼ": "'", "`": "'", "ø": "o", "ł": "l", "đ": "d", "ı": "i", "ß": "ss", "æ": "ae"}
)
_PART = re.compile(r"(?<![^\W_])'s(?![^\W_])|[^\W_]+|&")
_POSSESSIVE = re.compile(r"'s(?![^\W_])")
_SILENT = re.compile(r"\.|'(?!s(?![^\W_]))")


def phrase_key(text: str) -> str:
    """Lower-case, unaccented words with one space between: `U.S.-led_Côte's` is `us led cote 's`."""
    text = text.lower()
    if text.isascii():
        if text.isalnum():
            return text
        text = text.replace("`", "'")
    else:
        letters = unicodedata.normalize("NFKD", text.translate(_SAME_LETTERS))
        text = "".join([letter for letter in letters if not unicodedata.combining(letter)]).lower()
    return " ".join(_PART.findall(_POSSESSIVE.sub(" 's", _SILENT.sub("", text))))
