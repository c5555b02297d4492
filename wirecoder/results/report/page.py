"""Puts the page together."""

import base64
import hashlib
from pathlib import Path

from wirecoder.results.report import accounting
from wirecoder.results.report.figures import Figures
from wirecoder.results.report.markup import Html, counted, tag
from wirecoder.results.report.rankings import event_types, top_dyads, top_issues
from wirecoder.results.report.sample import sample
from wirecoder.results.report.timeline import events_by_day, timeline


def render(figures: Figures, title: str) -> str:
    script = _asset("page.js")
    body = tag(
        "body",
        _header(figures, title),
        tag(
            "main",
            timeline(figures),
            tag("div", top_dyads(figures), event_types(figures), top_issues(figures), class_="row"),
            tag("div", accounting.stories(figures), accounting.left_out(figures), class_="row"),
            sample(figures),
        ),
        tag(
            "footer", f"Dictionary version: {', '.join(sorted(figures.versions))}" if figures.versions else ""
        ),
        tag("script", script),
    )
    return f"<!doctype html>\n{tag('html', _head(title, script), body, lang='en')}\n"


def _asset(name: str) -> Html:
    return Html(Path(__file__).with_name(name).read_text(encoding="utf-8"))


def _head(title: str, script: str) -> Html:
    # A second guard behind the escaping: the browser fetches nothing, and runs this one script only.
    digest = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    policy = (
        f"default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-{digest}'; form-action 'none'"
    )
    return tag(
        "head",
        tag("meta", charset="utf-8"),
        tag("meta", http_equiv="Content-Security-Policy", content=policy),
        tag("meta", http_equiv="x-dns-prefetch-control", content="off"),
        tag("meta", name="viewport", content="width=device-width, initial-scale=1"),
        tag("title", f"{title}: wirecoder report"),
        tag("style", _asset("page.css")),
    )


def _header(figures: Figures, title: str) -> Html:
    days = events_by_day(figures)
    lines = [f"{min(days)} to {max(days)}"] if days else []
    if figures.unasserted:
        lines.append(f"the charts leave out {counted(figures.unasserted, 'negated or hypothetical event')}")
    totals = {
        "Events": figures.events,
        "Countries": len(figures.countries),
        "Issue records": figures.issues.total(),
    }
    if figures.backfills is not None and not figures.has_stream:
        totals = {"Stories": figures.backfills.stories, **totals}
    return tag(
        "header",
        tag(
            "div", tag("p", "wirecoder report", class_="brand"), tag("h1", title), tag("p", "; ".join(lines))
        ),
        tag("dl", [tag("div", tag("dt", name), tag("dd", f"{count:,}")) for name, count in totals.items()]),
    )
