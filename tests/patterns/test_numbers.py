import pytest

from wirecoder.patterns.numbers import read_number


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("0", 0),
        ("-3.5", -3.5),
        ("1,200", 1200),
        ("twenty-one", 21),
        ("a dozen", 12),
        ("half a dozen", 6),
        ("two hundred and five", 205),
        ("1.1 million", 1_100_000),
        ("half-million", 500_000),
        ("two million three hundred thousand", 2_300_000),
        ("3-4", None),
        ("one two", None),
        ("1,20", None),
        ("a", None),
        ("nan", None),
        ("²", None),
        ("9" * 5000, None),
    ],
    ids=lambda value: str(value)[:20],
)
def test_numbers(text, value):
    assert read_number(text.split()) == value
