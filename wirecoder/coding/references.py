"""Finds what a pronoun, a surname or "the president" refers to."""

from typing import Final

from wirecoder.coding.mentions import Mention
from wirecoder.coding.nominals import Nominal
from wirecoder.coding.sentence import Sentence
from wirecoder.parsing import tags as t
from wirecoder.parsing import traits as r
from wirecoder.parsing.structures import COMPLEMENT, PP, Chunk, Clause
from wirecoder.schemas.countries import country_of

_PERSON: Final = frozenset({"he", "him", "his", "himself", "she", "her", "herself"})
_THING: Final = frozenset({"it", "its", "itself"})
_SEVERAL: Final = frozenset({"they", "them", "their", "themselves"})
_SPEAKER: Final = frozenset({"i", "me", "my", "we", "us", "our"})
_ARMED: Final = ("IMG", "REB", "INS", "SEP", "UAF", "NGO")
_STAND_INS: Final[dict[str, tuple[str, ...]]] = {
    "country": (),
    "nation": (),
    "group": _ARMED,
    "movement": _ARMED,
    "organization": (*_ARMED, "IGO"),
    "organisation": (*_ARMED, "IGO"),
    "bloc": ("IGO",),
    "alliance": ("IGO",),
}
_PRONOUN_REACH: Final = 4
# Looking no further back keeps the time linear in a story's length.
_NAME_REACH: Final = 150


class Referent:
    def __init__(self, sentence: Sentence, chunk: Chunk) -> None:
        self.sentence = sentence
        self.chunk = chunk


def pronoun_referent(sentence: Sentence, position: int) -> Referent | None:
    """The nearest subject that agrees with the pronoun, or the speaker of "I" and "we"."""
    parse = sentence.parse
    pronoun = parse.words[position].lower
    clause = _clause_at(sentence, position)
    if pronoun in _SPEAKER:
        speaker = speaker_of(sentence, clause) if clause is not None else None
        if speaker is None or speaker.head == position:
            return None
        if parse.words[speaker.head].lower in _PERSON:
            return pronoun_referent(sentence, speaker.head)
        return None if parse.tags[speaker.head] == t.PRONOUN else Referent(sentence, speaker)
    if pronoun not in _PERSON and pronoun not in _THING and pronoun not in _SEVERAL:
        return None
    for chunk in _candidates(sentence, clause, position):
        if _agrees(sentence, chunk, pronoun):
            return Referent(sentence, chunk)
    if pronoun in _THING:
        return None
    for index in range(sentence.index - 1, max(-1, sentence.index - 1 - _PRONOUN_REACH), -1):
        earlier = sentence.story.sentences[index]
        subjects = [
            other.subject for other in sorted(earlier.analysed().clauses, key=_depth) if other.subject
        ]
        if pronoun in _SEVERAL:
            # "They" is too loose to follow further than the last main subject.
            return (
                Referent(earlier, subjects[0])
                if subjects and _agrees(earlier, subjects[0], pronoun)
                else None
            )
        for subject in subjects:
            if earlier.parse.words[subject.head].lower in _PERSON and pronoun in _PERSON:
                break  # still the same person, named further back
            if _agrees(earlier, subject, pronoun):
                return Referent(earlier, subject)
        else:
            if subjects and index < sentence.index - 1:
                break
    return None


def named_before(sentence: Sentence, chunk: Chunk) -> Mention | None:
    """The organisation that "the group" stands for, or the country of "the country"."""
    words = sentence.parse.words
    head = words[chunk.head].lower
    if words[chunk.noun_start].lower != "the" or chunk.of is not None or head not in _STAND_INS:
        return None
    for index in range(sentence.index, max(-1, sentence.index - _PRONOUN_REACH), -1):
        earlier = sentence.story.sentences[index]
        mentions = earlier.mentions_in(0, chunk.start if earlier is sentence else len(earlier.parse.words))
        fitting = [mention for mention in mentions if _can_stand_for(head, mention, earlier)]
        if fitting:
            return fitting[0] if len({mention.code for mention in fitting}) == 1 else None
    return None


def _can_stand_for(head: str, mention: Mention, sentence: Sentence) -> bool:
    if mention.is_agent or mention.is_dated or mention.is_patron or not mention.code:
        return False
    if head in ("country", "nation"):
        return country_of(mention.code) is not None
    return any(role in mention.code for role in _STAND_INS[head])


def speaker_of(sentence: Sentence, clause: Clause) -> Chunk | None:
    """The subject of the nearest verb of saying above the clause."""
    while clause.parent is not None:
        parent = clause.parent
        if clause.link == COMPLEMENT and sentence.parse.words[parent.verb.head].traits & (
            r.REPORTING | r.ADDRESSING
        ):
            return None if parent.passive else parent.subject
        clause = parent
    return None


def _depth(clause: Clause) -> int:
    return 0 if clause.parent is None else 1


def _clause_at(sentence: Sentence, position: int) -> Clause | None:
    found: Clause | None = None
    for clause in sentence.parse.clauses:
        if clause.subject is not None and clause.subject.start <= position < clause.subject.end:
            return clause
        if clause.verb.start < position:
            found = clause
    return found


def _candidates(sentence: Sentence, clause: Clause | None, position: int) -> list[Chunk]:
    parse = sentence.parse
    word = parse.words[position]
    own_subject = clause.subject if clause is not None else None
    chunks: list[Chunk] = []
    is_free = not word.traits & r.OWNING and not word.lower.endswith(("self", "selves"))
    above = clause
    while above is not None:
        # In "Iran accused Iraq of attacking it", "it" is anyone but the attacker.
        if above.subject is not None and not (is_free and above.subject is own_subject):
            chunks.append(above.subject)
        above = above.parent
    earlier = [other for other in parse.clauses if other.verb.start < position and other is not clause]
    for other in earlier:
        if other.subject is not None and other.finite and not (is_free and other.subject is own_subject):
            chunks.append(other.subject)
    for other in reversed(earlier if word.lower not in _THING or not is_free else []):
        if other.dobj is not None and other.dobj.start < position and other.dobj is not own_subject:
            chunks.append(other.dobj)
    speaker = speaker_of(sentence, clause) if clause is not None else None
    return [
        chunk for chunk in chunks if chunk.end <= position or (chunk is speaker and chunk.start > position)
    ]


def _agrees(sentence: Sentence, chunk: Chunk, pronoun: str) -> bool:
    nominal = sentence.nominal(chunk)
    if nominal.is_pronoun:
        return False
    classes = nominal.classes
    parse = sentence.parse
    head = nominal.chunk.head
    plural = (parse.tags[head] | parse.words[head].likely) & t.PLURAL != 0 or chunk.conjunct is not None
    if pronoun in _PERSON:
        return ("HUMAN" in classes and (nominal.is_name or not plural)) or _may_be_surname(sentence, nominal)
    is_body = "ORGANIZATION" in classes or "COUNTRY" in classes
    if pronoun in _THING:
        return is_body or (nominal.is_name and not classes)
    return is_body or (plural and "HUMAN" in classes)


def _may_be_surname(sentence: Sentence, nominal: Nominal) -> bool:
    words = sentence.parse.words
    if not nominal.is_name or nominal.classes:
        return False
    return words[nominal.chunk.noun_start].lower != "the" and not words[nominal.chunk.head].text.isupper()


def earlier_uses(sentence: Sentence, chunk: Chunk, position: int, latest_first: bool) -> list[Referent]:
    """The first few noun phrases before this one that hold the same word."""
    word = sentence.parse.words[position]
    stem = word.text[1:] if latest_first else word.text
    sentences = sentence.story.sentences[max(0, sentence.index - _NAME_REACH) : sentence.index + 1]
    found: list[Referent] = []
    for earlier in reversed(sentences) if latest_first else sentences:
        if stem not in earlier.parse.text:
            continue
        parse = earlier.analysed()
        for other in parse.chunks:
            if earlier is sentence and other.start >= chunk.start:
                break
            if other.kind <= PP and any(
                part.key == word.key for part in parse.words[other.start : other.end]
            ):
                found.append(Referent(earlier, _described_by(earlier, other)))
        if len(found) > (8 if latest_first else 2):
            break
    return found


def prominence(sentence: Sentence, referent: Referent) -> int:
    """In how many sentences so far the referent's name stands."""
    parse, head = referent.sentence.parse, referent.chunk.head
    if not referent.sentence.nominal(referent.chunk).is_name or parse.words[head].traits & r.ANIMATE:
        return 1
    name = parse.words[head].text
    sentences = sentence.story.sentences[max(0, sentence.index - _NAME_REACH) :]
    return sum(name in earlier.parse.text for earlier in sentences)


def _described_by(sentence: Sentence, chunk: Chunk) -> Chunk:
    """The phrase to which this one is an apposition, else itself."""
    if chunk.attached:
        for other in sentence.parse.chunks:
            if other.apposition is chunk:
                return other
    return chunk
