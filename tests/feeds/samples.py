"""The same two stories in every format, and helpers to read them."""

import datetime
import io
import json
import tarfile
import zipfile

import pyarrow as pa
import pyarrow.parquet as pq

from wirecoder.feeds.options import ReadOptions
from wirecoder.feeds.read import read_stories
from wirecoder.schemas.records import Story

LEAD = "Côte d’Ivoire accused Mali of arming rebels near the border, the foreign ministry said on Sunday."
TAIL = 'Mali denied the charge, calling it "baseless", and recalled its ambassador for consultations.'
OTHER = "France sent food and medicine to Chad after floods drove thousands of farmers from their homes."
TEXTS = [f"{LEAD}\n\n{TAIL}", OTHER]
DATES = [datetime.date(2021, 3, 14), datetime.date(2021, 4, 2)]
RECORDS = [
    {"id": "a", "date": "2021-03-14", "title": "Border row", "source": "Wire", "text": TEXTS[0]},
    {"id": "b", "date": "2021-04-02", "title": "Aid sent", "source": "Wire", "text": TEXTS[1]},
]


def read(data, name="input", **options):
    data = data.encode() if isinstance(data, str) else data
    return list(read_stories(io.BytesIO(data), name, ReadOptions(**options)))


def outcomes(rows):
    """Each story's id, and each rejection's reason."""
    return [row.id if isinstance(row, Story) else row.reason for row in rows]


def each(template, paragraph="<p>{}</p>", between=""):
    return "".join(
        template.format(
            **record,
            body=between.join(map(paragraph.format, record["text"].split("\n\n"))),
            day=date,
            number=number,
        )
        for number, (record, date) in enumerate(zip(RECORDS, DATES, strict=True), 1)
    )


def zipped(members, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, data in members.items():
            archive.writestr(zipfile.ZipInfo(name), data, method)
    return buffer.getvalue()


def tarred(members):
    buffer = io.BytesIO()
    with tarfile.open(fileobj=buffer, mode="w") as archive:
        for name, data in members.items():
            entry = tarfile.TarInfo(name)
            entry.size = len(data)
            archive.addfile(entry, io.BytesIO(data))
    return buffer.getvalue()


def parquet(table, **options):
    buffer = io.BytesIO()
    pq.write_table(table, buffer, **options)
    return buffer.getvalue()


def docx(text):
    body = "".join(f"<w:p><w:r><w:t>{line}</w:t></w:r></w:p>" for line in text.split("\n"))
    document = f'<w:document xmlns:w="urn:w"><w:body>{body}</w:body></w:document>'
    return zipped({"[Content_Types].xml": "<Types/>", "word/document.xml": document})


def rtf(text):
    escaped = "".join(char if char.isascii() else f"\\u{ord(char)}?" for char in text)
    return "{\\rtf1\\ansi{\\fonttbl{\\f0 Arial;}}\n" + escaped.replace("\n", "\\par\n") + "}"


def html(text):
    body = "".join(f"<div>{line}</div>" for line in text.split("\n") if line)
    return f"<html><head><title>Export</title></head><body>{body}</body></html>"


def warc_record(kind, payload, day="2021-03-14", **headers):
    payload = payload.encode() if isinstance(payload, str) else payload
    fields = {
        "WARC-Type": kind,
        "WARC-Date": f"{day}T10:00:00Z",
        "WARC-Record-ID": f"<urn:{day}>",
        "WARC-Target-URI": "https://www.example.org/story",
        "Content-Type": "text/plain" if kind == "conversion" else "application/http",
        "Content-Length": len(payload),
        **headers,
    }
    head = "".join(f"{name}: {value}\r\n" for name, value in fields.items())
    return f"WARC/1.0\r\n{head}\r\n".encode() + payload + b"\r\n\r\n"


def page(text, head=""):
    body = "".join(f"<p>{part}</p>" for part in text.split("\n\n"))
    return (
        f'<!DOCTYPE html><html lang="en"><head><title>News</title>{head}</head><body>'
        f'<nav><a href="/">Home</a></nav><article>{body}</article><footer>Contact</footer></body></html>'
    )


def response(body, status="200 OK", content_type="text/html"):
    return f"HTTP/1.1 {status}\r\nContent-Type: {content_type}\r\n\r\n{body}"


JSON_LINES = "".join(json.dumps(record, ensure_ascii=False) + "\n" for record in RECORDS)
CSV = "id,date,title,source,text\n" + "".join(
    ",".join('"' + value.replace('"', '""') + '"' for value in record.values()) + "\n" for record in RECORDS
)
NITF = each(
    '<nitf><head><docdata><doc-id id-string="{id}"/><date.issue norm="{day:%Y%m%d}T230000-0500"/></docdata>'
    "</head><body><body.head><hedline><hl1>{title}</hl1></hedline><byline>By a reporter</byline></body.head>"
    "<body.content>{body}<media><media-caption>A map</media-caption></media></body.content></body></nitf>\n"
)
G2_ITEM = (
    '<newsItem guid="{id}" version="3" xml:lang="en-GB"><itemMeta><itemClass qcode="ninat:text"/>'
    '<firstCreated>{date}T10:00:00Z</firstCreated><pubStatus qcode="stat:usable"/></itemMeta>'
    "<contentMeta><headline>{title}</headline></contentMeta><contentSet><inlineXML>"
    "<html><head><title>x</title></head><body>{body}</body></html></inlineXML></contentSet></newsItem>\n"
)
G2 = f'<newsMessage xmlns="http://iptc.org/std/nar/2006-10-01/"><itemSet>\n{each(G2_ITEM)}</itemSet></newsMessage>'
NEWSML = "<NewsML>\n{}</NewsML>".format(
    each(
        "<NewsItem><Identification><NewsIdentifier><ProviderId>example.org</ProviderId>"
        "<DateId>{day:%Y%m%d}</DateId><NewsItemId>{id}</NewsItemId><RevisionId>2</RevisionId>"
        '</NewsIdentifier></Identification><NewsManagement><Status FormalName="Usable"/></NewsManagement>'
        "<NewsComponent><NewsLines><HeadLine>{title}</HeadLine></NewsLines>"
        '<NewsComponent><Role FormalName="Caption"/><ContentItem><DataContent>A map</DataContent>'
        "</ContentItem></NewsComponent>"
        "<ContentItem><DataContent>{body}</DataContent></ContentItem></NewsComponent></NewsItem>\n"
    )
)
RSS = (
    '<?xml version="1.0" encoding="UTF-8"?>\n<rss version="2.0" xmlns:media="http://search.yahoo.com/mrss/" '
    'xmlns:content="http://purl.org/rss/1.0/modules/content/"><channel><title>Wire</title>'
    "<language>en</language>\n{}</channel></rss>\n"
).format(
    each(
        '<item><guid isPermaLink="false">{id}</guid><title>{title}</title><description>Teaser</description>'
        "<media:description>A map</media:description><pubDate>{day:%a, %d %b %Y} 23:00:00 -0500</pubDate>"
        "<content:encoded><![CDATA[{body}]]></content:encoded></item>\n"
    )
)
ATOM = '<feed xmlns="http://www.w3.org/2005/Atom"><title>Wire</title>\n{}</feed>'.format(
    each(
        "<entry><id>{id}</id><title>{title}</title><updated>{date}T10:00:00Z</updated>"
        '<content type="xhtml"><div xmlns="http://www.w3.org/1999/xhtml">{body}</div></content></entry>\n'
    )
)
PETRARCH = "<Sentences>\n{}</Sentences>".format(
    each('<Sentence date = "{day:%Y%m%d}" id="{id}" sentence="False"><Text>\n{text}\n</Text></Sentence>\n')
)
REUTERS = '<!DOCTYPE lewis SYSTEM "lewis.dtd">\n' + each(
    '<REUTERS NEWID="{id}">\n<DATE>{day:%d-%b-%Y} 15:01:01.79</DATE>\n<TEXT>&#2;\n<TITLE>{title}</TITLE>\n'
    "<BODY>{body}\n Reuter\n&#3;</BODY></TEXT>\n</REUTERS>\n",
    "{}",
    "\n    ",
)
GIGAWORD = each(
    '<DOC id="WIR_ENG_{day:%Y%m%d}.0001" type="story">\n<HEADLINE>\n{title}\n</HEADLINE>\n'
    "<TEXT>\n{body}</TEXT>\n</DOC>\n",
    "<P>\n{}\n</P>\n",
)
MUC = each("DEV-MUC3-000{number} (NOSC)\n\n   ACCRA, {day:%d %b %y} (WIRE) -- [TEXT] {text}\n\n")
NEXIS = "Download Request: All\n\n" + each(
    "      {number} of 2 DOCUMENTS\n\n      Wire\n\n      {day:%B %d, %Y %A}\n      Edition 1\n\n{title}\n\n"
    "BYLINE: Staff\n\nLENGTH: 30 words\n\n{text}\n\nLOAD-DATE: May 1, 2021\n\nLANGUAGE: ENGLISH\n\n"
    "      Copyright 2021 Wire\n\n"
)
NEXIS_UNI = "Job Number: 1\nDocuments (2)\n1. Border row\nClient/Matter: -None-\n\n" + each(
    "{title}\nWire\n{day:%B %d, %Y %A} 9:20 AM GMT\n\nCopyright 2021 Wire\nLength: 30 words\nBody\n\n"
    "{text}\n\nLoad-Date: May 1, 2021\n\nEnd of Document\n\n"
)
FACTIVA = each(
    "News\n{title}\n\nBy a staff reporter\n30 words\n{day:%d %B %Y}\n15:32\nWire\nWIRE\nEnglish\n"
    "(c) 2021 Wire\n\n{text}\n\nDocument WIRE000020210314e7ct0000{number}\n\n"
)
FACTIVA_LABELLED = each(
    " HD {title}\n WC 30 words\n PD {day:%d %B %Y}\n SN Wire\n LA English\n LP\n\n{body}\n\n"
    " RE africaz : Africa\n AN Document WIRE000020210314e7ct0000{number}\n\n",
    "{}",
    "\n\n TD\n\n",
)
FACTIVA_XML = "<ppsarticleResultSet>{}</ppsarticleResultSet>".format(
    each(
        "<article><accessionNo>{id}</accessionNo><publicationDate><date>{date}</date></publicationDate>"
        "<headline><paragraph>{title}</paragraph></headline><leadParagraph>{body}</leadParagraph></article>",
        "<paragraph>{}</paragraph>",
    )
)

TEXT_FORMATS = {
    "json lines": JSON_LINES,
    "json array": json.dumps(RECORDS, ensure_ascii=False),
    "json indented": json.dumps(RECORDS, indent=2, ensure_ascii=False),
    "json objects": "\n".join(json.dumps(record, indent=2) for record in RECORDS),
    "json response": json.dumps({"status": "ok", "response": {"tags": [{}], "docs": RECORDS, "more": [1]}}),
    "csv": CSV,
    "tsv": CSV.replace('","', '"\t"').replace("id,date,title,source,", "id\tdate\ttitle\tsource\t"),
    "nitf": NITF,
    "newsml-g2": G2,
    "newsml 1.2": NEWSML,
    "rss": RSS,
    "atom": ATOM,
    "petrarch": PETRARCH,
    "reuters": REUTERS,
    "gigaword": GIGAWORD,
    "muc": MUC,
    "nexis": NEXIS,
    "nexis html": html(NEXIS),
    "nexis uni": NEXIS_UNI,
    "nexis uni rtf": rtf(NEXIS_UNI),
    "factiva": FACTIVA,
    "factiva labelled": FACTIVA_LABELLED,
    "factiva html": html(FACTIVA),
    "factiva rtf": rtf(FACTIVA),
    "factiva xml": FACTIVA_XML,
}
FORMATS = {name: text.encode() for name, text in TEXT_FORMATS.items()} | {
    "parquet": parquet(pa.Table.from_pylist(RECORDS)),
    "nexis uni docx": docx(NEXIS_UNI),
    "nexis docx": docx(NEXIS),
    "wet": b"".join(warc_record("conversion", record["text"], record["date"]) for record in RECORDS),
    "warc": b"".join(
        warc_record("request", "GET / HTTP/1.1\r\n\r\n")
        + warc_record("response", response(page(record["text"])), record["date"])
        for record in RECORDS
    ),
}
