"""The lines of the parser's own files."""

from collections.abc import Iterable, Iterator

from wirecoder.dictionaries.faults import SourceFile


def content_lines(files: Iterable[SourceFile]) -> Iterator[tuple[SourceFile, int, str]]:
    """Each line that holds more than a comment, with its file and number."""
    for file in files:
        for number, line in enumerate(file.text.split("\n"), 1):
            content = line.partition("#")[0].strip()
            if content:
                yield file, number, content.replace("’", "'")


def listed_words(files: Iterable[SourceFile]) -> frozenset[str]:
    """The words of plain lists, in lower case and without a final period."""
    return frozenset(
        word.rstrip(".")
        for _, _, line in content_lines(files)
        for word in line.lower().replace(",", " ").split()
    )
