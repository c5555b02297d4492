"""Codes one story: all that a worker does."""

from collections.abc import Callable
from typing import Final

from wirecoder.coding.acts import Act
from wirecoder.coding.chains import ActFinder
from wirecoder.coding.details import DetailFinder
from wirecoder.coding.dyads import Dyad, find_dyads
from wirecoder.coding.extractions import Extractor
from wirecoder.coding.matching import Matcher
from wirecoder.coding.options import CodingOptions
from wirecoder.coding.reader import Reader
from wirecoder.coding.rows import RowMaker
from wirecoder.coding.rules import RuleBook
from wirecoder.coding.sentence import Sentence, StoryMemory
from wirecoder.coding.topics import find_discard, find_issues
from wirecoder.coding.vocabulary import DISCARD, EVENT_NOUN, ISSUE, VERB
from wirecoder.dictionaries.bundle import Bundle
from wirecoder.dictionaries.entries import Discard
from wirecoder.parsing.structures import Parse
from wirecoder.schemas.records import CodedStory, Event, Story

LONGEST_SENTENCE: Final = 5_000
DISCARDED: Final = "discarded"
SENTENCE_TOO_LONG: Final = "sentence_too_long"
CODER_FAILED: Final = "coder_failed"

Observer = Callable[[Event, Dyad], None]


class StoryCoder:
    """Keeps nothing of a story between calls, so threads may share one."""

    def __init__(self, bundle: Bundle, options: CodingOptions | None = None) -> None:
        self.reader = Reader(bundle)
        self._options = options or CodingOptions()
        self._version = bundle.version
        self._vocabulary = self.reader.vocabulary
        self._book = RuleBook(self._vocabulary.dictionaries, self.reader.parser.lexicon.hierarchy)
        self._details = DetailFinder(bundle)
        self._extractor = Extractor(bundle)

    def split(self, story: Story) -> list[str]:
        return self.reader.parser.sentences(story.text)

    def code(self, story: Story, observe: Observer | None = None) -> CodedStory:
        """`observe` is shown each event with the analysis behind it."""
        return self.code_sentences(story, self.split(story), observe)

    def code_sentences(
        self, story: Story, sentences: list[str], observe: Observer | None = None
    ) -> CodedStory:
        rows = RowMaker(story, self._version, self._details)
        memory = StoryMemory(self.reader.mentions, story.date.toordinal() if story.date else 0)
        coded = CodedStory("", len(sentences), [], [], [], [])
        for index, text in enumerate(sentences):
            if len(text) > LONGEST_SENTENCE:
                detail = f"over {LONGEST_SENTENCE} characters; break the text with periods or blank lines"
                coded.rejected.append(rows.rejected(index, SENTENCE_TOO_LONG, detail, text))
                continue
            try:
                discard = self._code_sentence(memory, rows, index, text, coded, observe)
            except Exception as error:
                # One odd sentence must not end a job that has run for hours.
                detail = f"{type(error).__name__}: {error}; this is a fault in wirecoder, please report it"
                coded.rejected.append(rows.rejected(index, CODER_FAILED, detail, text))
                continue
            if discard is not None:
                detail = f"{discard.phrase} ({discard.rule})"
                if discard.whole_story:
                    whole = rows.rejected(None, DISCARDED, detail, story.text)
                    return CodedStory(DISCARDED, len(sentences), [], [], [], [whole])
                coded.rejected.append(rows.rejected(index, DISCARDED, detail, text))
        memory.close()
        return coded._replace(outcome=_outcome(coded))

    def _code_sentence(
        self,
        memory: StoryMemory,
        rows: RowMaker,
        index: int,
        text: str,
        coded: CodedStory,
        observe: Observer | None,
    ) -> Discard | None:
        """Add the sentence's rows to `coded`, or return the phrase that discards it."""
        parse = self.reader.parser.tokenize(text)
        marks = _marks(parse)
        discard = find_discard(self._vocabulary, parse) if marks & DISCARD else None
        if discard is not None:
            return discard
        sentence = memory.add(parse)
        issues = find_issues(self._vocabulary, parse) if marks & ISSUE else {}
        for code, phrases in issues.items():
            coded.issues.append(rows.issue(index, text, code, phrases))
        for dyad in self._dyads(sentence) if marks & (VERB | EVENT_NOUN) else []:
            coded.events.append(rows.event(sentence, index, dyad, list(issues)))
            if observe is not None:
                observe(coded.events[-1], dyad)
        if self._extractor.active:
            found, failed = self._extractor.extract(
                rows.story, index, sentence.analysed(), sentence.mentions()
            )
            coded.extractions.extend(found)
            coded.rejected.extend(failed)
        return None

    def acts_of(self, sentence: Sentence) -> list[Act]:
        """Every act, whether or not its sides have codes."""
        sentence.analysed()
        matcher = Matcher(self._vocabulary, self._book, sentence)
        return ActFinder(sentence, matcher, self._vocabulary.dictionaries.transformations).find()

    def _dyads(self, sentence: Sentence) -> list[Dyad]:
        acts = self.acts_of(sentence)
        return find_dyads(sentence, acts, self._options) if acts else []


def _marks(parse: Parse) -> int:
    marks = 0
    for word in parse.words:
        marks |= word.marks
    return marks


def _outcome(coded: CodedStory) -> str:
    if coded.events:
        return "coded"
    left_out = [
        row.reason for row in coded.rejected if row.reason in (DISCARDED, SENTENCE_TOO_LONG, CODER_FAILED)
    ]
    if left_out and len(left_out) == coded.sentences:
        return DISCARDED if DISCARDED in left_out else "rejected"
    return "without_events"
