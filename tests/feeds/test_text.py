import html

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.feeds.samples import outcomes, read
from wirecoder.feeds.text import plain, storable, unwrap


@pytest.mark.parametrize(
    ("given_text", "text"),
    [
        ("<p>Chad <b>met</b>\n Mali.</p><p>Aid&nbsp;came.", "Chad met Mali.\n\nAid came."),
        ("One<br>line<BR/><br />Next", "One\nline\n\nNext"),
        ("<i>One</i> part.\n\nAnother.", "One part.\n\nAnother."),
        ("<div>Seen<script>run()</script><style>p{}</style><!-- no --></div>", "Seen"),
        ("&lt;p&gt;Chad &amp;amp; Mali&lt;/p&gt;", "Chad & Mali"),
        ("Chad&#8217;s &quot;no&quot;&#0;", 'Chad’s "no"\ufffd'),
        ("<table><tr><td>a</td><td>b</td></tr></table>", "a b"),
        ("\x1b[32mGreen\x1b[0m\r\nline\0", "Green\nline"),
    ],
)
def test_markup_goes_and_paragraphs_stay(given_text, text):
    assert plain(given_text) == text


@pytest.mark.parametrize(
    "text",
    [
        "Oil firm <BP.L> and <A> and <Main Street Bank> rose.",
        "If a < b and c > d.",
        "R&D at x?a=1&copy=2 &notes;",
    ],
)
def test_what_only_looks_like_markup_stays(text):
    assert plain(text) == text


def test_wrapped_lines_are_joined():
    assert unwrap("One\nline.\n    Two\nlines.\n\nThree.") == "One line.\n\nTwo lines.\n\nThree."


@given(st.text(st.characters() | st.sampled_from("\0\r\ud83d\ude00\ufeff\x1b[m")))
def test_storable_text_encodes_and_is_settled(text):
    clean = storable(text)
    assert b"\0" not in clean.encode()
    assert storable(clean) == clean


@given(st.lists(st.text("ab<>&\"'é;#", min_size=1), min_size=1))
def test_escaped_paragraphs_come_back(parts):
    assert plain("".join(f"<p>{html.escape(part)}</p>" for part in parts)) == "\n\n".join(parts)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("The café didn’t open.", "mac-roman"), ("Chad said мирный.", "cp1251"), ("The café shut.", "cp437")],
)
def test_another_code_page_is_rejected_until_it_is_named(text, encoding):
    (row,) = read(text.encode(encoding))
    assert row.reason == "bad_encoding" and "--encoding" in row.detail
    assert read(text.encode(encoding), encoding=encoding)[0].text == text
    assert read(text.encode(), encoding=encoding)[0].text == text


def test_a_declared_encoding_is_used():
    document = '<?xml version="1.0" encoding="ISO-8859-2"?>'
    document += "<nitf><body><body.content>Łódź</body.content></body></nitf>"
    assert read(document.encode("iso-8859-2"))[0].text == "Łódź"


def test_utf16_that_stops_inside_a_character():
    assert outcomes(read('{"id": "a", "text": "b"}\n{'.encode("utf-16")[:-1])) == ["a", "unreadable_file"]


@pytest.mark.parametrize("text", ["[TEXT] Aid came.", "<Acme Corp> said it would go.", "Story\n\nAid came."])
def test_plain_text_is_one_story(text):
    assert [row.text for row in read(text + "\n")] == [text]
