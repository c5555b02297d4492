"""The two modes that list what the dictionaries lack: actors of coded verbs, and verbs of coded actors."""

from collections.abc import Iterator

from wirecoder.coding.arguments import verb_arguments
from wirecoder.coding.parties import Party, can_act, parties_of
from wirecoder.coding.sentence import Sentence, StoryMemory
from wirecoder.coding.story import StoryCoder
from wirecoder.coding.targets import is_party
from wirecoder.coding.vocabulary import VERB
from wirecoder.dictionaries.entries import Code, Sense
from wirecoder.parsing import traits as r
from wirecoder.results.petrarch.event_file import MISSING
from wirecoder.results.petrarch.events import Coded, Passage, is_reported

Finding = dict[str, str]


def null_actors(coder: StoryCoder, coded: Coded, longest: int) -> Iterator[Finding]:
    """Acts with a side that has no code, in a phrase of at most `longest` words if that is set."""
    for passage, sentence in _sentences(coder, coded):
        for act in filter(is_reported, coder.acts_of(sentence)):
            sources = [
                party for party in parties_of(sentence, act.source) if can_act(sentence, party, act.code)
            ]
            targets = [party for party in parties_of(sentence, act.target) if is_party(sentence, party.chunk)]
            verb = sentence.parse.text_of(act.start, act.end)
            for party in sources + targets:
                phrase = _text(sentence, party)
                if _lacks_entry(sentence, party) and not 0 < longest < len(phrase.split()):
                    sides = ([party], targets) if party in sources else (sources, [party])
                    yield _finding(passage, sentence, phrase, *sides) | {"code": act.code, "event_text": verb}


def null_verbs(coder: StoryCoder, coded: Coded) -> Iterator[Finding]:
    """Verbs that the dictionary lacks, between two coded sides."""
    any_verb = Sense((), (), False, Code(""), 0, "", "")
    for passage, sentence in _sentences(coder, coded):
        parse = sentence.analysed()
        for clause in parse.clauses:
            verb = parse.words[clause.verb.head]
            arguments = verb_arguments(parse, clause, any_verb)
            if arguments is None or verb.marks & VERB or verb.traits & (r.BE | r.HAVE):
                continue
            sources = [party for party in parties_of(sentence, arguments.subject) if party.code()]
            objects = (arguments.dobj, arguments.iobj, *arguments.phrases)
            targets = [party for chunk in objects for party in parties_of(sentence, chunk) if party.code()]
            if sources and targets:
                phrase = parse.text_of(clause.verb.start, max(clause.end, clause.verb.end))
                yield _finding(passage, sentence, phrase, sources, targets) | {"verb": verb.verb_root}


def _lacks_entry(sentence: Sentence, party: Party) -> bool:
    """Names and kinds of people can have one; "the building" and "they" cannot."""
    nominal = sentence.nominal(party.chunk)
    return not party.code() and not nominal.is_pronoun and (nominal.is_name or "ANIMATE" in nominal.classes)


def _sentences(coder: StoryCoder, coded: Coded) -> Iterator[tuple[Passage, Sentence]]:
    """Those that coding did not discard or refuse."""
    left_out = {row.sentence_index for row in coded.rows.rejected}
    memory = StoryMemory(coder.reader.mentions, coded.story.date.toordinal() if coded.story.date else 0)
    for index, passage in enumerate(coded.passages):
        if index not in left_out and None not in left_out:
            yield passage, memory.add(coder.reader.parser.tokenize(passage.text))


def _finding(
    passage: Passage, sentence: Sentence, phrase: str, sources: list[Party], targets: list[Party]
) -> Finding:
    finding = {"id": passage.id, "sentence": passage.text, "phrase": phrase}
    for side, parties in (("source", sources), ("target", targets)):
        finding[side] = (parties[0].code() if parties else "") or MISSING
        finding[f"{side}_text"] = _text(sentence, parties[0]) if parties else MISSING
    return finding


def _text(sentence: Sentence, party: Party) -> str:
    return sentence.parse.text_of(party.start, party.end)
