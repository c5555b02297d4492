"""Issues and discards: the two dictionaries that need no parse."""

from wirecoder.coding.vocabulary import DISCARD, ISSUE, Vocabulary
from wirecoder.dictionaries.entries import Discard
from wirecoder.parsing.structures import Parse


def find_discard(vocabulary: Vocabulary, parse: Parse) -> Discard | None:
    """The phrase that discards the story, else one that discards the sentence."""
    found: Discard | None = None
    words = parse.words
    for index in range(len(words)):
        word = words[index]
        if word.marks & DISCARD:
            for part in range(word.key.count(" ") + 1):
                hit = vocabulary.discards.longest(words, index, part)
                # A shorter phrase may discard more than the longest does.
                for phrase in vocabulary.dictionaries.discards.prefixes(hit.phrase) if hit else []:
                    discard = vocabulary.dictionaries.discards.get(phrase)
                    if discard is not None and discard.whole_story:
                        return discard
                    found = found or discard
    return found


def find_issues(vocabulary: Vocabulary, parse: Parse) -> dict[str, list[str]]:
    """Each issue's phrases, as the sentence has them. An exclusion cancels them all."""
    issues: dict[str, list[str]] = {}
    for hit in vocabulary.issues.every(parse.words, ISSUE):
        entry = vocabulary.dictionaries.issues.get(hit.phrase)
        if entry is None or not entry.codes:
            return {}
        for code in entry.codes:
            issues.setdefault(code, []).append(parse.text_of(hit.start, hit.end))
    return issues
