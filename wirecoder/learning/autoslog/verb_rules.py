"""What a frame with an event code says in the verb dictionary's terms, where every verb is active."""

from typing import Final, NamedTuple

from wirecoder.dictionaries.entries import Code
from wirecoder.dictionaries.readers.lines import BadLine
from wirecoder.learning.autoslog.shape import Phrase, phrases_of
from wirecoder.learning.definitions.forms import Forms
from wirecoder.learning.verb_lines import dictionary_word, verb_root
from wirecoder.parsing.lexicon import Lexicon
from wirecoder.patterns.frames.model import Frame

_SIDES: Final = {"source": "$", "target": "+"}


class Entry(NamedTuple):
    """The line of a verb or event noun."""

    name: str  # such as SEIZE, =RAID or TRY_TO_+SEIZE
    forms: tuple[str, ...]


class Rule(NamedTuple):
    entry: Entry
    pattern: str  # "" for the entry's own code
    code: Code


class Translator:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon = lexicon
        self._forms = Forms()

    def rules(self, frame: Frame, code: Code, slot_name: str) -> list[Rule]:
        """A slot named `source` or `target` is that side of the event. Raises BadLine."""
        *governors, phrase = phrases = phrases_of(frame)
        if len(phrases) > 2 or not all(dictionary_word(each.word) for each in phrases):
            raise BadLine("no verb dictionary line can say this", "clear its code, or write the line by hand")
        side = _SIDES.get(slot_name.lower(), "")
        if not phrase.is_verb:
            has_phrase = any(slot.preposition for slot in frame.slots)
            pattern = self._pattern(frame, phrase, side) if has_phrase else ""
            return [Rule(self._noun(phrase.word), pattern, code)]
        entry, pattern = self._verb(phrase.word), self._pattern(frame, phrase, side)
        if governors:
            inner, outer = _under(self._verb(governors[0].word), entry)
            # The first verb would otherwise change the code again, as "refuse" and "threaten" do.
            return [
                Rule(outer, "* @CLAUSE", Code("DO")),
                Rule(inner, pattern, code),
                Rule(inner, "$ *", code),
            ]
        own = [Rule(entry, "", code)] if pattern == "$ *" and not phrase.is_passive else []
        return [*own, Rule(entry, pattern, code)]

    def _pattern(self, frame: Frame, phrase: Phrase, side: str) -> str:
        roles = {slot.role: slot for slot in frame.slots}
        # With several slots, the name cannot say which of them is meant.
        side = side if len(roles) == 1 else ""
        subject, dobj = self._noun_word(phrase.subject), self._noun_word(phrase.dobj)
        if "subj" in roles and not subject:
            subject = side or ("+" if phrase.is_passive else "$")
        if not dobj and not roles.keys().isdisjoint(("dobj", "iobj")):
            dobj = side or "+"
        preposition = dictionary_word(roles["PP"].preposition) if "PP" in roles else ""
        after = f"({preposition} {side}".rstrip() + ")" if preposition else ""
        if phrase.is_passive:
            subject, dobj = "", dobj if phrase.dobj else subject or dobj
            if preposition == "BY":
                subject, after = side or "$", ""
        if not (subject or dobj or after):
            subject = "$"
        return " ".join(filter(None, [subject, "*", dobj, after]))

    def _verb(self, word: str) -> Entry:
        root = verb_root(self._lexicon.word(word.replace("_", " "), cased=False))
        return Entry(_hyphenated(root), tuple(map(_hyphenated, (*self._forms.verb(root).spellings, word))))

    def _noun(self, word: str) -> Entry:
        root = self._lexicon.word(word.replace("_", " "), cased=False).noun_root
        return Entry(f"={dictionary_word(root)}", tuple(map(dictionary_word, self._forms.plurals(root))))

    def _noun_word(self, word: str | None) -> str:
        """The singular, which matches the plural too."""
        if not word:
            return ""
        return _hyphenated(self._lexicon.word(word.replace("_", " "), cased=False).noun_root)


def _hyphenated(word: str) -> str:
    """What the parser takes for one word must be one in the dictionary."""
    return dictionary_word(word).replace("_", "-")


def _under(governor: Entry, verb: Entry) -> tuple[Entry, Entry]:
    """The two verbs of "tried to seize" as entries of several words, each with the other as its context."""

    def entry(shape: str) -> Entry:
        name, *forms = (shape.format(form, verb.name) for form in (governor.name, *governor.forms))
        return Entry(name, tuple(forms))

    return entry("{}_TO_+{}"), entry("+{}_TO_{}")
