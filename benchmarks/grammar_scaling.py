"""How the time of a CPSL phase grows from 10 rules to 1,000.

Run: python benchmarks/grammar_scaling.py $WIRECODER_DATA/news/world-2012-2020.jsonl.gz

Every grammar has the same ten rules on common words. The others are on rarer words of the same text, so
they match too. The "opening" shape begins each rule with its own word; in the other shapes all rules begin
alike, which defeats an index of first words.
"""

import argparse
import gzip
import itertools
import json
import time
from collections import Counter

from wirecoder.coding.build import build_bundle
from wirecoder.dictionaries.faults import SourceFile
from wirecoder.parsing.parser import Parser
from wirecoder.parsing.structures import Parse
from wirecoder.parsing.tags import NOUN
from wirecoder.patterns.grammars import Cascade
from wirecoder.patterns.language import Language, read_language
from wirecoder.patterns.sheet import Sheet

SIZES = (10, 100, 1000)
ROUNDS = 5
SHAPES = {
    "opening": '("WORD" ("of" | "in") ({Word.ADJ == true})* {Word.N == true}):x',
    "shared start": '({Word.DET == true} ({Word.ADJ == true})* "WORD"):x',
    "context": '<"WORD"> ("of" {Word.N == true}):x',
}


def read_parses(path: str, parser: Parser, count: int) -> list[Parse]:
    with gzip.open(path, "rt", encoding="utf-8") as lines:
        sentences = (sentence for line in lines for sentence in parser.sentences(json.loads(line)["text"]))
        return [parser.parse(sentence) for sentence in itertools.islice(sentences, count)]


def rule_words(parses: list[Parse]) -> list[str]:
    nouns = Counter(
        word.lower
        for parse in parses
        for word, tag in zip(parse.words, parse.tags, strict=True)
        if tag & NOUN and word.lower.isalpha()
    )
    ranked = [word for word, _ in nouns.most_common()]
    if len(ranked) < 2 * SIZES[-1]:
        raise SystemExit("the text has too few different nouns; give more sentences")
    return ranked[: SIZES[0]] + ranked[-(SIZES[-1] - SIZES[0]) :]


def compile_rules(shape: str, words: list[str], language: Language) -> Cascade:
    rules = [f"Rule: r{n} {shape.replace('WORD', word)} --> :x.Found = @" for n, word in enumerate(words)]
    return Cascade([SourceFile("rules", "rules", "\n".join(rules))], language)


def run(cascade: Cascade, parses: list[Parse]) -> tuple[float, int]:
    started = time.process_time()
    matches = 0
    for parse in parses:
        sheet = Sheet(parse)
        cascade.run(sheet)
        matches += len(sheet.reported)
    return time.process_time() - started, matches


def main() -> None:
    flags = argparse.ArgumentParser(description="Time a CPSL phase of 10, 100 and 1,000 rules.")
    flags.add_argument("stories", help="gzipped JSON Lines")
    flags.add_argument("--sentences", type=int, default=10_000)
    args = flags.parse_args()
    bundle = build_bundle()
    parses = read_parses(args.stories, Parser(bundle), args.sentences)
    words, language = rule_words(parses), read_language(bundle.files)
    print("shape         rules  matches  first pass  later passes  (time as a multiple of 10 rules')")
    for name, shape in SHAPES.items():
        cascades = [compile_rules(shape, words[:size], language) for size in SIZES]
        # Sizes take turns, so that a busy moment of the machine slows them all.
        rounds = [[run(cascade, parses) for cascade in cascades] for _ in range(ROUNDS)]
        best = [min(times[place][0] for times in rounds[1:]) for place in range(len(SIZES))]
        for size, (first, matches), later in zip(SIZES, rounds[0], best, strict=True):
            print(
                f"{name:<13} {size:>5} {matches:>8} {first / rounds[0][0][0]:>11.2f} {later / best[0]:>13.2f}"
            )


if __name__ == "__main__":
    main()
