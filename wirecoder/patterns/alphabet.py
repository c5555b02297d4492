"""Sorts annotations into letters: two that pass the same tests of a phase are the same letter."""

from typing import Final

from wirecoder.parsing.structures import Parse, Word
from wirecoder.patterns.annotations import WORD, WordAnnotation
from wirecoder.patterns.numbers import NUMBER_WORDS
from wirecoder.patterns.rules import ANY, Call, Constant, Element, Reference
from wirecoder.patterns.values import Annotation, compare, index_key, is_caseless, members

# What is remembered of words is dropped at this size, so that a stream can run for ever.
MOST_WORDS: Final = 100_000

# The attributes that tell the most annotations apart.
_SPELLINGS: Final = ("lemma", "text", "root")


class Letter:
    def __init__(self, passed: frozenset[int], opens: bool) -> None:
        self.passed = passed
        self.opens = opens  # whether the body of some rule can begin with it


class _Test:
    def __init__(self, number: int, constraints: list[tuple[str, str, Constant]]) -> None:
        self.number = number
        self.constraints = constraints

    def passes(self, annotation: Annotation) -> bool:
        for attribute, operator, value in self.constraints:
            if not compare(annotation.get(attribute), operator, value, is_caseless(attribute)):
                return False
        return True


class _TypeTests:
    """The tests on one type. Those that demand some value are found by that value, and not tried in turn."""

    def __init__(self) -> None:
        self.indexed: dict[str, dict[str | int | float, list[_Test]]] = {}
        self.others: list[_Test] = []

    def add(self, test: _Test) -> None:
        demands = [(name, value) for name, operator, value in test.constraints if operator == "=="]
        if not demands:
            self.others.append(test)
            return
        name, value = min(demands, key=lambda pair: (pair[0] not in _SPELLINGS, isinstance(pair[1], bool)))
        self.indexed.setdefault(name, {}).setdefault(index_key(value), []).append(test)

    def passed(self, annotation: Annotation) -> list[int]:
        likely = list(self.others)
        for name, by_value in self.indexed.items():
            for value in members(annotation.get(name)):
                likely += by_value.get(index_key(value), ())
        return [test.number for test in likely if test.passes(annotation)]


class Alphabet:
    def __init__(self) -> None:
        self.opening: set[int] = set()  # the tests that can begin a body
        self._numbers: dict[str, int] = {}
        self._by_type: dict[str, _TypeTests] = {}
        self._letters: dict[frozenset[int], Letter] = {}
        self._of_word: dict[int, dict[Word, Letter]] = {}  # by tag
        self._words = 0
        self._of_shape: dict[object, Letter] = {}
        self._named: set[str | int | float] = set(NUMBER_WORDS)  # spellings that some test singles out
        self._orders_spellings = False

    def number(self, element: Element) -> int:
        """The number of the test that the element's constraints on constants make."""
        fixed = [
            (attribute, operator, value)
            for attribute, operator, value in element.constraints
            if not isinstance(value, Reference | Call)
        ]
        # As text, since Python takes True and 1 for one key.
        key = f"{element.type}{fixed!r}"
        number = self._numbers.get(key)
        if number is None:
            number = self._numbers[key] = len(self._numbers)
            if element.type not in self._by_type:
                self._by_type[element.type] = _TypeTests()
            self._by_type[element.type].add(_Test(number, fixed))
            for attribute, operator, value in fixed:
                if attribute in _SPELLINGS:
                    self._named.add(index_key(value))
                    self._orders_spellings = self._orders_spellings or operator not in ("==", "!=")
        return number

    def letter(self, annotation: Annotation) -> Letter:
        numbers: list[int] = []
        for type in (annotation.type, ANY):
            tests = self._by_type.get(type)
            if tests is not None:
                numbers += tests.passed(annotation)
        passed = frozenset(numbers)
        letter = self._letters.get(passed)
        if letter is None:
            letter = self._letters[passed] = Letter(passed, not self.opening.isdisjoint(passed))
        return letter

    def word_letters(self, parse: Parse) -> list[Letter]:
        if self._words > MOST_WORDS:
            self._of_word.clear()
            self._words = 0
        letters: list[Letter] = []
        for token in range(len(parse.words)):
            known = self._of_word.get(parse.tags[token])
            letter = None if known is None else known.get(parse.words[token])
            letters.append(self._learn(parse, token) if letter is None else letter)
        return letters

    def _learn(self, parse: Parse, token: int) -> Letter:
        word, tag = parse.words[token], parse.tags[token]
        shape = self._shape(word, tag)
        letter = self._of_shape.get(shape)
        if letter is None:
            letter = self.letter(WordAnnotation(parse, WORD, token, token + 1))
            if shape is not None:
                self._of_shape[shape] = letter
        self._of_word.setdefault(tag, {})[word] = letter
        self._words += 1
        return letter

    def _shape(self, word: Word, tag: int) -> object:
        """All that the tests can see of a word that none of them names, and most words are such."""
        text, named = word.text, self._named
        if self._orders_spellings or not (text.isascii() and text.isalpha() and word.lower == text.lower()):
            return None
        if word.lower in named or word.noun_root in named or word.verb_root in named:
            return None
        return tag, word.classes, word.origin, text[0].isupper(), text.isupper(), text.islower()

    def size(self) -> int:
        return len(self._letters)

    def forget(self) -> None:
        self._letters.clear()
        self._of_word.clear()
        self._of_shape.clear()
