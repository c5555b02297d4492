import pytest

from wirecoder import Coder


@pytest.fixture(scope="session")
def default_coder(private_cache):
    return Coder()


@pytest.fixture
def coder_of(tmp_path):
    """Makes a coder from the text of a verb file and the like, in place of the default dictionaries."""

    def make(**files):
        files = {
            "verbs": "--- PRAISE [051] ---\nPRAISE\n",
            "actors": "PERU [PER]\n+PERUVIAN\nCHILE [CHL]\n+CHILEAN\nCUBA [CUB]\n",
            "agents": "TROOP [~MIL]\n",
        } | files
        for kind, text in files.items():
            (tmp_path / f"{kind}.txt").write_text(text)
        return Coder(tmp_path)

    return make
