import random

from hypothesis import strategies as st

seeds = st.integers(0, 2**32)
# Rich in every format's delimiters, and with nothing that a reader is meant to clean.
sentences = st.text("ab é’,;|\t\"'\\[]{}:\n", max_size=20).map(
    lambda middle: f"A{middle}z".replace("\n", ".\n")
)


def chunked(data, seed):
    rng, start = random.Random(seed), 0
    while start < len(data):
        size = rng.choice([0, 1, 1, 2, 3, 7, 50])
        yield data[start : start + size]
        start += size
