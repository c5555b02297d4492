import pytest

from wirecoder.dictionaries.keys import phrase_key


@pytest.mark.parametrize(
    ("text", "key"),
    [
        ("U.S.-led", "us led"),
        ("CÔTE_D’IVOIRE_", "cote divoire"),
        ("PEOPLE's_ARMY", "people 's army"),
        ("Tromsø & Łódź", "tromso & lodz"),
        ("№ 7", "no 7"),
        ("?!", ""),
    ],
)
def test_keys(text, key):
    assert phrase_key(text) == key
