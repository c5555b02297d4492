"""Seeded damage to sample files, and what must hold of the rows whatever the damage.

To fuzz for longer: python -m tests.feeds.mutations FIRST_SEED LAST_SEED
"""

import gzip
import random
import sys

import pyarrow as pa
import zstandard

from tests.feeds.samples import FORMATS, read, tarred, zipped
from wirecoder.feeds.read import read_message
from wirecoder.feeds.records import story_to_json
from wirecoder.schemas.records import Story

SEEDS = FORMATS | {
    "gz": gzip.compress(FORMATS["csv"], mtime=0),
    "zst": zstandard.compress(FORMATS["json lines"]),
    "zip": zipped({"a.jsonl": FORMATS["json lines"], "b.xml": FORMATS["rss"]}),
    "tar": tarred({"a.jsonl": FORMATS["json lines"]})[:3000],
}
_TOKENS = [
    *(bytes([byte]) for byte in b"\0\r\n\t \"'\\,;:<>&{}[]()/=-\xff\x81\x1b"),
    *b"\\ud800 \\u0000 &#0; &#xD800; &#99999999999; &a; <!-- ]]> <![CDATA[ <p> </p> <br/> null NaN".split(),
    *b"1e999 99999999999999999999 \xed\xa0\x80 \xef\xbb\xbf".split(),
    *b"\xef\xbf\xbf \xc2\xb2 \xd9\xa3 \xe2\x80\xa8".split(),
    *(b"\n\n", b"[]", b"{}", b'<?xml version="1.0" encoding="utf-7"?>'),
]


def mutated(data, rng):
    data = bytearray(data)
    for _ in range(rng.choice([1, 1, 2, 4, 12])):
        start = rng.randrange(len(data) + 1)
        end = start + rng.choice([0, 1, 1, 5, 30, 200])
        other = rng.randrange(len(data) + 1)
        data[start:end] = rng.choice(
            [b"", rng.choice(_TOKENS), rng.randbytes(end - start), data[other : other + rng.choice([8, 80])]]
        )
    return bytes(data[: rng.randrange(len(data) + 1)] if rng.random() < 0.1 else data)


def check_rows(data):
    """Reading does not raise, and every row can be stored and sent."""
    for row in [*read(data), read_message(data, "topic:0:0")]:
        strings = [value for value in row if isinstance(value, str)]
        pa.array(strings).validate(full=True)
        assert "\0" not in "".join(strings)
        assert row.origin
        if isinstance(row, Story):
            assert row.id and (row.text or row.withdrawn)
            assert read_message(story_to_json(row), row.origin) == row
        else:
            assert row.reason and row.detail


if __name__ == "__main__":
    for seed in range(int(sys.argv[1]), int(sys.argv[2])):
        for name, sample in SEEDS.items():
            try:
                check_rows(mutated(sample, random.Random(seed)))
            except Exception as error:
                error.add_note(f"sample {name!r}, seed {seed}")
                raise
