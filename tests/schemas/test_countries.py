import pytest

from wirecoder.schemas.countries import country_of


@pytest.mark.parametrize(
    ("code", "country"),
    [
        ("USAGOVMIL", "USA"),
        ("SSD", "SSD"),
        ("SUNGOV", "SUN"),
        ("USRARM", "SUN"),
        ("TMPOCC", "TLS"),
        ("KSVGOV", "XKX"),
        ("IGOUNO", None),
        ("WAFREB", None),
        ("---GOV", None),
        ("", None),
        (None, None),
    ],
)
def test_country_of(code, country):
    assert country_of(code) == country
