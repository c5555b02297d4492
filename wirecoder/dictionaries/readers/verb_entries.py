"""The line of a verb, `+BEEF_UP {FORMS} [code]`, or of an event noun, `=AIR_STRIKE {FORMS} [code]`."""

import re
from typing import Final, NamedTuple

from wirecoder.dictionaries.entries import Code
from wirecoder.dictionaries.inflection import plurals, verb_forms
from wirecoder.dictionaries.keys import phrase_key
from wirecoder.dictionaries.readers.event_codes import NULL_CODE, code_or_null
from wirecoder.dictionaries.readers.lines import BadLine, Line, quoted, split_codes

_FORMS: Final = re.compile(r"[{(]([^{}()]*)[})]")
_NOT_IN_A_WORD: Final = re.compile(r"[*$^%&@~{}()\]<>]")


class Form(NamedTuple):
    before: tuple[str, ...]
    word: str  # the one that inflects
    after: tuple[str, ...]

    @property
    def key(self) -> str:
        return " ".join((*self.before, self.word, *self.after))


class VerbEntry(NamedTuple):
    forms: tuple[Form, ...]  # the base form first
    is_noun: bool
    code: Code | None  # None where the block's applies


def read_verb_entry(line: Line) -> VerbEntry:
    is_noun = line.text.startswith("=")
    text = line.text.removeprefix("=")
    listed = _FORMS.search(text)
    if listed and not (listed[0].startswith("{") and listed[0].endswith("}")):
        line.note("the forms are not in braces", "write {FORM FORM}")
    name, brackets = split_codes(line, _FORMS.sub(" ", text, count=1))
    words, marked = _words(name)
    if marked is None and len(words) > 1 and not is_noun:
        line.note("no word is marked as the verb, so the first is taken", "write it as +BEEF_UP or WIRE_+TAP")
    base = _form(words, marked if marked is not None else len(words) - 1 if is_noun else 0)
    if listed:
        others = [_listed_form(item, base, is_noun) for item in listed[1].replace(",", " ").split()]
    else:
        others = [base._replace(word=word) for word in (plurals if is_noun else verb_forms)(base.word)]
    forms = dict.fromkeys(spelling for form in (base, *others) for spelling in _spellings(form))
    # Where a bracket is left open, the block's code is not what was meant.
    code = code_or_null(brackets, line) if brackets else NULL_CODE if "[" in text else None
    return VerbEntry(tuple(forms), is_noun, code)


def _words(text: str) -> tuple[list[str], int | None]:
    """The keys of a phrase's words, and the position of the one marked `+`."""
    if mark := _NOT_IN_A_WORD.search(text):
        raise BadLine(
            f"a verb cannot hold `{mark[0]}`", "begin a pattern with `-`, and close each `{` and `[`"
        )
    written = [word for word in text.replace("_", " ").replace("+", " +").split() if phrase_key(word)]
    marked = [index for index, word in enumerate(written) if word.startswith("+")]
    if not written or len(marked) > 1:
        raise BadLine(f"{quoted(text)} is not a verb", "write one word, or several with `+` before the verb")
    return [phrase_key(word) for word in written], marked[0] if marked else None


def _form(words: list[str], head: int) -> Form:
    return Form(tuple(words[:head]), words[head], tuple(words[head + 1 :]))


def _listed_form(text: str, base: Form, is_noun: bool) -> Form:
    words, marked = _words(text)
    if len(words) == 1 and " " not in words[0]:
        return base._replace(word=words[0])
    if marked is None and len(words) == len(base.before) + 1 + len(base.after):
        marked = len(base.before)
    return _form(words, marked if marked is not None else len(words) - 1 if is_noun else 0)


def _spellings(form: Form) -> list[Form]:
    """A story may have "re-elected", which is one word to the parser, or "re elected", which is two."""
    *before, word = " ".join((*form.before, form.word)).split()
    if not before:
        return [form]
    return [form, Form(tuple(before), word, form.after), Form((), " ".join((*before, word)), form.after)]
