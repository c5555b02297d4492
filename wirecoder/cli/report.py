"""Write one offline HTML page about an output folder."""

import argparse
from pathlib import Path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="the --out of a backfill or a stream")
    parser.add_argument("--out", metavar="FILE", type=Path, help="default: DIR/report.html")
    parser.add_argument("--title", help="the page's heading (default: the folder's name)")


def run(args: argparse.Namespace) -> int:
    from wirecoder.results.files import writing
    from wirecoder.results.report.figures import count_folder
    from wirecoder.results.report.page import render

    page = render(count_folder(args.folder), args.title or args.folder.resolve().name)
    path = args.out or args.folder / "report.html"
    with writing(path) as stream:
        stream.write(page)
    print(f"Wrote {path}")
    return 0
