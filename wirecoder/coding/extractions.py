"""Turns what users' grammars and frames find into records."""

import json
from collections.abc import Sequence
from typing import TYPE_CHECKING, Final

from wirecoder.coding.mentions import Mention
from wirecoder.dictionaries.bundle import Bundle
from wirecoder.parsing.structures import Parse
from wirecoder.patterns.rules import RuleFailure
from wirecoder.schemas.records import Extraction, Rejected, Story, record_id

if TYPE_CHECKING:
    from wirecoder.patterns.extraction import RuleSet

RULE_FAILED: Final = "rule_failed"


class Extractor:
    def __init__(self, bundle: Bundle) -> None:
        self.active = bool(bundle.files("grammars") or bundle.files("frames"))
        self._version = bundle.version
        self._rules = _rule_set(bundle) if self.active else None

    def extract(
        self, story: Story, sentence_index: int, parse: Parse, actors: Sequence[Mention]
    ) -> tuple[list[Extraction], list[Rejected]]:
        """A rule that fails costs all the extractions of this sentence, and nothing else."""
        try:
            findings = [] if self._rules is None else self._rules.apply(parse, actors)
        except RuleFailure as failure:
            rejected_id = record_id(story.id, story.date, story.text, sentence_index, RULE_FAILED)
            place = (story.origin, story.id, sentence_index, story.date)
            return [], [Rejected(rejected_id, *place, RULE_FAILED, str(failure), parse.text)]
        # Two stories may share an id, so their date and text tell them apart.
        story_key = record_id(story.id, story.date, story.text) if findings else ""
        extractions = []
        for finding in findings:
            row = (*finding[:-1], json.dumps(finding.attributes, ensure_ascii=False))
            extractions.append(
                Extraction(
                    record_id(story_key, sentence_index, *row),
                    story.id,
                    sentence_index,
                    parse.text,
                    story.date,
                    *row,
                    self._version,
                )
            )
        # A frame that is given twice fills the same slot twice.
        return list(dict.fromkeys(extractions)), []


def _rule_set(bundle: Bundle) -> "RuleSet":
    # Imported here, because most runs have no rules of their own.
    from wirecoder.patterns.extraction import RuleSet

    return RuleSet(bundle)
