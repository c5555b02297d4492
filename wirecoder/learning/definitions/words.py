"""What the lexicon says of a definition's tokens. The empty token is nothing at all."""

from wirecoder.learning.definitions import lists
from wirecoder.learning.definitions.entries import Tokens
from wirecoder.learning.definitions.forms import Forms
from wirecoder.learning.definitions.tokens import at
from wirecoder.parsing import tags as t
from wirecoder.parsing.lexicon import Lexicon
from wirecoder.parsing.structures import Word


class Words:
    def __init__(self, lexicon: Lexicon) -> None:
        self.hierarchy = lexicon.hierarchy
        self.forms = Forms()
        self._lexicon = lexicon
        self._seen: dict[str, Word] = {"": Word("", "", "")}

    def word(self, token: str) -> Word:
        if token not in self._seen:
            self._seen[token] = self._lexicon.word(token)
        return self._seen[token]

    def can_be(self, token: str, tags: int) -> bool:
        return bool(self.word(token).tags & tags)

    def mostly(self, token: str, tags: int) -> bool:
        return bool(self.word(token).likely & tags)

    def is_known(self, token: str) -> bool:
        return not self.word(token).origin.startswith("INF")

    def is_a(self, token: str, name: str) -> bool:
        return name in self.word(token).classes

    def is_plural(self, token: str) -> bool:
        return self.can_be(token, t.NOUN) and self.can_be(token, t.PLURAL)

    def is_nominal(self, token: str) -> bool:
        """Whether the token, where it stands last in a phrase, is best taken as its head."""
        if token in lists.GENERAL or token in lists.SAME_AS_SUBJECT:
            return True
        if token in lists.AUXILIARIES or token in lists.PHRASES | lists.TRIGGERS or opens_noun_phrase(token):
            return False
        return self.mostly(token, t.NOMINAL) or bool(self.word(token).classes)

    def is_adverb(self, token: str) -> bool:
        return self.mostly(token, t.ADV) and token not in lists.GENERAL and token not in lists.PARTICLES

    def is_finite(self, token: str) -> bool:
        """Whether it can be a verb in the present tense."""
        return token in lists.AUXILIARIES or (" " not in token and self.can_be(token, t.BASE | t.PRESENT))

    def is_surely_finite(self, token: str) -> bool:
        return token in lists.AUXILIARIES or self.mostly(token, t.BASE | t.PRESENT)

    def preposition(self, tokens: Tokens, position: int) -> Tokens:
        """The one or two words of the preposition that begins there, if one does."""
        if opens_noun_phrase(at(tokens, position - 1)) and at(tokens, position - 1) not in ("another", "her"):
            return ()
        for length in (2, 1):
            found = tokens[position : position + length]
            text = " ".join(found)
            if len(found) == length and text not in lists.TRIGGERS and self.mostly(text, t.PREP):
                return found
        # "down a road", but not "down" alone.
        is_open = self.can_be(at(tokens, position), t.PREP) and begins_argument(at(tokens, position + 1))
        return tokens[position : position + 1] if is_open and tokens[position] in lists.PARTICLES else ()

    def verb_root(self, token: str) -> str:
        return token if self.can_be(token, t.BASE) and token != "are" else self.word(token).verb_root

    def noun_root(self, token: str) -> str:
        return self.word(token).noun_root


def is_possessive(token: str) -> bool:
    return token in lists.POSSESSIVES or token.endswith(("'s", "s'"))


def opens_noun_phrase(token: str) -> bool:
    return token in lists.DETERMINERS or is_possessive(token)


def begins_argument(token: str) -> bool:
    """Whether a noun phrase surely begins with the token."""
    return (
        opens_noun_phrase(token)
        or token in lists.INDEFINITES
        or token in lists.OBJECT_PRONOUNS
        or token in lists.SAME_AS_SUBJECT
    )
