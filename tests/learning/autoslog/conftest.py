from collections import Counter

import pytest

from wirecoder.coding.build import build_bundle
from wirecoder.coding.reader import Reader
from wirecoder.learning.autoslog.evidence import Observer
from wirecoder.learning.autoslog.passes import Text, first_pass, second_pass
from wirecoder.learning.autoslog.proposals import Proposer
from wirecoder.learning.autoslog.results import pattern_of, ranked
from wirecoder.learning.autoslog.study import Study
from wirecoder.learning.autoslog.templates import load_templates


@pytest.fixture(scope="session")
def reader():
    return Reader(build_bundle())


@pytest.fixture(scope="session")
def learn(reader):
    """Both passes without Beam. Gives the patterns in rank order."""

    def run(relevant, irrelevant="", templates=(), **settings):
        study = Study(load_templates(templates), **settings)
        texts = [Text("yes", relevant, True), Text("no", irrelevant, False)]
        scores = first_pass(reader.parser, Proposer(study), texts, Counter())
        keys = [key for key, score in scores.items() if study.deserves_second_pass(key, score)]
        found = second_pass(reader.parser, Observer(study, keys), texts)
        return ranked(filter(None, (pattern_of(study, *item) for item in found.items())))

    return run
