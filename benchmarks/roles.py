"""Role F1 of the parser on a Universal Dependencies treebank.

Documents alternate between a `tune` half and a `check` half. Only the first is ever listed.
"""

import argparse
import gzip
from collections.abc import Iterator
from typing import NamedTuple

from wirecoder.coding.build import build_bundle
from wirecoder.parsing.parser import Parser
from wirecoder.parsing.roles import roles_of

RELATIONS = {"nsubj": "subj", "nsubj:pass": "subj", "obj": "dobj", "iobj": "iobj"}
FORMS_OF_BE = {"be", "is", "am", "are", "was", "were", "been", "being", "'s", "'re", "'m", "’s", "’re", "’m"}
LONGEST_PHRASE = 12


class Gold(NamedTuple):
    document: int
    text: str
    roles: list[tuple[str, str, str]]


class Score(NamedTuple):
    right: int
    guessed: int
    expected: int

    @property
    def f1(self) -> float:
        return 200 * self.right / (self.guessed + self.expected)


def read_treebank(path: str) -> Iterator[Gold]:
    document = 0
    with gzip.open(path, "rt", encoding="utf-8") as file:
        for block in file.read().strip().split("\n\n"):
            lines = block.split("\n")
            document += any(line.startswith("# newdoc") for line in lines)
            text = next(line.partition("= ")[2] for line in lines if line.startswith("# text ="))
            rows = {row[0]: row for row in (line.split("\t") for line in lines) if row[0].isdigit()}
            yield Gold(document, text, list(_gold_roles(rows)))


def _gold_roles(rows: dict[str, list[str]]) -> Iterator[tuple[str, str, str]]:
    for _, form, _, _, _, features, head, relation, *_ in rows.values():
        verb = rows.get(head)
        lexical = verb is not None and verb[3] == "VERB" and verb[2] != "be"
        if verb and lexical and relation in RELATIONS and "PronType=Rel" not in features:
            yield verb[1], RELATIONS[relation], form


def score(parser: Parser, sentences: list[Gold], show: bool = False) -> Score:
    right = guessed = expected = 0
    for gold in sentences:
        parse = parser.parse(gold.text)
        roles = [role for clause in parse.clauses for role in roles_of(parse, clause)]
        guesses = [role for role in roles if not role.inferred and role.verb.lower() not in FORMS_OF_BE]
        missed, wrong = list(gold.roles), []
        for guess in guesses:
            fits = len(guess.text.split()) <= LONGEST_PHRASE
            hits = [role for role in missed if fits and role[:2] == guess[:2] and role[2] in guess.text]
            if hits:
                missed.remove(hits[0])
            else:
                wrong.append(guess[:3])
        right += len(guesses) - len(wrong)
        guessed += len(guesses)
        expected += len(gold.roles)
        if show and (missed or wrong):
            print(f"{gold.text}\n  missed {missed}\n  wrong {wrong}")
    return Score(right, guessed, expected)


def main() -> None:
    flags = argparse.ArgumentParser(description=__doc__)
    flags.add_argument("treebank", help="a .conllu.gz file")
    flags.add_argument("--misses", action="store_true", help="list the misses of the tune half")
    args = flags.parse_args()
    parser = Parser(build_bundle())
    sentences = list(read_treebank(args.treebank))
    for half, parity in (("tune", 1), ("check", 0)):
        chosen = [gold for gold in sentences if gold.document % 2 == parity]
        result = score(parser, chosen, args.misses and half == "tune")
        precision, recall = result.right / result.guessed, result.right / result.expected
        print(f"{half}: F1 {result.f1:.1f} (P {precision:.1%}, R {recall:.1%}) on {result.expected} roles")


if __name__ == "__main__":
    main()
