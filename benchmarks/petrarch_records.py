"""How many of the events that PETRARCH's unit records expect `petrarch batch` gets, from their text alone.

An event counts if its source, target and code all agree.
"""

import argparse
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from wirecoder.coding.acts import HYPOTHETICAL
from wirecoder.coding.build import build_bundle
from wirecoder.dictionaries.sources import Selection
from wirecoder.feeds.petrarch import Config, read_petrarch_records
from wirecoder.results.petrarch.event_file import MISSING
from wirecoder.results.petrarch.events import batch_coder, code_parts
from wirecoder.results.petrarch.settings import Switches, switched
from wirecoder.results.petrarch.stories import part_of
from wirecoder.schemas.records import Rejected

Triple = tuple[str, str, str]


class Result(NamedTuple):
    id: str
    text: str
    expected: list[Triple]
    written: set[Triple]
    planned: set[Triple]  # those written that the tables would mark as hypothetical

    @property
    def right(self) -> list[Triple]:
        return [triple for triple in self.expected if triple in self.written]


def code_records(data: Path) -> Iterator[Result]:
    coder = batch_coder(build_bundle(Selection(str(data / "dictionaries/validate"))))
    path = data / "petrarch/PETR.UnitTest.records.xml"
    switches = Switches()
    with path.open("rb") as stream:
        for record in read_petrarch_records(stream, path.name):
            if isinstance(record, Config):
                switches = switched(switches, record.attributes, path.name)
                continue
            part = record if isinstance(record, Rejected) else part_of(record, switches)
            if isinstance(part, Rejected):
                raise SystemExit(f"{part.origin}: {part.detail}")
            coded = code_parts(coder, [part])
            expected = [
                (coding["sourcecode"], coding["targetcode"], coding["eventcode"])
                for coding in record.codings
                if "eventcode" in coding
            ]
            written = {(entry.source, entry.target, entry.code) for entry in coded.entries}
            modalities = {
                (event.source_code or MISSING, event.target_code or MISSING, event.cameo): event.modality
                for event in coded.rows.events
            }
            planned = {triple for triple in written if modalities.get(triple) == HYPOTHETICAL}
            yield Result(part.story.id, record.text, expected, written, planned)


def main() -> None:
    flags = argparse.ArgumentParser(description=__doc__)
    flags.add_argument("data", type=Path, help="the folder of public data")
    flags.add_argument("--misses", action="store_true", help="list the records with an event missed")
    args = flags.parse_args()
    results = list(code_records(args.data))
    for result in results:
        if args.misses and (missed := set(result.expected) - result.written):
            others = sorted(result.written - set(result.expected))
            print(f"{result.id} {result.text}\n  missed {sorted(missed)}\n  others {others}")
    right = sum(len(result.right) for result in results)
    planned = sum(triple in result.planned for result in results for triple in result.right)
    others = sum(len(result.written - set(result.expected)) for result in results)
    expected = sum(len(result.expected) for result in results)
    print(f"{right} of {expected} expected events in {len(results)} records; {planned} of them are plans")
    print(f"{others} events that the records do not expect")


if __name__ == "__main__":
    main()
