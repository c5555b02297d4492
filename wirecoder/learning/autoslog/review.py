"""Turns a reviewed table of patterns into a verb dictionary and case frames."""

from typing import Final, NamedTuple

from wirecoder.coding.reader import Reader
from wirecoder.dictionaries.compiled import Dictionaries
from wirecoder.dictionaries.faults import Fault, SourceFile
from wirecoder.dictionaries.readers.event_codes import shown
from wirecoder.dictionaries.readers.lines import BadLine, quoted
from wirecoder.errors import WirecoderError
from wirecoder.learning.autoslog.codes import typed_code
from wirecoder.learning.autoslog.shape import shorthand
from wirecoder.learning.autoslog.table import Row, frame_in, marked_rows
from wirecoder.learning.autoslog.verb_rules import Rule, Translator
from wirecoder.learning.verb_lines import PatternLine, present_code, write_block
from wirecoder.patterns.frames.files import write_frame
from wirecoder.patterns.frames.model import Frame

VERBS_FILE: Final = "reviewed.verbs.txt"
KEPT_FRAMES_FILE: Final = "reviewed.frames.txt"


class Review(NamedTuple):
    verbs: str  # the text of each file; "" if no row asks for it
    frames: str
    coded: int  # rows
    named: int


class _Ruling(NamedTuple):
    rule: Rule
    line: int
    shorthand: str


# By the entry's name, then by the pattern.
_Blocks = dict[str, dict[str, _Ruling]]


def review(table: SourceFile, reader: Reader) -> Review:
    """Every faulty row is reported at once, and nothing comes of a table that has one."""
    rows = marked_rows(table)
    if not rows:
        raise WirecoderError(
            f"{table.path}: no row is marked; put a code in the `cameo` column or a name in the `slot` "
            "column of each pattern to keep, and save the file"
        )
    translator = Translator(reader.parser.lexicon)
    blocks: _Blocks = {}
    frames: list[Frame] = []
    faults = []
    for row in rows:
        try:
            frame = frame_in(row.frame)
            if row.cameo:
                for rule in translator.rules(frame, typed_code(row.cameo), row.slot):
                    _add(blocks, _Ruling(rule, row.line, shorthand(frame)))
            if row.slot:
                frames.append(_named(frame, row))
        except BadLine as bad:
            faults.append(Fault(table.path, row.line, bad.args[0], bad.args[1], "error"))
    if faults:
        raise WirecoderError("\n".join(map(str, faults)))
    return Review(
        "\n".join(_block(blocks[name], reader.vocabulary.dictionaries) for name in sorted(blocks)),
        "\n".join(f"# {shorthand(frame)}\n{write_frame(frame)}" for frame in dict.fromkeys(frames)),
        sum(bool(row.cameo) for row in rows),
        len(frames),
    )


def _add(blocks: _Blocks, ruling: _Ruling) -> None:
    rule = ruling.rule
    earlier = blocks.setdefault(rule.entry.name, {}).setdefault(rule.pattern, ruling)
    if earlier.rule.code != rule.code:
        raise BadLine(
            f"`{ruling.shorthand}` has the code {shown(rule.code)}, but to the verb dictionary it is the "
            f"same as `{earlier.shorthand}` on line {earlier.line}, which has {shown(earlier.rule.code)}",
            "give both one code, or clear one",
        )


def _block(rulings: dict[str, _Ruling], dictionaries: Dictionaries) -> str:
    rules = [ruling.rule for ruling in rulings.values()]
    name = rules[0].entry.name
    own = rulings.get("")
    code = own.rule.code if own else present_code(dictionaries, name.lstrip("="), name.startswith("="))
    # Of patterns that weigh the same the first wins, and one with an object says more than `$ *`.
    lines = [
        PatternLine(pattern, ruling.rule.code, ruling.shorthand)
        for pattern, ruling in sorted(rulings.items(), key=lambda item: (item[0].endswith("*"), item[0]))
        if pattern
    ]
    return write_block(name, [form for rule in rules for form in rule.entry.forms], code, lines)


def _named(frame: Frame, row: Row) -> Frame:
    """A frame with several slots takes a name for each, in their order."""
    names = [" ".join(name.split()) for name in row.slot.split(",")]
    if not all(name.replace("_", "").replace("-", "").replace(" ", "").isalnum() for name in names):
        raise BadLine(f"{quoted(row.slot)} cannot name a slot", "use letters, digits, - and _")
    if not frame.slots:
        return frame._replace(type=names[0])
    if len(names) != len(frame.slots):
        slots = ", ".join(slot.syntax for slot in frame.slots)
        raise BadLine(f"the frame's slots are: {slots}", "give one name for each, with commas between")
    return frame._replace(
        slots=tuple(slot._replace(name=name) for slot, name in zip(frame.slots, names, strict=True))
    )
