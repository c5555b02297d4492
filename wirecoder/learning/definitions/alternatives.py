"""Takes a co-text apart into its alternatives, each with its head and modifiers."""

from wirecoder.learning.definitions import lists
from wirecoder.learning.definitions.entries import Argument, Arguments, Tokens
from wirecoder.learning.definitions.tokens import at, first_of, segments, spell, trim
from wirecoder.learning.definitions.words import Words, begins_argument, is_possessive, opens_noun_phrase
from wirecoder.parsing import tags as t


def read_alternatives(tokens: Tokens, words: Words) -> Arguments:
    trigger = _trigger(tokens)
    found = _listed(trim(tokens[:trigger]), words)
    examples = _listed(trim(tokens[trigger + 1 :]), words)
    if not found or not examples:
        return found or examples
    *others, last = found
    if last.specific:
        return *others, last._replace(postmod=_joined(last.postmod, spell(trim(tokens[trigger:]))))
    typical = [
        example._replace(
            specific="",
            typical=example.specific or example.general,
            general=last.general,
            features=last.features,
        )
        for example in examples
    ]
    return *others, *typical


def _trigger(tokens: Tokens) -> int:
    for position, token in enumerate(tokens):
        before = at(trim(tokens[:position]), len(trim(tokens[:position])) - 1)
        if token == "like" and before in lists.INDEFINITES:
            return position
        if token in lists.TRIGGERS and before not in lists.AUXILIARIES | lists.RELATIVES | lists.DETERMINERS:
            return position
    return len(tokens)


def _listed(tokens: Tokens, words: Words) -> Arguments:
    parts = _with_shared_heads(segments(tokens), words)
    found: list[Argument] = []
    for separator, part in parts:
        last = found[-1] if found else Argument()
        if last.postmod and _continues_postmod(last, part, words):
            if last.general and not last.specific and not words.is_nominal(part[-1]):
                found.append(last._replace(postmod=spell(part)))
            else:
                found[-1] = last._replace(postmod=spell((last.postmod, *separator, *part)))
        else:
            argument = _phrase(part, words, opens_list=not found and _shares_of(parts, words))
            found.append(_inherit(argument, part, found))
    return _with_shared_of(found)


def _with_shared_heads(parts: list[tuple[Tokens, Tokens]], words: Words) -> list[tuple[Tokens, Tokens]]:
    """Makes two courts of "a civil or military court", and one boat of "a small, fast boat"."""
    joined: list[tuple[Tokens, Tokens]] = []
    choice = False
    for separator, part in reversed(parts):
        next_separator, following = joined[0] if joined else ((), ())
        head = core_end(following, words) - 1
        if head > 0 and not opens_noun_phrase(following[0]) and _only_modifies(part, words):
            choice = choice or "or" in next_separator
            if choice:
                part += following[head:]
            else:
                part += (*(word for word in next_separator if word != ","), *joined.pop(0)[1])
        else:
            choice = False
        joined.insert(0, (separator, part))
    return joined


def _only_modifies(part: Tokens, words: Words) -> bool:
    if is_possessive(part[-1]):
        return True
    modifiers = part[1:] if opens_noun_phrase(part[0]) else part
    return bool(modifiers) and all(
        words.mostly(word, t.ADJ | t.ADV | t.PARTICIPLE | t.PAST)
        and word not in lists.GENERAL
        and not words.is_a(word, "HUMAN")
        for word in modifiers
    )


def _continues_postmod(last: Argument, part: Tokens, words: Words) -> bool:
    """Whether the part belongs to the modifier before it, as "party" in "the head of a state or party"."""
    modifier = tuple(last.postmod.split())
    if part[0] in lists.INDEFINITES:
        return modifier[-1] in lists.INDEFINITES
    if not opens_noun_phrase(part[0]) and not words.is_nominal(part[core_end(part, words) - 1]):
        return True
    if "of" in part and "of" in modifier:
        return False
    if opens_noun_phrase(part[0]):
        return any(map(opens_noun_phrase, modifier))
    return words.is_nominal(modifier[-1]) and modifier[-1] not in lists.INDEFINITES


def _shares_of(parts: list[tuple[Tokens, Tokens]], words: Words) -> bool:
    """Whether the list runs "a shipment of arms or fuel", so that the first noun only measures."""
    if len(parts) < 2 or "of" not in parts[0][1] or opens_noun_phrase(parts[1][1][0]):
        return False
    first = parts[0][1]
    measure = at(first, first.index("of") - 1)
    return not words.is_a(measure, "ANIMATE") and measure not in ("head", *lists.MANNERS)


def _phrase(tokens: Tokens, words: Words, opens_list: bool = False) -> Argument:
    determiner = tokens[0] if tokens[0] in lists.DETERMINERS and len(tokens) > 1 else ""
    tokens = tokens[bool(determiner) :]
    end = core_end(tokens, words)
    premod, head, postmod = tokens[: end - 1], tokens[end - 1], tokens[end:]
    measured = postmod[1:] if at(postmod, 0) == "of" and head not in lists.GENERAL else ()
    is_measure = opens_list or words.noun_root(head) in lists.PARTITIVES
    if measured and is_measure and not begins_argument(measured[0]):
        inner = _phrase(measured, words)
        # The article counts the measure, and says nothing of what is measured.
        return inner._replace(premod=_joined(spell(tokens[: end + 1]), inner.premod), determiner="of")
    argument = Argument(premod=spell(premod), postmod=spell(postmod), determiner=determiner)
    if head not in lists.GENERAL:
        return argument._replace(specific=head)
    if premod and head == "plant" and not words.is_a(premod[-1], "PLANT"):
        return argument._replace(specific=head)  # in news, a factory
    specific = head if premod and words.mostly(premod[-1], t.NOUN) and words.is_nominal(premod[-1]) else ""
    return argument._replace(specific=specific, general=head, features=lists.GENERAL[head])


def core_end(tokens: Tokens, words: Words) -> int:
    """The position after the head of the noun phrase that the tokens begin with."""
    for position in range(1, len(tokens)):
        if tokens[position - 1] in lists.INDEFINITES or _opens_postmod(tokens, position, words):
            return position
    return len(tokens)


def _opens_postmod(tokens: Tokens, position: int, words: Words) -> bool:
    before, token, after = tokens[position - 1], tokens[position], at(tokens, position + 1)
    if opens_noun_phrase(before):
        return False
    if token in lists.RELATIVES | lists.SUBJECT_PRONOUNS | lists.INDEFINITES | lists.DETERMINERS:
        return True
    if words.preposition(tokens, position):
        return True
    if not words.is_nominal(before):
        return False
    if words.mostly(token, t.GERUND):
        return bool(after) and after != "of"
    if words.is_adverb(token) and not words.is_nominal(token):
        return True
    ends_phrase = not after or bool(words.preposition(tokens, position + 1)) or words.is_adverb(after)
    if words.mostly(token, t.PARTICIPLE | t.PAST):
        return ends_phrase or begins_argument(after)
    return ends_phrase and words.mostly(token, t.ADJ) and not words.can_be(token, t.NOUN)


def _inherit(argument: Argument, part: Tokens, earlier: list[Argument]) -> Argument:
    """An alternative without a determiner shares the last one, and what precedes the first head."""
    if not earlier or opens_noun_phrase(part[0]) or part[0] in lists.INDEFINITES:
        return argument
    argument = argument._replace(determiner=argument.determiner or earlier[-1].determiner)
    shared = tuple(earlier[0].premod.split())
    if first_of(shared, ("of",)) < len(shared):
        return argument
    if argument.premod:
        shared = tuple(filter(is_possessive, shared))
    return argument._replace(premod=_joined(spell(shared), argument.premod))


def _with_shared_of(found: list[Argument]) -> Arguments:
    """In "the size or cost of something", the last words go with each alternative."""
    modifier = found[-1].postmod.split() if found else []
    if modifier[:1] != ["of"] or found[-1].general or not lists.GENERAL.keys() & modifier[1:3]:
        return tuple(found)
    shared = found[-1].postmod
    return tuple(each._replace(postmod=each.postmod or shared) if each.specific else each for each in found)


def _joined(*texts: str) -> str:
    return " ".join(filter(None, texts))
