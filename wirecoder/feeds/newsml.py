"""The IPTC's XML formats: NewsML 1.2, NewsML-G2 and NITF."""

from xml.etree.ElementTree import Element

from wirecoder.feeds import reasons
from wirecoder.feeds.drafts import Draft
from wirecoder.feeds.faults import BadRecord
from wirecoder.feeds.xml_records import body_text, first, headline

ITEMS = ("newsitem", "packageitem", "conceptitem", "knowledgeitem", "planningitem", "catalogitem")
_WITHDRAWN = ("canceled", "cancelled", "withheld")


def newsml_draft(item: Element) -> Draft:
    if item.find("identification") is not None or item.find("newscomponent") is not None:
        return _version_1(item)
    return _generation_2(item)


def nitf_draft(nitf: Element) -> Draft:
    status = first(nitf, "head/docdata@management-status") or ""
    withdrawn = status.lower() in _WITHDRAWN
    issued = first(nitf, "head/docdata/date.issue@norm")
    # A kill notice has an id of its own, and names the story that it withdraws.
    killed = first(nitf, "head/docdata@management-doc-idref") if withdrawn else None
    return Draft(
        text=body_text(nitf.iterfind("body/body.content")),
        id=killed or first(nitf, "head/docdata/doc-id@id-string"),
        date=issued
        or first(nitf, "head/pubdata@date.publication", ".//date.release@norm", ".//story.date@norm"),
        title=headline(nitf, "body/body.head/hedline/hl1", "head/title"),
        source=first(nitf, "body/body.head/distributor", "head/pubdata@name", ".//doc.copyright@holder"),
        url=first(nitf, "head/pubdata@ex-ref"),
        language=first(nitf, "@lang", "body@lang"),
        version=issued or first(nitf, "head/docdata/du-key@version"),
        withdrawn=withdrawn,
    )


def _generation_2(item: Element) -> Draft:
    story_id = first(item, "@guid")
    kind = _code(first(item, "itemmeta/itemclass@qcode", "itemmeta/itemclass@uri")) or "text"
    if item.tag != "newsitem" or kind != "text":
        raise _not_a_story(kind if item.tag == "newsitem" else item.tag.removesuffix("item"), story_id)
    status = _code(first(item, "itemmeta/pubstatus@qcode", "itemmeta/pubstatus@uri"))
    # The children of a content set are renditions of the same text.
    renditions = (
        body_text([child]) for child in item.iterfind("contentset/*") if child.tag != "remotecontent"
    )
    return Draft(
        text=next(filter(None, renditions), ""),
        id=story_id,
        date=first(item, "contentmeta/contentcreated", "itemmeta/firstcreated", "itemmeta/versioncreated"),
        title=headline(item, "contentmeta/headline", ".//hedline/hl1", "itemmeta/title"),
        source=first(
            item,
            "contentmeta/creditline",
            "itemmeta/provider/name",
            "rightsinfo/copyrightholder/name",
            "rightsinfo/copyrightholder@literal",
            "itemmeta/provider@literal",
        )
        or _code(first(item, "itemmeta/provider@qcode")),
        language=first(item, "contentmeta/language@tag", "@lang"),
        version=first(item, "@version") or 1,
        withdrawn=status in _WITHDRAWN,
        if_empty="the item has no inline text, and remote content is never fetched; supply it with its text",
    )


def _version_1(item: Element) -> Draft:
    identity = [
        first(item, f"identification/newsidentifier/{part}")
        for part in ("providerid", "dateid", "newsitemid")
    ]
    # The public identifier ends in the revision, which must not be part of the story's id.
    story_id = "urn:newsml:" + ":".join(filter(None, identity)) if identity[2] else None
    status = first(item, "newsmanagement/status@formalname") or ""
    withdrawn = status.lower() in _WITHDRAWN
    contents = list(item.iter("contentitem"))
    texts = [content for content in contents if _is_text(content)]
    if contents and not texts and not withdrawn:
        raise _not_a_story(first(contents[0], "mediatype@formalname", "mimetype@formalname") or "", story_id)
    return Draft(
        text=body_text(
            data for content in _without_captions(item, texts) for data in content.iter("datacontent")
        ),
        id=story_id,
        date=first(item, "newsmanagement/firstcreated", "identification/newsidentifier/dateid"),
        title=headline(item, ".//newslines/headline", ".//hedline/hl1"),
        source=first(item, ".//provider/party@formalname") or identity[0],
        language=first(item, ".//descriptivemetadata/language@formalname", "@lang", "newscomponent@lang"),
        version=first(item, "identification/newsidentifier/revisionid", "newsmanagement/thisrevisioncreated"),
        withdrawn=withdrawn,
    )


def _is_text(content: Element) -> bool:
    return (first(content, "mediatype@formalname") or "text").lower() == "text"


def _without_captions(item: Element, texts: list[Element]) -> list[Element]:
    captions = {
        content
        for component in item.iter("newscomponent")
        if "caption" in (first(component, "role@formalname") or "").lower()
        for content in component.iterfind("contentitem")
    }
    return [content for content in texts if content not in captions]


def _code(qualified: str | None) -> str | None:
    """`text` from `ninat:text`, or from its URI."""
    return qualified and qualified.rpartition(":")[2].rpartition("/")[2]


def _not_a_story(kind: str, story_id: str | None) -> BadRecord:
    return BadRecord(
        reasons.NOT_A_STORY, f"this is a {kind[:40].lower()} item, and only text items are coded", story_id
    )
