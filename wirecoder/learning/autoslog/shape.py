"""A frame as the phrase that it looks for, and that phrase in the report's shorthand."""

from typing import Final, NamedTuple

from wirecoder.patterns.frames.model import ANY_FORM, Frame

_SLOT_MARKS: Final = {"subj": "<subj>", "iobj": "<iobj>", "dobj": "<dobj>", "np": "<np>"}


class Phrase(NamedTuple):
    """A verb phrase, or a noun phrase that stands alone. A word is "" where any will do."""

    word: str
    is_verb: bool
    is_anchor: bool
    is_passive: bool
    is_infinitive: bool
    subject: str | None  # None where the frame asks for none
    dobj: str | None


def phrases_of(frame: Frame) -> list[Phrase]:
    """The verb phrases, each before the infinitive that it governs; or else the anchor's noun phrase."""
    variables = [variable for activation in frame.activations for variable in activation.arguments]
    words = {name: word.removeprefix(ANY_FORM) for name, word in (frame.anchor, *variables) if word}
    governors = {
        arguments[1].name: arguments[0].name
        for function, arguments in frame.activations
        if function == "has_infinitive_following_r"
    }
    names = list(dict.fromkeys(name for name, _ in variables if name.startswith("VP")))
    names.sort(key=lambda name: (name in governors, name not in governors.values()))
    phrases = []
    for name in names or [frame.anchor.name]:
        # For each function of this phrase, the word of its last variable.
        calls = {
            function: words.get(arguments[-1].name, "")
            for function, arguments in frame.activations
            if arguments[0].name == name
        }
        phrases.append(
            Phrase(
                words.get(name, ""),
                is_verb=bool(names),
                is_anchor=name == frame.anchor.name,
                is_passive=any(function.startswith("passive_") for function in calls),
                is_infinitive=name in governors or "infinitive_verb_p" in calls,
                subject=calls.get("has_subj_preceding_r"),
                dobj=calls.get("has_dobj_following_r"),
            )
        )
    return phrases


def shorthand(frame: Frame) -> str:
    """Such as `<subj> was killed` and `died in <np>`."""
    marks = {slot.role: _SLOT_MARKS.get(slot.role) or f"{slot.preposition} <np>" for slot in frame.slots}
    before = [marks[role] for role in ("subj", "np") if role in marks]
    after = [marks[role] for role in ("iobj", "dobj", "PP") if role in marks]
    words = [word for phrase in phrases_of(frame) for word in _words(phrase)]
    return " ".join([*before, *words, *after]).replace("_", " ")


def _words(phrase: Phrase) -> list[str]:
    words = [] if phrase.subject is None else [phrase.subject or "NOUN"]
    if phrase.is_infinitive:
        words.append("to be" if phrase.is_passive else "to")
    elif phrase.is_passive:
        words.append("was")
    words.append(phrase.word or "VERB")
    return words if phrase.dobj is None else [*words, phrase.dobj or "NOUN"]
