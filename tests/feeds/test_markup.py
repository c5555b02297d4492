import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.feeds.samples import ATOM, G2, GIGAWORD, NEWSML, NITF, OTHER, RSS, outcomes, read
from tests.feeds.strategies import chunked, seeds
from wirecoder.feeds.framing import frames
from wirecoder.feeds.petrarch import Config, PetrarchRecord, read_petrarch_records
from wirecoder.feeds.read import read_feed

filler = st.lists(
    st.sampled_from(["a", "\n", "<b>", "<items>", "<!-- <item> -->", "<![CDATA[</item>]]>", "]]", "--", ">"])
).map("".join)


@given(st.lists(st.tuples(filler, filler, st.sampled_from(["item", "x:Item"]))), seeds)
def test_records_and_their_lines_are_found_at_any_chunking(parts, seed):
    document, expected = "<root>", []
    for before, inside, tag in parts:
        record = f'<{tag} a="1"\n>{inside}</{tag}>'
        expected.append(((document + before).count("\n") + 1, record.encode()))
        document += before + record
    assert list(frames(chunked(f"{document}</root>".encode(), seed), ["item"], "root")) == expected


@pytest.mark.parametrize(
    ("document", "old", "new"),
    [(RSS, "</title><desc", "<desc"), (RSS, "</item>", ""), (RSS, "<item>", ""), (G2, "</headline>", "")],
)
def test_a_broken_record_costs_only_itself(document, old, new):
    rows = read(document.replace(old, new, 1))
    assert outcomes(rows) == ["malformed", "b"]
    assert "Border row" in rows[0].raw


def test_an_open_sgml_record_costs_only_itself():
    assert outcomes(read(GIGAWORD.replace("</DOC>", "", 1))) == ["malformed", "WIR_ENG_20210402.0001"]


def test_a_file_cut_between_records_is_reported():
    assert outcomes(read(RSS.partition("</channel>")[0])) == ["a", "b", "unreadable_file"]


def test_bare_ampersands_and_html_entities_are_mended():
    assert read(NITF.replace("Border row", "R&D &eacute;&#2; &odd;"))[0].title == "R&D é &odd;"


def test_a_short_entity_is_expanded():
    assert read('<!DOCTYPE nitf [<!ENTITY w "Wire">]>' + NITF.replace("Border", "&w;"))[0].title == "Wire row"


def test_external_and_nested_entities_reject_their_record(tmp_path):
    (tmp_path / "private").write_text("private words")
    laughs = "".join(f'<!ENTITY e{n} "{f"&e{n + 1};" * 10}">' for n in range(9)) + '<!ENTITY e9 "ha">'
    for declarations in (f'<!ENTITY e0 SYSTEM "{(tmp_path / "private").as_uri()}">', laughs):
        rows = read(f"<!DOCTYPE nitf [{declarations}]>" + NITF.replace("Border", "&e0;"))
        assert outcomes(rows) == ["too_large", "b"]
        assert "&e0;" in rows[0].detail and "private words" not in repr(rows)


@pytest.mark.parametrize(
    ("document", "version"),
    [
        (G2.replace("stat:usable", "stat:canceled", 1), 3),
        (NEWSML.replace("Usable", "Canceled", 1), 2),
        (NITF.replace("<docdata>", '<docdata management-status="canceled">', 1), 1615780800_000000),
    ],
)
def test_versions_and_cancellations(document, version):
    first, second = read(document)
    assert (first.version, first.withdrawn, second.withdrawn) == (version, True, False)


def test_a_newsml_id_leaves_out_the_revision():
    assert read(NEWSML)[0].id == "urn:newsml:example.org:20210314:a"


def test_an_atom_tombstone_withdraws_its_entry():
    tombstone = '<at:deleted-entry ref="a" when="2021-05-01T00:00:00Z"/></feed>'
    first, _, last = read(ATOM.replace("</feed>", tombstone))
    assert (last.id, last.withdrawn) == ("a", True) and last.version > first.version


@pytest.mark.parametrize(
    ("document", "expected"),
    [
        (G2.replace("en-GB", "fr", 1), ["not_english", "b"]),
        (G2.replace("ninat:text", "ninat:picture", 1), ["not_a_story", "b"]),
        (RSS.replace(">en<", ">de-DE<"), ["not_english"] * 2),
        (
            ATOM.replace("<feed ", '<feed xml:lang="es" ').replace("<entry>", '<entry xml:lang="en">', 1),
            ["a", "not_english"],
        ),
        (GIGAWORD.replace("_ENG_", "_SPA_"), ["not_english"] * 2),
        ("<?xml version='1.0'?><map><road>A1</road></map>", ["unreadable_file"]),
        ("Warning: slow query\n" + RSS, ["a", "b"]),
    ],
)
def test_what_is_not_an_english_story(document, expected):
    assert outcomes(read(document)) == expected


def test_a_fetched_feed():
    first, second = read_feed(RSS.encode(), "feed")
    assert (first.origin, first.source, second.text) == ("feed:3", "Wire", OTHER)


@pytest.mark.parametrize("answer", [b"", b"Service unavailable.", b"<html><body>Sign in</body></html>"])
def test_an_answer_that_is_no_feed(answer):
    assert outcomes(read_feed(answer, "feed")) == ["unreadable_file"]


def test_petrarch_records_with_switches_and_codings():
    document = b"""<Validation><!-- <Config option="no"> -- -->
        <Environment><Config option="require_dyad" value="True"></Config></Environment><Sentences>
        <Sentence date = "950101" ID="A-1" sentence="true"><Skip></Skip>
        <EventCoding sourcecode="TCD" eventcode="042"></EventCoding><Text>Chad visited\n\nMali.</Text>
        <Parse>(SYM <)</Parse></Sentence>
        <Sentence id="A-2"><Text/><Parse>(S (NP (NNP Chad) (POS 's)) (NN aid) (VBD came) (. .))</Parse>
        </Sentence></Sentences></Validation>"""
    config, first, second = read_petrarch_records(io.BytesIO(document), "f")
    assert config == Config({"option": "require_dyad", "value": "True"})
    attributes = {"date": "950101", "id": "A-1", "sentence": "true"}
    codings = ({"sourcecode": "TCD", "eventcode": "042"},)
    assert first == PetrarchRecord(attributes, "Chad visited Mali.", codings, True, "f:3")
    assert second.text == "Chad's aid came."
    assert read(document)[0].date.isoformat() == "1995-01-01"
