import pytest
from hypothesis import given
from hypothesis import strategies as st

from wirecoder.dictionaries import files
from wirecoder.dictionaries.files import decode, read_source
from wirecoder.errors import WirecoderError

TEXT = "CÔTE_D’IVOIRE [CIV]\n+ABIDJAN\n"


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]
)
def test_a_file_reads_the_same_however_it_was_saved(encoding, line_end):
    assert decode(TEXT.replace("\n", line_end).encode(encoding), "f") == TEXT


def test_joined_files_may_differ_in_encoding():
    assert decode(TEXT.encode("cp1252") + TEXT.encode("utf-8-sig"), "f") == TEXT * 2


def test_a_stray_nul_is_only_a_damaged_character():
    assert decode(b"LI\0MA [PER]", "f") == "LI\ufffdMA [PER]"


@pytest.mark.parametrize("data", [b"{\\rtf1 PERU}", b"PK\x03\x04abc", b"\0" * 99, TEXT.encode("utf-16")[:-1]])
def test_what_is_not_text_is_refused(data):
    with pytest.raises(WirecoderError, match=r"^f: .*UTF-8 plain text"):
        decode(data, "f")


def test_missing_and_oversized_files_are_named(tmp_path, monkeypatch):
    path = tmp_path / "my.actors.txt"
    with pytest.raises(WirecoderError, match=r"my\.actors\.txt: No such file"):
        read_source(path)
    path.write_text("PERU [PER]")
    monkeypatch.setattr(files, "MAX_FILE_BYTES", 5)
    with pytest.raises(WirecoderError, match="larger than"):
        read_source(path)


@given(st.binary(max_size=40))
def test_any_bytes_give_text_or_a_message(data):
    try:
        text = decode(data, "f")
    except WirecoderError:
        return
    assert not {"\r", "\0", "\ufeff"} & set(text)
    text.encode()
